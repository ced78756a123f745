paper: An epidemic model at and around its threshold
model:
  S': Lambda - incidence - mu*S
  I': incidence - (mu + gamma)*I
  R': gamma*I - mu*R
parameters:
  Lambda: {value: 1000, range: [10, 1e5]}
  beta: {value: 2e-5, range: [1e-8, 1e-3]}
  alpha: {value: 0.001, range: [0, 0.1]}
  mu: {value: 0.02, range: [1e-4, 0.1]}
  gamma: {value: 1/7, range: [0.01, 1]}
  tau: {value: 5, range: [0, 30]}
definitions:
  incidence: beta*S*I(t - tau)/(1 + alpha*I(t - tau))
  R0: beta*Lambda/(mu*(mu + gamma))
  N: S + I + R
region: S > 0 and I > 0 and R > 0 and N < 2*Lambda/mu
history: {S: 100, I: 100, R: 100}
equilibria:
  E0: {S: Lambda/mu, I: 0, R: 0}
  E1: {near: {S: 20000, I: 3000, R: 25000}}
variants:
  closed:
    model: {S': -0.5*S*I, I': 0.5*S*I - I/4, R': I/4}
    start: {S: 0.99, I: 0.01, R: 0}
    equilibria: {E0: {S: 1, I: 0, R: 0}}
  late:
    model: {x': 1e-4*x*(1 - x), y': -y}
    history: {x: 1e-12, y: 1}
    equilibria: {O: {x: 0, y: 0}}
  fed:
    model: {x': 1e-30 - x}
    history: {x: 1}
claims:
  - {id: r0, for_all: [parameters], assert: "next_generation(E0, I = incidence) == R0"}
  - {id: branch, for_all: [parameters], given: R0 > 1, assert: E1.I == mu*(R0 - 1)/(beta + alpha*mu)}
  - {id: count, for_all: [parameters], assert: "count_equilibria(I > 0) == if(R0 > 1, 1, 0)"}
  - {id: count-threshold-off, for_all: [parameters], assert: "count_equilibria(I > 0) == if(R0 > 1.001, 1, 0)", expect: refuted}
  - {id: threshold-off, for_all: [parameters], given: R0 < 1.001, assert: stable(E0), expect: refuted}
  - {id: equivalence-off, for_all: [parameters], assert: stable(E0) iff R0 < 0.999, expect: refuted}
  - {id: extinction, for_all: [parameters, history], given: R0 < 1, assert: converges(E0)}
  - {id: persistence, for_all: [parameters, history], given: R0 > 1, assert: liminf(I) > 0}
  - {id: persistence-off, for_all: [parameters, history], given: R0 > 0.9, assert: liminf(I) > 0, expect: refuted}
  - {id: extinct-is-exactly-zero, at: {beta: 1e-6}, assert: liminf(I) > 0, expect: refuted}
  - {id: tiny-limit-is-not-zero, variant: fed, assert: liminf(x) == 1e-30}
  - {id: root-at-the-threshold, for_all: [parameters], given: R0 == 1, assert: abscissa(E0) == 0}
  - id: rounding-makes-no-attractor
    note: R0 is exactly 1, and in doubles a hair above it.
    at: {Lambda: 800, beta: 4e-8, alpha: 0.0008, mu: 0.001, gamma: 0.031, tau: 4}
    assert: converges(E0)
  - {id: final-size, variant: closed, assert: "limsup(S) == solve(log(s/0.99) == 2*(s - 1), s, 0.01, 0.5)"}
  - {id: conserved, variant: closed, assert: always(N == 1)}
  - {id: ends-elsewhere, variant: closed, assert: converges(E0), expect: refuted}
  - {id: lingering-is-no-rest, variant: late, assert: converges(O) or always(x < 0.5), expect: refuted}
