paper: Test
figures: 3
