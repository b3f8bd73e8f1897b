"""Whole processes, from start to end: the command line beside pagmo, and the library's choice of kernels."""

import os
import statistics
import time

from .bench import RESULTS, ROOT, WIDEST, output, width


def wall_seconds(*command, **options):
    start = time.perf_counter()
    output(*command, **options)
    return time.perf_counter() - start


def first_run(bench):
    jobs = RESULTS / "first-run.jobs"
    jobs.write_text("rastrigin 1 200 2000000 -1 600 100 5.12" + " 0" * 100 + "\n")
    readme = "rastrigin --dimension 100 --algorithm qipso --seed 1"
    runs = {"The README's first command": readme, "The same with `--kernels scalar`": readme + " --kernels scalar",
            "The same with `qipso-plus`, the default": "rastrigin --dimension 100 --seed 1",
            "The same as a formula": "src/examples/formulas/rastrigin.qp --algorithm qipso --seed 1",
            "`rastrigin.qp` with the default, which settles": "src/examples/formulas/rastrigin.qp --seed 1",
            "`reservoirs.qp`, likewise": "src/examples/formulas/reservoirs.qp --seed 1",
            "`transformer --evaluations 1000`": "transformer --evaluations 1000 --seed 1"}
    times = {}
    # The first round builds the launcher's archives, and is not counted.
    for turn in range(2 if bench.quick else 6):
        for jdk in bench.versions:
            for name, words in runs.items():
                times.setdefault((name, jdk), []).append(wall_seconds(
                    ROOT / "qipso", "run", *words.split(), cwd=ROOT, env={**os.environ, "JAVA_HOME": str(bench.jdks[jdk])}))
        times.setdefault("pagmo", []).append(wall_seconds(bench.pagmo, "pso", jobs))
    median = {key: f"{statistics.median(seconds[1:]):.2f}" for key, seconds in times.items()}
    bench.table("first-run", ["Seconds", *(f"JDK {jdk}" for jdk in bench.versions), "pagmo's `pso`, in C++"], [
        [name, *(median[name, jdk] for jdk in bench.versions), median["pagmo"] if words == readme else ""] for name, words in runs.items()])


def cold(bench):
    rows = []
    for jdk in bench.versions:
        for iterations in [200, 7_000] + ([] if bench.quick else [15_000, 30_000]):
            turns = [[float(bench.java("Harness", "cold", kernels, iterations, jdk=jdk, flags=[width(WIDEST)])[0][0])
                      for kernels in ["SCALAR", "VECTOR", "AUTO"]] for _ in range(1 if bench.quick else 5)]
            rows.append([f"JDK {jdk}, {iterations:,} iterations", *(f"{statistics.median(times):.2f}" for times in zip(*turns))])
    bench.table("cold", ["Seconds", "`SCALAR`", "`VECTOR`", "`AUTO`"], rows)


SECTIONS = {"first-run": first_run, "cold": cold}
