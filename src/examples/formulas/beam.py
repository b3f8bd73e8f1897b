# A steel cantilever, 1 m long, with 2 kN at its tip. Lengths are in mm.
import sys

for line in sys.stdin:
    width, height = map(float, line.split())
    inertia = width * height**3 / 12
    mass = 7.85e-3 * width * height
    stress = 2000 * 1000 * height / (2 * inertia)
    sag = 2000 * 1000**3 / (3 * 210e3 * inertia)
    print(mass, stress, sag, flush=True)
