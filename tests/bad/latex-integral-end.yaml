paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: $\int_0^1 a$
