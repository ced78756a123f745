format: 1
paper:
  title: A predator-prey system with a delay in the prey's self-limitation
  note: >-
    A Lotka-Volterra system of the kind that R. M. May studied (Ecology 54, 1973). The values and claims are written
    for the tutorial. The predator's death rate is left out, to show what happens when a paper does not print a value.

model:
  dN/dt: $r N \left(1 - \frac{N(t - \tau)}{K}\right) - a N P$
  dP/dt: b·N·P − d·P

parameters:
  r: {value: 1, range: [0.2, 2]}
  K: {value: 10, range: [1, 20]}
  a: {value: 0.5, range: [0.1, 1]}
  b: {value: 0.1, range: [0.05, 0.5]}
  d: {range: [0.1, 0.9]}
  τ: {value: 1, range: [0, 10]}

definitions:
  R0: b*K/d
  p: r/R0
  q: a*b*E1.N*E1.P
  omega: (p + sqrt(p² + 4*q))/2

region: 0 < N < 2*K and 0 < P < 5
history: {N: 4, P: 1}

equilibria:
  prey_only: {N: K, P: 0}
  E1: {N: d/b, P: r*(1 - 1/R0)/a}

claims:
  - id: invasion
    text: The predator invades when its reproduction number exceeds 1.
    at: {τ: 0}
    for_all: [parameters]
    assert: next_generation(prey_only, P = b*N*P) == R0 and (unstable(prey_only) iff R0 > 1)

  - id: coexistence
    text: With no delay, both species settle from any positive start.
    at: {τ: 0}
    for_all: [parameters, history]
    given: R0 > 1
    assert: converges(E1)

  - id: first-hopf
    for_all: [parameters]
    given: R0 > 1 and pi/(2*omega) < 10
    assert: hopf(E1, τ) == pi/(2*omega)

  - id: critical-delay
    text: The critical delay is 1.94. Whether it is depends on the value that is not printed.
    assert: hopf(E1, τ) ≈ 1.94
    expect: conditional

  - id: stable-for-any-delay
    text: Coexistence is stable whatever the delay, which is false.
    for_all: [parameters]
    given: R0 > 1
    assert: stable(E1)
    expect: refuted
    correction:
      given: R0 > 1 and τ < pi/(2*omega)
