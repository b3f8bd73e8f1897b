"""Throughput: against the peers and C, and for each algorithm, kernel and function."""

import statistics

import matplotlib.pyplot as plt

from .bench import ALIGNED, HAS_512, MODULE, RESULTS, WIDEST, cells, label, output, width
from .turns import Mean, in_turns, iteration

FUNCTIONS = ["sphere", "rastrigin"]


def peer(bench, contestant, function, jdk=None):
    jobs = [[function, seed, 200, 200_000, -1, 600, 100, 5.12, *[0] * 100] for seed in range(4)]
    # The first two runs warm up.
    return lambda: [seconds * 1e9 / evaluations / 100 for seconds, evaluations, _ in bench.contest(contestant, jobs, jdk)[2:]]


def native(source, *flags, skipped=0):
    def timings():
        output("gcc", "-O3", *flags, MODULE / "src/peers/native" / source, "-o", "native")
        return [float(row[0]) for row in cells(output(RESULTS / "native"))[skipped:]]

    return timings


def peers(bench, function):
    return {"pyswarms GlobalBestPSO": peer(bench, "pyswarms", function), "pagmo pso": peer(bench, "pagmo-pso", function),
            **{f"jMetal StandardPSO2007, JDK {jdk}": peer(bench, "jmetal", function, jdk) for jdk in bench.versions}}


def ours_and_c(bench, function):
    best = f"qipso, JDK {bench.latest}, {WIDEST} bits"
    trials = {best: iteration(bench, function),
              best + ", not aligned": iteration(bench, function, flags=[width(WIDEST)]),
              best + ", formula": iteration(bench, function + "-formula", warmups=5),
              best + ", lambda": iteration(bench, function + "-lambda"),
              "qipso, JDK 17, 256 bits": iteration(bench, function, jdk=17, flags=[width(256), ALIGNED]),
              "qipso, JDK 17, scalar": iteration(bench, function, kernels="SCALAR", jdk=17, flags=[])}
    for bits in [256, 512][:1 + HAS_512]:
        trials[f"C intrinsics, {bits} bits"] = native(
            "limit.c", "-march=native" if bits == 512 else "-march=haswell", f"-DBITS={bits}",
            f"-DRASTRIGIN={int(function == 'rastrigin')}", skipped=5)
    return trials


def on_both(bench, trials_for, **options):
    """Returns each trial's Samples, one for each of FUNCTIONS."""
    columns = [in_turns(bench, trials_for(function), **options) for function in FUNCTIONS]
    return {name: [column[name] for column in columns] for name in columns[0]}


def ratios(samples, bases, digits):
    return " and ".join(f"{sample.nanos / base.nanos:.{digits}f}" for sample, base in zip(samples, bases))


def headline(bench):
    rows = on_both(bench, lambda function: ours_and_c(bench, function) | peers(bench, function))
    rows |= on_both(bench, lambda function: {f"qipso-plus, the default, JDK {bench.latest}": iteration(bench, function, "QIPSO_PLUS", millis=1500)}, rounds=2, summary=Mean)
    fastest = [min(column, key=lambda sample: sample.nanos) for column in zip(*(rows[name] for name in peers(bench, "sphere")))]
    bench.table("headline", ["", "Sphere", "Rastrigin", "Against the fastest peer"],
                [[name, *row, ratios(fastest, row, 1)] for name, row in rows.items()])
    bench.chart("speed", speed_chart({name: row for name, row in rows.items() if "aligned" not in name}))


def speed_chart(rows):
    figure, axes = plt.subplots(1, 2, figsize=(9.5, 4.4), sharey=True, layout="constrained")
    labels = sorted(rows, key=lambda label: rows[label][0].nanos, reverse=True)
    for i, (function, axis) in enumerate(zip(FUNCTIONS, axes)):
        colours = ["#0b62d0" if label.startswith("qipso") else "#9aa1ab" for label in labels]
        axis.bar_label(axis.barh(labels, [1000 / rows[label][i].nanos for label in labels], color=colours), fmt="%.0f", padding=3)
        axis.set(title=function.title(), xlabel="million coordinate updates per second")
        axis.margins(x=0.13)
        axis.spines[["top", "right"]].set_visible(False)
    return figure


def small_solve(bench):
    count = 100 if bench.quick else 1000
    job = ["rastrigin", 1, 50, 2000, -1, 600, 10, 5.12]
    (shift,) = bench.contest("shift", [job + [0] * 10])
    rows = [[f"`{name.replace(',', '`,')}", float(micros), float(value)] for name, micros, value in bench.java("Harness", "small", 5 * count)]
    for contestant, name in {"pagmo-pso": "pagmo pso", "pagmo-de1220": "pagmo de1220", "jmetal": "jMetal", "cmaes": "Hipparchus CMA-ES"}.items():
        runs = bench.contest(contestant, [[job[0], seed, *job[2:], *shift] for seed in range(2 * count)])[count:]
        seconds, _, value = map(statistics.median, zip(*runs))
        rows.append([name, 1e6 * seconds, value])
    bench.table("small-solve", ["", "Microseconds", "Value reached"], [[name, f"{micros:,.0f}", f"{value:.2g}"] for name, micros, value in rows])


def algorithms(bench):
    rows = []
    for n in [100] if bench.quick else [100, 1000]:
        # The phases of qipso-plus differ in cost, so its timings must span whole runs, and are averaged.
        samples = on_both(bench, lambda function: {
            name: iteration(bench, function, name, dimension=n, millis=(1500 if n == 100 else 10_000) if name == "QIPSO_PLUS" else 250)
            for name in ["BPSO", "QIPSO", "QIPSO_PLUS"]}, rounds=3 if n == 100 else 1, summary=Mean)
        rows += [[f"`{label(name)}`, n = {n:,}", *row, ratios(row, samples["BPSO"], 1)] for name, row in samples.items()]
    bench.table("algorithms", ["", "Sphere", "Rastrigin", "Against `bpso`"], rows)


def lanes(bench):
    bench.table("lanes", ["", "Points a batch", "Lanes in use"],
                [[name, f"{float(batch):.1f}", f"{float(share):.0%}"] for name, batch, share in bench.java("Harness", "lanes", 2_000)])


SECTIONS = {"headline": headline, "lanes": lanes, "small-solve": small_solve, "algorithms": algorithms}
