paper: Test
parameters:
  a: {value: 1, note: Table 2, left column}
