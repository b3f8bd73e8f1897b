"""What matters inside another system: latency, garbage, threads and memory."""

from .bench import label
from .turns import in_turns, iteration


def latency(bench):
    bench.table("latency", ["Microseconds", "p50", "p99", "p99.9", "Maximum"], bench.java("Latency", 0.5 if bench.quick else 3))


def resolve(bench):
    bench.table("resolve", ["Microseconds a tick", "p50", "p99", "p99.9"], [
        [result["params"]["loop"].replace(" ", ", "),
         *(f"{result['primaryMetric']['scorePercentiles'][share]:,.1f}" for share in ("50.0", "99.0", "99.9"))]
        for result in bench.jmh_results("ResolveBenchmark", millis=1000, warmups=4)])


def garbage(bench):
    totals = {}
    for result in bench.jmh_results("IterationBenchmark.garbage", millis=200, warmups=8, dimension=100,
                                    objective=["sphere", "rastrigin", "rastrigin-formula"]):
        counts = totals.setdefault(label(result["params"]["algorithm"]), [0, 0])
        for i, counter in enumerate(["steps", "bytes"]):
            counts[i] += int(result["secondaryMetrics"][counter]["score"])
    bench.table("garbage", ["", "Iterations", "Bytes"], [[name, f"{steps:,}", size] for name, (steps, size) in totals.items()])


def memory(bench):
    bench.table("memory", ["", "n", "Particles", "MB", "Bytes per further particle coordinate"], [
        [name, n, size, f"{int(small) / 1e6:.1f}", f"{(int(large) - int(small)) / int(n) / int(size):.1f}"]
        for name, n, size, small, large in bench.java("Harness", "memory")])


def threads(bench):
    rows = []
    for name, objective, dimension, particles in [("Rastrigin, n = 1,000, 2,000 particles", "rastrigin", 1000, 2000),
                                                  ("Rastrigin, n = 1,000, 200 particles", "rastrigin", 1000, 200),
                                                  ("a 100 µs lambda, 48 particles", "costly-lambda", 10, 48)]:
        one, two = in_turns(bench, {count: iteration(bench, objective, dimension=dimension, particles=particles, threads=count)
                                    for count in (1, 2)}, rounds=5).values()
        millis = dimension * particles / 1e6
        rows.append([name, *(f"{s.nanos * millis:.2f} ± {s.error * millis:.2f}" for s in (one, two)), f"{one.nanos / two.nanos:.2f}"])
    bench.table("threads", ["Milliseconds an iteration", "One thread", "Two", "Gain"], rows)


SECTIONS = {"latency": latency, "resolve": resolve, "garbage": garbage, "memory": memory, "threads": threads}
