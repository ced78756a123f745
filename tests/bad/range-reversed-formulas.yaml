paper: Test
parameters:
  a: {range: [1/2, 1/14]}
