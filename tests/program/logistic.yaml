format: 1
paper:
  title: Circular causal systems in ecology
  authors: [G. E. Hutchinson]
  year: 1948
model:
  N': r*N*(1 - N(t - tau)/K)
parameters:
  K: 100
  r: {value: 0.5, range: [0.1, 2]}
  tau: {value: 1, range: [0, 20]}
definitions:
  tau0: pi/(2*r)
  f(z): z + r*exp(-z*tau)
region: 0 < N < 3*K
history: {N: 0.1*K}
equilibria:
  E0: {N: 0}
  E1: {N: K}
claims:
  - id: hopf-delay
    for_all: [r]
    assert: hopf(E1, tau) == tau0
  - id: global
    for_all: [parameters, history]
    given: r*tau < 1.4
    assert: converges(E1)
  - id: characteristic
    for_all: [parameters, {s: [-1, 1]}]
    assert: char(E1, s) == s - r*exp(-s*tau)
    expect: refuted
    correction:
      assert: char(E1, s) == f(s)
