"""W1: the two-species malaria model of claims/agyingi.yaml, solved for many delays, beside JiTCDDE."""

import sys

import numpy as np
import symengine
from jitcdde import jitcdde, t, y

from measure import Row, fastest

VALUES = dict(c1=0.05, alpha1=3, delta1=0.98, c2=0.0257, alpha2=7.9, delta2=0.98, nu=0.24, tau_star=10)
HISTORY, END, ERROR = [0.1] * 4, 2000, 1e-6
DELAYS = np.linspace(10, 28, 1000)
# Each program runs at the loosest of these that keeps every state of every run within ERROR at the end.
TOLERANCES = [10 ** (-half / 2) for half in range(4, 21)]
# The peer is timed on every ninth delay, both ends included.
SOME = slice(None, None, 9)


def compiled_peer(c1, alpha1, delta1, c2, alpha2, delta2, nu, tau_star):
    tau = symengine.Symbol("tau")
    humans = 1 - y(0, t - tau) - y(1, t - tau)
    mosquitoes = 1 - y(2, t - tau_star) - y(3, t - tau_star)
    rates = [
        c1 * (alpha1 * humans * y(2, t - tau) - y(0)),
        c2 * (alpha2 * humans * y(3, t - tau) - y(1)),
        nu * (delta1 * mosquitoes * y(0, t - tau_star) - y(2)),
        nu * (delta2 * mosquitoes * y(1, t - tau_star) - y(3)),
    ]
    solver = jitcdde(rates, control_pars=[tau], max_delay=float(DELAYS[-1]), verbose=False)
    solver.compile_C(simplify=False)

    def solve(delay, tolerance):
        solver.purge_past()
        solver.constant_past(HISTORY)
        solver.set_parameters(delay)
        solver.set_integration_parameters(rtol=tolerance, atol=1e-3 * tolerance, first_step=0.01)
        solver.adjust_diff(1e-6)
        return solver.integrate(END)

    return solve


def rows(claimcheck):
    cases = [{"parameters": VALUES | {"tau": delay}, "point": HISTORY} for delay in DELAYS]
    solve = compiled_peer(**VALUES)

    def ours(tolerance, lanes=True, repeats=1):
        work = {"solve": {"end": END, "tolerance": tolerance, "lanes": lanes}}
        return claimcheck.engine("claims/agyingi.yaml", "x2(0)", work, cases, repeats)

    def theirs(tolerance, delays=DELAYS[SOME], repeats=1):
        return fastest(lambda delay: solve(delay, tolerance), delays, repeats)

    def loosest(run, reference):
        return next(tolerance for tolerance in TOLERANCES if run(tolerance).error(reference) <= ERROR)

    reference = ours(1e-12).values
    if theirs(1e-10, DELAYS[::333]).error(reference[::333]) > 0.01 * ERROR:
        sys.exit("the two solvers disagree at their tightest tolerances")

    tolerance = loosest(theirs, reference[SOME])
    peer = theirs(tolerance, repeats=3)
    yield Row(f"JiTCDDE, tolerance {tolerance:.0e}", peer.cpu, peer.wall, peer.error(reference[SOME]))
    tolerance = loosest(ours, reference)
    for way, lanes in [("one at a time", False), ("in vector lanes", True)]:
        timed = ours(tolerance, lanes, repeats=5)
        work, ratio = f"claimcheck {way}, tolerance {tolerance:.0e}", f"{peer.cpu / timed.cpu:.1f} times as fast"
        yield Row(work, timed.cpu, timed.wall, timed.error(reference), remark=ratio)
