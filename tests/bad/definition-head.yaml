paper: Test
definitions:
  f(2*x): x
