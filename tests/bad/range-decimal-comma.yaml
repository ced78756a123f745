paper: Test
parameters:
  a: {range: [0,5, 2]}
