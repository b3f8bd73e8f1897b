"""How good the answers are: the study, its phases one at a time, and the peers."""

import csv
import json
import shutil
import statistics

import matplotlib.pyplot as plt
import numpy as np

from .bench import ALIGNED, RESULTS, ROOT, WIDEST, output, width

BOUNDS = {"sphere": 5.12, "ellipsoid": 5, "rosenbrock": 30, "rastrigin": 5.12, "ackley": 32, "griewank": 600}
FUNCTIONS = ",".join(f"f{number}" for number in range(1, 14))
ENGINEERING = {"dynamic-power": 664.82045, "static-power": 5053.648553, "electric-network": 8853.533875,
               "transformer": 135.0759628291518, "transistor": 0}
ALGORITHMS = ["bpso", "arpso", "qipso", "qipso-plus"]
SIZES = [30, 50, 100]
ATOMS = """var x[1..22] in [-2, 2] var y[1..22] in [-2, 2] var z[1..22] in [-2, 2]
let near[i in 1..22, j in 1..22] = 1/((x[i] - x[j])^2 + (y[i] - y[j])^2 + (z[i] - z[j])^2)^3
minimize sum(i in 1..22, j in i+1..22, 4*near[i, j]*(near[i, j] - 1))"""
# Constants were tuned on seeds and shifts from 1000 on.
FIRST_SEED = 101


def short(value):
    return "0" if value == 0 else f"{value:.1e}" if abs(value) < 0.1 or abs(value) >= 1e5 else f"{value:.4g}" if abs(value) < 1e4 else f"{value:.0f}"


def minimum(problem, n):
    return {"schwefel-2.26": -418.9828872724337 * n, "penalized-2": -1.150440302137622, **ENGINEERING}.get(problem, 0)


def study(bench, name, arguments, flags=(), seeds=30):
    """Returns the study's table by (problem, dimension, algorithm)."""
    folder = RESULTS / name
    shutil.rmtree(folder, ignore_errors=True)
    output(*bench.jvm(), width(WIDEST), ALIGNED, *flags, "-jar", "qipso.jar", "study", "--output", folder,
           "--first-seed", FIRST_SEED, "--seeds", 3 if bench.quick else seeds, *arguments.split())
    with open(folder / "table.csv") as table:
        return {(row.pop("problem").split()[0], int(row.pop("dimension")), row.pop("algorithm")):
                {key: float(value or "nan") for key, value in row.items()} for row in csv.DictReader(table)}


def functions_of(table):
    return [problem for problem, n, algorithm in table if n == 30 and algorithm == "qipso-plus"]


def marked(value, is_ahead):
    return short(value) if is_ahead else f"**{short(value)}**"


def meets_paper(row):
    return row["mean"] <= (row["paper_mean"] or 1e-25)


def paper(bench):
    table = study(bench, "paper", "--paper")
    for n in SIZES:
        rows = []
        for problem in functions_of(table):
            own = [table[problem, n, algorithm] for algorithm in ALGORITHMS]
            rows.append([problem, *(f"{short(row['mean'])} ({short(row['paper_mean'])})" for row in own[:3]),
                         marked(own[3]["mean"], meets_paper(own[3]))])
        bench.table(f"paper-{n}", [f"n = {n}", *ALGORITHMS], rows)
    rows = []
    for (problem, n, algorithm), row in table.items():
        if problem in ENGINEERING and algorithm.startswith("qipso"):
            rows.append([f"{problem}, {algorithm}", round(30 * row["feasible"]),
                         *("" if np.isnan(row[key]) else f"{row[key]:.10g}" if row[key] > 1 else short(row[key])
                           for key in ["best", "median", "worst", "paper_best"])])
    bench.table("engineering", ["", "Feasible of 30", "Best", "Median", "Worst", "The paper's best"], rows)
    bench.chart("convergence", convergence_chart(RESULTS / "paper/journal.jsonl"))


