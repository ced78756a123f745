paper: Test
parameters: {tau: 1}
definitions:
  c: "$2\tau$"
