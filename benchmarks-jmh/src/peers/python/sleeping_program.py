"""Rosenbrock's function as a program for --command, which takes 20 ms a point."""

import sys
import time

for line in sys.stdin:
    x = [float(word) for word in line.split()]
    time.sleep(0.02)
    print(sum(100 * (b - a * a) ** 2 + (1 - a) ** 2 for a, b in zip(x, x[1:])), flush=True)