def convergence_chart(journal):
    runs = [json.loads(line) for line in journal.read_text().splitlines()]
    figure, axes = plt.subplots(1, 3, figsize=(10, 3.4), sharey=True, layout="constrained")
    for problem, axis in zip(["rosenbrock", "rastrigin", "griewank"], axes):
        for algorithm, colour in zip(ALGORITHMS, ["#7a7f87", "#e08a00", "#009e73", "#0b62d0"]):
            own = [run for run in runs if (run["problem"], run["algorithm"]) == (problem, algorithm)]
            # A key starts with the run's setup, and the longest run is one of the largest size.
            setup = max(own, key=lambda run: run["evaluations"])["key"].split("/")[0]
            curves = [run["curve"] for run in own if run["key"].startswith(setup)]
            evaluations, values = (np.median([curve[key] for curve in curves], axis=0) for key in ["evaluations", "values"])
            axis.loglog(evaluations, np.maximum(values, 1e-12), color=colour, label=algorithm)
        axis.set(title=f"{problem}, n = 100", xlabel="evaluations")
    axes[0].set_ylabel("median value, cut off at 1e-12")
    axes[0].legend(frameon=False)
    return figure


def variants(bench):
    table = study(bench, "shifted", f"--problems {FUNCTIONS} --dimensions 30,50,100 --algorithms qipso-plus --shift", seeds=10)

    def error(problem, n):
        return short(max(0, table[problem, n, "qipso-plus"]["mean"] - minimum(problem, n)))

    bench.table("shifted", ["Mean error", *(f"n = {n}" for n in SIZES)],
                [[problem, *(error(problem, n) for n in SIZES)] for problem in functions_of(table)])


def large(bench):
    table = study(bench, "large", "--problems sphere,rastrigin,ackley,griewank --dimensions 1000 --algorithms qipso-plus "
                                  "--shift --evaluations-per-variable 5000 --target 1e-12", seeds=10)
    bench.table("large", ["n = 1,000", "Median", "Worst"], [[key[0], short(row["median"]), short(row["worst"])] for key, row in table.items()])


def phases(bench):
    sets = [("shifted", f"--problems {FUNCTIONS} --shift --evaluations-per-variable 5000"),
            ("rotated", f"--problems {FUNCTIONS} --shift --rotate --evaluations-per-variable 5000"),
            ("engineering", "--problems " + ",".join(ENGINEERING))]
    rows, whole = [], None
    for skipped in ["", "swarm", "evolution-strategy", "multistart", "magnitudes", "coordinate-search", "quasi-newton", "sqp",
                    "hopping", "noise-test"]:
        errors = {}
        for name, arguments in sets:
            study(bench, "phases", arguments + " --algorithms qipso-plus", [f"-Dqipso.skip={skipped}"], seeds=15)
            with open(RESULTS / "phases/runs.csv") as runs:
                for run in csv.DictReader(runs):
                    problem = run["problem"].split("+")[0]
                    least = minimum(problem, int(run["dimension"]))
                    error = (float(run["value"]) - least) / max(1, abs(least)) if run["feasible"] == "true" else np.inf
                    errors.setdefault((name, problem), []).append(max(error, 1e-8))
        plain = study(bench, "phases", f"--problems {FUNCTIONS} --algorithms qipso-plus", [f"-Dqipso.skip={skipped}"], seeds=5)
        whole = whole or errors
        ratios = {key: np.exp(np.mean(np.log(errors[key]) - np.log(whole[key]))) for key in errors}
        hurt = [f"{problem} ({name})" for name, problem in sorted(ratios, key=ratios.get, reverse=True) if ratios[name, problem] > 2]
        rows.append([skipped or "nothing", sum(map(meets_paper, plain.values())),
                     *(sum(error <= 1e-8 for key in errors if key[0] == name for error in errors[key]) for name, _ in sets),
                     ", ".join(hurt[:3]) + (f" and {len(hurt) - 3} more" if len(hurt) > 3 else "")])
    bench.table("phases", ["Turned off", "Paper's cells, of 13",
                           "Shifted, of 195", "Rotated, of 195", "Engineering, of 75", "Error more than doubles on"], rows)


