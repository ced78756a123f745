paper: Test
definitions:
  a: b + 1
  b: 2*c
  c: a/3
claims:
  - id: first
    assert: a > 0 and c > 0
