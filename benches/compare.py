"""Prints the benchmark's table. Run it through run.sh."""

import os
import platform
import sys
import warnings
from importlib.metadata import version

import program
import roots
import solving
from measure import Claimcheck, Row

WORKLOADS = {"W1": solving.rows, "W2": roots.rows, "W3": program.papers, "W4": program.scaling, "W5": program.ring}


def main(profile, *chosen):
    if not set(chosen) <= set(WORKLOADS):
        sys.exit(f"the workloads are {', '.join(WORKLOADS)}")
    # The peers warn on every call. Their answers are checked instead.
    warnings.simplefilter("ignore")
    claimcheck = Claimcheck(profile)
    peers = ", ".join(f"{name} {version(name)}" for name in ["jitcdde", "numpy", "qpmr"])
    machine = f"{os.cpu_count()} {platform.machine()} cores at a load of {os.getloadavg()[0]:.1f}"
    print(f"Profile `{profile}`; {machine}; Python {platform.python_version()}, {peers}.\n\n{Row.HEADER}")
    for name in chosen or WORKLOADS:
        for row in WORKLOADS[name](claimcheck):
            print(row.line(name), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
