"""Prints the milliseconds of one solve by scipy, and what it found: `rosenbrock`, or `fit FILE.csv`."""

import sys
import time

import numpy as np
from scipy import optimize

if sys.argv[1] == "rosenbrock":
    start = time.perf_counter()
    found = optimize.minimize(optimize.rosen, np.zeros(1000), jac=optimize.rosen_der, method="L-BFGS-B", bounds=[(-5, 5)] * 1000,
                              options={"maxiter": 10**6, "maxfun": 10**6, "ftol": 1e-12}).fun
else:
    x, y = np.loadtxt(sys.argv[2], delimiter=",", skiprows=1, unpack=True)
    start = time.perf_counter()
    # It is local, so it gets a start near the answer.
    found = optimize.curve_fit(lambda x, a, k, w, p, c: a * np.exp(-k * x) * np.cos(w * x + p) + c, x, y, [2, 0.5, 2.2, 0, 0])[0][0]
print(f"{(time.perf_counter() - start) * 1e3}|{found}")
