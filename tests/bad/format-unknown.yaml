format: one
paper: Test
