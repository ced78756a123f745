format: 1
paper:
  title: >-
    Application of Halanay Inequality to the Stability of the Disease Free Equilibrium of a Delayed Malaria
    Transmission Model
  authors: [Chunqing Wu]
  note: >-
    The copy audited is machine-extracted text, so a discrepancy may be the extraction's and not the author's. It
    shows no journal or year. This transcription and its expected verdicts are model-labelled. The paper prints no
    parameter values or initial data, so every range is assumed, and so is the default history.
  omitted:
    - The introduction's remarks on compartmental models in general, which are not statements about system (1).
    - Lemma 3.1 in full generality. It is a cited result, and is tried here on one family of planar linear systems.
    - Conditions (4) and (5) and the set (8), which are definitions. They enter as the region and as hypotheses.
    - Remark 3.5, which compares the proof with one in another publication.
    - The simulations behind Remark 2.3, for which no values or figures are given. Only their conclusion is checked.

model:
  x': -gamma*x + a*b*m*exp(-gamma*tau1)*(1 - x(t - tau1))*y(t - tau1)
  y': -mu*y + a*c*exp(-mu*tau2)*(1 - y(t - tau2))*x(t - tau2)

parameters:
  a: {range: [0.05, 1], note: "Bites a day. Assumed range, from one bite in 20 days to one a day."}
  b: {range: [0.05, 1], note: "A probability of infection, positive in the paper. The lower end is assumed."}
  c: {range: [0.05, 1], note: "A probability of infection, positive in the paper. The lower end is assumed."}
  m: {range: [0.5, 20], note: Mosquitoes per human. Assumed range.}
  gamma: {range: [0.01, 0.3], note: "Recovery rate. Assumed range, for infections of about 3 to 100 days."}
  mu: {range: [0.03, 0.3], note: "Mosquito death rate. Assumed range, for lives of about 3 to 30 days."}
  tau1: {range: [1, 30], note: "Incubation in humans, in days, positive in the paper. Assumed range."}
  tau2: {range: [1, 30], note: "Incubation in mosquitoes, in days, positive in the paper. Assumed range."}

definitions:
  R0: a^2*b*c*m*exp(-gamma*tau1)*exp(-mu*tau2)/(gamma*mu)
  tau: max(tau1, tau2)
  # The two entries of the matrix B.
  B12: a*b*m*exp(-gamma*tau1)
  B21: a*c*exp(-mu*tau2)
  condition6: B12/gamma < 1 and B21/mu < 1
  # Inequality (12) is strict, so lambda is taken just under the supremum of the rates that it allows.
  lambda_max: halanay_rate([[-gamma, 0], [0, -mu]], [[0, B12], [B21, 0]], tau)
  lambda: 0.99*lambda_max
  z1: halanay_vector([[-gamma, 0], [0, -mu]], [[0, B12], [B21, 0]], tau, 1)
  z2: halanay_vector([[-gamma, 0], [0, -mu]], [[0, B12], [B21, 0]], tau, 2)
  k1: max_over(x, -tau, 0)
  k2: max_over(y, -tau, 0)
  k3: k1*k2
  k4: max(z1, z2)/min(z1, z2)
  # Not in the paper: a multiple of z that lies above the whole history.
  C: max(k1, k2)/min(z1, z2)

region: 0 < x < 1 and 0 < y < 1
history: {x: 0.1, y: 0.1}  # assumed

equilibria:
  E0: {x: 0, y: 0}
  E_star:
    x: (R0 - 1)/(R0 + a*c*exp(-mu*tau2)/mu)
    y: (R0 - 1)/(R0 + a*b*m*exp(-gamma*tau1)/gamma)

