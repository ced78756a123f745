paper: Test
parameters: {a: 1, b: 2}
definitions:
  c: $2aqb$