def special_phases(bench):
    """The phases that the built-in problems never call on at their usual budgets, each on a problem of its own kind."""
    (RESULTS / "atoms.qp").write_text(ATOMS)
    shutil.copy(ROOT / "src/examples/formulas/reservoirs.qp", RESULTS)
    rows = []
    for phase, label, problem, evaluations in [
            ("trust-region", "`rosenbrock`, n = 5, shifted", "rosenbrock --dimensions 5 --shift", 250),
            ("trust-region", "`transformer`", "transformer", 150),
            ("interior-point", "`reservoirs.qp`, maximized", "reservoirs.qp", 2_000),
            ("minima", "22 Lennard-Jones atoms", "atoms.qp", 50_000),
            ("hopping", "The same as a black box", "atoms.qp --no-slopes", 500_000)]:
        tables = [study(bench, "phases", f"--problems {problem} --algorithms qipso-plus --evaluations {evaluations}",
                        [f"-Dqipso.skip={skipped}"], seeds=9) for skipped in ["", phase]]
        rows.append([phase, label, f"{evaluations:,}",
                     *("infeasible" if row["feasible"] < 0.5 else f"{row['median']:.5g}" for table in tables for row in table.values())])
    bench.table("special-phases", ["Phase", "Problem", "Evaluations", "Median with it", "Without"], rows)


def rotated_job(function, seed, n, target, seconds):
    random = np.random.default_rng(seed)
    shift = random.uniform(-1, 1, n) * BOUNDS[function]
    q, r = np.linalg.qr(random.standard_normal((n, n)))
    return [function, seed, 50, 10_000 * n, target, seconds, n, BOUNDS[function], *shift, *(q * np.sign(np.diag(r))).flat]


def ellipsoid(bench):
    jobs = [rotated_job("ellipsoid", seed, 100, 1e-8, 200) for seed in range(FIRST_SEED, FIRST_SEED + 3)]
    rows = []
    for contestant, name, warm_up in [("qipso-plus", "qipso-plus", jobs * 5), ("cmaes", "Hipparchus CMA-ES", [jobs[0][:5] + [2] + jobs[0][6:]])]:
        runs = bench.contest(contestant, warm_up + jobs)[len(warm_up):]
        seconds, evaluations, _ = map(statistics.median, zip(*runs))
        rows.append([name, sum(run[2] <= 1e-8 for run in runs), f"{evaluations:,.0f}", f"{seconds:.3f}"])
    bench.table("ellipsoid", ["Rotated ellipsoid, n = 100", "Solved, of 3", "Evaluations", "Seconds"], rows)


def race(bench):
    functions, n = ["sphere", "rosenbrock", "rastrigin", "ackley", "griewank"], 100
    jobs = [[function, seed, 50, 10_000 * n, 1e-8, 8, n, BOUNDS[function]] for function in functions for seed in [1, 2, 3]]
    shifts = bench.contest("shift", [job + [0] * n for job in jobs])
    jobs = [job + list(shift) for job, shift in zip(jobs, shifts)]
    contestants = {"qipso-plus-simd": "qipso-plus, built in", "qipso-plus": "qipso-plus, lambda", "cmaes": "Hipparchus CMA-ES",
                   "pagmo-de1220": "pagmo de1220", "pagmo-pso": "pagmo pso", "jmetal": "jMetal", "pyswarms": "pyswarms"}
    rows = []
    for contestant, name in contestants.items():
        # A JVM first runs each function, untimed; ours many times, since its runs are too short to warm it.
        warm_up = jobs * 60 if contestant.startswith("qipso") else [] if contestant.startswith("p") else [
            job[:5] + [0.5] + job[6:] for job in jobs[::3]]
        runs = bench.contest(contestant, warm_up + jobs)[len(warm_up):]
        row = [name]
        for function in functions:
            own = [run for job, run in zip(jobs, runs) if job[0] == function]
            seconds = statistics.median(run[0] if run[2] <= 1e-8 else np.inf for run in own)
            row.append(f"{1000 * seconds:,.1f}" if seconds < np.inf else f"({short(statistics.median(run[2] for run in own))})")
        rows.append(row)
    bench.table("race", ["Milliseconds", *functions], rows)


SECTIONS = {"paper": paper, "variants": variants, "large": large, "phases": phases, "special-phases": special_phases,
            "race": race, "ellipsoid": ellipsoid}
