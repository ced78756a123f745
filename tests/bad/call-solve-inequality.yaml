paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: solve(z < a, z, 0, 2)
