"""Timing of claimcheck and of Python functions, and the rows of the table."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass

import numpy as np

REPEATS = 3


@dataclass
class Timed:
    """Seconds for one case, and the answers of all."""

    cpu: float
    wall: float
    values: np.ndarray

    def error(self, reference):
        return float(np.abs(self.values - reference).max())


@dataclass
class Row:
    work: str
    cpu: float
    wall: float
    error: float | None = None
    megabytes: float | None = None
    remark: str = ""

    HEADER = "| | work | CPU | wall | error | memory | ratio of CPU times, or outcome |\n|---|---|--:|--:|--:|--:|---|"

    def line(self, workload):
        error = "" if self.error is None else f"{self.error:.1e}"
        memory = "" if self.megabytes is None else f"{self.megabytes:.0f} MB"
        cells = [workload, self.work, duration(self.cpu), duration(self.wall), error, memory, self.remark]
        return f"| {' | '.join(cells)} |"


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1e3 * seconds:.3g} ms"


def fastest(function, cases, repeats=REPEATS):
    def once():
        cpu, wall = time.process_time(), time.perf_counter()
        values = [function(case) for case in cases]
        cpu, wall = time.process_time() - cpu, time.perf_counter() - wall
        return Timed(cpu / len(cases), wall / len(cases), np.array(values))

    return min((once() for _ in range(repeats)), key=lambda timed: timed.cpu)


# A child's peak memory starts at its parent's size, so the program is started by a process without NumPy in it.
LAUNCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ), 0)
with open(sys.argv[1], "w") as out:
    print(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss, file=out)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Claimcheck:
    def __init__(self, profile):
        targets = ["--bin", "claimcheck", "--bench", "engine"]
        build = ["cargo", "build", "--locked", "--profile", profile, "--message-format=json-render-diagnostics"]
        messages = map(json.loads, subprocess.check_output(build + targets).splitlines())
        self.paths = {made["target"]["name"]: made["executable"] for made in messages if made.get("executable")}

    def engine(self, file, formula, work, cases, repeats=REPEATS):
        job = json.dumps({"file": file, "formula": formula, "work": work, "cases": cases, "repeats": repeats})
        timed = json.loads(subprocess.check_output([self.paths["engine"], "--job-on-stdin"], input=job.encode()))
        return Timed(timed["cpu"] / len(cases), timed["wall"] / len(cases), np.array(timed["values"]))

    def check(self, work, path, *options):
        """The row for one run of `claimcheck check`, and what it printed."""
        with tempfile.NamedTemporaryFile("r") as usage:
            command = [self.paths["claimcheck"], "check", os.fspath(path), *options]
            run = subprocess.run([sys.executable, "-ISc", LAUNCHER, usage.name, *command], stdout=subprocess.PIPE)
            if run.returncode not in (0, 1):
                sys.exit(f"{' '.join(command)} ended with status {run.returncode}")
            cpu, wall, peak = map(float, usage.read().split())
        megabytes = peak * (1 if sys.platform == "darwin" else 1024) / 1e6
        remark = "" if run.returncode == 0 else "A VERDICT IS NOT AS EXPECTED. "
        return Row(work, cpu, wall, megabytes=megabytes, remark=remark), run.stdout
