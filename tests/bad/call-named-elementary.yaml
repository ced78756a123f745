paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: log(a, base = 10)
