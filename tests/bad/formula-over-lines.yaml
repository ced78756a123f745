paper: Test
parameters: {alpha: 1, beta: 2}
definitions:
  c: >-
    alpha*beta
    + alpha/bta
