"""Suites that others wrote, through programs that you supply: COCO beside pycma, and CEC 2017 beside its entries."""

import csv
import importlib.util
import os
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .bench import JAR, MODULE, cells, output

# Constants were tuned on instances and seeds up to 15.
FIRST_INSTANCE = 21
TARGETS = [10 ** (exponent / 5) for exponent in range(-40, 11)]
# The suite, its functions, n, evaluations for each variable, instances, and whether pycma takes part.
COCO_CASES = [("bbob", 24, 5, 20, 5, True), ("bbob", 24, 5, 100, 5, True), ("bbob", 24, 5, 1000, 5, True),
              ("bbob", 24, 20, 100, 5, True), ("bbob", 24, 20, 1000, 3, True), ("bbob", 24, 20, 10000, 3, True),
              ("bbob-mixint", 24, 10, 2000, 3, True), ("bbob-constrained", 54, 10, 5000, 1, False),
              ("bbob-largescale", 24, 160, 1000, 1, False)]


def server(path, flag):
    if not path or not os.access(path, os.X_OK) or Path(path).is_dir():
        sys.exit(f"{flag} must name a program that serves the suite; docs/study.md says what it must answer")
    return Path(path).resolve()


def errors(contestant, program, suite, n, evaluations, functions, runs):
    """Each function's errors. The runs are dealt out over the cores."""
    jobs = [f"{function}:{FIRST_INSTANCE + run}" for function in functions for run in range(runs)]
    cores = min(os.cpu_count(), len(jobs))
    with ThreadPoolExecutor(cores) as pool:
        texts = pool.map(lambda core: output(*contestant, program, suite, n, evaluations, *jobs[core::cores], cwd=program.parent), range(cores))
    found = {function: [] for function in functions}
    for function, error in cells("".join(texts)):
        found[int(function)].append(float(error))
    return found


def ours(bench):
    return [*bench.jvm(), "-XX:+UseSerialGC", "-cp", JAR, "io.qipso.benchmarks.SuiteContest"]


def share(found):
    return f"{statistics.mean(error <= target for runs in found.values() for error in runs for target in TARGETS):.2f}"


def coco(bench):
    program = server(bench.options.coco, "--coco")
    pycma = importlib.util.find_spec("cma") and ["env", "OMP_NUM_THREADS=1", sys.executable, MODULE / "src/peers/python/pycma_contest.py"]
    rows = []
    for suite, functions, n, budget, runs, has_peer in COCO_CASES[:2] if bench.quick else COCO_CASES:
        case = program, suite, n, budget * n, range(1, functions + 1), runs
        rows.append([f"`{suite}`", n, f"{budget:,} n", runs, share(errors(ours(bench), *case)),
                     share(errors(pycma, *case)) if pycma and has_peer else ""])
        print(*rows[-1], file=sys.stderr, flush=True)
    bench.table("coco", ["Suite", "n", "Evaluations", "Instances", "qipso-plus", "pycma"], rows)


def rounded(error):
    return float(f"{error:.2g}") if error >= 1e-8 else 0


def cec2017(bench):
    # The competition withdrew function 2.
    found = errors(ours(bench), server(bench.options.cec2017, "--cec2017"), "cec2017", 30, 300_000, [1, *range(3, 31)],
                   1 if bench.quick else 7)
    medians = {function: rounded(statistics.median(runs)) for function, runs in found.items()}
    print(*(f"f{function} {median:g}" for function, median in medians.items()), sep="\n")
    if bench.options.medians:
        with open(bench.options.medians) as file:
            peers = {int(row.pop("function")): row for row in csv.DictReader(file)}
        rows = []
        for name in peers[1]:
            gaps = {function: median - rounded(float(peers[function][name])) for function, median in medians.items()}
            lost = [str(function) for function, gap in gaps.items() if gap > 0]
            rows.append([name, sum(gap < 0 for gap in gaps.values()), sum(gap == 0 for gap in gaps.values()), len(lost), ", ".join(lost)])
        bench.table("cec2017", ["Against", "Wins", "Ties", "Losses", "Lost on functions"], rows)


SECTIONS = {"coco": coco, "cec2017": cec2017}
