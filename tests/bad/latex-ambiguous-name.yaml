paper: Test
parameters: {a: 1, b: 2, ab: 3}
definitions:
  c: $2ab$
