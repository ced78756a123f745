paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: $\sum_{k=1}^2 a_k$
