"""Timing, and the tables that come of it."""

import gc
import statistics
import subprocess
import sys
import time
from typing import NamedTuple

ROUNDS = 5
# A child inherits its parent's peak memory as its own, so a small process stands between.
_LAUNCHER = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
sys.exit(status != 0)
"""


class Process(NamedTuple):
    seconds: float
    peak_bytes: int
    output: str


def timed(call):
    """Seconds and result. As in timeit, the cycle collector rests: it would scan the benchmark's own lists."""
    gc.disable()
    try:
        start = time.perf_counter()
        result = call()
        return time.perf_counter() - start, result
    finally:
        gc.enable()


def median_time(call, rounds=ROUNDS):
    runs = [timed(call) for _ in range(rounds)]
    return statistics.median(seconds for seconds, _ in runs), runs[-1][1]


def python_process(*arguments):
    command = [sys.executable, "-S", "-c", _LAUNCHER, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stderr)
    output, _, figures = done.stdout.rstrip().rpartition("\n")
    seconds, peak = figures.split()
    return Process(float(seconds), int(peak), output)


def replay_process(*arguments):
    return python_process("-m", "streamgraph", "replay", *arguments)


def median_process(runs):
    return sorted(runs)[len(runs) // 2]


def agree(what, *values):
    if any(value != values[0] for value in values):
        raise AssertionError(f"results differ for {what}: {values}")


def duration(seconds):
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size or unit == "µs":
            return f"{number(seconds / size)} {unit}"
    return None


def times(ratio):
    return f"{number(ratio)}x"


def number(value):
    """Three significant digits."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def table(title, header, rows):
    """Print rows as Markdown, each as soon as it has been measured."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
