paper: Test
model:
  x': '-y' + 1'
