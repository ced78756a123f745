paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: if(a < b, a, b < a)
