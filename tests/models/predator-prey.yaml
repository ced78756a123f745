format: 1
paper:
  title: A predator with a Holling type II response and a gestation delay
  note: Written for the tests. Every formula in it is true.

model:
  x': r*x*(1 - x/K) - a*x*y/(b + x)
  y': c*x(t - tau)*y(t - tau)/(b + x(t - tau)) - d*y

parameters:
  r: {value: 1, range: [0.2, 3]}
  K: {value: 3, range: [1, 10]}
  a: {value: 1, range: [0.2, 3]}
  b: {value: 1, range: [0.2, 3]}
  c: {value: 1.5, range: [1.1, 3]}
  d: {value: 0.5, range: [0.1, 1]}
  tau: {value: 0.5, range: [0, 3]}

definitions:
  a11: r*(1 - 2*E.x/K) - a*b*E.y/(b + E.x)^2
  p1: d - a11
  p0: -d*a11
  q1: -d
  q0: d*a11 + r*d*(c - d)*(1 - E.x/K)/c
  P(z): z^2 + p1*z + p0
  Q(z): q1*z + q0

equilibria:
  E_K: {x: K, y: 0}
  E:
    x: b*d/(c - d)
    y: r*b*c*(K*(c - d) - b*d)/(a*K*(c - d)^2)

claims:
  - id: coexistence
    for_all: [parameters]
    assert: is_equilibrium(E)
  - id: prey-only
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E_K, s) == (s + r)*(s + d - c*K*exp(-s*tau)/(b + K))
  - id: self-limitation
    for_all: [parameters]
    assert: jacobian(E, x, x) == r*d*(K*(c - d) - b*(c + d))/(c*K*(c - d))
  - id: characteristic
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E, s) == P(s) + Q(s)*exp(-s*tau)
  - id: real-part
    for_all: [parameters, {w: [0, 3]}]
    assert: re(char(E, complex(0, w))) == p0 - w^2 + q0*cos(w*tau) + q1*w*sin(w*tau)
  - id: frequency-equation
    for_all: [parameters, {w: [0, 3]}]
    assert: abs(P(complex(0, w)))^2 - abs(Q(complex(0, w)))^2 == w^4 + (p1^2 - 2*p0 - q1^2)*w^2 + p0^2 - q0^2
  - id: feasible
    for_all: [parameters]
    given: K*(c - d) > b*d
    assert: E.y > 0 and E.x < K
