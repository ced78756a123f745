format: 1
paper:
  title: Zero-Hopf bifurcation in a Malaria model
  authors: [Rebiha Benterki, Jaume Llibre]
  note: >-
    Only the first page was at hand, in a machine-extracted copy, so a discrepancy may be the extraction's and not the
    authors'. The transcription into claims is model-labelled. The page gives two systems and an abstract, and no
    theorem or parameter value. Every number here is assumed or fitted, and none is the authors'.
  omitted:
    - Everything after the first page, including Table 1, the theorems, their parameter values and the averaging.
    - The sufficient conditions for periodic orbits that the abstract announces, which are not on the first page.
    - The stability results of earlier work, which the introduction cites without stating.

model:
  x': beta*(1 - x)*y - gamma*x
  y': alpha*x*(1 - y - z) - mu*y - c*y*z
  z': delta1*y*z + delta2*z*(1 - y - z) - omega*z

parameters:
  alpha:
    value: 1.9
    range: [0.001, 3]
    origin: assumed
    note: The page says only that the parameters are positive. All the ranges are assumed.
  beta: {value: 0.0094, range: [0.001, 3], origin: assumed, note: The range is assumed.}
  gamma: {value: 0.0315, range: [0.001, 3], origin: assumed, note: The range is assumed.}
  mu: {value: 0.076, range: [0.001, 3], origin: assumed, note: The range is assumed.}
  c: {value: 1.1, range: [0.001, 3], origin: assumed, note: The range is assumed.}
  delta1: {value: 0.022, range: [0.001, 3], origin: assumed, note: The range is assumed.}
  delta2:
    value: 0.26608293336
    range: [0.001, 3]
    origin: fitted
    note: Solved for, with omega, to give a zero-Hopf equilibrium. The range is assumed.
  omega:
    value: 0.32273475499
    range: [0.001, 3]
    origin: fitted
    note: Solved for, with delta2, to give a zero-Hopf equilibrium. The range is assumed.

definitions:
  # Where y and z are not zero, an equilibrium has z = z0 + k*y, and y is a root of q2*y^2 + q1*y + q0.
  z0: 1 - omega/delta2
  k: delta1/delta2 - 1
  q2: c*k*beta
  q1: (mu + c*z0)*beta + c*k*gamma + alpha*beta*(1 + k)
  q0: (mu + c*z0)*gamma - alpha*beta*(1 - z0)
  y_star: (-q1 + sqrt(q1^2 - 4*q2*q0))/(2*q2)

region: 0 < x < 1 and 0 < y < 1 and 0 < z < 1 and y + z < 1
history: {x: 0.1, y: 0.1, z: 0.1}

equilibria:
  E0: {x: 0, y: 0, z: 0}

variants:
  # System (1), without the unmatched "- z)" of the copy.
  fixed:
    model:
      x': beta*(1 - x)*y - gamma*x
      y': alpha*x*(1 - a - y) - mu*y - c*a*y
    parameters:
      a: {range: [0, 1], note: "The fixed proportion of transgenic mosquitoes. The page gives 0 <= a < 1."}
    region: 0 < x < 1 and 0 < y < 1
    history: {x: 0.1, y: 0.1}
    equilibria:
      E0: {x: 0, y: 0}

