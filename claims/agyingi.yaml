format: 1
paper:
  title: Stability and Hopf bifurcation of a two species malaria model with time delays
  authors: [Ephraim Agyingi, Tamas Wiandt, Matthias Ngwa]
  year: 2017
  note: >-
    The copy audited is machine-extracted text without figures, so a discrepancy may be the extraction's and not the
    authors'. This transcription and its expected verdicts are model-labelled. The year is that of acceptance; the
    copy names no journal. It prints both v and nu for the mosquito death rate, read as one symbol. The paper gives
    no values for the rates, and the table that it cites is not at hand: fitted values here are not the authors'.
    Cases 1 to 5 are read under the hypotheses of Lemma 1 and Theorem 3, that species 2 has a reproduction number
    above 1 and above that of species 1. Of the history only x1(0) and x2(0) are printed; the rest is assumed.
  omitted:
    - The curves in Figures 1 to 5, which are missing from the copy. The captions and the text on them are audited.
    - The parameter table of Agyingi, Ngwa and Wiandt (2016), which is not at hand.
    - The epidemiological figures of the introduction and the verbal account of R0, which are not mathematical claims.
    - The algebra of Case 5, which the paper does not give. Proposition 1 is checked as a statement of existence.
    - Inequalities (8) and (9), which only rearrange (6) and (7), and system (3), which (4) writes out.
    - >-
      That the oscillations of Figures 2(b) and 5(b) keep growing, and that small changes of the initial values make
      no difference. Both depend on the unprinted rates. The instability itself is checked.

# System (4).
model:
  x1': c1*(alpha1*(1 - x1(t - tau) - x2(t - tau))*y1(t - tau) - x1)
  x2': c2*(alpha2*(1 - x1(t - tau) - x2(t - tau))*y2(t - tau) - x2)
  y1': nu*(delta1*(1 - y1(t - tau_star) - y2(t - tau_star))*x1(t - tau_star) - y1)
  y2': nu*(delta2*(1 - y1(t - tau_star) - y2(t - tau_star))*x2(t - tau_star) - y2)

parameters:
  c1: {range: [0.005, 0.2], note: "Assumed range, for infections of 5 to 200 days."}
  c2: {range: [0.005, 0.2], note: "Assumed range, for infections of 5 to 200 days."}
  nu: {range: [0.03, 0.5], note: "Assumed range, for mosquito lives of 2 to about 30 days."}
  alpha1: {range: [0.1, 200], note: "Assumed range. It is wide because alpha scales with mosquitoes per human."}
  alpha2: {range: [0.1, 200], note: Assumed range; the same as for alpha1.}
  delta1: {range: [0.002, 10], note: "Assumed range, so that R0 falls on both sides of 1 for nearly every alpha."}
  delta2: {range: [0.002, 10], note: Assumed range; the same as for delta1.}
  tau: {range: [0, 90], note: The introduction gives up to 90 days in humans; Section 3 includes 0.}
  tau_star: {range: [0, 21], note: The introduction gives up to 21 days in mosquitoes; Section 3 includes 0.}

definitions:
  R01: alpha1*delta1
  R02: alpha2*delta2
  dominant: R02 > 1 and R01 < R02
  nonnegative: x1 >= 0 and x2 >= 0 and y1 >= 0 and y2 >= 0
  # Theorem 1.
  f0(s): s^2 + (c1 + nu)*s + c1*nu - exp(-s*(tau + tau_star))*c1*alpha1*nu*delta1
  g0(s): s^2 + (c2 + nu)*s + c2*nu - exp(-s*(tau + tau_star))*c2*alpha2*nu*delta2
  # Lemma 2.
  f(s): (c1 + s)*(nu + s) - exp(-s*(tau + tau_star))*c1*nu*alpha1*delta1/(alpha2*delta2)
  g(s): >-
    (c2 + s + c2*exp(-s*tau)*(alpha2*delta2 - 1)/(1 + delta2))
    *(nu + s + nu*exp(-s*tau_star)*(alpha2*delta2 - 1)/(1 + alpha2)) - c2*nu*exp(-s*(tau + tau_star))
  A: c2*(alpha2*delta2 - 1)/(1 + delta2)
  A1: nu*(alpha2*delta2 - 1)/(1 + alpha2)
  # Case 2.
  F1: c2 + nu + A1
  F2: c2*(nu + A1)
  B: A*(nu + A1) - c2*nu
  quartic2(w): w^4 + (F1^2 - 2*F2 - A^2)*w^2 + F2^2 - B^2
  S: sqrt((F1^2 - 2*F2 - A^2)^2 - 4*(F2^2 - B^2))
  omega_hat: sqrt((-(F1^2 - 2*F2 - A^2) + S)/2)
  tau_hat: acos((B*(omega_hat^2 - F2) - A*omega_hat^2*F1)/(B^2 + omega_hat^2*A^2))/omega_hat
  inverse2(s): -(2*s + F1)/(s*(s^2 + F1*s + F2)) + A/(s*(A*(s + nu + A1) - c2*nu)) - tau_hat/s
  # Case 3.
  F1_tilde: c2 + nu + A
  F2_tilde: nu*(c2 + A)
  B_tilde: A1*(c2 + A) - c2*nu
  g3(s): s^2 + F1_tilde*s + F2_tilde + (A1*s + A1*nu + A1*A - c2*nu)*exp(-s*tau_star)
  quartic3(w): w^4 + (F1_tilde^2 - 2*F2_tilde - A1^2)*w^2 + F2_tilde^2 - B_tilde^2
  S_tilde: sqrt((F1_tilde^2 - 2*F2_tilde - A1^2)^2 - 4*(F2_tilde^2 - B_tilde^2))
  omega_tilde: sqrt((-(F1_tilde^2 - 2*F2_tilde - A1^2) + S_tilde)/2)
  tau_tilde: >-
    acos((B_tilde*(omega_tilde^2 - F2_tilde) - A1*omega_tilde^2*F1_tilde)/(B_tilde^2 + omega_tilde^2*A1^2))/omega_tilde
  inverse3(s): -(2*s + F1_tilde)/(s*(s^2 + F1_tilde*s + F2_tilde)) + A1/(s*(A1*s + B_tilde)) - tau_tilde/s
  # Case 4.
  D1: A + A1
  D2: A*nu + A1*c2
  D3: A*A1 - c2*nu
  g4(s): D1*s + D2 + (s^2 + (c2 + nu)*s + c2*nu)*exp(s*tau) + D3*exp(-s*tau)
  K1(w): c2*nu - w^2 + D3
  K2(w): c2*nu - w^2 - D3
  K(w): w*(c2 + nu)
  cos22(w): (-K2(w)*D2 - w*K(w)*D1)/(K1(w)*K2(w) + K(w)^2)
  sin22(w): (K(w)*D2 - w*K1(w)*D1)/(K1(w)*K2(w) + K(w)^2)
  h(w): >-
    w^8 + (2*c2^2 - D1^2 + 2*nu^2)*w^6
    + (c2^4 - c2^2*D1^2 + 4*c2^2*nu^2 + 2*D1^2*D3 - D1^2*nu^2 - D2^2 - 2*D3^2 + nu^4)*w^4
    + (2*c2^4*nu^2 - c2^2*D1^2*nu^2 - c2^2*D2^2 - 2*c2^2*D3^2 + 2*c2^2*nu^4 - 2*c2*D1^2*D3*nu
    + 4*c2*D1*D2*D3 - D1^2*D3^2 + 4*D1*D2*D3*nu - 2*D2^2*D3 - D2^2*nu^2 - 2*D3^2*nu^2)*w^2
    + (D3 - c2*nu)^2*((c2*nu + D3)^2 - D2^2)
  condition5: c2*nu + D3 - D2 < 0
  # Under that condition h has one positive root or three, all below omega_max.
  omega_max: D1 + c2 + nu
  omega_low: solve(h(z) == 0, z, 0, omega_max)
  omega_high: omega_max - solve(h(omega_max - z) == 0, z, 0, omega_max)
  three_roots: omega_high > 1.001*omega_low
  omega_middle: solve(h(z) == 0, z, 1.0001*omega_low, 0.9999*omega_high)
  delay4(w): acos(cos22(w))/w
  # The paper's underlined critical delay: the least over the roots.
  tau4: if(three_roots, min(min(delay4(omega_low), delay4(omega_middle)), delay4(omega_high)), delay4(omega_low))

