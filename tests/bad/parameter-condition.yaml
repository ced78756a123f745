paper: Test
parameters: {a: 1 < 2}
