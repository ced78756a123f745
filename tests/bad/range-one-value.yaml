paper: Test
parameters:
  a: {range: 5}
