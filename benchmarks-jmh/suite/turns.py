"""Compares trials on a noisy machine. They take turns, so that a slow minute falls on all of them alike."""

import statistics


class Sample:
    """The lower quartile of repeated timings, since noise only adds time, and half their interquartile range."""

    def __init__(self, values):
        quartiles = statistics.quantiles(values, method="inclusive")
        self.nanos = quartiles[0]
        self.error = (quartiles[2] - quartiles[0]) / 2

    def __str__(self):
        return f"{self.nanos:.2f} ± {self.error:.2f}"


class Mean:
    """For timings whose work differs from one to the next."""

    def __init__(self, values):
        # They are times per coordinate over equal spans of time.
        self.nanos = statistics.harmonic_mean(values)

    def __str__(self):
        return f"{self.nanos:.2f}"


def in_turns(bench, trials, rounds=5, summary=Sample):
    """Each trial starts a process and returns its timings. Returns a summary under each trial's key."""
    timings = {key: [] for key in trials}
    for _ in range(1 if bench.quick else rounds):
        for key, trial in trials.items():
            timings[key] += trial()
    return {key: summary(values) for key, values in timings.items()}


def fork(bench, pattern, **options):
    """A trial that is one JMH fork."""

    def timings():
        (result,) = bench.jmh_results(pattern, **options)
        return result["secondaryMetrics"]["coordinates"]["rawData"][0]

    return timings


def iteration(bench, objective, algorithm="BPSO", kernels="VECTOR", dimension=100, **options):
    return fork(bench, "IterationBenchmark.iteration", objective=objective, algorithm=algorithm, kernels=kernels,
                dimension=dimension, **options)
