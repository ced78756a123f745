paper: Test
parameters:
  a:
definitions: {b: 2*a}
