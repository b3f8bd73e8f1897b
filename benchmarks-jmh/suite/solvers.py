"""Whole processes on the same .nl files, beside Ipopt and SCIP. Nobody is told the answer."""

import json
import re
import statistics
import sys
import time
from pathlib import Path

from .bench import MODULE, ROOT, output

SCIP_SECONDS = 20
MODELS = {"vessel": "Pressure vessel, 4 variables, least", "shipping": "Linear shipping, 1,200, least", "reservoirs": "Reservoirs, 1,011, most",
          "pendulum": "Pendulum swing-up, 902, least", "ringing": "Fit of a ringing, 4, least", "spread": "13 points in a square, 27, most",
          "depots": "Depots, 248 with 8 binary, least"}


def timed(*command):
    """The median seconds of three runs, or of one that is long, and what it printed."""
    seconds = []
    while len(seconds) < 3 and sum(seconds) < SCIP_SECONDS:
        start = time.perf_counter()
        text = output(*command)
        seconds.append(time.perf_counter() - start)
    return f"{statistics.median(seconds):.2f}", text


def solvers(bench):
    if not bench.options.solvers:
        sys.exit("solvers needs --solvers")
    programs = Path(bench.options.solvers) / "bin"
    output(programs / "python", MODULE / "src/peers/python/write_models.py")
    output(ROOT / "qipso", "list")  # Builds the launcher's archive.
    rows = []
    for name, title in MODELS.items():
        seconds, text = timed(ROOT / "qipso", "run", f"{name}.nl", "--seed", 101, "--json")
        result = json.loads(text)
        row = [title, seconds, f"{result['value']:.6g}{'*' * (result['stopReason'] == 'optimal')}" if result["feasible"] else "none"]
        if name == "depots":
            row += ["", ""]
        else:
            seconds, text = timed(programs / "ipopt", f"{name}.nl")
            value = float(re.search(r"Objective\.+: +\S+ +(\S+)", text)[1])
            row += [seconds, f"{abs(value):.6g}" if re.search("EXIT: (Optimal|Solved)", text) else "none"]
        seconds, text = timed(programs / "scip", "-c", f"set limits time {SCIP_SECONDS} read {name}.nl optimize quit")
        value = float(re.search(r"Primal Bound +: (\S+)", text)[1])
        rows.append([*row, seconds, f"{value:.6g}{'*' * ('optimal solution found' in text)}" if abs(value) < 1e19 else "none"])
    bench.table("solvers", ["Model and goal", "qipso, seconds", "Value", "Ipopt, seconds", "Value", "SCIP, seconds", "Value"], rows)


SECTIONS = {"solvers": solvers}
