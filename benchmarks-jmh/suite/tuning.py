"""Tables for work on the engine: each size, kernel and function. They are too noisy to publish."""

from .bench import label, pick
from .turns import fork, in_turns, iteration

ALGORITHMS = ["BPSO", "ARPSO", "QIPSO", "QIPSO_PLUS"]
OBJECTIVES = ["sphere", "rastrigin", "sphere-lambda"]
PATHS = ["SCALAR", "VECTOR"]


def sizes(bench):
    return [100] if bench.quick else [30, 100, 1000, 10000]


def side_by_side(scores, dimensions, name=None, **params):
    return [" / ".join(f"{pick(scores, name, kernels=path, dimension=n, **params).nanos:.2f}" for path in PATHS)
            for n in dimensions]


def each_size(bench):
    scores = bench.jmh("IterationBenchmark.iteration", warmups=2, dimension=sizes(bench), objective=OBJECTIVES)
    bench.table("sizes", ["", *(f"n = {n:,}" for n in sizes(bench)), "Most bytes per µs"], [
        [f"{label(algorithm)}, {objective}", *side_by_side(scores, sizes(bench), algorithm=algorithm, objective=objective),
         garbage(s for s in scores if (s.params["algorithm"], s.params["objective"]) == (algorithm, objective))]
        for algorithm in ALGORITHMS for objective in OBJECTIVES])


def crowded(bench):
    flags = ["false", "true"]
    samples = in_turns(bench, {(objective, flag): iteration(bench, objective, crowded=flag)
                               for objective in OBJECTIVES for flag in flags}, rounds=5)
    bench.table("crowded", ["", "Alone", "After all the others"],
                [[objective, *(samples[objective, flag] for flag in flags)] for objective in OBJECTIVES])


def garbage(scores):
    return f"{max(1000 * score.bytes / score.call_nanos for score in scores):.2f}"


def kernels(bench):
    short = {"millis": 100, "warmups": 4}
    # These have no warm-up of their own, and the move can take two seconds to compile.
    scores = bench.jmh("KernelBenchmark", dimension=sizes(bench), millis=100, warmups=10)
    rows = [[name, *side_by_side(scores, sizes(bench), name), "", "", garbage(s for s in scores if s.name == name)]
            for name in ["random", "move", "bests", "diversity", "crossover"]]
    chosen = {"function": ["SPHERE", "RASTRIGIN"]} if bench.quick else {}
    scores = bench.jmh("FunctionBenchmark.kernel", dimension=sizes(bench), **short, **chosen)
    functions = list(dict.fromkeys(score.params["function"] for score in scores))
    samples = in_turns(bench, {
        (function, form): fork(bench, "FunctionBenchmark." + form, function=function, kernels=path, dimension=100, **short)
        for function in functions for form, path in [("plain", "SCALAR"), ("kernel", "VECTOR")]}, rounds=3)
    for function in functions:
        loop, kernel = samples[function, "plain"].nanos, samples[function, "kernel"].nanos
        rows.append([label(function), *side_by_side(scores, sizes(bench), function=function), f"{loop:.2f} / {kernel:.2f}",
                     f"{loop / kernel:.1f}", garbage(s for s in scores if s.params["function"] == function)])
    bench.table("kernels", ["", *(f"n = {n:,}" for n in sizes(bench)), "Plain loop / vector", "Gain", "Most bytes per µs"], rows)


def formulas(bench):
    forms = {"built in": "rastrigin", "formula": "rastrigin-formula", "one fused loop": "rastrigin-fused",
             "plain lambda": "rastrigin-lambda"}
    samples = in_turns(bench, {name: iteration(bench, form, warmups=5) for name, form in forms.items()})
    bench.table("formulas", ["Rastrigin", "Time", "Against built in"],
                [[name, sample, f"{sample.nanos / samples['built in'].nanos:.2f}"] for name, sample in samples.items()])


SECTIONS = {"sizes": each_size, "crowded": crowded, "kernels": kernels, "formulas": formulas}
