paper: Test
parameters:
  [a, b]: 1
