paper: Test
parameters: {a: 1}
definitions:
  c: e⁻ᵃ