region: 0 <= x1 <= 1 and 0 <= x2 <= 1 and 0 <= y1 <= 1 and 0 <= y2 <= 1 and x1 + x2 <= 1 and y1 + y2 <= 1
# Section 4 prints x1(0) and x2(0). The mosquito values, and a constant past, are assumed.
history: {x1: 0.1, x2: 0.1, y1: 0.1, y2: 0.1}

# E2, with species 2 alone, is the paper's single-starred point; E1 is its double-starred one.
equilibria:
  E0: {x1: 0, x2: 0, y1: 0, y2: 0}
  E1:
    x1: (alpha1*delta1 - 1)/((1 + alpha1)*delta1)
    x2: 0
    y1: (alpha1*delta1 - 1)/((1 + delta1)*alpha1)
    y2: 0
  E2:
    x1: 0
    x2: (alpha2*delta2 - 1)/((1 + alpha2)*delta2)
    y1: 0
    y2: (alpha2*delta2 - 1)/((1 + delta2)*alpha2)
  # Not in the paper: a point with both species, an equilibrium when the two reproduction numbers are equal.
  E12:
    x1: alpha1*(R02 - 1)/(R02*(2 + alpha1 + alpha2))
    x2: alpha2*(R02 - 1)/(R02*(2 + alpha1 + alpha2))
    y1: (R02 - 1)/(2*R02 + alpha1 + alpha2)
    y2: (R02 - 1)/(2*R02 + alpha1 + alpha2)

variants:
  # System (1), with the equal delays of Section 3.
  counts:
    model:
      S_h': >-
        theta*N_h - a*(rho1*I_m1(t - tau) + rho2*I_m2(t - tau))*susceptible + gamma1*I_h1 + gamma2*I_h2 - theta*S_h
      I_h1': a*rho1*susceptible*I_m1(t - tau) - gamma1*I_h1 - beta1*I_h1 - theta*I_h1
      I_h2': a*rho2*susceptible*I_m2(t - tau) - gamma2*I_h2 - beta2*I_h2 - theta*I_h2
      S_m': nu*N_m - a*(sigma1*I_h1(t - tau_star) + sigma2*I_h2(t - tau_star))*biters - nu*S_m
      I_m1': a*sigma1*I_h1(t - tau_star)*biters - nu*I_m1
      I_m2': a*sigma2*I_h2(t - tau_star)*biters - nu*I_m2
    parameters:
      a: {range: [0.1, 1], note: "Assumed range, around the 0.25 and 0.5 of Figure 1."}
      theta: {range: [0.00002, 0.0001], note: "Assumed range, for lives of about 27 to 137 years."}
      rho1: {range: [0.01, 1], note: A positive probability. The lower end is assumed.}
      rho2: {range: [0.01, 1], note: A positive probability. The lower end is assumed.}
      sigma1: {range: [0.01, 1], note: A positive probability. The lower end is assumed.}
      sigma2: {range: [0.01, 1], note: A positive probability. The lower end is assumed.}
      gamma1: {range: [0.005, 0.2], note: Assumed range; the same as for c1.}
      gamma2: {range: [0.005, 0.2], note: Assumed range; the same as for c2.}
      beta1: {range: [0, 0.01], note: Assumed range. Section 4 uses 0.}
      beta2: {range: [0, 0.01], note: Assumed range. Section 4 uses 0.}
    definitions:
      N_h: S_h + I_h1 + I_h2
      N_m: S_m + I_m1 + I_m2
      susceptible: S_h(t - tau)/(S_h(t - tau) + I_h1(t - tau) + I_h2(t - tau))
      biters: S_m(t - tau_star)/(S_h(t - tau_star) + I_h1(t - tau_star) + I_h2(t - tau_star))
      c_k: gamma1 + beta1 + theta
      alpha_k: a*rho1*N_m/(c_k*N_h)
      delta_k: a*sigma1/nu

