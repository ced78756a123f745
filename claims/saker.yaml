format: 1
paper:
  title: Stability and Hopf Bifurcations of Nonlinear Delay Malaria Epidemic Model
  authors: [S. H. Saker]
  note: >-
    Audited from a machine-extracted copy, so a discrepancy may be the extraction's and not the author's. The
    transcription into claims is model-labelled. The model is system (1.5)-(1.6), which carries the delays and which
    the analysis uses; (1.2) appears without them in the copy. The paper prints no rates, so general statements are
    tried over assumed ranges, and the default history is assumed too. Each step is judged from corrected inputs
    unless its note says otherwise. Steps that need B > D, which Case (1) never gives, are judged as algebra on
    (3.5) with free positive coefficients.
  omitted:
    - System (1.1) and the table of units, which only introduce notation.
    - Definitions 2.1, and Lemma 4.1, a general result quoted from Kuang (1993).
    - Lemma 3.1 in its full generality. It is checked for the second-order equation to which the paper applies it.
    - >-
      That the constants of Theorem 2.1 (3) and (4) are the same for all solutions. The explicit bounds (2.9) and
      (2.10) are checked instead.
    - The remark that alpha*sigma < 1 is needed for biological meaning, which is an interpretation.
    - The entries of the Jacobian J1, which the copy does not give.
    - That any number of stability switches can be realised. One example with several is checked.
    - The case left open at the end of Remark 3.3, and global stability, on which the paper asserts nothing.
    - The Arabic abstract.

model:
  h': alpha*m(t - tau)*(1 - h(t - tau)) - gamma*h
  m': beta*h(t - sigma)*(1 - m(t - sigma)) - delta*m

parameters:
  alpha:
    value: 3
    range: [0.1, 6]
    origin: assumed
    note: Infection rate of humans. Neither value nor range is printed; the four values satisfy Case (1).
  beta:
    value: 3
    range: [0.1, 6]
    origin: assumed
    note: Infection rate of mosquitoes. Neither value nor range is printed.
  gamma:
    value: 0.5
    range: [0.1, 4]
    origin: assumed
    note: Recovery plus death rate of humans. The assumed range covers both sides of the endemic threshold.
  delta:
    value: 4
    range: [0.1, 4]
    origin: assumed
    note: Death rate of mosquitoes. The assumed range covers both sides of the endemic threshold.
  tau:
    value: 0.5
    range: [0, 6]
    note: Incubation in humans, in months. The assumed range reaches ten times the longer printed delay.
  sigma:
    value: 0.6
    range: [0, 6]
    note: Incubation in mosquitoes, in months. The range is assumed, and is that of tau.

definitions:
  h_star: (alpha*beta - gamma*delta)/((alpha + gamma)*beta)
  m_star: (alpha*beta - gamma*delta)/(alpha*(beta + delta))

  # Section 2. The subscript s keeps these apart from the A, B, C, D of Section 3.
  A_s: sigma*alpha^2 + sigma*gamma*alpha
  B_s: alpha + alpha*sigma*gamma
  C_s: sigma*alpha^2 + gamma
  D_s: alpha + alpha*sigma*gamma
  L: alpha*sigma - alpha^2*sigma^2
  M: 1 - alpha^2*sigma^2
  f(p, q): (-A_s*p^2 + B_s*p*q + C_s*p - D_s*q)/(L*(p + q) - M)
  g(p, q): (A_s*q^2 - B_s*p*q - C_s*q + D_s*p)/(L*(p + q) - M)
  quartic(p): 2*p^4 - 2*p^3 - 2*p^2 + 12*p - 5
  quintic(p): -4*p^5 + 6*p^4 + 2*p^3 - 26*p^2 + 22*p - 5

  # Section 3, in corrected form. A claim about a misprint overrides the name with the printed formula.
  A: gamma + delta
  B: gamma*delta
  C1: alpha*m_star
  C2: beta*h_star
  D1: alpha*delta*m_star
  D2: beta*gamma*h_star
  E: alpha*beta*(m_star + h_star - 1)
  C: C1 + C2
  D: D1 + D2
  P(z): z^2 + z*A + B
  Q(z): C*z + D
  K: C^2 + 2*B - A^2
  F(z): z^4 - K*z^2 + (B^2 - D^2)
  Lambda: K^2 - 4*(B^2 - D^2)
  omega_plus: sqrt((K + sqrt(Lambda))/2)
  omega_minus: sqrt((K - sqrt(Lambda))/2)
  sine(z): ((z^2 - B)*z*C + A*D*z)/(D^2 + z^2*C^2)
  cosine(z): ((D - A*C)*z^2 - B*D)/(D^2 + z^2*C^2)
  theta(z): pi - atan2(sine(z), -cosine(z))
  tau_plus(n): (theta(omega_plus) + 2*pi*n)/omega_plus
  tau_minus(n): (theta(omega_minus) + 2*pi*n)/omega_minus
  H1(z): z + gamma + alpha*m_star*exp(-z*tau)
  H2(z): z + delta + beta*h_star*exp(-z*sigma)
  F1(z): z^2 + gamma^2 - (alpha*m_star)^2
  F2(z): z^2 + delta^2 - (beta*h_star)^2
  omega1: sqrt((alpha*m_star)^2 - gamma^2)
  omega2: sqrt((beta*h_star)^2 - delta^2)
  theta1: pi - atan(omega1/gamma)
  theta2: pi - atan(omega2/delta)
  tau0: theta1/omega1
  sigma0: theta2/omega2

  # Section 4.
  a11: alpha*m_star
  a12: alpha*(1 - h_star)
  a22: beta*h_star
  a21: beta*(1 - m_star)
  r11: a11 + gamma
  r22: a22 + delta
  A11: tau*(2*a11*r11 + a12*r11 + a12*a11)
  A12: tau*a12*(2*a12 + a11 + r11)
  A22: sigma*(2*a22*r22 + a21*r22 + a21*a22)
  A21: sigma*a21*(2*a21 + a22 + r22)
  A1: (tau + sigma)*(a11*a21 + a11*a22/2 + a12*a21/2)
  A2: (tau + sigma)*(a12*a22 + a11*a22/2 + a12*a21/2)
  zeta1: 3/2*r11 + a12 - r22/2 - A11 - A21 - A1
  zeta2: 3/2*r22 + a21 - r11/2 - A22 - A12 - A2
  # The sum of (H2) and (H3) keeps the delays below these.
  tau_max: abs((r11 + r22 + a12 + a21)/(2*(a11 + a12)*(r11 + a12)))
  sigma_max: abs((r11 + r22 + a12 + a21)/(2*(a22 + a21)*(r22 + a21)))

  # The proof of Theorem 4.1 at one instant. x and y are the present deviations, and x1, y1 and x2, y2 their means
  # over the last tau and the last sigma. I is the integral of a deviation and J that of its square, which is taken
  # at its least possible value, the hardest case for the proof's upper bounds.
  I_x1: tau*x1
  I_y1: tau*y1
  I_x2: sigma*x2
  I_y2: sigma*y2
  J_x1: tau*x1^2
  J_y1: tau*y1^2
  J_x2: sigma*x2^2
  J_y2: sigma*y2^2
  X: x - a11*I_x1 - a12*I_y1
  Y: y - a22*I_y2 - a21*I_x2
  dX: -r11*x - a12*y
  dY: -r22*y - a21*x
  dW1: (r11 + a12)*(a11*(tau*x^2 - J_x1) + a12*(tau*y^2 - J_y1))
  dW2: (r22 + a21)*(a22*(sigma*y^2 - J_y2) + a21*(sigma*x^2 - J_x2))
  dW3: >-
    (a11 + a12)*(a21*(sigma*x^2 - J_x2) + a22*(sigma*y^2 - J_y2))/2
    + (a21 + a22)*(a11*(tau*x^2 - J_x1) + a12*(tau*y^2 - J_y1))/2
  # The right side of (4.13), with the weights p, q where the paper has a11, a22 in place of r11, r22.
  cross(p, q): >-
    a21*x^2 + a12*y^2 + (r22 + r11)*x*y - a11*q*y*I_x1 - q*a12*y*I_y1 - a21*a11*x*I_x1 - a12*a21*x*I_y1
    - p*a22*x*I_y2 - p*a21*x*I_x2 - a12*a22*y*I_y2 - a12*a21*y*I_x2
  bound1: -(2*r11 - A11)*x^2 - 2*a12*x*y + A12*y^2
  bound2: -(2*r22 - A22)*y^2 - 2*a21*x*y + A21*x^2
  bound3: (a21 + A1)*x^2 + (a12 + A2)*y^2 + (r22 + r11)*x*y

region: 0 < h < 1 and 0 < m < 1
history: {h: 0.6, m: 0.3}

equilibria:
  E0: {h: 0, m: 0}
  E_plus: {h: h_star, m: m_star}

variants:
  # (1.2) as it appears in the copy.
  undelayed:
    model:
      h': alpha*m*(1 - h) - gamma*h
      m': beta*h*(1 - m) - delta*m
    region: 0 < h < 1 and 0 < m < 1
    history: {h: 0.6, m: 0.3}
    equilibria:
      E_plus: {h: h_star, m: m_star}
  # The small-delay approximation, solved correctly for h' and m'.
  simplified:
    model:
      h': f(h, m)
      m': f(m, h)
    region: 0 < h < 1 and 0 < m < 1
    history: {h: 0.6, m: 0.3}
    equilibria:
      E0: {h: 0, m: 0}
      E1: {h: (alpha - gamma)/alpha, m: (alpha - gamma)/alpha}
  # (2.11) as printed.
  simplified_printed:
    model:
      h': f(h, m)
      m': g(h, m)
    region: 0 < h < 1 and 0 < m < 1
    history: {h: 0.6, m: 0.3}
    equilibria:
      E0: {h: 0, m: 0}
      E1: {h: (alpha - gamma)/alpha, m: (alpha - gamma)/alpha}
  # A linear system with the characteristic equation (3.5) and free coefficients. It reaches B > D, which the
  # malaria model in Case (1) cannot.
  generic:
    model:
      u': v
      v': -b*u - a*v - d*u(t - tau) - c*v(t - tau)
    parameters:
      a: {range: [0.1, 4], note: Stands for A. The range is assumed.}
      b: {range: [0.1, 6], note: Stands for B. The range is assumed.}
      c: {range: [0.1, 5], note: Stands for C. The range is assumed.}
      d: {range: [0.1, 6], note: Stands for D. The range is assumed.}
    region: -1 < u < 1 and -1 < v < 1
    history: {u: 0.1, v: 0}
    equilibria:
      O: {u: 0, v: 0}
  # A linear system with the characteristic function H1*H2, on which the steps of Case (2) can be judged.
  factored:
    model:
      u': -gamma*u - alpha*m_star*u(t - tau)
      v': -delta*v - beta*h_star*v(t - sigma)
    region: -1 < u < 1 and -1 < v < 1
    history: {u: 0.1, v: 0.1}
    equilibria:
      O: {u: 0, v: 0}

