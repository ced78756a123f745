paper: Test
parameters: {a: 1, n: 2, d: 3}
definitions:
  c: $a > 0 and n > 0$
