"""Fits a damped cosine to the CSV file that is named, and prints its amplitude."""

import sys

import numpy as np
from scipy import optimize

x, y = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
# It is local, so it gets a start near the answer.
print(optimize.curve_fit(lambda x, a, k, w, p, c: a * np.exp(-k * x) * np.cos(w * x + p) + c, x, y, [2, 0.5, 2.2, 0, 0])[0][0])
