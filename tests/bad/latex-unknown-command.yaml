paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: $\gama a$
