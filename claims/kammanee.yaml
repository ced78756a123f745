format: 1
paper:
  title: >-
    A mathematical model of transmission of Plasmodium vivax malaria with a constant time delay from infection to
    infectious
  authors: [Athassawat Kammanee, Orawan Tansuiy]
  year: 2019
  doi: 10.4134/CKMS.c180166
  note: >-
    Commun. Korean Math. Soc. 34 (2019), No. 2, pp. 685-699. The copy audited is machine-extracted text without
    figures, so a discrepancy may be the extraction's and not the authors'. This transcription and its expected
    verdicts are model-labelled. The paper prints no value for alpha and no initial data, so the history is
    assumed. Each step is judged from corrected inputs, and each conclusion against the model.
  omitted:
    - The flow chart and the curves of Figures 1 to 3, which are missing from the copy. The captions are audited.
    - Equation (1), which defines a rate that the analysis does not use.
    - The proofs for zero delay and of Theorem 3.4, which are cited from other publications. The statements are checked.
    - The appeals to Rouche's theorem and to the Hopf theorem, which are cited results. Their conclusions are checked.
    - The boundary case tau = tau0, which Theorem 3.6 counts as unstable. The linearisation is neutral there.
    - The units of Section 4, given per year. No verdict depends on the unit of time.
    - The comparison with seasonal case counts, for which the paper gives no data.

# System (8)-(10), with S_v = 1 - I_v.
model:
  I_h': gamma_h*I_v(t - tau)*(1 - I_h(t - tau) - D_h(t - tau))*exp(-mu_h*tau) + r2*D_h - (mu_h + r1)*I_h
  D_h': alpha*r1*I_h - (mu_h + r2 + r3)*D_h
  I_v': gamma_v*(1 - I_v)*I_h - mu_v*I_v

parameters:
  mu_h: {value: 0.0000457, range: [0.00001, 0.05], note: Value from Section 4; range assumed.}
  mu_v: {value: 0.04, range: [0.01, 1], note: Value from Section 4; range assumed.}
  r1: {value: 0.077, range: [0.01, 1], note: Value from Section 4; range assumed.}
  r2: {value: 0.0057, range: [0.001, 0.5], note: Value from Section 4; range assumed.}
  r3: {value: 0.005, range: [0.001, 0.5], note: Value from Section 4; range assumed.}
  gamma_h: {value: 1.19, range: [0.01, 5], note: Value from Section 4; range assumed.}
  gamma_v: {value: 0.25, range: [0.01, 2], note: Value from Section 4; range assumed.}
  alpha: {range: [0, 1], note: "No value is printed. Section 2 calls it a probability, which gives the range."}
  tau: {value: 2.5, range: [0, 30], note: Value from Figure 2; range assumed.}

definitions:
  # Abbreviations, not the paper's.
  m1: mu_h + r1
  m2: mu_h + r2 + r3
  sigma: exp(-mu_h*tau)
  nonnegative: I_h >= 0 and D_h >= 0 and I_v >= 0

  R0: m2*gamma_h*gamma_v*exp(-mu_h*tau)/(mu_v*(m1*m2 - alpha*r1*r2))

  # The endemic state: M as printed, and M_c corrected.
  M: 1 + alpha*r1*(gamma_h - r2*exp(-mu_h*tau))/(gamma_h*m2) + m1*exp(-mu_h*tau)/gamma_h
  M_c: 1 + alpha*r1*(gamma_h - r2*exp(mu_h*tau))/(gamma_h*m2) + m1*exp(mu_h*tau)/gamma_h
  I_p: (R0 - 1)/(R0*M)
  I_star: (R0 - 1)/(R0*M_c)
  D_star: alpha*r1*I_star/m2
  V_star: gamma_v*I_star/(gamma_v*I_star + mu_v)

  # Section 3.1: a1 as printed, and a1_c corrected. The coefficients of (16) are called d1, d2, d3 here.
  a1: (mu_h + r2 + r3) + mu_v - (mu_h + r1)
  a1_c: m2 + mu_v + m1
  a2: m1*m2 + m1*mu_v + m2*mu_v - alpha*r1*r2
  a0: mu_v*(alpha*r1*r2 - m1*m2)
  kappa: gamma_v*gamma_h*exp(-mu_h*tau)
  F1(s): s^3 + a1_c*s^2 + a2*s
  G1(s): a0 + (kappa*s + kappa*m2)*exp(-s*tau)
  d1: a1_c^2 - 2*a2
  d2: a2^2 + 2*a1_c*a0 - kappa^2
  d3: a0^2 - kappa^2*m2^2

  # Section 3.2 reuses the names a1, a2. Its six coefficients are p1 to p6 here; the first three are as printed.
  eta: gamma_v*I_star + mu_v
  p1: m1 + m2 + eta
  p2: m1*(m2 + eta) + m2*eta - alpha*r1*r2
  p3: (m1*m2 - alpha*r1*r2)*eta
  # The last three as printed. The argument of a5 and a6 is the value of a4 that they use.
  T: (1 - I_star - D_star)*(1 - V_star)*sigma
  a4: -gamma_h*I_star*sigma
  a5(u): T - alpha*r1*gamma_h*I_star*sigma - u*(m2 + eta)
  a6(u): m2*T - alpha*r1*gamma_h*I_star*sigma*eta - u*m2*eta
  # The last three corrected, for the equation P = Q exp(-s tau) that (19) to (24) work with.
  T_c: gamma_h*gamma_v*T
  p4: -gamma_h*V_star*sigma
  p5: T_c + alpha*r1*p4 + p4*(m2 + eta)
  p6: m2*T_c + alpha*r1*p4*eta + p4*m2*eta
  P(s): s^3 + p1*s^2 + p2*s + p3
  Q(s): p4*s^2 + p5*s + p6
  # The two sides of (18), corrected.
  F2(s): s^3 + p1*s^2 + (p2 - exp(-s*tau)*T_c)*s + p3 - exp(-s*tau)*m2*T_c
  G2(s): exp(-s*tau)*(p4*s^2 + (p5 - T_c)*s + p6 - m2*T_c)

  # Equation (23), Lemma 3.2 and Theorem 3.6.
  b1: p1^2 - 2*p2 - p4^2
  b2: p2^2 - 2*p1*p3 + 2*p4*p6 - p5^2
  b3: p3^2 - p6^2
  h(z): z^3 + b1*z^2 + b2*z + b3
  z1: (-b1 + sqrt(b1^2 - 3*b2))/3
  dips: b1^2 > 3*b2 and h(z1) < 0
  # The largest root of h is the only one between these bounds.
  z_low: if(dips, max(z1, 0), 0)
  z_high: 2*(abs(b1) + sqrt(abs(b2)) + abs(b3)^(1/3))
  omega0: sqrt(solve(h(z) == 0, z, z_low, z_high))
  tau0: >-
    acos(((p1*p4 - p5)*omega0^4 + (p2*p5 - p3*p4 - p1*p6)*omega0^2 + p3*p6)
    /(p5^2*omega0^2 + (p6 - p4*omega0^2)^2))/omega0

  # The derivative of a root s by the delay u, with the coefficients held fixed.
  slope(s, u): 3*s^2 + 2*p1*s + p2 - exp(-s*u)*(2*p4*s + p5) + u*exp(-s*u)*Q(s)
  speed(s, u): -s*exp(-s*u)*Q(s)/slope(s, u)
  inverse(s): (3*s^2 + 2*p1*s + p2)/(-s*P(s)) + (2*p4*s + p5)/(s*Q(s))

