"""Dask: a replay split by time against one process, and a table larger than its workers' memory split by edge.

Run it as `python -m bench.cluster [SCALE]`. A scale below 1 shortens the log and the table, for a quick trial.
"""

import contextlib
import filecmp
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import psutil
import pyarrow as pa
import pyarrow.parquet as pq

from streamgraph import Engine, Snapshot, snapshots_at
from streamgraph.cluster.local import LocalCluster
from streamgraph.formats.writers.log import log_line
from streamgraph.stress.generators import generate

WORKERS = 2
LOG_VERTICES = 50_000
LOG_UPDATES = 2_400_000
HEAVY = ("--directed", "--best-root", "--every", "1000")  # each snapshot is a fresh solve
LIGHT = ("--every", "100000")

MEMORY_LIMIT = 500_000_000
ROW_BYTES = 40
PARTITION_ROWS = 500_000
TABLE_VERTICES = 50_000
TIMES = (250_000, 900_000)


class Timing(NamedTuple):
    wall: float
    serial: float  # CPU seconds of the command's own process and of the scheduler's


def time_split(scale: float = 1.0) -> dict[str, Any]:
    """The same log in one process and on two workers, once bound by its snapshots and once by its updates."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        log, empty = folder / "churn.log", folder / "empty.log"
        with log.open("w") as file:
            rows = generate("churn", LOG_VERTICES, int(LOG_UPDATES * scale), seed=1).log()
            file.writelines(log_line(row) + "\n" for row in rows)
        empty.write_text("vertex 0\n")
        start_up = _replay(empty, folder / "empty.jsonl", "--workers", str(WORKERS))
        return {
            "workers": WORKERS,
            "start_up_seconds": start_up.wall,
            "bound_by_snapshots": _compare(log, HEAVY, start_up),
            "bound_by_updates": _compare(log, LIGHT, start_up),
        }


def _compare(log: Path, flags: tuple[str, ...], start_up: Timing) -> dict[str, Any]:
    ours, theirs = log.with_name("one.jsonl"), log.with_name("split.jsonl")
    one = _replay(log, ours, *flags)
    split = _replay(log, theirs, *flags, "--workers", str(WORKERS))
    if not filecmp.cmp(ours, theirs, shallow=False):
        raise AssertionError(f"workers and one process disagree on {' '.join(flags)}")
    snapshots = ours.read_bytes().splitlines()
    last = json.loads(snapshots[-1])
    serial = max(split.serial - start_up.serial, 0.0)
    share = min(serial / one.wall, 1.0)
    billion = one.wall * 1e9 / last["seq"]
    return {
        "flags": " ".join(flags),
        "vertices": last["vertices"],
        "edges": last["edges"],
        "updates": last["seq"],
        "snapshots": len(snapshots),
        "one_process_seconds": one.wall,
        "workers_seconds": split.wall,
        "speed_up": one.wall / split.wall,
        "serial_seconds": serial,
        "serial_share": share,
        # Not measured: these follow from the figures above, by the formula of docs/dask.md.
        "projected_speed_up_100_workers": 1 / (share + (1 - share) / 100),
        "projected_billion_updates_one_process_seconds": billion,
        "projected_billion_updates_100_workers_seconds": start_up.wall + billion * (share + (1 - share) / 100),
    }


def _replay(log: Path, output: Path, *flags: str) -> Timing:
    started = time.perf_counter()
    command = psutil.Popen([sys.executable, "-m", "streamgraph", "replay", log, "-o", output, *flags])
    serial, seconds = [command], {}
    while True:
        for process in serial:
            with contextlib.suppress(psutil.NoSuchProcess):
                seconds[process.pid] = sum(process.cpu_times()[:2])
        if len(serial) == 1 and "--workers" in flags:
            serial += command.children()  # the scheduler; the workers are its children
        with contextlib.suppress(psutil.TimeoutExpired):
            if command.wait(0.05):
                raise subprocess.CalledProcessError(command.returncode, command.args)
            return Timing(time.perf_counter() - started, sum(seconds.values()))


def edge_split(scale: float = 1.0) -> dict[str, Any]:
    """Forests of a table four times the size of a worker's memory limit, which Dask enforces by killing."""
    import distributed

    partitions = max(2, round(4 * scale * MEMORY_LIMIT / ROW_BYTES / PARTITION_ROWS))
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"part.{number}.parquet") for number in range(partitions)]
        table_bytes = sum(_write_partition(path, seed) for seed, path in enumerate(paths))
        with LocalCluster(WORKERS, MEMORY_LIMIT) as cluster:
            address = cluster.wait_for_address()
            with distributed.Client(address, set_as_default=False) as client:
                before = client.run(resource.getrusage, resource.RUSAGE_SELF)
                started = time.perf_counter()
                snapshots = snapshots_at(folder, TIMES, show="msf", scheduler=address)
                seconds = time.perf_counter() - started
                after = client.run(resource.getrusage, resource.RUSAGE_SELF)
        for snapshot in snapshots:
            _check_against_one_process(snapshot, paths)
    peak = max(usage.ru_maxrss for usage in after.values()) * (1 if sys.platform == "darwin" else 1024)
    return {
        "workers": WORKERS,
        "rows": partitions * PARTITION_ROWS,
        "partitions": partitions,
        "vertices": snapshots[-1].vertices,
        "live_edges": [snapshot.edges for snapshot in snapshots],
        "table_bytes": table_bytes,
        "memory_limit_bytes": MEMORY_LIMIT,
        "table_over_limit": table_bytes / MEMORY_LIMIT,
        "peak_worker_bytes": peak,
        "workers_lost": len(before.keys() - after.keys()),
        "seconds": seconds,
    }


def _write_partition(path: Path, seed: int) -> int:
    random = np.random.default_rng(seed)
    u, v = random.integers(TABLE_VERTICES, size=(2, PARTITION_ROWS))
    w, start = random.integers(1_000_000, size=(2, PARTITION_ROWS))
    table = pa.table({"u": u, "v": v, "w": w, "start": start, "end": start + random.integers(500_000, size=len(u))})
    pq.write_table(table, path, use_dictionary=False)
    return int(table.nbytes)


def _check_against_one_process(snapshot: Snapshot, paths: list[Path]) -> None:
    engine = Engine(history=0)
    for path in paths:
        u, v, w, start, end = (column.to_numpy() for column in pq.read_table(path).columns)
        live = (start <= snapshot.time) & (snapshot.time < end)
        engine.insert_many(u[live], v[live], w[live])
    whole = engine.snapshot(show="msf")
    if (whole.edges, whole.msf_weight, whole.msf) != (snapshot.edges, snapshot.msf_weight, snapshot.msf):
        raise AssertionError(f"workers and one process disagree at time {snapshot.time}")


if __name__ == "__main__":
    size = float(sys.argv[1]) if len(sys.argv) > 1 else 1.0
    print(json.dumps({"time_split": time_split(size), "edge_split": edge_split(size)}, indent=2))
