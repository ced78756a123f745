format: 1
paper:
  title: An SIR model with births, saturated incidence and a latent period
  note: Written for the tests. Every formula in it is true.

model:
  S': Lambda - beta*S*I/(1 + k*I) - mu*S
  I': beta*exp(-mu*tau)*S(t - tau)*I(t - tau)/(1 + k*I(t - tau)) - (mu + gamma + d)*I

parameters:
  Lambda: {value: 2, range: [0.5, 5]}
  beta: {value: 0.4, range: [0.05, 2]}
  k: {value: 0.3, range: [0.05, 2]}
  mu: {value: 0.1, range: [0.02, 0.5]}
  gamma: {value: 0.3, range: [0.05, 1]}
  d: {value: 0.05, range: [0.01, 0.5]}
  tau: {value: 1, range: [0, 4]}

definitions:
  R0: beta*Lambda*exp(-mu*tau)/(mu*(mu + gamma + d))
  exit: mu + gamma + d
  force: beta*E1.I/(1 + k*E1.I)
  a1: 2*mu + gamma + d + force
  a0: (mu + force)*exit
  b1: -exit/(1 + k*E1.I)
  b0: -mu*exit/(1 + k*E1.I)

equilibria:
  E0: {S: Lambda/mu, I: 0}
  E1:
    S: (k*Lambda + (mu + gamma + d)*exp(mu*tau))/(beta + k*mu)
    I: mu*(R0 - 1)/(beta + k*mu)

claims:
  - id: disease-free
    for_all: [parameters]
    assert: is_equilibrium(E0)
  - id: endemic
    for_all: [parameters]
    given: R0 > 1
    assert: is_equilibrium(E1)
  - id: disease-free-characteristic
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E0, s) == (s + mu)*(s + exit*(1 - R0*exp(-s*tau)))
  - id: endemic-characteristic
    for_all: [parameters, {s: [-0.5, 1]}]
    given: R0 > 1
    assert: char(E1, s) == s^2 + a1*s + a0 + (b1*s + b0)*exp(-s*tau)
  - id: jacobian
    for_all: [parameters]
    given: R0 > 1
    assert: jacobian(E1, S, I) == -beta*E1.S/(1 + k*E1.I)^2
  - id: sensitivity
    for_all: [parameters]
    assert: diff(R0, mu) == -R0*(tau + 1/mu + 1/(mu + gamma + d))
  - id: threshold
    for_all: [parameters]
    assert: char(E0, 0) > 0 iff R0 < 1
  - id: no-zero-root
    for_all: [parameters]
    given: R0 > 1
    assert: a0 + b0 > 0
