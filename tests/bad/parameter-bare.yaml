paper: Test
parameters:
  a: {note: Not printed.}
