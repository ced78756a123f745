format: 1
paper:
  title: Virus dynamics within a host, with an intracellular delay
  note: Written for the tests. Every formula in it is true.

model:
  x': lambda - d*x - beta*x*v
  y': beta*exp(-m*tau)*x(t - tau)*v(t - tau) - a*y
  v': k*y - u*v

parameters:
  lambda: {value: 10, range: [1, 20]}
  d: {value: 0.1, range: [0.02, 0.5]}
  beta: {value: 0.02, range: [0.005, 0.1]}
  m: {value: 0.2, range: [0.05, 0.5]}
  a: {value: 0.5, range: [0.2, 1]}
  k: {value: 5, range: [1, 10]}
  u: {value: 3, range: [1, 5]}
  tau: {value: 1, range: [0, 3]}

definitions:
  R0: lambda*beta*k*exp(-m*tau)/(a*d*u)
  A2: a + u + d*R0
  A1: a*u + (a + u)*d*R0
  A0: a*u*d*R0
  H(z): z^3 + A2*z^2 + A1*z + A0 - a*u*(z + d)*exp(-z*tau)

equilibria:
  E0: {x: lambda/d, y: 0, v: 0}
  E1:
    x: a*u*exp(m*tau)/(beta*k)
    y: lambda*exp(-m*tau)/a - d*u/(beta*k)
    v: lambda*k*exp(-m*tau)/(a*u) - d/beta

claims:
  - id: infected-state
    for_all: [parameters]
    assert: is_equilibrium(E1)
  - id: uninfected-characteristic
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E0, s) == (s + d)*(s^2 + (a + u)*s + a*u - a*u*R0*exp(-s*tau))
  - id: infected-characteristic
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E1, s) == H(s)
  - id: sextic
    for_all: [parameters, {w: [0, 3]}]
    assert: >-
      (A0 - A2*w^2)^2 + (A1*w - w^3)^2 - a^2*u^2*(w^2 + d^2)
      == w^6 + (a^2 + u^2 + d^2*R0^2)*w^4 + d^2*R0^2*(a^2 + u^2)*w^2 + a^2*u^2*d^2*(R0^2 - 1)
  - id: total-cells
    at: {tau: 0}
    for_all: [parameters, {x: [0, 50]}, {y: [0, 50]}, {v: [0, 50]}]
    assert: x' + y' == lambda - d*x - a*y
  - id: routh-hurwitz
    for_all: [parameters]
    given: R0 > 1
    assert: A2*(A1 - a*u) > A0 - a*u*d
