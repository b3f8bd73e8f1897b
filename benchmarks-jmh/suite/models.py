"""Users' own kinds of problem, each beside a peer: a long fit, several objectives and a slow program."""

import json
import math
import random
import statistics
import sys

from .bench import MODULE, RESULTS, ROOT, cells, output
from .first_run import wall_seconds

PEERS = MODULE / "src/peers"
SCIPY = [sys.executable, PEERS / "python/scipy_solves.py"]
ZDT1 = "var x[1..{n}] in [0, 1] let g = 1 + 9*sum(i in 2..{n}, x[i])/({n} - 1) minimize x[1] minimize g*(1 - sqrt(x[1]/g))"
DTLZ2 = """var x[1..{n}] in [0, 1] let g = 1 + sum(i in 3..{n}, (x[i] - 0.5)^2) let a = x[1]*pi/2 let b = x[2]*pi/2
           minimize g*cos(a)*cos(b) minimize g*cos(a)*sin(b) minimize g*sin(a)"""


def formula(name, text):
    path = RESULTS / f"{name}.qp"
    path.write_text(text)
    return path


def native(name, *libraries):
    output("g++", "-O3", "-march=native", "-std=c++17", PEERS / f"native/{name}.cpp", *libraries, "-o", name)
    return RESULTS / name


def process_seconds(*command):
    return f"{statistics.median(wall_seconds(*command) for _ in range(3)):.2f}"


def warm_millis(bench, *arguments, main="WarmSolve", **options):
    return float(bench.java(main, *arguments, **options)[0][1])


def long_fit(bench):
    noise, data = random.Random(1), RESULTS / "long.csv"
    data.write_text("x,y\n" + "".join(f"{x:.7g},{3 * math.exp(-0.4 * x) * math.cos(2 * x + 0.5) + 1 + noise.gauss(0, 0.1):.7g}\n"
                                      for x in (row / 1e5 for row in range(10**6))))
    path = formula("long", """param x param y var a in [0, 10] var k in [0, 2] var w in [0.5, 4] var p in [-3, 3] var c in [-5, 5]
                              minimize sum(i in 1..length(x), (a*exp(-k*x[i])*cos(w*x[i] + p) + c - y[i])^2)""")
    bench.table("long-fit", ["A million rows, five variables", "Seconds"], [
        ["qipso, from the bounds alone", process_seconds(ROOT / "qipso", "run", path, "--data", data, "--seed", 101)],
        ["`curve_fit`, from a start near the answer", process_seconds(*SCIPY, data)]])


def fronts(bench):
    pagmo = native("pagmo_fronts", "-lpagmo", "-lboost_serialization", "-ltbb")
    rows = []
    for name, text, n in [("zdt1", ZDT1, 30), ("zdt1", ZDT1, 300), ("dtlz2", DTLZ2, 12)]:
        path = formula(name, text.format(n=n))
        ours = [warm_millis(bench, path, evaluations) for evaluations in [25_000, 250_000]]
        peers = [float(cells(output(pagmo, method, name, n))[0][1]) for method in ["nsga2", "moead"]]
        peers.append(warm_millis(bench, name, n, main="peers.SmpsoFronts", flags=[]))
        rows.append([f"{name.upper()}, n = {n}", f"{ours[0]:.1f}", *(f"{time:.0f}" for time in peers), f"{min(peers) / ours[0]:.1f}", f"{ours[1]:.0f}"])
    bench.table("fronts", ["Milliseconds", "qipso", "pagmo `nsga2`", "pagmo `moead`", "jMetal SMPSO", "Against the fastest", "qipso, ten times the budget"], rows)


def workers(bench):
    def seconds(path, count, seed):
        result = json.loads(output(ROOT / "qipso", "run", path, "--command", f"'{sys.executable}' -S '{PEERS}/python/sleeping_program.py'",
                                   "--workers", count, "--target", 1e-4, "--evaluations", 1_500 * count, "--seed", seed, "--json"))
        return result["seconds"] if result["stopReason"] == "target" else math.inf

    rows = []
    for n in [5, 10]:
        path = formula("sleeping", f"var x[1..{n}] in [-2, 2]")
        one, many = (statistics.median(seconds(path, count, seed) for seed in range(101, 104)) for count in [1, 16])
        rows.append([f"n = {n}", f"{one:.1f}", f"{many:.1f}", f"{one / many:.1f}"])
    bench.table("workers", ["Seconds", "One worker", "16", "Gain"], rows)


SECTIONS = {"long-fit": long_fit, "fronts": fronts, "workers": workers}