region: 0 <= I_h <= 1 and 0 <= D_h <= 1 and 0 <= I_v <= 1 and I_h + D_h <= 1
# Assumed: near the endemic state of Section 4.
history: {I_h: 0.17, D_h: 0.8, I_v: 0.5}

# E1 is the true endemic state, and E_p the one that the printed M gives.
equilibria:
  E0: {I_h: 0, D_h: 0, I_v: 0}
  E1: {I_h: I_star, D_h: D_star, I_v: V_star}
  E_p: {I_h: I_p, D_h: alpha*r1*I_p/m2, I_v: gamma_v*I_p/(gamma_v*I_p + mu_v)}

variants:
  # System (2)-(6). The paper's primed counts are S, I, D, U, V here, and its primed rates g_h and g_v.
  counts:
    model:
      S': lambda*N_h + cured*r1*I + r3*D - g_h*V(t - tau)*S(t - tau)*exp(-mu_h*tau) - mu_h*S
      I': g_h*V(t - tau)*S(t - tau)*exp(-mu_h*tau) + r2*D - (mu_h + r1)*I
      D': alpha*r1*I - (mu_h + r2 + r3)*D
      U': A - g_v*U*I - mu_v*U
      V': g_v*U*I - mu_v*V
    parameters:
      A: {range: [1, 100], note: Mosquito recruitment. Assumed range.}
      lambda: {range: [0.00001, 0.05], note: Human birth rate. Assumed range; the same as for mu_h.}
    definitions:
      cured: 1 - lambda
      N_h: S + I + D
      N_v: A/mu_v
      g_h: gamma_h/N_v
      g_v: gamma_v/N_h

