paper: Test
definitions:
  f(x, x): x
