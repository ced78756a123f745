paper: Test
parameters: {e: 0.3, a: 1}
definitions:
  c: $e^{-a}$