claims:
  # Section 2: the model.
  - id: eq-2
    source: Equations (2)-(4) and (7)
    text: With births balancing deaths, the three human classes keep a constant total.
    note: >-
      Equation (2) returns the share 1 - lambda of those who leave the infected class, where (4) calls for 1 - alpha.
      The reduced system does not use (2), so nothing later is affected.
    role: step
    supports: [reduction]
    variant: counts
    at: {lambda: mu_h}
    for_all: &counts [parameters, {S: [1, 100]}, {I: [1, 100]}, {D: [1, 100]}, {U: [1, 100]}, {V: [1, 100]}]
    assert: S' == -I' - D'
    expect: refuted
    correction:
      definitions: {cured: 1 - alpha}

  - id: vector-total
    source: Section 2, before (7)
    text: The mosquito total relaxes to the recruitment rate divided by the death rate.
    role: step
    supports: [reduction]
    variant: counts
    for_all: *counts
    assert: U' + V' == mu_v*(N_v - U - V)

  - id: reduction
    source: Equations (8)-(10)
    text: Normalising (3), (4) and (6) gives (8)-(10).
    note: The unprimed transmission rates are not defined in the copy. They are read as the primed ones times a total.
    variant: counts
    for_all: *counts
    assert: >-
      I'/N_h == gamma_h*(V/N_v)*(1 - I/N_h - D/N_h)*exp(-mu_h*tau) + r2*D/N_h - (mu_h + r1)*I/N_h
      and D'/N_h == alpha*r1*I/N_h - (mu_h + r2 + r3)*D/N_h
      and V'/N_v == gamma_v*(U/N_v)*(I/N_h) - mu_v*V/N_v

  - id: invariance
    source: Equation (7), and the line after it
    text: At the values of Section 4, solutions that start in the domain (7) stay in it.
    note: >-
      The paper requires non-negative solutions on biological grounds and then places the solution in (7), without a
      proof. Infection is drawn from the susceptible fraction of an earlier time, so the present one can fall below 0.
      No theorem depends on this, as all are local. Without the delay the domain is invariant, for all parameters.
    role: step
    supports: [disease-vanishes]
    for_all: [alpha, history]
    assert: always(region)
    expect: refuted
    correction:
      at: {tau: 0}
      for_all: [parameters, history]

  - id: r0
    source: Equation (11)
    text: R0 is the reproduction number of the model.
    note: The next-generation matrix counts host and vector as two generations, so its radius is squared.
    for_all: [parameters]
    assert: next_generation(E0, I_h = gamma_h*I_v(t - tau)*exp(-mu_h*tau), D_h = 0, I_v = gamma_v*I_h)^2 == R0

  - id: infectious-time
    source: After (11)
    text: The printed quotient is the mean time that a patient spends infectious, relapses included.
    note: That time is one stay in the infected class, and the same time again after a relapse.
    role: step
    supports: [r0]
    definitions: {duration: m2/(m1*m2 - alpha*r1*r2)}
    for_all: [parameters]
    assert: duration == 1/m1 + (alpha*r1/m1)*(r2/m2)*duration

  - id: r0-decreasing
    source: Abstract
    text: R0 falls as the delay grows.
    for_all: [parameters]
    assert: diff(R0, tau) < 0

  # Section 3: equilibria.
  - id: dfe-equilibrium
    source: Section 3
    text: The origin is an equilibrium.
    for_all: [parameters]
    assert: is_equilibrium(E0)

  - id: equilibrium-relations
    source: Section 3, before (12)
    text: The printed dormant and mosquito fractions make (9) and (10) vanish.
    note: An I_h without its star in the second denominator is read as starred.
    role: step
    supports: [endemic-state]
    for_all: [parameters, {I_h: [0, 1]}, {D_h: [0, 1]}, {I_v: [0, 1]}]
    assert: >-
      D_h' == m2*(alpha*r1/m2*I_h - D_h)
      and I_v' == (gamma_v*I_h + mu_v)*(gamma_v/(gamma_v*I_h + mu_v)*I_h - I_v)

  - id: eq-12
    source: Equation (12)
    text: The infected fraction at the endemic state solves (12).
    note: The exponent is printed without the minus sign that it has in (8). The printed M follows from that sign.
    role: step
    supports: [endemic-state]
    for_all: [parameters]
    given: R0 > 1
    assert: gamma_h*exp(mu_h*tau)*V_star*(1 - I_star - alpha*r1*I_star/m2) + r2*I_star*alpha*r1/m2 == m1*I_star
    expect: refuted
    correction:
      assert: gamma_h*exp(-mu_h*tau)*V_star*(1 - I_star - alpha*r1*I_star/m2) + r2*I_star*alpha*r1/m2 == m1*I_star

  - id: endemic-state
    source: Section 3, after (12)
    text: The printed endemic state is an equilibrium.
    note: Both exponents in M have the wrong sign. At the values of Section 4 the effect is a few parts in a million.
    for_all: [parameters]
    given: R0 > 1
    assert: is_equilibrium(E_p)
    expect: refuted
    correction:
      definitions:
        M: 1 + alpha*r1*(gamma_h - r2*exp(mu_h*tau))/(gamma_h*m2) + m1*exp(mu_h*tau)/gamma_h

  - id: endemic-unique
    source: Section 3; abstract
    text: With R0 above 1 there are two equilibria, the origin and one endemic state.
    for_all: [parameters]
    given: R0 > 1
    assert: count_equilibria(nonnegative) == 2 and is_equilibrium(E1) and E1.I_h > 0

  - id: no-endemic-state
    source: Section 3; abstract
    text: With R0 below 1 the origin is the only equilibrium in the domain.
    for_all: [parameters]
    given: R0 < 1
    assert: count_equilibria(nonnegative) == 1

  # Section 3.1: the disease-free state.
  - id: dfe-local
    source: Theorem 3.1
    text: An R0 below 1 makes the origin locally stable.
    for_all: [parameters]
    given: R0 < 1
    assert: stable(E0)

  - id: dfe-unstable
    source: Theorem 3.1
    text: An R0 above 1 makes the origin unstable.
    for_all: [parameters]
    given: R0 > 1
    assert: unstable(E0)

  - id: disease-vanishes
    source: Conclusion
    text: With R0 below 1 the disease dies out.
    note: Read for solutions that stay non-negative, as Section 2 requires. The paper proves local stability only.
    for_all: [parameters, history]
    given: R0 < 1 and always(nonnegative)
    assert: converges(E0)

  - id: dfe-a1
    source: Equation (13), a1
    text: Equation (13) with the printed a1 is the characteristic equation of the disease-free state.
    note: The last minus sign in a1 should be a plus. The rest of (13) is right.
    role: step
    supports: &dfe [dfe-local, dfe-unstable]
    for_all: [parameters, {s: [-0.1, 1]}]
    assert: char(E0, s) == s^3 + a1*s^2 + a2*s - G1(s)
    expect: refuted
    correction:
      definitions:
        a1: (mu_h + r2 + r3) + mu_v + (mu_h + r1)

  - id: eq-13
    source: Equation (13), a2 and the right-hand side
    text: With a1 corrected, the other terms of (13) are as printed.
    role: step
    supports: *dfe
    for_all: [parameters, {s: [-0.1, 1]}]
    assert: char(E0, s) == F1(s) - G1(s)

  - id: g1-at-zero
    source: Proof of Theorem 3.1
    text: The right-hand side of (13) at 0 is the printed multiple of R0 - 1.
    role: step
    supports: *dfe
    for_all: [parameters]
    assert: G1(0) == (R0 - 1)*mu_v*(m1*m2 - alpha*r1*r2)

  - id: f1-increasing
    source: Proof of Theorem 3.1
    text: The left-hand side of (13) increases along the non-negative axis.
    role: step
    supports: *dfe
    for_all: [parameters, {s: [0, 1]}]
    assert: diff(F1(s), s) > 0

  - id: g1-decreasing
    source: Proof of Theorem 3.1
    text: The right-hand side of (13) decreases along the non-negative axis.
    note: >-
      It rises at first whenever tau (mu_h + r2 + r3) is below 1, as at the values of Section 4. What the proof draws
      from this step is still true; see dfe-no-real-root.
    role: step
    supports: *dfe
    for_all: [parameters, {s: [0, 0.5]}]
    given: tau > 0
    assert: diff(G1(s), s) < 0
    expect: refuted
    correction:
      given: tau*(s + m2) > 1

  - id: dfe-no-real-root
    source: Proof of Theorem 3.1
    text: With R0 below 1, (13) has no non-negative real root.
    role: step
    supports: [dfe-local]
    for_all: [parameters, {s: [0, 2]}]
    given: R0 < 1
    assert: char(E0, s) > 0

  - id: dfe-substitution
    source: Proof of Theorem 3.1, the display before (14)
    text: The display is (13) at a purely imaginary root.
    note: It keeps the exponential and also multiplies by its conjugate, so the delay cancels out.
    role: step
    supports: [dfe-local]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      char(E0, complex(0, omega)) == complex(-a1_c*omega^2 - a0, -omega^3 + a2*omega)
      - kappa*complex(m2, omega)*exp(-complex(0, omega)*tau)*complex(cos(omega*tau), sin(omega*tau))
    expect: refuted
    correction:
      assert: >-
        char(E0, complex(0, omega)) == complex(-a1_c*omega^2 - a0, -omega^3 + a2*omega)
        - kappa*complex(m2, omega)*complex(cos(omega*tau), -sin(omega*tau))

  - id: eq-14
    source: Equation (14)
    text: Equation (14) is the imaginary part of (13) on the imaginary axis.
    note: The mosquito death rate stands where the human one belongs.
    role: step
    supports: [dfe-local]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      im(char(E0, complex(0, omega)))
      == -omega^3 + a2*omega - (omega*kappa*cos(omega*tau) - kappa*(mu_v + r2 + r3)*sin(omega*tau))
    expect: refuted
    correction:
      assert: >-
        im(char(E0, complex(0, omega)))
        == -omega^3 + a2*omega - (omega*kappa*cos(omega*tau) - kappa*(mu_h + r2 + r3)*sin(omega*tau))

  - id: eq-15
    source: Equation (15)
    text: Equation (15) is the real part.
    note: A mu without a subscript is read as mu_h.
    role: step
    supports: [dfe-local]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      re(char(E0, complex(0, omega))) == -a1_c*omega^2 - a0 - (omega*kappa*sin(omega*tau) + kappa*m2*cos(omega*tau))

  - id: eq-16
    source: Equation (16)
    text: Squaring and adding (14) and (15) gives the cubic (16) in the squared frequency.
    role: step
    supports: [dfe-local]
    for_all: [parameters, {omega: [0, 2]}]
    assert: >-
      omega^6 + d1*omega^4 + d2*omega^2 + d3
      == (-omega^3 + a2*omega)^2 + (-a1_c*omega^2 - a0)^2 - kappa^2*(omega^2 + m2^2)

  - id: dfe-b3
    source: Equation (16), b3
    text: The constant term of (16) is a square times 1 - R0^2.
    role: step
    supports: [dfe-local]
    for_all: [parameters]
    assert: d3 == a0^2*(1 - R0^2)

  - id: dfe-coefficients-positive
    source: After (16)
    text: With R0 below 1, all three coefficients of (16) are positive.
    role: step
    supports: [dfe-local]
    for_all: [parameters]
    given: R0 < 1
    assert: d1 > 0 and d2 > 0 and d3 > 0

  - id: dfe-routh-hurwitz
    source: After (16)
    text: With R0 below 1, the coefficients of (16) meet the Routh-Hurwitz product condition.
    note: >-
      The paper infers complex roots with negative real parts. That is read as saying that any complex roots have
      them.
    role: step
    supports: [dfe-local]
    for_all: [parameters]
    given: R0 < 1
    assert: d1*d2 - d3 > 0

  # Section 3.2: the endemic state.
  - id: eq-17
    source: Equation (17)
    text: Equation (17), with its six printed coefficients, is the characteristic equation of the endemic state.
    note: >-
      The bracket left open in a3 is closed before its last factor, and a broken exponential in a6 is read as the
      survival factor. The minus sign on the right of (17) is absent from (19) to (24), which the correction follows.
      The claims on a4, a5 and a6 take the coefficients one at a time.
    role: step
    supports: &endemic [theorem-3-3, theorem-3-6-hopf]
    for_all: &roots [parameters, {s: [-0.1, 1]}]
    given: R0 > 1
    assert: char(E1, s) == P(s) + exp(-s*tau)*(a4*s^2 + a5(a4)*s + a6(a4))
    expect: refuted
    correction:
      assert: char(E1, s) == P(s) - exp(-s*tau)*Q(s)

  - id: endemic-a1-a2-a3
    source: Equation (17), a1, a2 and a3
    text: The three coefficients of the undelayed part are as printed.
    note: The bracket left open in a3 is closed before its last factor.
    role: step
    supports: *endemic
    for_all: *roots
    given: R0 > 1
    assert: char(E1, s) == s^3 + p1*s^2 + p2*s + p3 - exp(-s*tau)*Q(s)

  - id: endemic-a4
    source: Equation (17), a4
    text: The coefficient a4 is as printed.
    note: It has the infected human fraction where the mosquito fraction belongs. Signs follow (20) and (21).
    role: step
    supports: *endemic
    for_all: *roots
    given: R0 > 1
    assert: char(E1, s) == P(s) - exp(-s*tau)*(a4*s^2 + p5*s + p6)
    expect: refuted
    correction:
      definitions:
        a4: -gamma_h*V_star*sigma

  - id: endemic-a5
    source: Equation (17), a5
    text: Given the corrected a4, the coefficient a5 is as printed.
    note: >-
      The first term lacks both transmission rates, the second has the human fraction for the mosquito one, and the
      third has the opposite sign. Signs follow (20) and (21).
    role: step
    supports: *endemic
    for_all: *roots
    given: R0 > 1
    assert: char(E1, s) == P(s) - exp(-s*tau)*(p4*s^2 + a5(p4)*s + p6)
    expect: refuted
    correction:
      definitions:
        a5(u): gamma_h*gamma_v*T - alpha*r1*gamma_h*V_star*sigma + u*(m2 + eta)

  - id: endemic-a6
    source: Equation (17), a6
    text: Given the corrected a4, the coefficient a6 is as printed.
    note: It differs in the same three ways as a5. A broken exponential in the copy is read as the survival factor.
    role: step
    supports: *endemic
    for_all: *roots
    given: R0 > 1
    assert: char(E1, s) == P(s) - exp(-s*tau)*(p4*s^2 + p5*s + a6(p4))
    expect: refuted
    correction:
      definitions:
        a6(u): m2*gamma_h*gamma_v*T - alpha*r1*gamma_h*V_star*sigma*eta + u*m2*eta

  - id: eq-18
    source: Equation (18)
    text: Equation (18) is the characteristic equation with its positive terms moved to the left.
    note: >-
      The exponentials have a positive exponent, and those in the barred a5 and a6 should not be there. The term that
      is moved is taken from the corrected a5.
    role: step
    supports: [theorem-3-3]
    for_all: [parameters, {s: [0, 0.2]}]
    given: R0 > 1
    assert: >-
      char(E1, s) == s^3 + p1*s^2 + (p2 - exp(s*tau)*T_c)*s + p3 - exp(s*tau)*m2*T_c
      - exp(s*tau)*(p4*s^2 + (p5 - exp(s*tau)*T_c)*s + p6 - exp(s*tau)*m2*T_c)
    expect: refuted
    correction:
      assert: char(E1, s) == F2(s) - G2(s)

  - id: endemic-signs
    source: After (18)
    text: In the corrected (18), the left side and its coefficients are positive and the right side is negative.
    note: The bound on the barred a2 is missing from the copy, and is read as 0.
    role: step
    supports: [theorem-3-3]
    for_all: [parameters, {s: [0, 0.5]}]
    given: R0 > 1
    assert: p1 > 0 and p2 - exp(-s*tau)*T_c > 0 and p3 - exp(-s*tau)*m2*T_c > 0 and F2(s) > 0 and G2(s) < 0

  - id: endemic-no-real-root
    source: After (18)
    text: The endemic state has no non-negative real characteristic root.
    role: step
    supports: *endemic
    for_all: [parameters, {s: [0, 2]}]
    given: R0 > 1
    assert: char(E1, s) > 0

  - id: eq-19
    source: Equation (19)
    text: Equation (19) is the characteristic equation at a purely imaginary root.
    note: On the right a2 stands for a4, and the sine has the opposite sign. Equations (20) and (21) have neither slip.
    role: step
    supports: *endemic
    for_all: &axis [parameters, {omega: [0.001, 2]}]
    given: R0 > 1
    assert: >-
      char(E1, complex(0, omega)) == complex(p3 - p1*omega^2, p2*omega - omega^3)
      - complex(-p2*omega^2 + p6, p5*omega)*complex(cos(omega*tau), sin(omega*tau))
    expect: refuted
    correction:
      assert: >-
        char(E1, complex(0, omega)) == complex(p3 - p1*omega^2, p2*omega - omega^3)
        - complex(-p4*omega^2 + p6, p5*omega)*complex(cos(omega*tau), -sin(omega*tau))

  - id: eq-20
    source: Equation (20)
    text: Equation (20) is the imaginary part of the characteristic equation on the imaginary axis.
    role: step
    supports: *endemic
    for_all: *axis
    given: R0 > 1
    assert: >-
      im(char(E1, complex(0, omega)))
      == p2*omega - omega^3 - (p5*omega*cos(omega*tau) - (p6 - p4*omega^2)*sin(omega*tau))

  - id: eq-21
    source: Equation (21)
    text: Equation (21) is the real part.
    role: step
    supports: *endemic
    for_all: *axis
    given: R0 > 1
    assert: >-
      re(char(E1, complex(0, omega)))
      == p3 - p1*omega^2 - ((p6 - p4*omega^2)*cos(omega*tau) + p5*omega*sin(omega*tau))

  - id: eq-22
    source: Equations (22) and (23)
    text: Squaring and adding (20) and (21) gives the cubic h in the squared frequency.
    note: A stray subscript on z in (23) is ignored.
    role: step
    supports: *endemic
    for_all: *axis
    given: R0 > 1
    assert: h(omega^2) == (p2*omega - omega^3)^2 + (p3 - p1*omega^2)^2 - (p5*omega)^2 - (p6 - p4*omega^2)^2

  - id: lemma-3-2-signs
    source: Lemma 3.2 (1)
    text: A monic cubic with non-negative coefficients has no positive root.
    note: The coefficients are free here, over assumed ranges.
    role: step
    supports: [theorem-3-3]
    for_all: [{k1: [0, 5]}, {k2: [0, 5]}, {k3: [0, 5]}, {z: [0.001, 10]}]
    assert: z^3 + k1*z^2 + k2*z + k3 > 0

  - id: lemma-3-2-minimum
    source: Lemma 3.2 (2)
    text: Nor has one whose constant term is non-negative and whose local minimum is positive.
    note: The coefficients are free here, over assumed ranges.
    role: step
    supports: [theorem-3-3]
    definitions: {b1: k1, b2: k2, b3: k3}
    for_all: [{k1: [-5, 5]}, {k2: [-5, 5]}, {k3: [0, 5]}, {z: [0.001, 10]}]
    given: b1^2 >= 3*b2 and h(z1) > 0
    assert: h(z) > 0

  - id: theorem-3-3
    source: Theorem 3.3
    text: With R0 above 1 and either condition of Lemma 3.2, the endemic state is locally stable.
    note: The coefficients depend on the delay, so the hypotheses are read at the delay in question.
    for_all: [parameters]
    given: R0 > 1 and b3 >= 0 and ((b1 >= 0 and b2 >= 0) or (b1^2 >= 3*b2 and h(z1) > 0))
    assert: stable(E1)

  - id: endemic-stable-no-delay
    source: Section 3.2; conclusion
    text: Without a delay the endemic state is locally stable.
    at: {tau: 0}
    for_all: [parameters]
    given: R0 > 1
    assert: stable(E1)

  - id: endemic-stable-abstract
    source: Abstract
    text: With R0 above 1 the endemic state is locally stable.
    note: >-
      The abstract states this without the hypothesis of Theorem 3.3. It is an omission in the summary only: Section
      3.3 and the conclusion both say that a long enough delay can make the state unstable.
    for_all: [parameters]
    given: R0 > 1
    assert: stable(E1)
    expect: refuted
    correction:
      given: R0 > 1 and b1 >= 0 and b2 >= 0 and b3 >= 0

  # Section 3.3: the Hopf bifurcation.
  - id: positive-root
    source: Section 3.3
    text: A negative b3 gives h a positive root.
    role: step
    supports: &hopf [theorem-3-6-hopf, theorem-3-6-stable, theorem-3-6-unstable]
    for_all: [parameters]
    given: R0 > 1 and b3 < 0
    assert: omega0 > 0

  - id: eq-24
    source: Equation (24)
    text: At the values of Section 4, formula (24) with k = 0 gives the first Hopf point.
    note: The coefficients depend on the delay, so the formula is read as an equation for it.
    role: step
    supports: *hopf
    for_all: [alpha]
    assert: hopf(E1, tau) == solve(tau == tau0, tau, 0.1, 10)

  - id: eq-24-later-delays
    source: Equation (24)
    text: For each k, the delay that (24) gives solves (20) and (21) at the frequency omega0.
    note: The coefficients are held fixed, as in the paper.
    role: step
    supports: *hopf
    definitions: {tau_k: tau0 + 2*k*pi/omega0}
    for_all: [parameters, {k: {integers: [0, 3]}}]
    given: R0 > 1 and b3 < 0
    assert: >-
      p2*omega0 - omega0^3 == p5*omega0*cos(omega0*tau_k) - (p6 - p4*omega0^2)*sin(omega0*tau_k)
      and p3 - p1*omega0^2 == (p6 - p4*omega0^2)*cos(omega0*tau_k) + p5*omega0*sin(omega0*tau_k)

  - id: theorem-3-4
    source: Theorem 3.4
    text: The imaginary root that the largest root of (22) gives is simple.
    role: step
    supports: *hopf
    for_all: [parameters]
    given: R0 > 1 and b3 < 0
    assert: abs(slope(complex(0, omega0), tau0)) > 0

  - id: lemma-3-5
    source: Lemma 3.5
    text: A monic cubic has a positive slope at its largest real root.
    note: >-
      The roots are u, v and c. The slope is 0 when the largest is repeated, a case that the proof leaves out.
      Theorem 3.4 assumes a simple root, so the use made of the lemma is sound.
    role: step
    supports: *hopf
    for_all: [{u: {integers: [-3, 3]}}, {v: {integers: [-3, 3]}}, {c: {integers: [-3, 3]}}]
    given: u <= v <= c
    assert: 3*c^2 - 2*(u + v + c)*c + (u*v + u*c + v*c) > 0
    expect: refuted
    correction:
      given: u <= v < c

  - id: lemma-3-5-complex-pair
    source: Proof of Lemma 3.5, second case
    text: With one real root and a complex pair, the slope at the real root is as printed, and positive.
    note: >-
      The paper has b both for the imaginary part of the pair and for its square; it is read as the square. The roots
      are free here, over assumed ranges. The slope is taken at any w, less the term that vanishes at the root c.
    role: step
    supports: *hopf
    definitions:
      cubic(x): ((x - u)^2 + v)*(x - c)
    for_all: [{u: [-3, 3]}, {v: [0.001, 9]}, {c: [-3, 3]}, {w: [-3, 3]}]
    assert: diff(cubic(w), w) - 2*(w - u)*(w - c) == (w - u)^2 + v > 0

  - id: root-derivative
    source: Section 3.3, the derivative of (17)
    text: The printed derivative gives the speed at which the root crosses the axis.
    note: >-
      It holds the coefficients fixed, although the survival factor makes them depend on the delay. It is exact when
      mu_h is 0, and close at the small mu_h of Section 4. The check takes mu_h at the top of its assumed range, an
      assumed alpha, and the other values of Section 4. The sign, which is all that the paper uses, is checked in the
      claim transversality.
    role: step
    supports: *hopf
    at: {mu_h: {value: 0.05, origin: assumed}, alpha: {value: 0.7, origin: assumed}}
    assert: crossing_speed(E1, tau) == re(speed(complex(0, hopf_frequency(E1, tau)), hopf(E1, tau)))
    expect: refuted
    correction:
      at: {mu_h: {value: 0, origin: assumed}}

  - id: inverse-derivative
    source: Section 3.3, the inverse derivative, first line
    text: At a root on the axis, the first printed line is the reciprocal of the derivative.
    role: step
    supports: *hopf
    for_all: [alpha]
    assert: 1/speed(complex(0, omega0), tau0) == inverse(complex(0, omega0)) - tau0/complex(0, omega0)

  - id: inverse-derivative-rearranged
    source: Section 3.3, the inverse derivative, second line
    text: The second line is a rearrangement of the first.
    note: The term in a6 carries a factor lambda too many.
    role: step
    supports: *hopf
    for_all: [parameters, {s: [0.01, 1]}]
    given: R0 > 1
    assert: inverse(s) == (2*s^3 + p1*s^2 - p3)/(-s^2*P(s)) + (p4*s^2 - p6*s)/(s^2*Q(s))
    expect: refuted
    correction:
      assert: inverse(s) == (2*s^3 + p1*s^2 - p3)/(-s^2*P(s)) + (p4*s^2 - p6)/(s^2*Q(s))

  - id: sign-chain-2
    source: Section 3.3, the chain of signs, second line
    text: At the crossing, the expression in that line has the sign of the real part of the inverse derivative.
    note: >-
      The terms a3 and a6 have changed sign since the display before. Only signs are compared, as in the paper. They
      agree at the values of Section 4, and the last line of the chain does not inherit the slip.
    role: step
    supports: *hopf
    definitions:
      root: complex(0, omega0)
      line: re((2*root^3 + p1*root^2 + p3)/(-root^2*P(root))) + re((p4*root^2 + p6)/(root^2*Q(root)))
    for_all: [parameters]
    given: R0 > 1 and b3 < 0
    assert: line > 0 iff re(inverse(root)) > 0
    expect: refuted
    correction:
      definitions:
        line: re((2*root^3 + p1*root^2 - p3)/(-root^2*P(root))) + re((p4*root^2 - p6)/(root^2*Q(root)))
      assert: line == re(inverse(root))

  - id: sign-chain-3
    source: Section 3.3, the chain of signs, third line
    text: At the crossing, the expression in that line has the sign of the real part of the inverse derivative.
    note: >-
      The term in a1 has moved into the imaginary part, and the second fraction has the opposite sign. Only signs are
      compared, as in the paper. They agree at the values of Section 4, and the last line does not inherit the slip.
    role: step
    supports: *hopf
    definitions:
      root: complex(0, omega0)
      line: >-
        re(complex(-p3, -(2*omega0^3 + p1*omega0^2))/(omega0^2*P(root))) + re((-p4*omega0^2 - p6)/(omega0^2*Q(root)))
    for_all: [parameters]
    given: R0 > 1 and b3 < 0
    assert: line > 0 iff re(inverse(root)) > 0
    expect: refuted
    correction:
      definitions:
        line: >-
          re(complex(-p3 - p1*omega0^2, -2*omega0^3)/(omega0^2*P(root))) + re((p4*omega0^2 + p6)/(omega0^2*Q(root)))
      assert: line == re(inverse(root))

  - id: eq-27
    source: Section 3.3, the last line of the chain, cited as (27)
    text: The numerator is the derivative of h at the squared frequency.
    note: The square of a4 is added, where b1 subtracts it.
    role: step
    supports: *hopf
    for_all: [parameters, {z: [0, 2]}]
    given: R0 > 1
    assert: diff(h(z), z) == 3*z^2 + 2*(p1^2 - 2*p2 + p4^2)*z + (p2^2 - 2*p1*p3 + 2*p4*p6 - p5^2)
    expect: refuted
    correction:
      assert: diff(h(z), z) == 3*z^2 + 2*(p1^2 - 2*p2 - p4^2)*z + (p2^2 - 2*p1*p3 + 2*p4*p6 - p5^2)

  - id: eq-27-quotient
    source: Section 3.3, the last line of the chain, cited as (27)
    text: With its numerator corrected, the quotient is the real part of the inverse derivative, and is positive.
    note: >-
      A subscript 0 that follows a bracket in the copy is read as that of the frequency inside. The lemma cited for the
      sign is read as Lemma 3.5; the copy has 3.2.
    role: step
    supports: *hopf
    for_all: [parameters]
    given: R0 > 1 and b3 < 0
    assert: >-
      re(inverse(complex(0, omega0)))
      == (3*omega0^4 + 2*b1*omega0^2 + b2)/((p3 - p1*omega0^2)^2 + (p2*omega0 - omega0^3)^2) > 0

  - id: transversality
    source: Condition (25)
    text: At the values of Section 4 the root crosses to the right with non-zero speed.
    role: step
    supports: *hopf
    for_all: [alpha]
    assert: crossing_speed(E1, tau) > 0

  - id: theorem-3-6-hopf
    source: Theorem 3.6
    text: Under the theorem's hypotheses the first Hopf point is at tau0.
    note: >-
      Checked at mu_h = 0, which the paper allows and which makes tau0 independent of the delay; eq-24 covers the
      printed mu_h. The frequency is read as the largest root of (22), whose square is a root of (23). The theorem
      presupposes that root, so in its second case z1 is taken as positive. Cases with tau0 beyond the range of the
      delay are left out.
    at: {mu_h: {value: 0, origin: assumed}}
    for_all: [parameters]
    given: R0 > 1 and (b3 < 0 or (b3 > 0 and dips and z1 > 0)) and tau0 < 30
    assert: hopf(E1, tau) == tau0

  - id: theorem-3-6-stable
    source: Theorem 3.6
    text: Under the theorem's hypotheses the endemic state is stable for delays below tau0.
    note: >-
      The hypotheses and tau0 are evaluated at the delay in question. In the second case z1 is taken as positive,
      since tau0 is otherwise undefined.
    for_all: [parameters]
    given: R0 > 1 and (b3 < 0 or (b3 > 0 and dips and z1 > 0)) and tau < tau0
    assert: stable(E1)

  - id: theorem-3-6-unstable
    source: Theorem 3.6
    text: Under the theorem's hypotheses the endemic state is unstable for delays above tau0.
    note: >-
      Where h has more than one positive root a pair can cross back, and stability can return for a while. Such values
      are rare in the assumed ranges, so one set that meets the hypotheses is assumed here: with it, stability is lost
      at 5.29 and holds again from about 10 to 16. The correction asks for signs that give h a single positive root,
      as in Section 4, over the full ranges; it evaluates them and tau0 at the delay in question.
    at:
      mu_h: {value: 0, origin: assumed}
      mu_v: {value: 0.15, origin: assumed}
      r1: {value: 1, origin: assumed}
      r2: {value: 0.3, origin: assumed}
      r3: {value: 0.5, origin: assumed}
      gamma_h: {value: 4.2, origin: assumed}
      gamma_v: {value: 0.11, origin: assumed}
      alpha: {value: 0.01, origin: assumed}
    for_all: [tau]
    given: R0 > 1 and b3 > 0 and dips and tau > tau0
    assert: unstable(E1)
    expect: refuted
    correction:
      at: null
      for_all: [parameters]
      given: R0 > 1 and b3 < 0 and (b1 >= 0 or b2 <= 0) and tau > tau0

  - id: theorem-3-6-second-case
    source: Theorem 3.6, the case b3 > 0
    text: If b3 is positive and h is negative at a positive z1, then h has the positive root that tau0 needs.
    note: >-
      The paper does not ask that z1 be positive. That is read into the theorem, which presupposes a positive root;
      with a negative z1 there is none, and Theorem 3.3 applies. The coefficients are free here, over assumed ranges.
    role: step
    supports: *hopf
    definitions: {b1: k1, b2: k2, b3: k3}
    for_all: [{k1: [-5, 5]}, {k2: [-5, 5]}, {k3: [0, 5]}]
    given: b3 > 0 and dips and z1 > 0
    assert: omega0^2 > z1

  - id: theorem-3-6-cycle
    source: Theorem 3.6, last sentence, and the lines after it
    text: At the values of Section 4, a stable cycle exists just above tau0, whatever alpha is.
    note: The paper does not compute the direction of the bifurcation. A negative coefficient settles it.
    for_all: [alpha]
    assert: first_lyapunov(E1, tau) < 0

  - id: subcritical-example
    source: Theorem 3.6, last sentence
    text: At other values that meet the hypotheses, the small cycle lies below tau0 and is unstable.
    note: >-
      This is not the paper's statement, and the values are assumed. It shows that the side on which the small cycle
      lies depends on the parameters. It does not exclude other periodic solutions above tau0, so the theorem's last
      sentence is not counted as refuted.
    role: step
    supports: [theorem-3-6-cycle]
    at:
      mu_h: {value: 0, origin: assumed}
      mu_v: {value: 0.17, origin: assumed}
      r1: {value: 0.55, origin: assumed}
      r2: {value: 0.0015, origin: assumed}
      r3: {value: 0.006, origin: assumed}
      gamma_h: {value: 2.6, origin: assumed}
      gamma_v: {value: 1.1, origin: assumed}
      alpha: {value: 0.9, origin: assumed}
    assert: R0 > 1 and b3 < 0 and first_lyapunov(E1, tau) > 0

  # Section 4: the simulations.
  - id: r0-above-one
    source: Section 4, Figures 2 and 3
    text: At the printed values R0 is above 1, whatever alpha is.
    for_all: [alpha, {tau: [2.5, 2.7]}]
    assert: R0 > 1

  - id: example-hypothesis
    source: Section 4
    text: The printed values meet the hypothesis of Theorem 3.6, whatever alpha is.
    at: {tau: 2.7}
    for_all: [alpha]
    assert: b3 < 0

  - id: tau0
    source: Section 4
    text: At the printed values the Hopf point is at a delay of 2.7.
    note: The paper prints no alpha, and the Hopf point depends on it.
    assert: hopf(E1, tau) ~ 2.7
    expect: conditional

  - id: tau0-assumed
    source: Section 4
    text: With alpha = 0.7 the Hopf point is 2.69213, which rounds to the printed 2.7.
    note: The value of alpha is assumed, from the interval on which the printed delay is reproduced.
    at: &assumed {alpha: {value: 0.7, origin: assumed}}
    assert: hopf(E1, tau) ~ 2.69213 and hopf_frequency(E1, tau) ~ 0.59958

  - id: figure-2
    source: Section 4, Figure 2
    text: At a delay of 2.5 the endemic state is stable.
    note: The paper prints no alpha. The statement is true where the Hopf point exceeds 2.5.
    assert: stable(E1)
    expect: conditional

  - id: figure-2-assumed
    source: Section 4, Figure 2
    text: With alpha = 0.7 and a delay of 2.5, the solution settles on the endemic state.
    note: The history is assumed too.
    at: *assumed
    assert: converges(E1)

  - id: figure-3-assumed
    source: Section 4, Figure 3; conclusion
    text: With alpha = 0.7 and a delay of 2.7, the solution settles on a cycle around the endemic state.
    note: The history is assumed too, and the period is not the paper's. The delay is just above the Hopf point.
    at: {<<: *assumed, tau: 2.7}
    assert: period(I_h) ~ 10.5 and liminf(I_h) < E1.I_h < limsup(I_h)

  - id: cycle-grows
    source: After Theorem 3.6
    text: With alpha = 0.7, the cycle is larger at a delay of 2.75 than at 2.72.
    note: The two delays and the history are assumed. On both cycles I_h is negative for part of each period.
    at: *assumed
    assert: amplitude(I_h, tau = 2.75) > amplitude(I_h, tau = 2.72) > 0.1
