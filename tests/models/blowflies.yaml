format: 1
paper:
  title: Nicholson's blowflies, and the Mackey-Glass equation
  note: Written for the tests. Every formula in it is true.

model:
  N': p*N(t - tau)*exp(-a*N(t - tau)) - delta*N

parameters:
  p: {value: 8, range: [5, 30]}
  a: {value: 0.5, range: [0.1, 2]}
  delta: {value: 0.2, range: [0.05, 0.6]}
  tau: {value: 1, range: [0, 5]}

definitions:
  gain: delta*(log(p/delta) - 1)
  omega: sqrt(gain^2 - delta^2)

equilibria:
  E: {N: log(p/delta)/a}

variants:
  mackey-glass:
    model:
      x': p*x(t - tau)/(1 + x(t - tau)^n) - delta*x
    parameters:
      n: {value: 10, range: [2, 12]}
    equilibria:
      E: {x: (p/delta - 1)^(1/n)}

claims:
  - id: equilibrium
    for_all: [parameters]
    assert: is_equilibrium(E)
  - id: characteristic
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E, s) == s + delta + gain*exp(-s*tau)
  - id: frequency
    for_all: [parameters]
    assert: abs(complex(delta, omega))^2 == jacobian(E, N, N(t - tau))^2
  - id: mackey-glass-equilibrium
    variant: mackey-glass
    for_all: [parameters]
    assert: is_equilibrium(E)
  - id: mackey-glass-characteristic
    variant: mackey-glass
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E, s) == s + delta - delta*(1 - n + n*delta/p)*exp(-s*tau)
  - id: strong-feedback
    for_all: [parameters]
    assert: gain > delta
