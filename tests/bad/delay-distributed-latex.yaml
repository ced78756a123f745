paper: Test
parameters: {r: 1, tau: 2}
model:
  x': $-r\int_0^\infty e^{-s} x(t - s) \, ds$
