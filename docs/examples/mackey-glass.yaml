format: 1
paper:
  title: Oscillation and chaos in physiological control systems
  authors: [M. C. Mackey, L. Glass]
  year: 1977
  doi: 10.1126/science.267326
  note: The equation is the paper's, in scaled form. The claims are textbook facts about it, written for the tutorial.

model:
  x': beta*x(t - tau)/(1 + x(t - tau)^n) - gamma*x

parameters:
  beta: {value: 2, range: [0.5, 4]}
  gamma: {value: 1, range: [0.5, 2]}
  n: {value: 10, range: [1, 12]}
  tau: {value: 1, range: [0, 3]}

definitions:
  slope: gamma*(1 - n + n*gamma/beta)   # of the delayed term, at E1
  omega: sqrt(slope^2 - gamma^2)

region: 0 < x < 2
history: {x: 0.5}

equilibria:
  E0: {x: 0}
  E1: {x: (beta/gamma - 1)^(1/n)}

claims:
  - id: equilibrium
    text: The positive equilibrium exists when production exceeds loss.
    for_all: [parameters]
    given: beta > gamma
    assert: is_equilibrium(E1) and E1.x > 0

  - id: extinction
    text: Otherwise every solution dies out.
    for_all: [parameters, history]
    given: beta < gamma
    assert: converges(E0)

  - id: hopf
    text: Oscillation sets in at a delay of 0.47.
    assert: hopf(E1, tau) ~ 0.47

  - id: hopf-formula
    for_all: [beta, gamma, n]
    given: beta > gamma and slope < -2*gamma
    assert: hopf(E1, tau) == acos(gamma/slope)/omega

  - id: characteristic
    text: The characteristic function, with a sign misprinted on purpose.
    role: step
    supports: [hopf-formula]
    for_all: [parameters, {s: [-1, 1]}]
    given: beta > gamma
    assert: char(E1, s) == s + gamma + slope*exp(-s*tau)
    expect: refuted
    correction:
      assert: char(E1, s) == s + gamma - slope*exp(-s*tau)

  - id: cycle
    text: The cycle is born stable, and at a delay of 1 its period is 3.12.
    assert: first_lyapunov(E1, tau) < 0 and period(x) ~ 3.12
