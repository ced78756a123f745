paper: Test
definitions:
  a: @b
