paper: Test
parameters: {a: 1, d: 2}
definitions:
  c: $\int_0^1 da s ds$
