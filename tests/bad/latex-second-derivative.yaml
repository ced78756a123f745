paper: Test
parameters: {r: 1, tau: 2}
model:
  $\frac{d^2x}{dt^2}$: -x
