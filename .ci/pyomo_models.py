"""Models with known answers, solved through Pyomo's interface to AMPL solvers."""

import math

import pyomo.environ as pyo
import pyomo.version

solver = pyo.SolverFactory("asl:qipso")
solver.options["seed"] = 1


def solve(model, ending="optimal"):
    results = solver.solve(model, load_solutions=ending == "optimal", symbolic_solver_labels=True)
    assert str(results.solver.termination_condition) == ending, results
    assert ending != "optimal" or str(results.solver.status) == "ok", results


def check(value, expected):
    assert math.isclose(value, expected, rel_tol=1e-6, abs_tol=1e-7), (value, expected)


plan = pyo.ConcreteModel()
plan.x = pyo.Var(["chairs", "tables"], domain=pyo.NonNegativeReals)
plan.profit = pyo.Objective(expr=3 * plan.x["chairs"] + 2 * plan.x["tables"], sense=pyo.maximize)
plan.wood = pyo.Constraint(expr=plan.x["chairs"] + plan.x["tables"] == 4)
plan.demand = pyo.Constraint(expr=(1, plan.x["chairs"], 3))
plan.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
solve(plan)
check(pyo.value(plan.profit), 11)
check(plan.dual[plan.wood], 2)
check(plan.dual[plan.demand], 1)

plan.order = pyo.Constraint(expr=plan.x["tables"] >= 5)
solve(plan, "infeasible")

# The start lies in the worse of two basins.
wells = pyo.ConcreteModel()
wells.x = pyo.Var(initialize=2)
wells.y = pyo.Var()
wells.shape = pyo.Expression(expr=wells.x**2 - 4)
wells.cost = pyo.Objective(expr=wells.shape**2 + (wells.x + 2) ** 2 / 10 + pyo.exp(wells.y))
wells.floor = pyo.Constraint(expr=wells.y >= wells.shape**2)
wells.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
solve(wells)
check(wells.x.value, -2)
check(abs(wells.dual[wells.floor]), 1)

# An integer in each of the groups that the file orders its variables by.
mixed = pyo.ConcreteModel()
mixed.k = pyo.Var(range(4), domain=pyo.Integers, bounds=(0, 5))
mixed.x = pyo.Var(range(4), bounds=(0, 5))
mixed.on = pyo.Var(domain=pyo.Binary)
k, x = mixed.k, mixed.x
mixed.cost = pyo.Objective(expr=sum((v - 1.4) ** 2 for v in (k[0], x[0], k[2], x[2])) - k[1] - x[1] - k[3] - x[3] - mixed.on)
mixed.rows = pyo.ConstraintList()
for row in (k[0] ** 2 + x[0] ** 2 <= 9, k[1] ** 2 <= 6.25, x[1] ** 2 <= 6.25, k[3] <= 3.5, x[3] <= 3.5):
    mixed.rows.add(row)
solve(mixed)
for variable, expected in zip([*k.values(), *x.values(), mixed.on], [1, 2, 1, 3, 1.4, 2.5, 1.4, 3.5, 1]):
    check(variable.value, expected)

print("Pyomo", pyomo.version.version, "agrees")
