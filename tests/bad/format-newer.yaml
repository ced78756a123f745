format: 2
paper: Test
novelty: 1
