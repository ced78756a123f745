paper: Test
parameters:
  $a^2$: 1