claims:
  - id: system-1-x
    source: (1), (2)
    text: The two systems share their equation for x.
    for_all: [parameters, {x: [0, 1]}, {y: [0, 1]}, {z: [0, 1]}]
    assert: x' == rhs(x, variant = fixed)

  - id: system-1-y
    source: (1), (2)
    text: The equation for y in (1) is that of (2) with the transgenic proportion held at a.
    note: >-
      In the copy the equation has a stray "- z)", with an unmatched bracket and a symbol that is not a variable of
      (1). No reading with it is well formed, so it is dropped.
    definitions: {a: z}
    for_all: [parameters, {x: [0, 1]}, {y: [0, 1]}, {z: [0, 1]}]
    given: a < 1
    assert: y' == alpha*x*(1 - a - y) - mu*y - c*a*y

  - id: disease-free-fixed
    source: Section 1, (1)
    text: System (1) has a disease-free equilibrium.
    note: The page mentions such equilibria without coordinates; these are derived from the system.
    variant: fixed
    for_all: [parameters]
    given: a < 1
    assert: is_equilibrium(E0)

  - id: disease-free
    source: Section 1, (2)
    text: System (2) has disease-free equilibria, without and with transgenic mosquitoes.
    note: The page mentions such equilibria without coordinates; these are derived from the system.
    equilibria:
      E1: {x: 0, y: 0, z: 1 - omega/delta2}
    for_all: [parameters]
    assert: is_equilibrium(E0) and is_equilibrium(E1)

  - id: zero-hopf-exists
    source: Abstract, (2)
    text: For some positive parameters, system (2) has a zero-Hopf equilibrium.
    note: The coordinates may have either sign; their bounds are assumed.
    equilibria:
      Z: {x: X1, y: Y1, z: Z1}
    exists: [parameters, {X1: [-3, 3]}, {Y1: [-3, 3]}, {Z1: [-3, 3]}]
    assert: is_equilibrium(Z) and zero_hopf(Z)

  - id: zero-hopf-example
    source: Abstract, (2)
    text: One such equilibrium, at the fitted positive parameters. Its x and y are negative.
    note: The point is not the authors'. Its roots are 0 and a pair with frequency 1.0161.
    role: step
    supports: [zero-hopf-exists]
    equilibria:
      Z: {x: -1.00065530, y: -1.67608072, z: 1.32459032}
    assert: is_equilibrium(Z, tol = 1e-6) and zero_hopf(Z, tol = 1e-6)

  - id: zero-hopf-feasible
    source: Abstract, (2)
    text: For some positive parameters, a zero-Hopf equilibrium lies where x, y and z are proportions.
    note: >-
      The page does not assert this; it bears on what the bifurcation means for the disease. The search finds nothing.
      In that region an equilibrium with z > 0 has a Jacobian of negative trace, where a zero-Hopf point needs a zero
      one. With z = 0 an imaginary pair would have to come from the block of x and y, whose trace is negative too.
    equilibria:
      Z: {x: X1, y: Y1, z: Z1}
    exists: [parameters, {X1: [0, 1]}, {Y1: [0, 1]}, {Z1: [0, 1]}]
    assert: is_equilibrium(Z) and zero_hopf(Z) and Y1 + Z1 <= 1
    expect: inconclusive

  - id: two-zero-hopf-positive
    source: Abstract, and the sign condition after (2)
    text: For some positive parameters, system (2) has two zero-Hopf equilibria at once.
    note: >-
      The search finds nothing, which is not a refutation. The abstract does not repeat the sign condition, and the
      authors' values are on pages not at hand. The bounds on the coordinates are assumed.
    equilibria:
      Z: {x: X1, y: Y1, z: Z1}
      W: {x: X2, y: Y2, z: Z2}
    exists: [parameters, {X1: [-3, 3]}, {Y1: [-3, 3]}, {Z1: [-3, 3]}, {X2: [-3, 3]}, {Y2: [-3, 3]}, {Z2: [-3, 3]}]
    assert: >-
      is_equilibrium(Z) and zero_hopf(Z) and is_equilibrium(W) and zero_hopf(W)
      and (X1 - X2)^2 + (Y1 - Y2)^2 + (Z1 - Z2)^2 > 0.01
    expect: inconclusive

  - id: two-zero-hopf
    source: Abstract
    text: If parameters may be negative, system (2) can have two zero-Hopf equilibria at once.
    note: >-
      An exact example that is not the authors'. Four of its parameters are negative, against the sign condition
      after (2). The frequencies are sqrt(32) at the origin and sqrt(24) at the other point.
    at:
      alpha: {value: -9, origin: fitted}
      beta: {value: 4, origin: fitted}
      gamma: {value: 2, origin: fitted}
      mu: {value: -2, origin: fitted}
      c: {value: -1, origin: fitted}
      delta1: {value: -6, origin: fitted}
      delta2: {value: 6, origin: fitted}
      omega: {value: 6, origin: fitted}
    equilibria:
      Z: {x: 4/3, y: -2, z: 4}
    assert: is_equilibrium(E0) and zero_hopf(E0) and is_equilibrium(Z) and zero_hopf(Z)

  - id: periodic-orbit
    source: Abstract
    text: A small periodic orbit exists close to a zero-Hopf equilibrium with positive parameters.
    note: >-
      The parameters are fitted, near a zero-Hopf point of the same family as the example above. The orbit is
      unstable, has period 5.716 and stays within 0.01 of an equilibrium whose x and y are negative.
    at:
      delta1: {value: 0.024399, origin: fitted}
      delta2: {value: 0.295104, origin: fitted}
      omega: {value: 0.357823, origin: fitted}
    equilibria:
      Z: {x: beta*y_star/(beta*y_star + gamma), y: y_star, z: z0 + k*y_star}
    assert: cycle_near(Z, 0.05)

  - id: two-periodic-orbits
    source: Abstract
    text: Near the example with two zero-Hopf equilibria, two small periodic orbits exist at once.
    note: >-
      The parameters are fitted, and four are negative. Both orbits are unstable. One has period 1.112 and stays
      within 0.06 of the origin; the other has period 0.762 and stays within 0.1 of the second equilibrium.
    at:
      alpha: {value: -9, origin: fitted}
      beta: {value: 4, origin: fitted}
      gamma: {value: 2, origin: fitted}
      mu: {value: -1.999, origin: fitted}
      c: {value: -0.98, origin: fitted}
      delta1: {value: -5.8715, origin: fitted}
      delta2: {value: 5.8715, origin: fitted}
      omega: {value: 5.8773715, origin: fitted}
    equilibria:
      Z: {x: beta*y_star/(beta*y_star + gamma), y: y_star, z: z0 + k*y_star}
    assert: cycle_near(E0, 0.2) and cycle_near(Z, 0.2)
