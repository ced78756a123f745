paper: Test
parameters:
  a: {range: [2, 0.1]}