claims:
  # Section 2: the model.
  - id: constant-populations
    source: Section 2, before (2)
    text: Without deaths from the disease, system (1) keeps both populations constant.
    note: >-
      The paper takes constant populations as an assumption. For humans it is exact only when both disease death
      rates are 0, as in Section 4.
    role: step
    supports: [eq-2]
    variant: counts
    at: {beta1: 0, beta2: 0}
    for_all: &counts
      - parameters
      - {S_h: [1, 100]}
      - {I_h1: [1, 100]}
      - {I_h2: [1, 100]}
      - {S_m: [1, 100]}
      - {I_m1: [1, 100]}
      - {I_m2: [1, 100]}
    assert: S_h' == -I_h1' - I_h2' and S_m' == -I_m1' - I_m2'

  - id: eq-2
    source: Equation (2)
    text: Dividing the infective equations of (1) by constant populations gives (2).
    note: Checked for k = 1; the two species enter alike.
    variant: counts
    for_all: *counts
    assert: >-
      I_h1'/N_h == c_k*(alpha_k*(S_h/N_h)*(I_m1/N_m) - I_h1/N_h)
      and I_m1'/N_m == nu*(delta_k*(S_m/N_m)*(I_h1/N_h) - I_m1/N_m)

  - id: r0-expanded
    source: Section 2, the display for R0
    text: The product of alpha and delta has the printed form in the original parameters.
    variant: counts
    for_all: *counts
    assert: alpha_k*delta_k == a^2*rho1*sigma1*N_m/(nu*(gamma1 + beta1 + theta)*N_h)

  - id: r0
    source: Section 2
    text: The reproduction number of the model is the larger of the two products of alpha and delta.
    note: The next-generation matrix counts host and vector as two generations, so its radius is squared.
    for_all: [parameters]
    assert: >-
      next_generation(E0, x1 = c1*alpha1*y1(t - tau), x2 = c2*alpha2*y2(t - tau),
      y1 = nu*delta1*x1(t - tau_star), y2 = nu*delta2*x2(t - tau_star))^2 == max(R01, R02)

  # Section 3: equilibria.
  - id: dfe-equilibrium
    source: Remark 1
    text: The origin is an equilibrium.
    for_all: [parameters]
    assert: is_equilibrium(E0)

  - id: lemma-1
    source: Lemma 1
    text: The two printed single-species points are equilibria.
    for_all: [parameters]
    given: R01 > 1 and R02 > 1
    assert: is_equilibrium(E1) and is_equilibrium(E2)

  - id: endemic-sign
    source: After Lemma 1
    text: A single-species equilibrium is positive when its reproduction number exceeds 1, and negative when below.
    for_all: [parameters]
    given: R02 != 1
    assert: (R02 > 1 and E2.x2 > 0 and E2.y2 > 0) or (R02 < 1 and E2.x2 < 0 and E2.y2 < 0)

  - id: three-equilibria
    source: Lemma 1; conclusion
    text: With both reproduction numbers above 1 and unequal, there are three equilibria in all.
    note: Equal reproduction numbers are the subject of the claim equal-numbers.
    for_all: [parameters]
    given: R01 > 1 and R02 > 1 and R01 != R02
    assert: count_equilibria(nonnegative) == 3

  - id: equal-numbers
    source: Before Lemma 1; Remark 2
    text: In the borderline case of equal reproduction numbers, a further equilibrium carries both species.
    note: >-
      This is not the paper's statement. The paper lists three equilibria and does not discuss a tie, so its count is
      read for unequal numbers. With a tie a whole curve of equilibria joins E1 to E2, and E12 is one point of it.
    role: step
    supports: [three-equilibria, no-coexistence]
    at: {delta1: alpha2*delta2/alpha1}
    for_all: [parameters]
    given: R02 > 1
    assert: is_equilibrium(E12) and E12.x1 > 0 and E12.x2 > 0

  - id: jacobian-0
    source: Equation (5), J0
    text: The instantaneous Jacobian has the printed diagonal.
    role: step
    supports: [dfe-local, lemma-2]
    for_all: [parameters]
    given: R02 > 1 and tau > 0 and tau_star > 0
    assert: >-
      jacobian(E2, x1, x1) == -c1 and jacobian(E2, x2, x2) == -c2
      and jacobian(E2, y1, y1) == -nu and jacobian(E2, y2, y2) == -nu

  - id: jacobian-tau
    source: Equation (5), the Jacobian for the human delay
    text: The non-zero entries are as printed.
    note: Each row is checked at the equilibrium where its species is present.
    role: step
    supports: [dfe-local, lemma-2]
    for_all: [parameters]
    given: R01 > 1 and R02 > 1 and tau > 0 and tau != tau_star
    assert: >-
      jacobian(E1, x1, x1(t - tau)) == -c1*alpha1*E1.y1 and jacobian(E1, x1, x2(t - tau)) == -c1*alpha1*E1.y1
      and jacobian(E1, x1, y1(t - tau)) == c1*alpha1*(1 - E1.x1 - E1.x2)
      and jacobian(E2, x2, x1(t - tau)) == -c2*alpha2*E2.y2 and jacobian(E2, x2, x2(t - tau)) == -c2*alpha2*E2.y2
      and jacobian(E2, x2, y2(t - tau)) == c2*alpha2*(1 - E2.x1 - E2.x2)

  - id: jacobian-tau-star
    source: Equation (5), the Jacobian for the mosquito delay
    text: The non-zero entries are as printed.
    note: Each row is checked at the equilibrium where its species is present.
    role: step
    supports: [dfe-local, lemma-2]
    for_all: [parameters]
    given: R01 > 1 and R02 > 1 and tau_star > 0 and tau != tau_star
    assert: >-
      jacobian(E1, y1, x1(t - tau_star)) == nu*delta1*(1 - E1.y1 - E1.y2)
      and jacobian(E1, y1, y1(t - tau_star)) == -nu*delta1*E1.x1
      and jacobian(E1, y1, y2(t - tau_star)) == -nu*delta1*E1.x1
      and jacobian(E2, y2, x2(t - tau_star)) == nu*delta2*(1 - E2.y1 - E2.y2)
      and jacobian(E2, y2, y1(t - tau_star)) == -nu*delta2*E2.x2
      and jacobian(E2, y2, y2(t - tau_star)) == -nu*delta2*E2.x2

  # Theorems 1 and 2: the disease-free state.
  - id: dfe-local
    source: Theorem 1
    text: The disease-free state is locally stable when both reproduction numbers are below 1.
    for_all: [parameters]
    given: R01 < 1 and R02 < 1
    assert: stable(E0)

  - id: dfe-unstable
    source: Theorem 1
    text: The disease-free state is unstable when either reproduction number is above 1.
    for_all: [parameters]
    given: R01 > 1 or R02 > 1
    assert: unstable(E0)

  - id: dfe-matrix
    source: Proof of Theorem 1
    text: The cross terms between hosts and vectors at the disease-free state are as printed.
    role: step
    supports: [dfe-local, dfe-unstable]
    for_all: [parameters]
    given: tau > 0 and tau_star > 0 and tau != tau_star
    assert: >-
      jacobian(E0, x1, y1(t - tau)) == c1*alpha1 and jacobian(E0, x2, y2(t - tau)) == c2*alpha2
      and jacobian(E0, y1, x1(t - tau_star)) == nu*delta1 and jacobian(E0, y2, x2(t - tau_star)) == nu*delta2

  - id: dfe-characteristic
    source: Proof of Theorem 1
    text: The characteristic function of the disease-free state has one printed factor for each species.
    role: step
    supports: [dfe-local, dfe-unstable]
    for_all: [parameters, {s: [-0.1, 1]}]
    assert: char(E0, s) == f0(s)*g0(s)

  - id: dfe-real-imaginary
    source: Proof of Theorem 1
    text: On the imaginary axis the first factor has the printed real and imaginary parts.
    role: step
    supports: [dfe-local]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      re(f0(complex(0, omega))) == -omega^2 + c1*nu - cos(omega*(tau + tau_star))*c1*alpha1*nu*delta1
      and im(f0(complex(0, omega))) == (c1 + nu)*omega + sin(omega*(tau + tau_star))*c1*alpha1*nu*delta1

  - id: dfe-modulus
    source: Proof of Theorem 1
    text: Squaring and adding the two parts gives the printed quartic in the frequency.
    role: step
    supports: [dfe-local]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      (-omega^2 + c1*nu)^2 + (-(c1 + nu)*omega)^2 - c1^2*alpha1^2*nu^2*delta1^2
      == omega^4 + omega^2*(c1^2 + nu^2) - c1^2*nu^2*(alpha1^2*delta1^2 - 1)

  - id: dfe-global
    source: Theorem 2
    text: With both reproduction numbers below 1, solutions that stay non-negative tend to the disease-free state.
    note: The proof uses non-negativity without stating it, so it is a hypothesis here.
    for_all: [parameters, history]
    given: R01 < 1 and R02 < 1 and always(nonnegative)
    assert: converges(E0)

  - id: dfe-global-as-printed
    source: Theorem 2; abstract; conclusion
    text: With both reproduction numbers below 1, every solution from a history of proportions tends to the origin.
    note: >-
      The susceptible fraction in system (4) is delayed, so with a large alpha the infected fraction can overshoot 1,
      turn negative and then grow without bound. Such a solution has no biological meaning; the theorem is true of
      those that stay non-negative.
    for_all: [parameters, history]
    given: R01 < 1 and R02 < 1
    assert: converges(E0)
    expect: refuted
    correction:
      given: R01 < 1 and R02 < 1 and always(nonnegative)

  - id: positivity
    source: Proof of Theorem 2, before (6)
    text: With both reproduction numbers below 1, the susceptible fractions never exceed 1.
    note: >-
      The proof takes this from their meaning as fractions. In system (4) the infected fractions can turn negative,
      and the susceptible ones then exceed 1. Without delays it is true.
    role: step
    supports: [dfe-global-as-printed]
    for_all: [parameters, history]
    given: R01 < 1 and R02 < 1
    assert: always(x1 + x2 >= 0 and y1 + y2 >= 0)
    expect: refuted
    correction:
      at: {tau: 0, tau_star: 0}

  - id: invariance
    source: Section 2, the normalised variables
    text: Without delays, the variables of system (4) remain proportions.
    note: >-
      The paper defines them as fractions and states no invariance result, so none is counted against it. With delays
      they can leave the region; see the claim positivity.
    role: step
    supports: [dfe-global]
    at: {tau: 0, tau_star: 0}
    for_all: [parameters, history]
    assert: always(region)

  - id: eq-6-7
    source: Inequalities (6) and (7)
    text: For non-negative states the right-hand side lies under its linear part.
    note: Checked on constant histories.
    role: step
    supports: [dfe-global]
    for_all: [parameters, {x1: [0, 1]}, {x2: [0, 1]}, {y1: [0, 1]}, {y2: [0, 1]}]
    assert: >-
      x1' <= c1*(alpha1*y1 - x1) and x2' <= c2*(alpha2*y2 - x2)
      and y1' <= nu*(delta1*x1 - y1) and y2' <= nu*(delta2*x2 - y2)

  - id: kernel-integral
    source: Proof of Theorem 2
    text: The integral that multiplies the supremum has the printed value.
    note: T stands for the time, over an assumed range.
    role: step
    supports: [dfe-global]
    for_all: [c2, alpha2, {T: [0.1, 50]}]
    assert: exp(-c2*T)*integral(c2*alpha2*exp(c2*s), s, 0, T) == alpha2 - alpha2*exp(-c2*T)

  - id: integral-bound
    source: Proof of Theorem 2
    text: Integrating (8) bounds the human fraction by its start and by the supremum of the mosquito fraction.
    note: The supremum is read as including the history. Checked for species 2 at day 100.
    role: step
    supports: [dfe-global]
    for_all: [parameters, history]
    given: R01 < 1 and R02 < 1 and always(nonnegative)
    assert: x2(100) <= exp(-c2*100)*x2(0) + max_over(y2, -tau, 100)*(alpha2 - alpha2*exp(-c2*100))

  - id: limsup-bound
    source: Proof of Theorem 2
    text: In the long run each infected fraction is bounded by a multiple of the other.
    note: The argument does not use R0 < 1, where both sides are 0, so it is checked where species 2 persists.
    role: step
    supports: [dfe-global]
    for_all: [parameters]
    given: dominant and always(nonnegative)
    assert: limsup(x2) <= alpha2*limsup(y2) and limsup(y2) <= delta2*limsup(x2)

  # Competitive exclusion.
  - id: no-coexistence
    source: Remark 2
    text: With unequal reproduction numbers, no equilibrium carries both species.
    note: The threshold of 1e-9 keeps a rounded zero from counting as a species.
    for_all: [parameters]
    given: R01 > 1 and R02 > 1 and R01 != R02
    assert: count_equilibria(x1 > 1e-9 and x2 > 1e-9) == 0

  - id: weaker-species-invaded
    source: Conclusion
    text: The equilibrium of the species with the smaller reproduction number is unstable.
    for_all: [parameters]
    given: 1 < R01 < R02
    assert: unstable(E1)

  - id: exclusion-no-delay
    source: Remark 2; conclusion
    text: Without delays, the species with the larger reproduction number displaces the other.
    note: Checked from the initial values of Section 4.
    at: {tau: 0, tau_star: 0}
    for_all: [parameters]
    given: 1 < R01 < R02
    assert: converges(E2)

  # Lemma 2 and Theorem 3: the equilibrium of species 2.
  - id: lemma-2
    source: Lemma 2
    text: The characteristic function at the equilibrium of species 2 is the product of f and g.
    for_all: [parameters, {s: [-0.1, 1]}]
    given: R02 > 1
    assert: char(E2, s) == f(s)*g(s)

  - id: lemma-2-matrix
    source: Proof of Lemma 2
    text: The cross terms between hosts and vectors at that equilibrium are as printed.
    role: step
    supports: [lemma-2]
    for_all: [parameters]
    given: R02 > 1 and tau > 0 and tau_star > 0 and tau != tau_star
    assert: >-
      jacobian(E2, x1, y1(t - tau)) == c1*alpha1*(delta2 + 1)/(delta2*(1 + alpha2))
      and jacobian(E2, x2, y2(t - tau)) == c2*alpha2*(delta2 + 1)/(delta2*(1 + alpha2))
      and jacobian(E2, y1, x1(t - tau_star)) == nu*delta1*(1 + alpha2)/(alpha2*(1 + delta2))
      and jacobian(E2, y2, x2(t - tau_star)) == nu*delta2*(1 + alpha2)/(alpha2*(1 + delta2))

  - id: lemma-2-matrix-saturation
    source: Proof of Lemma 2
    text: The delayed terms within hosts, and those within vectors, are as printed.
    role: step
    supports: [lemma-2]
    for_all: [parameters]
    given: R02 > 1 and tau > 0 and tau_star > 0 and tau != tau_star
    assert: >-
      jacobian(E2, x2, x1(t - tau)) == -c2*(R02 - 1)/(1 + delta2)
      and jacobian(E2, x2, x2(t - tau)) == -c2*(R02 - 1)/(1 + delta2)
      and jacobian(E2, y2, y1(t - tau_star)) == -nu*(R02 - 1)/(1 + alpha2)
      and jacobian(E2, y2, y2(t - tau_star)) == -nu*(R02 - 1)/(1 + alpha2)

  - id: theorem-3
    source: Theorem 3
    text: When species 2 dominates, the factor g alone decides the stability of its equilibrium.
    note: Setting alpha1 to 0 leaves g unchanged and gives f the roots -c1 and -nu.
    for_all: [parameters]
    given: dominant
    assert: stable(E2) iff stable(E2, alpha1 = 0)

  - id: theorem-3-real-imaginary
    source: Proof of Theorem 3
    text: On the imaginary axis f has the printed real and imaginary parts.
    role: step
    supports: [theorem-3]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      re(f(complex(0, omega))) == -omega^2 + c1*nu - cos(omega*(tau + tau_star))*c1*nu*R01/R02
      and im(f(complex(0, omega))) == (c1 + nu)*omega + sin(omega*(tau + tau_star))*c1*nu*R01/R02

  - id: theorem-3-modulus
    source: Proof of Theorem 3
    text: Squaring and adding the two parts gives the printed quartic in the frequency.
    role: step
    supports: [theorem-3]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      (c1*nu - omega^2)^2 + (-(c1 + nu)*omega)^2 - c1^2*nu^2*R01^2/R02^2
      == omega^4 + (c1^2 + nu^2)*omega^2 - c1^2*nu^2*(R01^2/R02^2 - 1)

  - id: theorem-3-no-frequency
    source: Proof of Theorem 3
    text: When species 2 has the larger reproduction number, no frequency solves the modulus equation of f.
    role: step
    supports: [theorem-3]
    for_all: [parameters, {omega: [0, 2]}]
    given: R01 < R02
    assert: omega^4 + (c1^2 + nu^2)*omega^2 > c1^2*nu^2*(R01^2/R02^2 - 1)

  - id: eq-10
    source: Equation (10)
    text: The factor g can be written with A and A1.
    role: step
    supports: [lemma-3-stability, lemma-4-stability, lemma-5-stability]
    for_all: [parameters, {s: [-0.1, 1]}]
    assert: g(s) == (c2 + s + A*exp(-s*tau))*(nu + s + A1*exp(-s*tau_star)) - c2*nu*exp(-s*(tau + tau_star))

  - id: case-1
    source: Case 1
    text: Without delays the equilibrium of the dominant species is stable.
    note: From here on the paper lists the coordinates of the equilibrium in another order. The same point is meant.
    at: {tau: 0, tau_star: 0}
    for_all: [parameters]
    given: dominant
    assert: stable(E2)

  # Case 2: a delay in humans only.
  - id: eq-11
    source: Equation (11)
    text: With no mosquito delay, g reduces to (11).
    role: step
    supports: &lemma3 [lemma-3-stability, lemma-3-hopf]
    at: {tau_star: 0}
    for_all: [parameters, {s: [-0.1, 1]}]
    given: R02 > 1
    assert: char(E2, s) == f(s)*(s^2 + F1*s + F2 + (A*s + A*nu + A*A1 - c2*nu)*exp(-s*tau))

  - id: eq-12
    source: Equation (12)
    text: Equation (12) is the real part of (11) on the imaginary axis.
    role: step
    supports: *lemma3
    at: {tau_star: 0}
    for_all: [parameters, {omega: [0, 2]}]
    assert: re(g(complex(0, omega))) == omega*A*sin(omega*tau) + B*cos(omega*tau) - (omega^2 - F2)

  - id: eq-13
    source: Equation (13)
    text: Equation (13) is the imaginary part.
    role: step
    supports: *lemma3
    at: {tau_star: 0}
    for_all: [parameters, {omega: [0, 2]}]
    assert: im(g(complex(0, omega))) == omega*A*cos(omega*tau) - B*sin(omega*tau) + omega*F1

  - id: eq-14
    source: Equation (14)
    text: Squaring and adding (12) and (13) gives the quartic (14).
    role: step
    supports: *lemma3
    for_all: [parameters, {omega: [0, 2]}]
    assert: quartic2(omega) == (omega^2 - F2)^2 + (omega*F1)^2 - (omega*A)^2 - B^2

  - id: case-2-frequency
    source: Case 2, after (14)
    text: If F2 < B, the printed root of (14) is the frequency at the crossing.
    note: Cases whose critical delay lies beyond the range of the delay are left out.
    role: step
    supports: *lemma3
    at: {tau_star: 0}
    for_all: [parameters]
    given: dominant and F2 - B < 0 and tau_hat < 90
    assert: hopf_frequency(E2, tau) == omega_hat

  - id: case-2-delays
    source: Case 2, the critical delays
    text: Each printed critical delay gives (11) a purely imaginary root.
    role: step
    supports: *lemma3
    for_all: [parameters, {j: {integers: [0, 3]}}]
    given: R02 > 1 and F2 - B < 0
    assert: >-
      (omega_hat*A*sin(omega_hat*tau_hat + 2*pi*j) + B*cos(omega_hat*tau_hat + 2*pi*j) == omega_hat^2 - F2)
      and (omega_hat*A*cos(omega_hat*tau_hat + 2*pi*j) - B*sin(omega_hat*tau_hat + 2*pi*j) == -omega_hat*F1)

  - id: case-2-derivative
    source: Case 2, the derivative of the root
    text: The printed inverse derivative gives the speed at which the root crosses the axis.
    note: The copy has an undefined F3 in the first denominator, read as F2.
    role: step
    supports: *lemma3
    at: {tau_star: 0}
    for_all: [parameters]
    given: dominant and F2 - B < 0 and tau_hat < 90
    assert: crossing_speed(E2, tau) == re(1/inverse2(complex(0, omega_hat)))

  - id: case-2-transversality
    source: Case 2, before Lemma 3
    text: The real part of the inverse derivative has both printed forms, and is positive.
    role: step
    supports: *lemma3
    for_all: [parameters]
    given: R02 > 1 and F2 - B < 0
    assert: >-
      re(inverse2(complex(0, omega_hat))) == (2*omega_hat^2 + F1^2 - 2*F2 - A^2)/(omega_hat^2*A^2 + B^2)
      and re(inverse2(complex(0, omega_hat))) == S/(omega_hat^2*A^2 + B^2) and S > 0

  - id: lemma-3-stability
    source: Lemma 3 (i), (ii)
    text: With no mosquito delay and F2 < B, the equilibrium is stable below the critical delay and unstable above it.
    at: {tau_star: 0}
    for_all: [parameters]
    given: dominant and F2 - B < 0
    assert: (tau < tau_hat and stable(E2)) or (tau > tau_hat and unstable(E2))

  - id: lemma-3-hopf
    source: Lemma 3 (iii)
    text: The first Hopf point is at that critical delay.
    note: Cases whose critical delay lies beyond the range of the delay are left out.
    at: {tau_star: 0}
    for_all: [parameters]
    given: dominant and F2 - B < 0 and tau_hat < 90
    assert: hopf(E2, tau) == tau_hat

  # Case 3: a delay in mosquitoes only.
  - id: eq-15
    source: Equation (15)
    text: With no human delay, g reduces to (15).
    note: The term A1 nu should be A1 c2. The constant in (16) and (17) has the right term, so Lemma 4 is unaffected.
    role: step
    supports: &lemma4 [lemma-4-stability, lemma-4-hopf]
    at: {tau: 0}
    for_all: [parameters, {s: [-0.1, 1]}]
    given: R02 > 1
    assert: char(E2, s) == f(s)*g3(s)
    expect: refuted
    correction:
      definitions:
        g3(s): s^2 + F1_tilde*s + F2_tilde + (A1*s + A1*c2 + A1*A - c2*nu)*exp(-s*tau_star)

  - id: eq-16
    source: Equation (16)
    text: Equation (16) is the real part of g on the imaginary axis.
    note: >-
      The copy has tau without its star here, in (17) and after the critical delays. It is read as the mosquito delay,
      the only one in this case.
    role: step
    supports: *lemma4
    at: {tau: 0}
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      re(g(complex(0, omega))) == omega*A1*sin(omega*tau_star) + B_tilde*cos(omega*tau_star) - (omega^2 - F2_tilde)

  - id: eq-17
    source: Equation (17)
    text: Equation (17) is the imaginary part.
    note: The delay is read as the starred one, as in (16).
    role: step
    supports: *lemma4
    at: {tau: 0}
    for_all: [parameters, {omega: [0, 2]}]
    assert: im(g(complex(0, omega))) == omega*A1*cos(omega*tau_star) - B_tilde*sin(omega*tau_star) + omega*F1_tilde

  - id: eq-18
    source: Equation (18)
    text: Squaring and adding (16) and (17) gives the quartic (18).
    role: step
    supports: *lemma4
    for_all: [parameters, {omega: [0, 2]}]
    assert: quartic3(omega) == (omega^2 - F2_tilde)^2 + (omega*F1_tilde)^2 - (omega*A1)^2 - B_tilde^2

  - id: case-3-frequency
    source: Case 3, after (18)
    text: Under the condition of Lemma 4, the printed root of (18) is the frequency at the crossing.
    note: Cases whose critical delay lies beyond the range of the delay are left out.
    role: step
    supports: *lemma4
    at: {tau: 0}
    for_all: [parameters]
    given: dominant and F2_tilde - B_tilde < 0 and tau_tilde < 21
    assert: hopf_frequency(E2, tau_star) == omega_tilde

  - id: case-3-delays
    source: Case 3, the critical delays
    text: Each printed critical delay solves (16) and (17).
    role: step
    supports: *lemma4
    definitions: {phase: omega_tilde*(tau_tilde + 2*pi*j/omega_tilde)}
    for_all: [parameters, {j: {integers: [0, 3]}}]
    given: R02 > 1 and F2_tilde - B_tilde < 0
    assert: >-
      omega_tilde*A1*sin(phase) + B_tilde*cos(phase) == omega_tilde^2 - F2_tilde
      and omega_tilde*A1*cos(phase) - B_tilde*sin(phase) == -omega_tilde*F1_tilde

  - id: case-3-transversality
    source: Case 3, before Lemma 4
    text: The root crosses to the right, and the real part of its inverse derivative is as printed.
    note: The imaginary part of the inverse derivative, which the paper does not need, is supplied here.
    role: step
    supports: *lemma4
    at: {tau: 0}
    for_all: [parameters]
    given: dominant and F2_tilde - B_tilde < 0 and tau_tilde < 21
    assert: >-
      crossing_direction(E2, tau_star) > 0 and crossing_speed(E2, tau_star)
      == re(1/complex(S_tilde/(omega_tilde^2*A1^2 + B_tilde^2), im(inverse3(complex(0, omega_tilde)))))

  - id: lemma-4-stability
    source: Lemma 4 (i), (ii)
    text: With no human delay and the stated condition, stability is lost for good at the critical mosquito delay.
    at: {tau: 0}
    for_all: [parameters]
    given: dominant and F2_tilde - B_tilde < 0
    assert: (tau_star < tau_tilde and stable(E2)) or (tau_star > tau_tilde and unstable(E2))

  - id: lemma-4-hopf
    source: Lemma 4 (iii)
    text: The first Hopf point is at that critical delay.
    note: Cases whose critical delay lies beyond the range of the delay are left out.
    at: {tau: 0}
    for_all: [parameters]
    given: dominant and F2_tilde - B_tilde < 0 and tau_tilde < 21
    assert: hopf(E2, tau_star) == tau_tilde

  # Case 4: equal delays.
  - id: eq-19
    source: Equation (19)
    text: With equal delays, g reduces to (19).
    role: step
    supports: &lemma5 [lemma-5-stability, lemma-5-instability, lemma-5-hopf]
    at: {tau_star: tau}
    for_all: [parameters, {s: [-0.05, 1]}]
    given: R02 > 1
    assert: >-
      char(E2, s) == f(s)*(s^2 + (c2 + nu)*s + c2*nu + ((A + A1)*s + A*nu + A1*c2)*exp(-s*tau)
      + (A*A1 - c2*nu)*exp(-2*s*tau))

  - id: eq-20
    source: Equation (20)
    text: Equation (20) is (19) times an exponential.
    role: step
    supports: *lemma5
    at: {tau_star: tau}
    for_all: [parameters, {s: [-0.1, 0.1]}]
    assert: g4(s) == g(s)*exp(s*tau)

  - id: eq-21
    source: Equation (21)
    text: The pair (21) is the real and the imaginary part of (20) on the imaginary axis.
    role: step
    supports: *lemma5
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      re(g4(complex(0, omega))) == K1(omega)*cos(omega*tau) - K(omega)*sin(omega*tau) + D2
      and im(g4(complex(0, omega))) == K2(omega)*sin(omega*tau) + K(omega)*cos(omega*tau) + omega*D1

  - id: eq-22
    source: Equation (22)
    text: The printed cosine and sine solve (21).
    role: step
    supports: *lemma5
    for_all: [parameters, {omega: [0.001, 2]}]
    given: R02 > 1
    assert: >-
      K1(omega)*cos22(omega) - K(omega)*sin22(omega) == -D2
      and K2(omega)*sin22(omega) + K(omega)*cos22(omega) == -omega*D1

  - id: eq-23
    source: Equation (23) and the polynomial h
    text: Equation (23) expands to the printed polynomial of degree 8.
    note: The paper says that it squares the terms of (20); those of (22) are meant.
    role: step
    supports: *lemma5
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      h(omega) == (K1(omega)*K2(omega) + K(omega)^2)^2 - (K2(omega)*D2 + omega*K(omega)*D1)^2
      - (K(omega)*D2 - omega*K1(omega)*D1)^2

  - id: h-at-zero
    source: Case 4, after h
    text: Under the condition of Lemma 5, h is negative at 0.
    note: The surface D3 = c2 nu, on which the squared factor makes h(0) vanish, is set aside as a borderline case.
    role: step
    supports: *lemma5
    for_all: [parameters]
    given: R02 > 1 and condition5 and D3 != c2*nu
    assert: h(0) < 0

  - id: case-4-direction
    source: Case 4, before Lemma 5
    text: At the critical delay the root crosses to the right.
    note: Cases whose critical delay lies beyond the range of the delay are left out.
    role: step
    supports: *lemma5
    at: {tau_star: tau}
    for_all: [parameters]
    given: dominant and condition5 and tau4 < 90
    assert: crossing_direction(E2, tau) > 0

  - id: lemma-5-stability
    source: Lemma 5 (i)
    text: With equal delays and the stated condition, the equilibrium is stable below the critical delay.
    at: {tau_star: tau}
    for_all: [parameters]
    given: dominant and condition5 and tau < tau4
    assert: stable(E2)

  - id: lemma-5-instability
    source: Lemma 5 (ii)
    text: It is unstable at every delay above the critical one.
    note: >-
      Where h has three positive roots a pair can cross back, and stability can return for a while. Such values are
      rare in the assumed ranges, so the search is pointed at a small box of them: at its centre stability is lost near
      16 days and holds again from about 38 to 48. The correction asks for a single root, over the full ranges.
    at: {tau_star: tau}
    for_all:
      - c1
      - alpha1
      - delta1
      - {c2: [0.0148, 0.0152]}
      - {nu: [0.495, 0.5]}
      - {alpha2: [6.98, 7.02]}
      - {delta2: [1.318, 1.322]}
      - tau
    given: dominant and condition5 and tau > tau4
    assert: unstable(E2)
    expect: refuted
    correction:
      for_all: [parameters]
      given: dominant and condition5 and not three_roots and tau > tau4

  - id: lemma-5-hopf
    source: Lemma 5 (iii)
    text: The first Hopf point is at that critical delay.
    note: Cases whose critical delay lies beyond the range of the delay are left out.
    at: {tau_star: tau}
    for_all: [parameters]
    given: dominant and condition5 and tau4 < 90
    assert: hopf(E2, tau) == tau4

  # Case 5: two different delays.
  - id: proposition-1
    source: Proposition 1; abstract
    text: For some parameters and a fixed mosquito delay, stability is lost once, at a Hopf point in the human delay.
    note: The paper does not state its conditions. The mosquito delay is that of Figure 4.
    at: {tau_star: 10}
    exists: [parameters]
    given: dominant
    assert: stable(E2, tau = 0) and has_hopf(E2, tau) and stability_switches(E2, tau) == 1

  # Section 4: the simulations.
  - id: figure-1a
    source: Section 4, Figure 1(a)
    text: At a biting rate of 0.25 both reproduction numbers are below 1 and both species die out.
    note: Doubling the biting rate multiplies each by 4, and panel (b) needs both above 1; hence the lower bounds.
    at: {tau: 7, tau_star: 10}
    assert: 0.25 < R01 < 1 and 0.25 < R02 < 1 and converges(E0)
    expect: conditional

  - id: figure-1b
    source: Section 4, Figure 1(b)
    text: At twice the biting rate both reproduction numbers are above 1, and the species with the larger one survives.
    note: Species 2 stands for the survivor. Panel (a) needs both numbers below 4 here.
    at: {tau: 7, tau_star: 10}
    assert: 1 < R01 < R02 < 4 and converges(E2)
    expect: conditional

  - id: hopf-28-29
    source: Section 4, Figure 2
    text: With no mosquito delay, the critical human delay lies between 28 and 29 days.
    note: The paper prints no parameter values, so this can only be shown to be attainable.
    at: {tau_star: 0}
    assert: dominant and 28 < hopf(E2, tau) < 29
    expect: conditional

  - id: hopf-28-29-fitted
    source: Section 4, Figure 2
    text: At fitted values, that critical delay is 28.56096 days.
    note: One set of values, not the authors', fitted to the intervals of Figures 2 and 3 at once.
    at:
      <<: &fitted
        c1: {value: 0.05, origin: fitted}
        c2: {value: 0.0257, origin: fitted}
        nu: {value: 0.24, origin: fitted}
        alpha1: {value: 0.5, origin: fitted}
        alpha2: {value: 7.9, origin: fitted}
        delta1: {value: 0.5, origin: fitted}
        delta2: {value: 0.98, origin: fitted}
      tau_star: 0
    assert: 28 < hopf(E2, tau) < 29 and hopf(E2, tau) ~ 28.56096

  - id: figure-2-fitted
    source: Section 4, Figure 2
    text: At the fitted values the equilibrium is stable at a delay of 28 days and unstable at 29.
    at: {<<: *fitted, tau_star: 0}
    assert: stable(E2, tau = 28) and unstable(E2, tau = 29)

  - id: no-hopf-to-21
    source: Section 4
    text: With no human delay, mosquito delays of up to 21 days cause no instability.
    note: The paper prints no parameter values, so this can only be shown to be attainable.
    at: {tau: 0}
    assert: dominant and not has_hopf(E2, tau_star)
    expect: conditional

  - id: no-hopf-to-21-fitted
    source: Section 4
    text: At the fitted values, no mosquito delay of up to 21 days causes instability.
    at: {<<: *fitted, tau: 0}
    for_all: [tau_star]
    assert: stable(E2)

  - id: hopf-20-21
    source: Section 4, Figure 3
    text: With equal delays, the critical delay lies between 20 and 21 days.
    note: The paper prints no parameter values, so this can only be shown to be attainable.
    at: {tau_star: tau}
    assert: dominant and 20 < hopf(E2, tau) < 21
    expect: conditional

  - id: hopf-20-21-fitted
    source: Section 4, Figure 3
    text: At the fitted values, that critical delay is 20.50720 days.
    at: {<<: *fitted, tau_star: tau}
    assert: 20 < hopf(E2, tau) < 21 and hopf(E2, tau) ~ 20.50720

  - id: figure-3-fitted
    source: Section 4, Figure 3
    text: At the fitted values the equilibrium is stable with both delays at 20 days and unstable with both at 21.
    at: *fitted
    assert: stable(E2, tau = 20, tau_star = 20) and unstable(E2, tau = 21, tau_star = 21)

  - id: hopf-38-39
    source: Section 4, Figures 4 and 5
    text: With a mosquito delay of 10 days, the critical human delay lies between 38 and 39 days.
    note: The paper prints no parameter values, so this can only be shown to be attainable.
    at: {tau_star: 10}
    assert: dominant and 38 < hopf(E2, tau) < 39
    expect: conditional

  - id: hopf-38-39-fitted
    source: Section 4, Figures 4 and 5
    text: At a second fitted set, that critical delay lies in the printed interval.
    note: These figures concern another pair of strains, so c2 is fitted afresh and species 1 is made viable.
    at: &strains
      <<: *fitted
      c2: {value: 0.0195, origin: fitted}
      alpha1: {value: 4, origin: assumed}
      tau_star: 10
    assert: 38 < hopf(E2, tau) < 39

  - id: figure-4-fitted
    source: Section 4, Figures 4 and 5
    text: At that set the equilibrium is stable at a human delay of 38 days and unstable at 39.
    at: *strains
    assert: stable(E2, tau = 38) and unstable(E2, tau = 39)

  - id: exclusion-fitted
    source: Section 4, Figures 4 and 5
    text: At that set, with a human delay of 38 days, the dominant strain persists and the other dies out.
    at: {<<: *strains, tau: 38}
    assert: liminf(x2) > 0 and limsup(x1) < 1e-4
