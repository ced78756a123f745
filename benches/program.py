"""W3 to W5: the program as a user runs it, reading and start-up included."""

import json
import math
import tempfile
from pathlib import Path

HEAD = "format: 1\npaper: {title: A benchmark}\n"
RING = 100


def checked(claimcheck, work, text, *options):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "generated.yaml").write_text(HEAD + text)
        return claimcheck.check(work, folder, *options)


def papers(claimcheck):
    row, _ = claimcheck.check("`claimcheck check claims/ --jobs 2`", "claims", "--jobs", "2")
    row.remark = row.remark or "every verdict as expected"
    yield row


def logistic(claims):
    lines = "".join(f"  - {{id: c{index}, {claim}}}\n" for index, claim in enumerate(claims))
    return (
        "model:\n  N': r*N*(1 - N(t - tau)/K)\n"
        "parameters: {K: 100, r: {value: 1, range: [0.1, 2]}, tau: {value: 2, range: [0, 20]}}\n"
        "region: 0 < N < 3*K\nhistory: {N: 10}\nequilibria: {E: {N: K}}\nclaims:\n" + lines
    )


def many_claims(count):
    """Four kinds in turn, each at a capacity of its own, so that no two are the same work."""
    kinds = [
        "for_all: [r, tau], given: r*tau < 1.5, assert: stable(E)",
        "for_all: [r], assert: 'hopf(E, tau) == pi/(2*r)'",
        "for_all: [r, tau, history], given: r*tau < 1.2, assert: converges(E)",
        "for_all: [r, tau, {s: [-1, 1]}], assert: 'char(E, s) == s + r*exp(-s*tau)'",
    ]
    return logistic(f"at: {{K: {100 + index}}}, {kinds[index % len(kinds)]}" for index in range(count))


def long_solution(horizon):
    return logistic([f"assert: 'max_over(N, {horizon} - 20, {horizon}) > K'"])


def scaling(claimcheck):
    for work, file, size in [("{:,} claims", many_claims, 4), ("a cycle followed to t = {:,}", long_solution, 3000)]:
        small, large = (checked(claimcheck, work.format(n), file(n), "--jobs", "1")[0] for n in (size, 10 * size))
        large.remark += f"{large.cpu / small.cpu:.1f} times the time, "
        large.remark += f"{large.megabytes / small.megabytes:.2f} times the memory"
        yield from (small, large)


def ring_abscissa(gain, delay):
    """Each root solves s + 1 = gain exp(-s delay) z for a root z of unity, and the real one for z = 1 is rightmost."""
    root = 0.0
    for _ in range(50):
        fed = gain * math.exp(-root * delay)
        root -= (root + 1 - fed) / (1 + delay * fed)
    return root


def ring(claimcheck):
    gain, delay = 0.9, 2
    text = "model:\n" + "".join(f"  x{i}': -x{i} + {gain}*tanh(x{(i - 1) % RING}(t - {delay}))\n" for i in range(RING))
    text += "equilibria:\n  E: {" + ", ".join(f"x{i}: 0" for i in range(RING)) + "}\n"
    text += "claims:\n  - {id: ring, assert: stable(E) and abscissa(E) < 0}\n"
    yield checked(claimcheck, f"the stability of a ring of {RING} equations", text, "--jobs", "1")[0]
    row, output = checked(claimcheck, "the same as JSON, with its plot", text, "--jobs", "1", "--format", "json")
    [finding] = json.loads(output)["claims"]
    abscissa = finding["values"].get("abscissa(E)", {}).get("analysis")
    row.error = None if abscissa is None else abs(abscissa - ring_abscissa(gain, delay))
    row.remark += f"analysis: {finding['analysis']}; simulation: {finding['simulation']}"
    yield row