claims:
  # Section 1

  - id: eq-1-2
    source: (1.2), (1.5), (1.6)
    text: System (1.2) has the same terms as the delay system (1.5)-(1.6).
    note: >-
      In the copy (1.2) has no delayed arguments. The text around it names them and Remark 1.1 sets them to zero, so
      they are read as lost from the copy. The two systems are compared on constant histories.
    role: step
    supports: [theorem-3-1-b]
    for_all: [parameters, {h: [0, 1]}, {m: [0, 1]}]
    assert: h' == rhs(h, variant = undelayed) and m' == rhs(m, variant = undelayed)

  - id: positivity
    source: Section 1, after (1.7)
    text: Solutions with positive initial data stay positive.
    note: >-
      The delayed factors 1 - h and 1 - m let a proportion overshoot 1, after which the infection term is negative.
      Histories are drawn from the open unit square, a subset of those that (1.3) allows.
    for_all: [parameters, history]
    assert: always(h > 0 and m > 0)
    expect: refuted
    correction:
      at: {tau: 0, sigma: 0}

  - id: eq-1-8-h
    source: Remark 1.1, (1.8)
    text: Without delays, h' is h times the stated per-capita rate.
    role: step
    supports: [remark-1-1]
    variant: undelayed
    for_all: [parameters, {h: [0.01, 1]}, {m: [0.01, 1]}]
    assert: h' == h*(-gamma + alpha*m/h - alpha*m)

  - id: eq-1-8-m
    source: Remark 1.1, (1.8)
    text: Without delays, m' is m times the stated per-capita rate.
    role: step
    supports: [remark-1-1]
    variant: undelayed
    for_all: [parameters, {h: [0.01, 1]}, {m: [0.01, 1]}]
    assert: m' == m*(-delta + beta*h/m - beta*h)

  - id: dulac-signs
    source: Remark 1.1
    text: Each per-capita rate decreases in its own variable.
    note: The second derivative is written once by h and once by m in the copy; it is read as by m.
    role: step
    supports: [remark-1-1]
    for_all: [parameters, {p: [0.01, 1]}, {q: [0.01, 1]}]
    assert: diff(-gamma + alpha*q/p - alpha*q, p) < 0 and diff(-delta + beta*p/q - beta*p, q) < 0

  - id: remark-1-1
    source: Remark 1.1
    text: Without delays there is no periodic orbit in the positive quadrant.
    note: Checked in the stronger form that every solution tends to an equilibrium.
    at: {tau: 0, sigma: 0}
    for_all: [parameters, history]
    assert: >-
      (alpha*beta > gamma*delta and converges(E_plus)) or (alpha*beta <= gamma*delta and converges(E0))

  - id: delay-induces-hopf
    source: Abstract, Section 1 and Discussion
    text: With equal delays, a Hopf bifurcation of the endemic state appears as the delay grows.
    at: {sigma: tau}
    exists: [alpha, beta, gamma, delta]
    given: alpha*beta > gamma*delta
    assert: has_hopf(E_plus, tau)

  # Section 2: bounds and persistence

  - id: theorem-2-1-1
    source: Theorem 2.1 (1)
    text: On a positive solution, h is bounded if m is.
    note: Finiteness is checked through an explicit bound, in the endemic case, where the limits are not zero.
    for_all: [parameters, history]
    given: alpha*beta > gamma*delta and always(h > 0 and m > 0)
    assert: limsup(h) <= alpha*limsup(m)/gamma

  - id: theorem-2-1-2
    source: Theorem 2.1 (2)
    text: On a positive solution, m is bounded if h is.
    note: Finiteness is checked through an explicit bound, in the endemic case, where the limits are not zero.
    for_all: [parameters, history]
    given: alpha*beta > gamma*delta and always(h > 0 and m > 0)
    assert: limsup(m) <= beta*limsup(h)/delta

  - id: theorem-2-1-3
    source: Theorem 2.1 (3)
    text: On a positive solution, h stays away from zero if m does.
    note: The endemic condition is added because m tends to zero without it.
    for_all: [parameters, history]
    given: alpha*beta > gamma*delta and always(h > 0 and m > 0) and liminf(m) > 0
    assert: liminf(h) > 0

  - id: theorem-2-1-4
    source: Theorem 2.1 (4)
    text: On a positive solution, m stays away from zero if h does.
    note: The endemic condition is added because h tends to zero without it.
    for_all: [parameters, history]
    given: alpha*beta > gamma*delta and always(h > 0 and m > 0) and liminf(h) > 0
    assert: liminf(m) > 0

  - id: decay-bound
    source: Proof of Theorem 2.1
    text: On a positive solution, h' is at least -gamma*h.
    note: >-
      It needs h <= 1, and a positive solution can exceed 1. The rates are assumed ones at which this is common
      with the printed delays. The correction is checked for all parameters.
    role: step
    supports: [theorem-2-1-1, theorem-2-1-3]
    at:
      alpha: {value: 2, origin: assumed}
      beta: {value: 1, origin: assumed}
      gamma: {value: 0.1, origin: assumed}
      delta: {value: 0.1, origin: assumed}
    for_all: [history]
    given: always(h > 0 and m > 0)
    assert: always(h' >= -gamma*h)
    expect: refuted
    correction:
      at: null
      for_all: [parameters, history]
      given: always(region)

  - id: liminf-h
    source: Proof of Theorem 2.1
    text: The lower limit of h is at least its initial value.
    note: The differential inequality gives only an exponentially decaying lower bound.
    role: step
    supports: [theorem-2-1-3]
    for_all: [parameters, history]
    given: always(region)
    assert: liminf(h) >= h(0)
    expect: refuted
    correction:
      assert: always(h >= h(0)*exp(-gamma*t))

  - id: liminf-m
    source: Proof of Theorem 2.1
    text: The lower limit of m is at least its initial value.
    note: The differential inequality gives only an exponentially decaying lower bound.
    role: step
    supports: [theorem-2-1-3]
    for_all: [parameters, history]
    given: always(region)
    assert: liminf(m) >= m(0)
    expect: refuted
    correction:
      assert: always(m >= m(0)*exp(-delta*t))

  - id: eq-2-7
    source: (2.7)
    text: Over one delay, h falls by no more than its free decay.
    note: >-
      The copy has t in the first exponent. It is read as tau, as (2.10) uses it, which is the stronger statement.
      Solutions are kept in the unit square, where the preceding inequality is true.
    role: step
    supports: [theorem-2-1-3]
    for_all: [parameters, history]
    given: always(region)
    assert: >-
      always(t >= 2*max(tau, sigma) implies
      (h >= exp(-gamma*tau)*h(t - tau) and h >= exp(-gamma*sigma)*h(t - sigma)))

  - id: eq-2-8
    source: (2.8)
    text: Over one delay, m falls by no more than its free decay.
    note: >-
      The copy has gamma*t in the first exponent. It is read as delta*tau, after the second half and the next
      display. Solutions are kept in the unit square.
    role: step
    supports: [theorem-2-1-1]
    for_all: [parameters, history]
    given: always(region)
    assert: >-
      always(t >= 2*max(tau, sigma) implies
      (m >= exp(-delta*tau)*m(t - tau) and m >= exp(-delta*sigma)*m(t - sigma)))

  - id: eq-2-9
    source: (2.9)
    text: An upper bound on m gives the upper bound H1 on h.
    note: The t in the exponent is read as tau, H1 being a constant, and the bound is read as one on the upper limit.
    role: step
    supports: [theorem-2-1-1]
    for_all: [parameters, history]
    given: alpha*beta > gamma*delta and always(h > 0 and m > 0)
    assert: limsup(h) <= alpha*exp(delta*tau)*limsup(m)/gamma

  - id: eq-2-10
    source: (2.10)
    text: A lower bound on m gives the lower bound h1 on h.
    note: The bound m2 is taken as the lower limit of m, and the result as a bound on the lower limit of h.
    role: step
    supports: [theorem-2-1-3]
    for_all: [parameters, history]
    given: alpha*beta > gamma*delta and tau > 0 and always(region)
    assert: liminf(h) >= alpha*liminf(m)/(alpha*liminf(m)*exp(gamma*tau) + gamma)

  - id: persistence
    source: Discussion
    text: Where the endemic state is locally stable, the disease persists.
    note: Read for positive solutions, as in Definition 2.1.
    for_all: [parameters, history]
    given: alpha*beta > gamma*delta and stable(E_plus) and always(h > 0 and m > 0)
    assert: liminf(h) > 0 and liminf(m) > 0

  # Section 2: the small-delay approximation, with alpha = beta, gamma = delta and tau = sigma

  - id: implicit-system
    source: Section 2, before (2.11)
    text: Substituting the first-order approximation gives the stated implicit equation for h'.
    note: >-
      p and q stand for h' and m'. The term in sigma^2*h'*m', which the paper drops without saying so, is written
      out. The second equation is the same with h and m exchanged.
    role: step
    supports: [theorem-2-2-a, theorem-2-2-b, theorem-2-3]
    for_all: [alpha, gamma, sigma, {h: [0, 1]}, {m: [0, 1]}, {p: [-1, 1]}, {q: [-1, 1]}]
    assert: >-
      p - (alpha*(m - sigma*q)*(1 - (h - sigma*p)) - gamma*h)
      == (1 - alpha*sigma*m)*p + alpha*sigma*(1 - h)*q - (alpha*m*(1 - h) - gamma*h) + alpha*sigma^2*p*q

  - id: eq-2-11-h
    source: (2.11)
    text: Solving the implicit system gives h' = f(h, m).
    note: The right side is Cramer's rule.
    role: step
    supports: [theorem-2-2-a, theorem-2-2-b, theorem-2-3]
    for_all: [alpha, gamma, sigma, {h: [0, 1]}, {m: [0, 1]}]
    assert: >-
      f(h, m) == ((1 - alpha*sigma*h)*(alpha*m*(1 - h) - gamma*h) - alpha*sigma*(1 - h)*(alpha*h*(1 - m) - gamma*m))
      /((1 - alpha*sigma*m)*(1 - alpha*sigma*h) - alpha^2*sigma^2*(1 - h)*(1 - m))

  - id: eq-2-11-m
    source: (2.11)
    text: Solving the implicit system gives m' = g(h, m).
    note: >-
      The printed g has the opposite sign. The Jacobian and eigenvalues that follow use the printed sign, and it
      changes the conclusions of Theorems 2.2 (b) and 2.3.
    role: step
    supports: [theorem-2-2-b, theorem-2-3]
    for_all: [alpha, gamma, sigma, {h: [0, 1]}, {m: [0, 1]}]
    assert: >-
      g(h, m) == ((1 - alpha*sigma*m)*(alpha*h*(1 - m) - gamma*m) - alpha*sigma*(1 - m)*(alpha*m*(1 - h) - gamma*h))
      /((1 - alpha*sigma*m)*(1 - alpha*sigma*h) - alpha^2*sigma^2*(1 - h)*(1 - m))
    expect: refuted
    correction:
      definitions:
        g(p, q): (-A_s*q^2 + B_s*p*q + C_s*q - D_s*p)/(L*(p + q) - M)

  - id: simplified-equilibria
    source: (2.12)
    text: The simplified system rests at the origin and at h = m = (alpha - gamma)/alpha.
    variant: simplified
    for_all: [alpha, gamma, sigma]
    given: alpha > gamma
    assert: is_equilibrium(E0) and is_equilibrium(E1)

  - id: eq-2-12
    source: (2.12)
    text: The two expressions for the non-trivial state agree.
    role: step
    supports: [simplified-equilibria]
    for_all: [alpha, gamma, sigma]
    assert: (C_s - D_s)/(A_s - B_s) == (alpha - gamma)/alpha

  - id: j0-first-row
    source: Section 2, J0
    text: The first row of the Jacobian at the origin.
    role: step
    supports: [theorem-2-2-a, theorem-2-2-b]
    variant: simplified
    for_all: [alpha, gamma, sigma]
    assert: >-
      jacobian(E0, h, h) == -(sigma*alpha^2 + gamma)/(1 - alpha^2*sigma^2)
      and jacobian(E0, h, m) == (alpha + alpha*sigma*gamma)/(1 - alpha^2*sigma^2)

  - id: j0-second-row
    source: Section 2, J0
    text: The second row of the Jacobian at the origin.
    note: It is right for (2.11) as printed, and so inherits the sign of g.
    role: step
    supports: [theorem-2-2-a, theorem-2-2-b]
    variant: simplified
    for_all: [alpha, gamma, sigma]
    assert: >-
      jacobian(E0, m, h) == -(alpha + alpha*sigma*gamma)/(1 - alpha^2*sigma^2)
      and jacobian(E0, m, m) == (sigma*alpha^2 + gamma)/(1 - alpha^2*sigma^2)
    expect: refuted
    correction:
      assert: >-
        jacobian(E0, m, h) == (alpha + alpha*sigma*gamma)/(1 - alpha^2*sigma^2)
        and jacobian(E0, m, m) == -(sigma*alpha^2 + gamma)/(1 - alpha^2*sigma^2)

  - id: j0-characteristic
    source: Section 2, after J0
    text: The characteristic polynomial of the printed J0.
    note: Judged against (2.11) as printed, to show that this step adds no discrepancy of its own.
    role: step
    supports: [theorem-2-2-a, theorem-2-2-b]
    variant: simplified_printed
    for_all: [alpha, gamma, sigma, {s: [-2, 2]}]
    assert: >-
      char(E0, s) == s^2 + (alpha + alpha*sigma*gamma)^2/(alpha^2*sigma^2 - 1)^2
      - (sigma*alpha^2 + gamma)^2/(alpha^2*sigma^2 - 1)^2

  - id: j0-eigenvalues
    source: Section 2, after J0
    text: The two eigenvalues of the printed J0, where they are real.
    note: Judged against (2.11) as printed.
    role: step
    supports: [theorem-2-2-a]
    variant: simplified_printed
    definitions:
      lambda2: sqrt(alpha + gamma)*sqrt(alpha - gamma)/(sqrt(alpha*sigma - 1)*sqrt(alpha*sigma + 1))
    for_all: [alpha, gamma, sigma]
    given: alpha > gamma and alpha*sigma > 1
    assert: char(E0, lambda2) == 0 and char(E0, -lambda2) == 0

  - id: j0-centre
    source: Section 2, before Theorem 2.2
    text: For alpha > gamma and alpha*sigma < 1 the origin of the simplified system is a centre.
    note: >-
      Checked as a zero trace and a positive determinant. That is true of (2.11) as printed; with the sign of g
      corrected the origin is a saddle.
    role: step
    supports: [theorem-2-2-b]
    variant: simplified
    for_all: [alpha, gamma, {sigma: [0, 1/alpha]}]
    given: alpha > gamma and alpha*sigma < 1
    assert: jacobian(E0, h, h) + jacobian(E0, m, m) == 0 and char(E0, 0) > 0
    expect: refuted
    correction:
      assert: char(E0, 0) < 0

  - id: theorem-2-2-a
    source: Theorem 2.2 (a)
    text: With alpha > gamma and a delay above 1/alpha, the disease-free state is unstable.
    note: Judged against the delay model.
    at: {beta: alpha, delta: gamma, tau: sigma}
    for_all: [alpha, gamma, sigma]
    given: alpha > gamma and alpha*sigma > 1
    assert: unstable(E0)

  - id: theorem-2-2-a-simplified
    source: Theorem 2.2 (a)
    text: Under the same hypotheses the origin of the simplified system is unstable.
    variant: simplified
    for_all: [alpha, gamma, sigma]
    given: alpha > gamma and alpha*sigma > 1
    assert: unstable(E0)

  - id: theorem-2-2-b
    source: Theorem 2.2 (b)
    text: With alpha > gamma and a delay below 1/alpha, the disease-free state is stable.
    note: >-
      Judged against the delay model, with stability in the weak sense of a centre. The statement describes (2.11)
      as printed. The delay model and the correctly solved approximation both have a positive root.
    at: {beta: alpha, delta: gamma, tau: sigma}
    for_all: [alpha, gamma, {sigma: [0, 1/alpha]}]
    given: alpha > gamma and alpha*sigma < 1
    assert: not unstable(E0)
    expect: refuted
    correction:
      assert: unstable(E0)

  - id: theorem-2-2-b-printed-system
    source: Theorem 2.2 (b)
    text: In (2.11) exactly as printed, the linearisation at the origin is a centre under the same hypotheses.
    note: So the theorem's disagreement with the model comes from the sign of g alone.
    role: step
    supports: [theorem-2-2-b]
    variant: simplified_printed
    for_all: [alpha, gamma, {sigma: [0, 1/alpha]}]
    given: alpha > gamma and alpha*sigma < 1
    assert: jacobian(E0, h, h) == -jacobian(E0, m, m) and char(E0, 0) > 0

  - id: half-equilibrium
    source: Section 2, case alpha = 2*gamma
    text: For alpha = 2*gamma the non-trivial state is (1/2, 1/2).
    role: step
    supports: [theorem-2-3]
    variant: simplified
    at: {alpha: 2*gamma}
    for_all: [gamma, sigma]
    assert: E1.h == 1/2 and E1.m == 1/2

  - id: half-coefficient-a
    source: Section 2, case alpha = 2*gamma
    text: The coefficient A for alpha = 2*gamma.
    role: step
    supports: [theorem-2-3]
    at: {alpha: 2*gamma}
    for_all: [gamma, sigma]
    assert: A_s == 4*sigma*gamma^2
    expect: refuted
    correction:
      assert: A_s == 6*sigma*gamma^2

  - id: half-coefficients-b-d
    source: Section 2, case alpha = 2*gamma
    text: The coefficients B and D for alpha = 2*gamma.
    role: step
    supports: [theorem-2-3]
    at: {alpha: 2*gamma}
    for_all: [gamma, sigma]
    assert: B_s == 2*gamma*(sigma*gamma + 1) and D_s == 2*gamma*(sigma*gamma + 1)

  - id: half-coefficient-c
    source: Section 2, case alpha = 2*gamma
    text: The coefficient C for alpha = 2*gamma.
    role: step
    supports: [theorem-2-3]
    at: {alpha: 2*gamma}
    for_all: [gamma, sigma]
    assert: C_s == gamma*(2*sigma*gamma + 1)
    expect: refuted
    correction:
      assert: C_s == gamma*(4*sigma*gamma + 1)

  - id: half-coefficient-l
    source: Section 2, case alpha = 2*gamma
    text: The coefficient L for alpha = 2*gamma.
    role: step
    supports: [theorem-2-3]
    at: {alpha: 2*gamma}
    for_all: [gamma, sigma]
    assert: L == 2*sigma*gamma*(1 - sigma*gamma)
    expect: refuted
    correction:
      assert: L == 2*sigma*gamma*(1 - 2*sigma*gamma)

  - id: half-coefficient-m
    source: Section 2, case alpha = 2*gamma
    text: The coefficient M for alpha = 2*gamma.
    note: The printed A, C, L and M are all what results if alpha^2 is replaced by 2*gamma^2.
    role: step
    supports: [theorem-2-3]
    at: {alpha: 2*gamma}
    for_all: [gamma, sigma]
    assert: M == 1 - 2*gamma^2*sigma^2
    expect: refuted
    correction:
      assert: M == 1 - 4*gamma^2*sigma^2

  - id: j1-characteristic
    source: Section 2, after J1
    text: The characteristic polynomial of the simplified system at (1/2, 1/2).
    note: Nor is it that of (2.11) as printed, which is s^2 - 3*gamma^2/(1 - 2*sigma*gamma).
    role: step
    supports: [theorem-2-3]
    variant: simplified
    at: {alpha: 2*gamma}
    for_all: [gamma, {sigma: [0, 1/(2*gamma)]}, {s: [-2, 2]}]
    given: gamma*sigma < 1/2
    assert: char(E1, s) == s^2 + gamma^2*quintic(sigma*gamma)
    expect: refuted
    correction:
      assert: char(E1, s) == (s + gamma)*(s + 3*gamma/(1 - 2*sigma*gamma))

  - id: j1-eigenvalues
    source: Section 2, after J1
    text: The stated eigenvalues are the roots of the printed polynomial.
    note: >-
      In the copy the second radical lies inside the first. It is read as a product of two radicals, which the
      sign discussion after it needs, and the squares are compared.
    role: step
    supports: [theorem-2-3]
    for_all: [gamma, {x: [0, 1]}]
    assert: gamma^2*(2*x - 1)*quartic(x) + gamma^2*quintic(x) == 0

  - id: j1-zero-eigenvalues
    source: Section 2, after J1
    text: The roots of the printed polynomial vanish at sigma*gamma = 1/2.
    role: step
    supports: [theorem-2-3]
    assert: quintic(1/2) == 0

  - id: quartic-root
    source: Section 2, before Theorem 2.3
    text: The quartic changes sign at 0.46.
    note: The number is read as rounded; the root is 0.4608.
    role: step
    supports: [theorem-2-3]
    assert: solve(quartic(x) == 0, x, 0, 1) ~ 0.46

  - id: quartic-negative
    source: Section 2, before Theorem 2.3
    text: The quartic is negative up to 0.46.
    role: step
    supports: [theorem-2-3]
    for_all: [{x: [0, 0.46]}]
    assert: quartic(x) < 0

  - id: quartic-positive
    source: Section 2, before Theorem 2.3
    text: The quartic is positive beyond its root near 0.46.
    note: The range starts at 0.465, the largest number that rounds to the printed one; its upper end is assumed.
    role: step
    supports: [theorem-2-3]
    for_all: [{x: [0.465, 24]}]
    assert: quartic(x) > 0

  - id: j1-saddle-range
    source: Section 2, Theorem 2.3 and the lines before it
    text: The printed polynomial has real roots of opposite sign throughout sigma*gamma < 1/2.
    note: The argument covers sigma*gamma up to 0.46, and the theorem is stated up to 1/2.
    role: step
    supports: [theorem-2-3]
    for_all: [{x: [0, 0.5]}]
    given: x < 1/2
    assert: quintic(x) < 0
    expect: refuted
    correction:
      given: x <= 0.46

  - id: theorem-2-3
    source: Theorem 2.3
    text: For alpha = 2*gamma and gamma*sigma < 1/2 the endemic state is an unstable saddle.
    note: Judged against the delay model, in which it is stable up to gamma*sigma = 2*pi/sqrt(27), about 1.21.
    at: {alpha: 2*gamma, beta: 2*gamma, delta: gamma, tau: sigma}
    for_all: [gamma, {sigma: [0, 1/(2*gamma)]}]
    given: gamma*sigma < 1/2
    assert: unstable(E_plus)
    expect: refuted
    correction:
      assert: stable(E_plus)

  - id: theorem-2-3-simplified
    source: Theorem 2.3
    text: In the simplified system the same state is an unstable saddle.
    note: Judged against the approximation with the sign of g corrected, where it is a stable node.
    variant: simplified
    at: {alpha: 2*gamma}
    for_all: [gamma, {sigma: [0, 1/(2*gamma)]}]
    given: gamma*sigma < 1/2
    assert: unstable(E1)
    expect: refuted
    correction:
      assert: stable(E1)

  - id: theorem-2-3-printed-system
    source: Theorem 2.3
    text: In (2.11) exactly as printed, the same state is a saddle.
    note: So the theorem's disagreement with the model comes from the sign of g alone.
    role: step
    supports: [theorem-2-3]
    variant: simplified_printed
    at: {alpha: 2*gamma}
    for_all: [gamma, {sigma: [0, 1/(2*gamma)]}]
    given: gamma*sigma < 1/2
    assert: char(E1, 0) < 0

  # Section 3: equilibria and linearisation

  - id: trivial-equilibrium
    source: Section 3
    text: The origin is an equilibrium.
    note: The paper names it for alpha/delta = gamma/beta; it is one for all parameters.
    for_all: [parameters]
    assert: is_equilibrium(E0)

  - id: endemic-equilibrium
    source: Section 3
    text: The stated point is an equilibrium.
    for_all: [parameters]
    given: alpha/delta > gamma/beta
    assert: is_equilibrium(E_plus)

  - id: endemic-positive
    source: Section 3
    text: That point is positive exactly when alpha/delta > gamma/beta.
    for_all: [alpha, beta, gamma, delta]
    assert: (E_plus.h > 0 and E_plus.m > 0) iff alpha/delta > gamma/beta

  - id: endemic-unique
    source: Section 3, after (3.1)
    text: The positive equilibrium is unique.
    for_all: [alpha, beta, gamma, delta]
    given: alpha/delta > gamma/beta
    assert: count_equilibria(h > 0 and m > 0) == 1

  - id: endemic-threshold
    source: Section 3
    text: The condition alpha/delta > gamma/beta marks the endemic case.
    note: The paper defines no reproduction number; its condition is compared with the next-generation one.
    for_all: [parameters]
    assert: >-
      next_generation(E0, h = alpha*m(t - tau)*(1 - h(t - tau)), m = beta*h(t - sigma)*(1 - m(t - sigma))) > 1
      iff alpha/delta > gamma/beta

  - id: eq-3-2
    source: (3.1), (3.2)
    text: The system in deviations from the endemic state.
    note: Checked on constant histories; the placing of the delays is checked in (3.3).
    role: step
    supports: [theorem-3-1-b, theorem-4-1]
    definitions: {x: h - h_star, y: m - m_star}
    for_all: [parameters, {h: [0, 1]}, {m: [0, 1]}]
    assert: >-
      h' == alpha*(y + m_star)*(1 - x - h_star) - gamma*x - gamma*h_star
      and m' == beta*(x + h_star)*(1 - y - m_star) - delta*y - delta*m_star

  - id: eq-3-3-h
    source: (3.3)
    text: The linearised equation for humans.
    role: step
    supports: [theorem-3-1-b, theorem-4-1]
    for_all: [parameters]
    given: alpha*beta > gamma*delta and tau > 0
    assert: >-
      jacobian(E_plus, h, h) == -gamma and jacobian(E_plus, h, h(t - tau)) == -alpha*m_star
      and jacobian(E_plus, h, m(t - tau)) == -alpha*(h_star - 1)

  - id: eq-3-3-m
    source: (3.3)
    text: The linearised equation for mosquitoes.
    role: step
    supports: [theorem-3-1-b, theorem-4-1]
    for_all: [parameters]
    given: alpha*beta > gamma*delta and sigma > 0
    assert: >-
      jacobian(E_plus, m, m) == -delta and jacobian(E_plus, m, m(t - sigma)) == -beta*h_star
      and jacobian(E_plus, m, h(t - sigma)) == -beta*(m_star - 1)

  - id: eq-3-4
    source: (3.4)
    text: The characteristic function at the endemic state, with its list of coefficients.
    note: >-
      Only B differs. The copy has delta twice, which may be the extraction's doing; Remark 3.4 has gamma*delta. Later
      steps use the latter.
    role: step
    supports: [theorem-3-1-b, theorem-3-2]
    definitions: {B: delta*delta}
    for_all: [parameters, {s: [-0.5, 1]}]
    given: alpha*beta > gamma*delta
    assert: >-
      char(E_plus, s) == s^2 + s*A + C1*s*exp(-s*tau) + C2*s*exp(-s*sigma) + D1*exp(-s*tau) + D2*exp(-s*sigma)
      + E*exp(-s*(sigma + tau)) + B
    expect: refuted
    correction:
      definitions: {B: gamma*delta}

  # Section 3, Case (1)

  - id: eq-3-5
    source: (3.5)
    text: In Case (1) the characteristic function has a single exponential.
    role: step
    supports: [theorem-3-1-a, theorem-3-1-b]
    at: {sigma: tau}
    for_all: [parameters, {s: [-0.5, 1]}]
    given: m_star + h_star == 1
    assert: char(E_plus, s) == s^2 + s*A + B + exp(-s*tau)*(C*s + D)

  - id: remark-3-1
    source: Remark 3.1
    text: Without delay (3.5) has two negative real roots.
    role: step
    supports: [theorem-3-1-a]
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1
    assert: (A + C)^2 >= 4*(B + D) and A + C > 0 and B + D > 0

  - id: zero-not-a-root
    source: Section 3, Case (1)
    text: Zero is not a root of (3.5).
    role: step
    supports: [theorem-3-1-b]
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1
    assert: P(0) + Q(0) != 0

  - id: p-q-on-axis
    source: Section 3, Case (1)
    text: The real and imaginary parts of P and Q on the imaginary axis.
    role: step
    supports: [theorem-3-1-b]
    for_all: [alpha, beta, gamma, delta, {omega: [0, 5]}]
    assert: >-
      re(P(complex(0, omega))) == B - omega^2 and im(P(complex(0, omega))) == A*omega
      and re(Q(complex(0, omega))) == D and im(Q(complex(0, omega))) == C*omega

  - id: f-omega
    source: Section 3, before (3.6)
    text: The difference of the squared moduli of P and Q is the stated quartic.
    role: step
    supports: [theorem-3-1-b]
    for_all: [alpha, beta, gamma, delta, {omega: [0, 5]}]
    assert: abs(P(complex(0, omega)))^2 - abs(Q(complex(0, omega)))^2 == F(omega)

  - id: eq-3-6
    source: (3.6)
    text: The quartic is a quadratic in the squared frequency.
    role: step
    supports: [theorem-3-1-b]
    definitions: {u: omega^2}
    for_all: [alpha, beta, gamma, delta, {omega: [0, 5]}]
    assert: F(omega) == u^2 - (C^2 - A^2 + 2*B)*u + (B^2 - D^2)

  - id: lemma-3-1
    source: Lemma 3.1, and after (3.6)
    text: If F has no positive root, the delay causes no change of stability.
    note: >-
      Checked on (3.5) with free positive coefficients, which is stable without delay. The lemma's symmetry
      conditions are read with complex conjugates, which the copy lacks.
    role: step
    supports: [theorem-3-1-b]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d, tau]
    given: B > D and (Lambda < 0 or K < 0)
    assert: stable(O)

  - id: one-positive-root
    source: Section 3, after (3.6)
    text: For B < D the quadratic (3.6) has exactly one positive root.
    role: step
    supports: [theorem-3-1-b]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d]
    given: B < D
    assert: K - sqrt(Lambda) < 0 < K + sqrt(Lambda)

  - id: both-roots-positive
    source: Section 3, after (3.6)
    text: For B > D, real roots of (3.6) are both positive when C^2 + 2B - A^2 is negative.
    note: That quantity, K here, is the sum of the roots, so the two sign conditions are exchanged.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d]
    given: B > D and Lambda > 0
    assert: K < 0 implies (K - sqrt(Lambda))/2 > 0
    expect: refuted
    correction:
      assert: K > 0 implies (K - sqrt(Lambda))/2 > 0

  - id: both-roots-negative
    source: Section 3, after (3.6)
    text: For B > D, real roots of (3.6) are both negative when C^2 + 2B - A^2 is positive.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d]
    given: B > D and Lambda > 0
    assert: K > 0 implies (K + sqrt(Lambda))/2 < 0
    expect: refuted
    correction:
      assert: K < 0 implies (K + sqrt(Lambda))/2 < 0

  - id: positive-root-criterion
    source: Section 3, (h1)
    text: The quadratic has a positive root exactly under one of two stated alternatives.
    note: The second alternative carries the exchanged sign.
    role: step
    supports: [theorem-3-1-b, theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d]
    given: B != D
    assert: (Lambda > 0 and K + sqrt(Lambda) > 0) iff (B < D or (B > D and Lambda > 0 and K < 0))
    expect: refuted
    correction:
      assert: (Lambda > 0 and K + sqrt(Lambda) > 0) iff (B < D or (B > D and Lambda > 0 and K > 0))

  - id: h2-restatement
    source: Section 3, (h2)
    text: Condition (h2) restates the second alternative.
    note: The restatement is right as algebra, and so shares the exchanged sign. From here on (h1) is read as B < D.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d]
    given: B > D
    assert: (Lambda > 0 and K < 0) iff K < -2*sqrt(B^2 - D^2)

  - id: omega-plus
    source: Section 3, after (h2)
    text: The formula for the larger crossing frequency.
    note: The first term under the root should not be squared.
    role: step
    supports: [theorem-3-1-b, theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d, omega_plus: sqrt((K^2 + sqrt(Lambda))/2)}
    for_all: [a, b, c, d]
    given: B > D and K > 2*sqrt(B^2 - D^2)
    assert: F(omega_plus) == 0
    expect: refuted
    correction:
      definitions: {omega_plus: sqrt((K + sqrt(Lambda))/2)}

  - id: omega-minus
    source: Section 3, after (h2)
    text: The formula for the smaller crossing frequency.
    note: The first term under the root should not be squared.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d, omega_minus: sqrt((K^2 - sqrt(Lambda))/2)}
    for_all: [a, b, c, d]
    given: B > D and K > 2*sqrt(B^2 - D^2)
    assert: F(omega_minus) == 0
    expect: refuted
    correction:
      definitions: {omega_minus: sqrt((K - sqrt(Lambda))/2)}

  - id: omega-identity
    source: Section 3, after the definition of Lambda
    text: Twice each squared frequency differs from C^2 - A^2 + 2B by the root of Lambda.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d]
    given: B > D and K > 2*sqrt(B^2 - D^2)
    assert: >-
      2*omega_plus^2 - (C^2 - A^2 + 2*B) == sqrt(Lambda) and 2*omega_minus^2 - (C^2 - A^2 + 2*B) == -sqrt(Lambda)

  - id: f-slope
    source: Section 3, after the definition of Lambda
    text: F increases through the larger frequency and decreases through the smaller.
    note: The displayed equation has a factor 2*omega outside the sign function; only the signs are read from it.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d, slope(z): 4*z^3 - 2*K*z}
    for_all: [a, b, c, d]
    given: B > D and K > 2*sqrt(B^2 - D^2)
    assert: slope(omega_plus) > 0 and slope(omega_minus) < 0

  - id: real-imaginary-parts
    source: Section 3, Case (1)
    text: The real and imaginary parts of (3.5) on the imaginary axis.
    role: step
    supports: [theorem-3-1-b]
    at: {sigma: tau}
    for_all: [parameters, {omega: [0, 5]}]
    given: m_star + h_star == 1
    assert: >-
      re(char(E_plus, complex(0, omega))) == C*omega*sin(omega*tau) + D*cos(omega*tau) + (B - omega^2)
      and im(char(E_plus, complex(0, omega))) == -D*sin(omega*tau) + C*omega*cos(omega*tau) + A*omega

  - id: sine
    source: Section 3, Case (1)
    text: The sine of the phase, solved from those two equations.
    note: The term in A*D has the opposite sign. The check substitutes the formula into the real part.
    role: step
    supports: [theorem-3-1-b]
    definitions:
      sine(z): ((z^2 - B)*z*C - A*D*z)/(D^2 + z^2*C^2)
    for_all: [alpha, beta, gamma, delta, {omega: [0.1, 5]}]
    given: m_star + h_star == 1
    assert: C*omega*sine(omega) + D*cosine(omega) == omega^2 - B
    expect: refuted
    correction:
      definitions:
        sine(z): ((z^2 - B)*z*C + A*D*z)/(D^2 + z^2*C^2)

  - id: cosine
    source: Section 3, Case (1)
    text: The cosine of the phase, solved from those two equations.
    role: step
    supports: [theorem-3-1-b]
    for_all: [alpha, beta, gamma, delta, {omega: [0.1, 5]}]
    given: m_star + h_star == 1
    assert: >-
      C*omega*sine(omega) + D*cosine(omega) == omega^2 - B and D*sine(omega) - C*omega*cosine(omega) == A*omega

  - id: theta
    source: Section 3, Case (1)
    text: The phase at the crossing is the arctangent of the stated quotient.
    note: >-
      Tangents are compared, so any branch is allowed. The numerator inherits the sign in the sine. In this model
      the phase lies between pi/2 and pi, off the principal branch.
    role: step
    supports: [theorem-3-1-b]
    definitions: {omega: omega_plus}
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1
    assert: tan(theta(omega)) == ((omega^2 - B)*omega*C - A*D*omega)/((D - A*C)*omega^2 - B*D)
    expect: refuted
    correction:
      assert: tan(theta(omega)) == ((omega^2 - B)*omega*C + A*D*omega)/((D - A*C)*omega^2 - B*D)

  - id: crossing-frequency
    source: Section 3, Case (1)
    text: For B < D the roots cross at the single positive root of F.
    note: The last hypothesis keeps the crossing inside the swept range of tau.
    role: step
    supports: [theorem-3-1-b, remark-3-2]
    at: {sigma: tau}
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1 and B < D and tau_plus(0) < 6
    assert: hopf_frequency(E_plus, tau) == omega_plus

  - id: crossing-destabilises
    source: Section 3, Case (1)
    text: For B < D the pair moves into the right half-plane.
    note: The last hypothesis keeps the crossing inside the swept range of tau.
    role: step
    supports: [theorem-3-1-b, remark-3-2]
    at: {sigma: tau}
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1 and B < D and tau_plus(0) < 6
    assert: crossing_direction(E_plus, tau) == 1

  - id: stability-not-regained
    source: Section 3, Case (1)
    text: For B < D the endemic state is unstable at every delay beyond the first critical one.
    at: {sigma: tau}
    for_all: [parameters]
    given: m_star + h_star == 1 and B < D and tau > tau_plus(0)
    assert: unstable(E_plus)

  - id: unstable-root-count
    source: Section 3, Case (1)
    text: Each critical delay of the larger frequency adds two roots with positive real part.
    note: Checked across the first two.
    role: step
    supports: [remark-3-2]
    at: {sigma: tau}
    for_all: [parameters]
    given: m_star + h_star == 1 and tau_plus(0) < tau < tau_plus(2)
    assert: unstable_roots(E_plus) == if(tau < tau_plus(1), 2, 4)

  - id: first-crossing-order
    source: Section 3, case (h2)
    text: With two frequencies, the first destabilising delay precedes the first stabilising one.
    note: Condition (h2) is taken with its sign corrected.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d]
    given: B > D and K > 2*sqrt(B^2 - D^2)
    assert: tau_plus(0) < tau_minus(0)

  - id: crossing-spacing
    source: Section 3, case (h2)
    text: Destabilising delays are more closely spaced than stabilising ones.
    note: Condition (h2) is taken with its sign corrected.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    definitions: {A: a, B: b, C: c, D: d}
    for_all: [a, b, c, d, {j: {integers: [0, 5]}}]
    given: B > D and K > 2*sqrt(B^2 - D^2)
    assert: tau_plus(j + 1) - tau_plus(j) == 2*pi/omega_plus < 2*pi/omega_minus == tau_minus(j + 1) - tau_minus(j)

  - id: several-switches
    source: Section 3, case (h2)
    text: Where the two families of critical delays interlace, stability is lost and regained in turn.
    note: An assumed example of (3.5) with free coefficients. The malaria model in Case (1) has a single switch.
    role: step
    supports: [theorem-3-1-c]
    variant: generic
    at:
      a: {value: 0.5, origin: assumed}
      b: {value: 6, origin: assumed}
      c: {value: 0.8, origin: assumed}
      d: {value: 0.5, origin: assumed}
    definitions: {A: a, B: b, C: c, D: d}
    assert: >-
      hopf(O, tau, 2) == tau_minus(0) and crossing_direction(O, tau, 2) == -1 and stability_switches(O, tau) == 5

  - id: theorem-3-1-a
    source: Theorem 3.1 (a)
    text: In Case (1) the endemic state is stable without delay.
    at: {tau: 0, sigma: 0}
    for_all: [parameters]
    given: alpha*beta > gamma*delta and m_star + h_star == 1
    assert: stable(E_plus)

  - id: theorem-3-1-b
    source: Theorem 3.1 (b)
    text: In Case (1), under (h1), the endemic state is stable below the first critical delay.
    note: The critical delay is built from the corrected B, frequency and phase.
    at: {sigma: tau}
    for_all: [parameters]
    given: alpha*beta > gamma*delta and m_star + h_star == 1 and B < D and tau < tau_plus(0)
    assert: stable(E_plus)

  - id: theorem-3-1-c
    source: Theorem 3.1 (c)
    text: In Case (1), under (h2), stability changes finitely often and is finally lost.
    note: >-
      Condition (h2) needs B >= D, with either sign. In Case (1) the product C1*C2 equals B, so D = delta*C1 +
      gamma*C2 is at least 2*B. The correction gives what does happen: a single switch.
    at: {sigma: tau}
    for_all: [alpha, beta, gamma, delta]
    given: alpha*beta > gamma*delta and m_star + h_star == 1 and B >= D and K < -2*sqrt(B^2 - D^2)
    assert: stability_switches(E_plus, tau) >= 1
    expect: vacuous
    correction:
      given: alpha*beta > gamma*delta and m_star + h_star == 1 and tau_plus(0) < 6
      assert: B < D and stability_switches(E_plus, tau) == 1

  - id: remark-3-2
    source: Remark 3.2
    text: In Case (1) a Hopf bifurcation occurs at the first critical delay.
    note: >-
      The remark cites part (c), but its statement is true under (h1). The critical delay is the corrected one, and
      the last hypothesis keeps it inside the swept range.
    at: {sigma: tau}
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1 and tau_plus(0) < 6
    assert: hopf(E_plus, tau) == tau_plus(0)

  - id: remark-3-2-second
    source: Remark 3.2
    text: In Case (1) a further pair of roots crosses at the next critical delay.
    note: The last hypothesis keeps the crossing inside the swept range of tau.
    at: {sigma: tau}
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1 and tau_plus(1) < 6
    assert: hopf(E_plus, tau, 2) == tau_plus(1)

  # Section 3, Case (2)

  - id: case-2-factorisation
    source: Section 3, Case (2)
    text: In Case (2) the characteristic function is the product H1*H2.
    note: >-
      No positive parameters give Case (2), because m* + h* - 1 - h* m* equals -gamma*delta/(alpha*beta). The
      correction shows the term that always remains.
    role: step
    supports: [theorem-3-2]
    for_all: [parameters, {s: [-0.5, 1]}]
    given: alpha*beta > gamma*delta and m_star + h_star - 1 == h_star*m_star
    assert: char(E_plus, s) == H1(s)*H2(s)
    expect: vacuous
    correction:
      given: alpha*beta > gamma*delta
      assert: char(E_plus, s) == H1(s)*H2(s) - gamma*delta*exp(-s*(tau + sigma))

  - id: f1
    source: Section 3, Case (2)
    text: The difference of squared moduli for the first factor.
    note: >-
      The two constant terms are exchanged. This and the following steps are judged on the factors themselves,
      without the hypothesis of Case (2).
    role: step
    supports: [theorem-3-2]
    definitions:
      F1(z): z^2 + (alpha*m_star)^2 - gamma^2
    for_all: [alpha, beta, gamma, delta, {omega: [0, 5]}]
    given: alpha*beta > gamma*delta
    assert: F1(omega) == abs(complex(gamma, omega))^2 - (alpha*m_star)^2
    expect: refuted
    correction:
      definitions:
        F1(z): z^2 + gamma^2 - (alpha*m_star)^2

  - id: f1-root-condition
    source: Section 3, Case (2)
    text: F1 has a positive root exactly when gamma exceeds alpha*m*.
    note: >-
      The lambda in the copy is read as gamma. F1 increases without bound, so it has a positive root when F1(0) < 0.
      The condition suits the printed F1 and is reversed for the corrected one.
    role: step
    supports: [theorem-3-2]
    for_all: [alpha, beta, gamma, delta]
    given: alpha*beta > gamma*delta
    assert: F1(0) < 0 iff gamma > alpha*m_star
    expect: refuted
    correction:
      assert: F1(0) < 0 iff gamma < alpha*m_star

  - id: gamma-condition
    source: Section 3, Case (2)
    text: The condition gamma > alpha*m* in terms of the rates.
    role: step
    supports: [theorem-3-2]
    for_all: [alpha, beta, gamma, delta]
    assert: >-
      alpha*m_star == (alpha*beta - gamma*delta)/(beta + delta)
      and (gamma > alpha*m_star iff gamma > alpha*beta/(2*delta + beta))

  - id: delta-condition
    source: Section 3, Case (2)
    text: The matching condition for the second factor, delta > beta*h*, in terms of the rates.
    role: step
    supports: [theorem-3-2]
    for_all: [alpha, beta, gamma, delta]
    assert: delta > beta*h_star iff gamma > alpha*(beta - delta)/delta/2

  - id: omega-1
    source: Section 3, Case (2)
    text: The crossing frequency of the first factor.
    note: The printed value is a root of neither the printed nor the corrected F1.
    role: step
    supports: [theorem-3-2]
    definitions: {omega1: sqrt(gamma^2 - (alpha*beta/(2*delta + beta))^2)}
    for_all: [alpha, beta, gamma, delta]
    given: alpha*beta > gamma*delta and gamma > alpha*beta/(2*delta + beta)
    assert: F1(omega1) == 0
    expect: refuted
    correction:
      definitions: {omega1: sqrt((alpha*m_star)^2 - gamma^2)}
      given: gamma < alpha*beta/(2*delta + beta)

  - id: omega-2
    source: Section 3, Case (2)
    text: The crossing frequency of the second factor.
    role: step
    supports: [theorem-3-2]
    definitions: {omega2: sqrt(delta^2 - (alpha*beta/(2*gamma + alpha))^2)}
    for_all: [alpha, beta, gamma, delta]
    given: alpha*beta > gamma*delta and gamma > alpha*(beta - delta)/delta/2
    assert: F2(omega2) == 0
    expect: refuted
    correction:
      definitions: {omega2: sqrt((beta*h_star)^2 - delta^2)}
      given: gamma < alpha*(beta - delta)/delta/2

  - id: theta-1
    source: Section 3, Case (2)
    text: The phase at the crossing of the first factor.
    note: The arccotangent is written as the arctangent of the reciprocal. Its argument should be negative.
    role: step
    supports: [theorem-3-2]
    definitions: {theta1: atan(omega1/gamma)}
    for_all: [alpha, beta, gamma, delta]
    given: gamma < alpha*m_star
    assert: alpha*m_star*cos(theta1) == -gamma and alpha*m_star*sin(theta1) == omega1
    expect: refuted
    correction:
      definitions: {theta1: pi - atan(omega1/gamma)}

  - id: theta-2
    source: Section 3, Case (2)
    text: The phase at the crossing of the second factor.
    note: The arccotangent is written as the arctangent of the reciprocal. Its argument should be negative.
    role: step
    supports: [theorem-3-2]
    definitions: {theta2: atan(omega2/delta)}
    for_all: [alpha, beta, gamma, delta]
    given: delta < beta*h_star
    assert: beta*h_star*cos(theta2) == -delta and beta*h_star*sin(theta2) == omega2
    expect: refuted
    correction:
      definitions: {theta2: pi - atan(omega2/delta)}

  - id: first-factor-switch
    source: Section 3, Case (2)
    text: Under the condition on gamma, the first factor gives instability beyond tau0.
    note: >-
      Here tau0 is as printed. Under this condition the factor is stable at every delay; the switch needs the
      reverse condition.
    role: step
    supports: [theorem-3-2]
    variant: factored
    at: {sigma: 0}
    definitions: {omega1: sqrt(gamma^2 - (alpha*beta/(2*delta + beta))^2), theta1: atan(omega1/gamma)}
    for_all: [alpha, beta, gamma, delta, tau]
    given: alpha*beta > gamma*delta and gamma > alpha*beta/(2*delta + beta)
    assert: unstable(O) iff tau > tau0
    expect: refuted
    correction:
      definitions: {omega1: sqrt((alpha*m_star)^2 - gamma^2), theta1: pi - atan(omega1/gamma)}
      given: gamma < alpha*beta/(2*delta + beta)

  - id: second-factor-switch
    source: Section 3, Case (2)
    text: Under the second condition on gamma, the second factor gives instability beyond sigma0.
    note: >-
      Here sigma0 is as printed. Under this condition the factor is stable at every delay; the switch needs the
      reverse condition.
    role: step
    supports: [theorem-3-2]
    variant: factored
    at: {tau: 0}
    definitions: {omega2: sqrt(delta^2 - (alpha*beta/(2*gamma + alpha))^2), theta2: atan(omega2/delta)}
    for_all: [alpha, beta, gamma, delta, sigma]
    given: alpha*beta > gamma*delta and gamma > alpha*(beta - delta)/delta/2
    assert: unstable(O) iff sigma > sigma0
    expect: refuted
    correction:
      definitions: {omega2: sqrt((beta*h_star)^2 - delta^2), theta2: pi - atan(omega2/delta)}
      given: gamma < alpha*(beta - delta)/delta/2

  - id: critical-delay
    source: Theorem 3.2
    text: The product of the two factors is stable below the larger of their critical delays.
    note: Both delays are kept below the bound. One unstable factor is enough, so the smaller delay decides.
    role: step
    supports: [theorem-3-2]
    variant: factored
    definitions: {tau_c: "max(sigma0, tau0)"}
    for_all: [parameters]
    given: gamma < alpha*m_star and delta < beta*h_star and tau < tau_c and sigma < tau_c
    assert: stable(O)
    expect: refuted
    correction:
      definitions: {tau_c: "min(sigma0, tau0)"}

  - id: theorem-3-2
    source: Theorem 3.2
    text: In Case (2), for large enough gamma, the endemic state is stable below tau_c and unstable above it.
    note: >-
      The hypothesis of Case (2) cannot be met, because m* + h* - 1 - h* m* equals -gamma*delta/(alpha*beta). The
      critical delays are as printed.
    definitions:
      omega1: sqrt(gamma^2 - (alpha*beta/(2*delta + beta))^2)
      omega2: sqrt(delta^2 - (alpha*beta/(2*gamma + alpha))^2)
      theta1: atan(omega1/gamma)
      theta2: atan(omega2/delta)
      tau_c: max(sigma0, tau0)
    for_all: [parameters]
    given: >-
      alpha*beta > gamma*delta and m_star + h_star - 1 == h_star*m_star
      and gamma > max(alpha*beta/(2*delta + beta), alpha*(beta - delta)/delta/2)
    assert: (tau < tau_c implies stable(E_plus)) and (tau > tau_c implies unstable(E_plus))
    expect: vacuous

  - id: remark-3-3
    source: Remark 3.3
    text: In Case (2) a Hopf bifurcation occurs at tau_c.
    note: The hypothesis is that of Theorem 3.2, and cannot be met.
    for_all: [alpha, beta, gamma, delta, sigma]
    given: alpha*beta > gamma*delta and m_star + h_star - 1 == h_star*m_star
    assert: hopf(E_plus, tau) == max(sigma0, tau0)
    expect: vacuous

  - id: remark-3-3-first-boundary
    source: Remark 3.3
    text: On the boundary of the first condition F1 vanishes at zero, but H1 does not.
    note: The lambda in the copy is read as lambda = 0.
    at: {gamma: alpha*beta/(2*delta + beta)}
    for_all: [alpha, beta, delta, tau]
    assert: F1(0) == 0 and H1(0) != 0

  - id: remark-3-3-second-boundary
    source: Remark 3.3
    text: On the boundary of the second condition F2 vanishes at zero, but H2 does not.
    note: The paper does not write out F2; it is formed like F1.
    at: {delta: alpha*beta/(2*gamma + alpha)}
    for_all: [alpha, beta, gamma, sigma]
    assert: F2(0) == 0 and H2(0) != 0

  # Section 3: the disease-free state

  - id: eq-3-7
    source: Remark 3.4, (3.7)
    text: The characteristic function at the disease-free state.
    note: The paper states it for gamma*delta = alpha*beta; it is checked for all rates.
    role: step
    supports: [remark-3-4-no-switch]
    for_all: [parameters, {s: [-0.5, 1]}]
    assert: char(E0, s) == s^2 + s*A + B - alpha*beta*exp(-s*(tau + sigma))

  - id: remark-3-4-negative-root
    source: Remark 3.4
    text: At the threshold and without delay, (3.7) has a negative root.
    note: The root is -(gamma + delta). The other one is zero.
    role: step
    supports: [remark-3-4-stability]
    at: {tau: 0, sigma: 0, delta: alpha*beta/gamma}
    for_all: [alpha, beta, gamma, {s: [-2, 2]}]
    assert: char(E0, s) == s*(s + gamma + delta)

  - id: remark-3-4-stability
    source: Remark 3.4
    text: At the threshold and without delay, the disease-free state attracts the solutions that are proportions.
    note: >-
      The paper infers stability from the negative root. The zero root leaves that inference open, but the conclusion
      is true for non-negative solutions, and is read for them. The approach is too slow to simulate, so the check is
      that delta*h + alpha*m falls wherever h and m are positive.
    at: {tau: 0, sigma: 0, delta: alpha*beta/gamma}
    for_all: [alpha, beta, gamma, {h: [0, 1]}, {m: [0, 1]}]
    given: h > 0 and m > 0
    assert: delta*h' + alpha*m' < 0

  - id: remark-3-4-frequency-equation
    source: Remark 3.4
    text: At the threshold, the equation for the squared frequency of an imaginary root.
    role: step
    supports: [remark-3-4-no-switch]
    at: {delta: alpha*beta/gamma}
    definitions: {u: omega^2}
    for_all: [alpha, beta, gamma, {omega: [0.1, 5]}]
    assert: abs(P(complex(0, omega)))^2 - (alpha*beta)^2 == u^2 - (2*B - A^2)*u

  - id: remark-3-4-sign
    source: Remark 3.4
    text: That equation has no positive root, because 2B - A^2 is negative.
    role: step
    supports: [remark-3-4-no-switch]
    for_all: [gamma, delta]
    assert: 2*B - A^2 == 2*gamma*delta - (delta + gamma)^2 < 0

  - id: remark-3-4-no-switch
    source: Remark 3.4
    text: At the threshold, no pair of roots crosses at the disease-free state as the delays grow.
    for_all: [alpha, beta, gamma, delta, sigma]
    given: gamma*delta == alpha*beta
    assert: not has_hopf(E0, tau)

  # Remark 3.5 leaves the direction, stability and period of the cycles open. The numbers below are not the
  # paper's: they answer the question at assumed rates in Case (1).

  - id: remark-3-5
    source: Remark 3.5
    text: Under (h2), periodic solutions bifurcate at the critical delays.
    note: Condition (h2) cannot be met, as in Theorem 3.1 (c). The bifurcation occurs under (h1).
    at: {sigma: tau}
    for_all: [alpha, beta, gamma, delta]
    given: m_star + h_star == 1 and B >= D and K < -2*sqrt(B^2 - D^2)
    assert: has_hopf(E_plus, tau)
    expect: vacuous
    correction:
      given: m_star + h_star == 1 and B < D and tau_plus(0) < 6

  - id: remark-3-5-hopf-point
    source: Remark 3.5 (left open)
    text: At the assumed rates the first bifurcation is at a delay of 1.5226, with frequency 1.4893.
    note: The rates are assumed and the numbers are not the paper's.
    at: {sigma: tau}
    assert: hopf(E_plus, tau) ~ 1.5226 and hopf_frequency(E_plus, tau) ~ 1.4893

  - id: remark-3-5-supercritical
    source: Remark 3.5 (left open)
    text: At the assumed rates the bifurcation is supercritical, so the small cycle is stable.
    note: The rates are assumed and the number is not the paper's.
    at: {sigma: tau}
    assert: first_lyapunov(E_plus, tau) ~ -0.334

  - id: remark-3-5-period
    source: Remark 3.5 (left open)
    text: At the assumed rates and a delay of 1.55 the cycle has period 4.292.
    note: The rates, delay and history are assumed and the number is not the paper's.
    at: {tau: {value: 1.55, origin: assumed}, sigma: tau}
    assert: period(h) ~ 4.292

  - id: remark-3-5-amplitude
    source: Remark 3.5 (left open)
    text: On that cycle the proportion of infected humans has amplitude 0.176.
    note: The rates, delay and history are assumed and the number is not the paper's.
    at: {tau: {value: 1.55, origin: assumed}, sigma: tau}
    assert: amplitude(h) ~ 0.1755 +- 0.0005

  - id: remark-3-5-subcritical
    source: Remark 3.5 (left open)
    text: At other rates in Case (1) the bifurcation is subcritical, so its direction depends on the rates.
    note: >-
      The rates are assumed and the number is not the paper's. At alpha = beta = 2*gamma = 2*delta the coefficient
      is zero, since h - m then obeys a linear equation.
    at:
      alpha: {value: 3, origin: assumed}
      beta: {value: 0.375, origin: assumed}
      gamma: {value: 0.5, origin: assumed}
      delta: {value: 0.5, origin: assumed}
      sigma: tau
    assert: first_lyapunov(E_plus, tau) ~ 0.207

  # Section 4

  - id: notation-a-r
    source: Section 4
    text: The six quantities a_ij and r_ii in terms of the rates.
    role: step
    supports: [theorem-4-1]
    definitions: {N: alpha*beta - gamma*delta}
    for_all: [alpha, beta, gamma, delta]
    assert: >-
      a11 == alpha*(N/(alpha*(beta + delta))) and a12 == alpha*(1 - N/((alpha + gamma)*beta))
      and a22 == beta*(N/((alpha + gamma)*beta)) and a21 == beta*(1 - N/(alpha*(beta + delta)))
      and r11 == alpha*(N/(alpha*(beta + delta))) + gamma and r22 == beta*(N/((alpha + gamma)*beta)) + delta

  - id: notation-a12
    source: Section 4
    text: A12 in terms of the rates.
    role: step
    supports: [theorem-4-1]
    definitions: {N: alpha*beta - gamma*delta}
    for_all: [parameters]
    assert: >-
      A12 == tau*(alpha/beta)*(gamma/(alpha + gamma))*(beta + delta)*(2*alpha*(1 - N/((alpha + gamma)*beta))
      + alpha*(N/(alpha*(beta + delta))) + alpha*(N/(alpha*(beta + delta))) + gamma)

  - id: notation-a21
    source: Section 4
    text: A21 in terms of the rates.
    role: step
    supports: [theorem-4-1]
    definitions: {N: alpha*beta - gamma*delta}
    for_all: [parameters]
    assert: >-
      A21 == sigma*(1/alpha)*beta*delta*((alpha + gamma)/(beta + delta))*(2*beta*(1 - N/(alpha*(beta + delta)))
      + beta*(N/((alpha + gamma)*beta)) + beta*(N/((alpha + gamma)*beta)) + delta)

  - id: notation-a1
    source: Section 4
    text: A1 in terms of the rates.
    role: step
    supports: [theorem-4-1]
    definitions: {N: alpha*beta - gamma*delta}
    for_all: [parameters]
    assert: >-
      A1 == (tau + sigma)*(gamma*delta/2 + N^2/(2*(alpha + gamma)*(beta + delta))
      + (beta/alpha)*delta*(alpha + gamma)*N/(beta + delta)^2)

  - id: notation-a2
    source: Section 4
    text: A2 in terms of the rates.
    role: step
    supports: [theorem-4-1]
    definitions: {N: alpha*beta - gamma*delta}
    for_all: [parameters]
    assert: >-
      A2 == (tau + sigma)*(gamma*delta/2 + N^2/(2*(alpha + gamma)*(beta + delta))
      + (alpha/beta)*gamma*(beta + delta)*N/(alpha + gamma)^2)

  - id: notation-a11
    source: Section 4
    text: A11 in terms of the rates.
    role: step
    supports: [theorem-4-1]
    definitions: {N: alpha*beta - gamma*delta}
    for_all: [parameters]
    assert: >-
      A11 == tau*((alpha/beta)*gamma*N/(alpha + gamma) + alpha*gamma + 2*beta*(alpha + gamma)/(beta + delta)^2*N)

  - id: notation-a22
    source: Section 4
    text: A22 in terms of the rates.
    role: step
    supports: [theorem-4-1]
    definitions: {N: alpha*beta - gamma*delta}
    for_all: [parameters]
    assert: >-
      A22 == sigma*((beta/alpha)*(delta/(beta + delta))*N + beta*delta + 2*alpha*(beta + delta)/(alpha + gamma)^2*N)

  - id: theorem-4-1
    source: Theorem 4.1
    text: Under (H1), (H2) and (H3) the endemic state is locally asymptotically stable.
    note: >-
      The conclusion is judged against the model, apart from the steps of its proof. The hypotheses force short
      delays, so each delay is drawn up to a bound that (H2) and (H3) together imply.
    for_all: [alpha, beta, gamma, delta, {tau: [0, tau_max]}, {sigma: [0, sigma_max]}]
    given: >-
      alpha*beta > gamma*delta and r22 + r11 >= 2*(a12 + a21)
      and 3/2*r11 + a21 - r22/2 > A11 + A21 + A1 and 3/2*r22 + a12 - r11/2 > A22 + A12 + A2
    assert: stable(E_plus)

  - id: eq-4-1-x
    source: (4.1)
    text: The first equation of (3.3), rewritten as the derivative of X.
    note: >-
      The left side is expanded with (3.3); x1 and y1 are here the delayed values. The sign of a12 is reversed, and
      that of a21 in the second equation. Together they amount to replacing y by -y, so stability is unaffected.
    role: step
    supports: [theorem-4-1]
    definitions: {dx: -gamma*x - alpha*m_star*x1 - alpha*(h_star - 1)*y1}
    for_all: [alpha, beta, gamma, delta, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: dx - a11*(x - x1) - a12*(y - y1) == -r11*x - a12*y
    expect: refuted
    correction:
      assert: dx - a11*(x - x1) + a12*(y - y1) == -r11*x + a12*y

  - id: eq-4-1-y
    source: (4.1)
    text: The second equation of (3.3), rewritten as the derivative of Y.
    note: Here x2 and y2 are the delayed values. The later steps are judged on (4.1) as printed, that is, for -y.
    role: step
    supports: [theorem-4-1]
    definitions: {dy: -delta*y - beta*h_star*y2 - beta*(m_star - 1)*x2}
    for_all: [alpha, beta, gamma, delta, {x: [-1, 1]}, {y: [-1, 1]}, {x2: [-1, 1]}, {y2: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: dy - a22*(y - y2) - a21*(x - x2) == -r22*y - a21*x
    expect: refuted
    correction:
      assert: dy - a22*(y - y2) + a21*(x - x2) == -r22*y + a21*x

  - id: functional-positive
    source: Section 4, after (4.6)
    text: The quadratic part of V is positive away from zero.
    note: p and q stand for X and Y. The remaining terms are integrals of squares with positive weights.
    role: step
    supports: [theorem-4-1]
    for_all: [{p: [-1, 1]}, {q: [-1, 1]}]
    given: p != 0 or q != 0
    assert: p^2 + q^2 - p*q > 0

  - id: x-squared-derivative
    source: Section 4, before (4.7)
    text: The derivative of X^2 along (4.1).
    note: x and y are the present deviations; x1, y1 and x2, y2 are their means over the last tau and sigma.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}]
    assert: >-
      2*X*dX == -2*r11*x^2 - 2*a12*x*y + 2*r11*a11*x*I_x1 + 2*r11*a12*x*I_y1 + 2*a11*a12*y*I_x1 + 2*a12^2*y*I_y1

  - id: eq-4-7-bound
    source: (4.7), first form
    text: The upper bound on the derivative of X^2.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}]
    given: alpha*beta > gamma*delta and tau > 0
    assert: >-
      2*X*dX <= -2*r11*x^2 - 2*a12*x*y + r11*a11*(tau*x^2 + J_x1) + r11*a12*(tau*x^2 + J_y1)
      + a11*a12*(tau*y^2 + J_x1) + a12^2*(tau*y^2 + J_y1)

  - id: eq-4-7-regrouped
    source: (4.7), second form
    text: The same bound with its terms regrouped.
    note: >-
      In the copy the last two brackets close after the integrals, here and in (4.10). They are read as closing before
      them, as (4.8) and the lines after it have it. The two leading terms, common to both sides, are left out.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: >-
      r11*a11*(tau*x^2 + J_x1) + r11*a12*(tau*x^2 + J_y1) + a11*a12*(tau*y^2 + J_x1) + a12^2*(tau*y^2 + J_y1)
      == a11*tau*(r11*x^2 + a12*y^2) + a12*tau*(r11*x^2 + a12*y^2) + a11*(r11 + a12)*J_x1 + a12*(r11 + a12)*J_y1

  - id: double-integral
    source: (4.4), (4.8), (4.11), (4.14)
    text: Each double integral in W1, W2 and W3 has the derivative that the proof uses.
    note: >-
      In the copy the inner integral repeats the limits of the outer one, whose variable then goes unused. It is read
      as starting at that variable, the usual form. Checked in integrated form from time 0 to T, on the test function
      x(z) = z + p.
    role: step
    supports: [theorem-4-1]
    definitions:
      W(r): integral(integral((z + p)^2, z, s, r), s, r - tau, r)
      dW(r): tau*(r + p)^2 - integral((z + p)^2, z, r - tau, r)
    for_all: [tau, {p: [-1, 1]}, {T: [0.1, 2]}]
    assert: W(T) - W(0) == integral(dW(w), w, 0, T)

  - id: v1-collected
    source: Section 4, before (4.9)
    text: Adding (4.7) and (4.8) and collecting terms.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}]
    assert: >-
      -2*r11*x^2 - 2*a12*x*y + a11*tau*(r11*x^2 + a12*y^2) + a12*tau*(r11*x^2 + a12*y^2)
      + (r11 + a12)*a11*tau*x^2 + (r11 + a12)*a12*tau*y^2
      == -(2*r11 - 2*a11*tau*r11 - a12*tau*r11 - a12*a11*tau)*x^2 - 2*a12*x*y
      + (2*a12^2*tau + a11*a12*tau + r11*a12*tau)*y^2

  - id: eq-4-9
    source: (4.9)
    text: The upper bound on the derivative of V1.
    note: >-
      The mixed term has lost its factor 2, which the final sum has again. The delay is drawn from short values,
      as the theorem needs.
    role: step
    supports: [theorem-4-1]
    definitions: {bound1: -(2*r11 - A11)*x^2 - a12*x*y + A12*y^2}
    for_all: [alpha, beta, gamma, delta, {tau: [0.001, 0.3]}, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: 2*X*dX + dW1 <= bound1
    expect: refuted
    correction:
      definitions: {bound1: -(2*r11 - A11)*x^2 - 2*a12*x*y + A12*y^2}

  - id: eq-4-10
    source: (4.10)
    text: The upper bound on the derivative of Y^2.
    note: >-
      The equals sign is read as an upper bound and the brackets as in (4.7). The mixed term has a12
      where a21 belongs. The delay is drawn from short values.
    role: step
    supports: [theorem-4-1]
    definitions: {mixed: -2*a12*x*y}
    for_all: [alpha, beta, gamma, delta, {sigma: [0.001, 0.3]},
              {x: [-1, 1]}, {y: [-1, 1]}, {x2: [-1, 1]}, {y2: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: >-
      2*Y*dY <= -2*r22*y^2 + mixed + a22*sigma*(r22*y^2 + a21*x^2) + a21*sigma*(r22*y^2 + a21*x^2)
      + a22*(r22 + a21)*J_y2 + a21*(r22 + a21)*J_x2
    expect: refuted
    correction:
      definitions: {mixed: -2*a21*x*y}

  - id: eq-4-12
    source: (4.12)
    text: The upper bound on the derivative of V2.
    note: The mixed term has the capital A21 where a21 belongs. The delay is drawn from short values.
    role: step
    supports: [theorem-4-1]
    definitions: {bound2: -(2*r22 - A22)*y^2 - 2*A21*x*y + A21*x^2}
    for_all: [alpha, beta, gamma, delta, {sigma: [0.001, 0.3]},
              {x: [-1, 1]}, {y: [-1, 1]}, {x2: [-1, 1]}, {y2: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: 2*Y*dY + dW2 <= bound2
    expect: refuted
    correction:
      definitions: {bound2: -(2*r22 - A22)*y^2 - 2*a21*x*y + A21*x^2}

  - id: eq-4-13
    source: (4.13)
    text: The derivative of -XY is bounded above by replacing r11 and r22 with a11 and a22 in its integral terms.
    note: >-
      Those terms can have either sign, so the replacement gives no bound. The sixth integral is read as one of x,
      as the product rule and A1 require; the copy has y.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}, {x2: [-1, 1]}, {y2: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: -dX*Y - X*dY <= cross(a11, a22)
    expect: refuted
    correction:
      assert: -dX*Y - X*dY == cross(r11, r22)

  - id: eq-4-14
    source: (4.5), (4.14)
    text: The derivative of W3 has the weights that W3 is defined with.
    note: >-
      The definition has a21 twice in its first bracket and no factor 1/2 on its second. The proof goes on with the
      weights of (4.14).
    role: step
    supports: [theorem-4-1]
    definitions:
      from_definition: >-
        (a11 + a12)*(a21*(sigma*x^2 - J_x2) + a21*(sigma*y^2 - J_y2))/2
        + (a21 + a22)*(a11*(tau*x^2 - J_x1) + a12*(tau*y^2 - J_y1))
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}, {x2: [-1, 1]}, {y2: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: from_definition == dW3
    expect: refuted
    correction:
      definitions:
        from_definition: >-
          (a11 + a12)*(a21*(sigma*x^2 - J_x2) + a22*(sigma*y^2 - J_y2))/2
          + (a21 + a22)*(a11*(tau*x^2 - J_x1) + a12*(tau*y^2 - J_y1))/2

  - id: eq-4-15-from-4-13
    source: (4.15)
    text: The right sides of (4.13) and (4.14) add up to at most that of (4.15).
    note: Judged from (4.13) with its replaced weights, to show that this step adds no discrepancy of its own.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}, {x2: [-1, 1]}, {y2: [-1, 1]}]
    given: alpha*beta > gamma*delta and tau + sigma > 0
    assert: cross(a11, a22) + dW3 <= bound3

  - id: eq-4-15
    source: (4.15)
    text: The upper bound on the derivative of V3.
    note: >-
      Judged from the true derivative, so it inherits the gap in (4.13). Keeping r11 and r22 gives a valid bound,
      with larger weights in W3 and larger A1 and A2.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}, {x1: [-1, 1]}, {y1: [-1, 1]}, {x2: [-1, 1]}, {y2: [-1, 1]}]
    given: alpha*beta > gamma*delta and tau + sigma > 0
    assert: -dX*Y - X*dY + dW3 <= bound3
    expect: refuted
    correction:
      definitions:
        dW3: >-
          (r11 + a12)*(a21*(sigma*x^2 - J_x2) + a22*(sigma*y^2 - J_y2))/2
          + (a21 + r22)*(a11*(tau*x^2 - J_x1) + a12*(tau*y^2 - J_y1))/2
        A1: (tau*(a21*(a11 + a12) + a11*(a21 + r22)) + sigma*(r11*(a21 + a22) + a21*(r11 + a12)))/2
        A2: (tau*(r22*(a11 + a12) + a12*(a21 + r22)) + sigma*(a12*(a21 + a22) + a22*(r11 + a12)))/2

  - id: sum-repeated-term
    source: Section 4, after (4.15)
    text: The sum of the three bounds, as regards its terms in y^2.
    note: >-
      One term appears twice running in the copy, and once in the next display. It is read as a repetition in the copy
      and counted once. Setting x to zero isolates these terms.
    role: step
    supports: [theorem-4-1]
    definitions: {x: 0}
    for_all: [parameters, {y: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: bound1 + bound2 + bound3 == A12*y^2 - (2*r22 - A22)*y^2 + (a12 + A2)*y^2

  - id: sum-mixed-term
    source: Section 4, after (4.15)
    text: The sum of the three bounds, as regards its other terms.
    note: The repeated term is counted once. The term in a21*x*y lacks a factor 2, which the next display assumes.
    role: step
    supports: [theorem-4-1]
    definitions: {mixed: -a21*x*y}
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}]
    given: alpha*beta > gamma*delta
    assert: >-
      bound1 + bound2 + bound3 == -(2*r11 - A11)*x^2 - 2*a12*x*y + A12*y^2 - (2*r22 - A22)*y^2 + mixed + A21*x^2
      + (a21 + A1)*x^2 + (a12 + A2)*y^2 + (r22 + r11)*x*y
    expect: refuted
    correction:
      definitions: {mixed: -2*a21*x*y}

  - id: sum-without-mixed-terms
    source: Section 4, before (4.16)
    text: Under (H1) the mixed terms are absorbed into the squares.
    note: A2 has the opposite sign inside the second bracket; zeta2 has the right one.
    role: step
    supports: [theorem-4-1]
    definitions: {second: 2*r22 - A22 - A12 - a12 + A2}
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}]
    given: alpha*beta > gamma*delta and r22 + r11 >= 2*(a12 + a21) and x != y
    assert: >-
      bound1 + bound2 + bound3 <= -(2*r11 - A11 - A21 - a21 - A1)*x^2 - second*y^2
      + ((r22 + r11)/2 - (a12 + a21))*x^2 + ((r22 + r11)/2 - (a12 + a21))*y^2
    expect: refuted
    correction:
      definitions: {second: 2*r22 - A22 - A12 - a12 - A2}

  - id: eq-4-16
    source: (4.16)
    text: Under (H1) the sum of the three bounds is at most -zeta1*x^2 - zeta2*y^2.
    note: A stray minus after zeta1 in the copy is ignored. The bounds are those of the paper, with (4.15) as printed.
    role: step
    supports: [theorem-4-1]
    for_all: [parameters, {x: [-1, 1]}, {y: [-1, 1]}]
    given: alpha*beta > gamma*delta and r22 + r11 >= 2*(a12 + a21) and x != y
    assert: bound1 + bound2 + bound3 <= -zeta1*x^2 - zeta2*y^2

  - id: zeta-positive
    source: Section 4, after (4.16)
    text: Hypotheses (H2) and (H3) make zeta1 and zeta2 positive.
    note: >-
      The hypotheses have a12 and a21 exchanged relative to zeta1 and zeta2. The delays are drawn as in the theorem.
    role: step
    supports: [theorem-4-1]
    for_all: [alpha, beta, gamma, delta, {tau: [0, tau_max]}, {sigma: [0, sigma_max]}]
    given: >-
      alpha*beta > gamma*delta and r22 + r11 >= 2*(a12 + a21)
      and 3/2*r11 + a21 - r22/2 > A11 + A21 + A1 and 3/2*r22 + a12 - r11/2 > A22 + A12 + A2
    assert: zeta1 > 0 and zeta2 > 0
    expect: refuted
    correction:
      given: >-
        alpha*beta > gamma*delta and r22 + r11 >= 2*(a12 + a21)
        and 3/2*r11 + a12 - r22/2 > A11 + A21 + A1 and 3/2*r22 + a21 - r11/2 > A22 + A12 + A2
