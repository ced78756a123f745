paper: Test
definitions:
  a: {value: 1}
