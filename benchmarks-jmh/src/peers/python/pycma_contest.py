"""Runs pycma against a program that serves a suite, restarted with a doubling population. It takes SuiteContest's arguments."""

import subprocess
import sys
import warnings

warnings.simplefilter("ignore")

import cma
import numpy as np


def solve(server, n, budget, seed):
    def read(count):
        return np.frombuffer(server.stdout.read(8 * count))

    (_, integers, least), lower, upper = read(3), read(n), read(n)
    random = np.random.default_rng(seed)
    best, size = np.inf, 4 + int(3 * np.log(n))
    whole = np.arange(n) < integers
    # The first run starts at the centre, which suits these suites.
    start = np.full(n, 0.5)
    while budget > 0 and best > least + 1e-9:
        strategy = cma.CMAEvolutionStrategy(lower + (upper - lower) * start, 0.2, {
            "CMA_stds": upper - lower, "bounds": [lower, upper], "integer_variables": list(range(int(integers))),
            "popsize": size, "seed": int(random.integers(1, 2**31)), "verbose": -9})
        while budget > 0 and best > least + 1e-9 and not strategy.stop():
            points = strategy.ask()
            asked = np.array(points[:budget])
            server.stdin.write(np.append(len(asked), np.where(whole, np.rint(asked), asked)).tobytes())
            server.stdin.flush()
            values = read(len(asked))
            budget -= len(asked)
            best = min(best, values.min())
            if budget > 0:
                strategy.tell(points, values.tolist())
        start, size = random.uniform(0.1, 0.9, n), 2 * size
    return best - least


program, suite, dimension, evaluations, *jobs = sys.argv[1:]
for function, instance in (job.split(":") for job in jobs):
    with subprocess.Popen([program, suite, function, dimension, instance], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        print(f"{function}|{solve(process, int(dimension), int(evaluations), int(instance))}", flush=True)
