"""W2: the rightmost root at the endemic state of claims/kammanee.yaml, beside NumPy and qpmr."""

import logging
import sys
from dataclasses import dataclass

import numpy as np
import qpmr

from measure import Row, fastest

VALUES = dict(mu_h=0.0000457, mu_v=0.04, r1=0.077, r2=0.0057, r3=0.005, gamma_h=1.19, gamma_v=0.25, alpha=0.7)
DELAYS = np.linspace(1, 4, 199)
ERROR = 1e-9
# A degree that one might choose without knowing the roots, and those among which the least that suffices is sought.
USUAL_DEGREE, DEGREES = 20, range(2, 21)
# The region below reaches a little under the real axis, which qpmr warns of at every call, though it is far quicker so.
logging.getLogger("qpmr").setLevel(logging.ERROR)
# qpmr must be told where to look. This holds the rightmost root at every delay.
REGION = (-1, 1, -0.1, 3)


@dataclass
class Linearisation:
    """x' = present x + past x(t - tau) at `point`."""

    point: list
    present: np.ndarray
    past: np.ndarray
    tau: float


def linearise(tau, mu_h, mu_v, r1, r2, r3, gamma_h, gamma_v, alpha):
    force, dormant_share = gamma_h * np.exp(-mu_h * tau), alpha * r1 / (mu_h + r2 + r3)
    loss = mu_h + r1 - r2 * dormant_share
    humans = (force * gamma_v - loss * mu_v) / (gamma_v * (force * (1 + dormant_share) + loss))
    dormant, vectors = dormant_share * humans, gamma_v * humans / (gamma_v * humans + mu_v)
    present = [
        [-mu_h - r1, r2, 0],
        [alpha * r1, -mu_h - r2 - r3, 0],
        [gamma_v * (1 - vectors), 0, -gamma_v * humans - mu_v],
    ]
    past = force * np.array([[-vectors, -vectors, 1 - humans - dormant], [0, 0, 0], [0, 0, 0]])
    return Linearisation([humans, dormant, vectors], np.array(present), past, tau)


def by_collocation(system, degree):
    """Chebyshev collocation of the generator (Breda, Maset and Vermiglio, 2005), then Newton on the determinant."""
    nodes = system.tau * (np.cos(np.pi * np.arange(degree + 1) / degree) - 1) / 2
    weights = (-1.0) ** np.arange(degree + 1)
    weights[[0, -1]] /= 2
    derivative = weights / weights[:, None] / (nodes[:, None] - nodes + np.eye(degree + 1))
    derivative -= np.diag(derivative.sum(axis=1))
    identity = np.eye(3)
    generator = np.kron(derivative, identity)
    generator[:3] = 0
    generator[:3, :3], generator[:3, -3:] = system.present, system.past
    guesses = np.linalg.eigvals(generator)
    root = complex(guesses[guesses.real.argmax()])
    for _ in range(20):
        past = system.past * np.exp(-root * system.tau)
        try:
            step = 1 / np.linalg.solve(root * identity - system.present - past, identity + system.tau * past).trace()
        except np.linalg.LinAlgError:
            break
        root -= step
        if abs(step) < ERROR:
            break
    return [root.real, abs(root.imag)]


def quasi_polynomial(system):
    # The delayed matrix has rank one, so the determinant is linear in exp(-s tau).
    undelayed = np.poly(system.present)
    coefficients = np.array([undelayed, np.poly(system.present + system.past) - undelayed])
    return coefficients[:, ::-1], np.array([0.0, system.tau])


def by_qpmr(polynomial):
    roots, _ = qpmr.qpmr(*polynomial, region=REGION, e=ERROR)
    root = roots[roots.real.argmax()]
    return [root.real, abs(root.imag)]


def rows(claimcheck):
    systems = [linearise(tau, **VALUES) for tau in DELAYS]
    cases = [{"parameters": VALUES | {"tau": system.tau}, "point": system.point} for system in systems]

    def collocated(degree, repeats=1):
        return fastest(lambda system: by_collocation(system, degree), systems, repeats)

    reference = collocated(30).values
    ours = claimcheck.engine("claims/kammanee.yaml", "abscissa(E1)", "roots", cases, repeats=10)
    if ours.error(reference) > ERROR:
        sys.exit("claimcheck and NumPy disagree on a root")
    yield Row("claimcheck, with a count of the roots", ours.cpu, ours.wall, ours.error(reference))

    def beside(name, peer, reference):
        ratio = f"claimcheck is {peer.cpu / ours.cpu:.1f} times as fast"
        return Row(name, peer.cpu, peer.wall, peer.error(reference), remark=ratio)

    least = next(degree for degree in DEGREES if collocated(degree).error(reference) <= ERROR)
    yield beside(f"NumPy, degree {USUAL_DEGREE}", collocated(USUAL_DEGREE, 3), reference)
    yield beside(f"NumPy, degree {least}, the least that suffices", collocated(least, 3), reference)
    yield beside("qpmr", fastest(by_qpmr, [quasi_polynomial(system) for system in systems[::22]]), reference[::22])