variants:
  # Inequality (9) taken with equality, for a matrix A that is not diagonal.
  linear:
    model:
      u1': -gamma*u1 + a12*u2 + b11*u1(t - tau1) + b12*u2(t - tau2)
      u2': a21*u1 - mu*u2 + b21*u1(t - tau2)
    parameters:
      a12: {range: [0, 0.05], note: Non-negative in Lemma 3.1. The upper end is assumed.}
      a21: {range: [0, 0.05], note: Non-negative in Lemma 3.1. The upper end is assumed.}
      b11: {range: [0, 0.05], note: Non-negative in Lemma 3.1. The upper end is assumed.}
      b12: {range: [0.001, 0.1], note: "Assumed range, positive so that the two states are coupled."}
      b21: {range: [0.001, 0.1], note: "Assumed range, positive so that the two states are coupled."}
    definitions:
      w1: halanay_vector(O, u1)
      w2: halanay_vector(O, u2)
      rho: 0.99*halanay_rate(O)
      W: max_over(u1, -tau, 0)/w1 + max_over(u2, -tau, 0)/w2
    region: 0 < u1 < 1 and 0 < u2 < 1
    equilibria:
      O: {u1: 0, u2: 0}

claims:
  - id: r0
    source: Equation (2)
    text: R0 is the reproduction number of system (1).
    note: The next-generation matrix counts host and vector as two generations, so its radius is squared.
    for_all: [parameters]
    assert: >-
      next_generation(E0, x = B12*(1 - x(t - tau1))*y(t - tau1), y = B21*(1 - y(t - tau2))*x(t - tau2))^2 == R0

  - id: dfe-equilibrium
    source: Lemma 2.1
    text: The origin is an equilibrium for every R0.
    for_all: [parameters]
    assert: is_equilibrium(E0)

  - id: no-endemic-state
    source: Lemma 2.1 (i)
    text: With R0 at most 1 there is no equilibrium with infection.
    note: Read as a statement about proportions. Formula (3) then gives an equilibrium with negative coordinates.
    for_all: [parameters]
    given: R0 <= 1
    assert: count_equilibria(x > 0 and y > 0) == 0

  - id: endemic-unique
    source: Lemma 2.1 (ii)
    text: With R0 above 1 there is exactly one positive equilibrium.
    for_all: [parameters]
    given: R0 > 1
    assert: count_equilibria(x > 0 and y > 0) == 1

  - id: endemic-state
    source: Equation (3)
    text: Formula (3) gives that equilibrium.
    for_all: [parameters]
    given: R0 > 1
    assert: is_equilibrium(E_star) and E_star.x > 0 and E_star.y > 0

  - id: dfe-local
    source: Preliminaries, after (5)
    text: The disease-free state is locally stable when R0 is below 1.
    note: The paper cites this from Ruan, Xiao and Beier (2008).
    for_all: [parameters]
    given: R0 < 1
    assert: stable(E0)

  - id: invariance
    source: Lemma 2.2
    text: Under condition (6), solutions that start in the open unit square stay in it.
    for_all: [parameters, history]
    given: condition6
    assert: always(region)

  - id: inflow-at-zero
    source: Proof of Lemma 2.2
    text: Where x reaches 0 from a past inside the square, its derivative is positive.
    note: u and v stand for the delayed values of x and y.
    role: step
    supports: [invariance]
    for_all: [parameters, {u: [0, 1]}, {v: [0, 1]}]
    given: 0 < u < 1 and 0 < v < 1
    assert: -gamma*0 + B12*(1 - u)*v > 0

  - id: outflow-at-one
    source: Proof of Lemma 2.2
    text: Under (6), where x reaches 1 from a past inside the square, its derivative is negative.
    note: u and v stand for the delayed values of x and y.
    role: step
    supports: [invariance]
    for_all: [parameters, {u: [0, 1]}, {v: [0, 1]}]
    given: condition6 and 0 < u < 1 and 0 < v < 1
    assert: -gamma + B12*(1 - u)*v < -gamma + B12 < 0

  - id: mosquito-boundary
    source: Proof of Lemma 2.2
    text: Under (6) the same two signs hold for y, at 0 and at 1.
    note: The paper leaves this half to analogy. u and v stand for the delayed values of x and y.
    role: step
    supports: [invariance]
    for_all: [parameters, {u: [0, 1]}, {v: [0, 1]}]
    given: condition6 and 0 < u < 1 and 0 < v < 1
    assert: B21*(1 - v)*u > 0 and -mu + B21*(1 - v)*u < 0

  - id: condition-6-implies-r0
    source: Remark 2.3
    text: Condition (6) forces R0 below 1.
    for_all: [parameters]
    given: condition6
    assert: R0 < 1

  - id: bounded-above-threshold
    source: Remark 2.3
    text: Solutions can stay positive and bounded with R0 above 1.
    note: Checked from an assumed constant history of 0.1.
    exists: [parameters]
    given: R0 > 1
    assert: always(region)

  - id: halanay-lemma
    source: Lemma 3.1
    text: Under the M-matrix hypothesis, an exponential bound on the history persists for all time.
    note: W scales the vector z so that (11) is met.
    role: step
    supports: [dfe-global, halanay-decay]
    variant: linear
    for_all: [parameters, history]
    given: is_m_matrix(O)
    assert: always(u1 <= W*w1*exp(-rho*t) and u2 <= W*w2*exp(-rho*t))

  - id: halanay-stability
    source: Remark 3.2
    text: Under the hypotheses of Lemma 3.1 solutions tend to zero.
    note: Read for non-negative solutions, since (10) bounds a solution from above only.
    role: step
    supports: [dfe-global]
    variant: linear
    for_all: [parameters, history]
    given: is_m_matrix(O)
    assert: converges(O)

  - id: dfe-global
    source: Theorem 3.3; abstract
    text: With R0 below 1, solutions that stay positive tend to the disease-free state.
    note: >-
      The theorem is stated on the set (8) of parameters whose solutions are all positive and bounded. Here
      positivity is asked of each solution alone, which covers more cases.
    for_all: [parameters, history]
    given: R0 < 1 and always(x > 0 and y > 0)
    assert: converges(E0)

  - id: eq-13
    source: Equation (13)
    text: System (13) is system (1) multiplied out.
    note: Checked on constant histories. The delays are placed as in (1).
    role: step
    supports: [dfe-global]
    for_all: [parameters, {x: [0, 1]}, {y: [0, 1]}]
    assert: x' == -gamma*x + B12*y - B12*x*y and y' == -mu*y + B21*x - B21*x*y

  - id: eq-14
    source: Inequality (14)
    text: Along a positive solution the right-hand side lies under its linear part.
    note: Checked on constant histories, where the supremum over the past is the present value.
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters, {x: [0, 1]}, {y: [0, 1]}]
    assert: x' <= -gamma*x + B12*y and y' <= -mu*y + B21*x

  - id: comparison-matrices
    source: Proof of Theorem 3.3
    text: A and B hold the instantaneous and the delayed coefficients of the linear part.
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters]
    given: tau1 != tau2
    assert: >-
      jacobian(E0, x, x) == -gamma and jacobian(E0, y, y) == -mu
      and jacobian(E0, x, y(t - tau1)) == B12 and jacobian(E0, y, x(t - tau2)) == B21

  - id: determinant
    source: Proof of Theorem 3.3
    text: The determinant of -(A + B) is as printed.
    note: That determinant is the characteristic function of the disease-free state at 0.
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters]
    assert: char(E0, 0) == gamma*mu - a^2*b*c*m*exp(-gamma*tau1)*exp(-mu*tau2)

  - id: m-matrix
    source: Proof of Theorem 3.3
    text: An R0 below 1 gives the M-matrix property that Lemma 3.1 asks for.
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters]
    given: R0 < 1
    assert: is_m_matrix([[gamma, -B12], [-B21, mu]])

  - id: eq-12
    source: Inequality (12), in the proof of Theorem 3.3
    text: With R0 below 1, a positive rate and a positive vector satisfy (12).
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters]
    given: R0 < 1
    assert: >-
      lambda > 0 and z1 > 0 and z2 > 0
      and (lambda - gamma)*z1 + B12*exp(lambda*tau)*z2 < 0 and (lambda - mu)*z2 + B21*exp(lambda*tau)*z1 < 0

  - id: scaled-vector
    source: Proof of Theorem 3.3, after the check of (11)
    text: A positive multiple of z satisfies (12) with the same rate.
    note: k stands for k3 k4, over an assumed range. A stray symbol in the copy is read as defining the multiple.
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters, {k: [0.001, 1000]}]
    given: R0 < 1
    assert: >-
      (lambda - gamma)*k*z1 + B12*exp(lambda*tau)*k*z2 < 0 and (lambda - mu)*k*z2 + B21*exp(lambda*tau)*k*z1 < 0

  - id: history-bound
    source: Proof of Theorem 3.3, the check of (11)
    text: The history lies under k3 k4 z exp(-lambda s).
    note: >-
      k3 = k1 k2 is quadratic in the size of the history, so a small history exceeds the bound whatever fixed scale z
      has; the paper chooses z before it looks at the history. Here the larger entry of z is 1. Any large enough
      multiple of z serves, so the theorem is unaffected.
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters, history]
    given: R0 < 1
    assert: >-
      max_over(x*exp(lambda*t), -tau, 0) <= k3*k4*z1 and max_over(y*exp(lambda*t), -tau, 0) <= k3*k4*z2
    expect: refuted
    correction:
      definitions:
        k3: (k1 + k2)/max(z1, z2)

  - id: halanay-constant
    source: Proof of Theorem 3.3, last display
    text: Solutions lie under the envelope k3 k4 z exp(-lambda t).
    note: >-
      The paper leaves the scale of z open; here its larger entry is 1. No scale fixed before the history makes
      k3 = k1 k2 large enough. Only the constant is affected: the rate and the theorem stand.
    role: step
    supports: [dfe-global, halanay-decay]
    for_all: [parameters, history]
    given: R0 < 1 and always(region)
    assert: always(x <= k3*k4*z1*exp(-lambda*t) and y <= k3*k4*z2*exp(-lambda*t))
    expect: refuted
    correction:
      definitions:
        k3: max(k1, k2)/max(z1, z2)

  - id: halanay-decay
    source: Theorem 3.3 and Remark 3.4
    text: >-
      With R0 below 1, solutions that stay in the square lie under a Halanay envelope, whose rate does not exceed the
      true decay rate.
    note: The envelope uses the corrected constant C in place of k3 k4.
    for_all: [parameters, history]
    given: R0 < 1 and always(region)
    assert: always(x <= C*z1*exp(-lambda*t) and y <= C*z2*exp(-lambda*t)) and lambda <= -abscissa(E0)

  - id: convergence-rate
    source: Remark 3.4
    text: Solutions approach the disease-free state at a rate of at least lambda.
    note: Read within the set (8), as the theorem is.
    for_all: [parameters, history]
    given: R0 < 1 and always(region)
    assert: decay_rate(E0) >= lambda

  - id: rate-example
    source: Remark 3.4
    text: At one assumed set of values, the best Halanay rate is 90% of the true decay rate.
    note: The values are assumed, and the three numbers are computed for this audit. None is from the paper.
    at:
      a: {value: 0.2, origin: assumed}
      b: {value: 0.5, origin: assumed}
      c: {value: 0.5, origin: assumed}
      m: {value: 2, origin: assumed}
      gamma: {value: 0.1, origin: assumed}
      mu: {value: 0.1, origin: assumed}
      tau1: {value: 15, origin: assumed}
      tau2: {value: 9, origin: assumed}
    assert: R0 ~ 0.18143591 and lambda_max ~ 0.03158748 and -abscissa(E0) ~ 0.035096
