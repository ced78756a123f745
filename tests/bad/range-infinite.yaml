paper: Test
parameters:
  a: {range: [0, 1/0]}
