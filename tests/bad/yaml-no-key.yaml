paper: Test
definitions:
  a: 1
  + 2
  b: 3
