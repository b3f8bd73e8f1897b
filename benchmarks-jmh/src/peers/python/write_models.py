"""Writes the models of the comparison with Ipopt and SCIP as .nl files, into the current directory."""

import math
import random

from pyomo.environ import Binary, ConcreteModel, ConstraintList, NonNegativeReals, Objective, Var, cos, exp, maximize, sin


def vessel(m, _):
    m.x = Var(range(4), bounds=lambda _, i: (0.0625, 6) if i < 2 else (10, 200), initialize=lambda _, i: 1 if i < 2 else 50)
    shell, head, radius, length = m.x.values()
    m.goal = Objective(expr=0.6224 * shell * radius * length + 1.7781 * head * radius**2 + 3.1661 * shell**2 * length + 19.84 * shell**2 * radius)
    m.rows.add(shell >= 0.0193 * radius)
    m.rows.add(head >= 0.00954 * radius)
    m.rows.add(math.pi * radius**2 * (length + 4 * radius / 3) >= 1_296_000)


def shipping(m, dice):
    plants, shops = range(20), range(60)
    m.x = Var(plants, shops, within=NonNegativeReals)
    m.goal = Objective(expr=sum(dice.randint(1, 40) * x for x in m.x.values()))
    for j in shops:
        m.rows.add(sum(m.x[:, j]) == dice.randint(10, 50))
    for i in plants:
        m.rows.add(sum(m.x[i, :]) <= 110)


def reservoirs(m, _):
    n, dams = 168, range(3)
    m.flow = Var(range(n), dams, bounds=(0, 12), initialize=4)
    m.store = Var(range(n + 1), dams, bounds=(20, 100), initialize=60)
    m.goal = Objective(sense=maximize, expr=sum(
        (60 + 25 * math.sin(2 * math.pi * t / 24)) * m.flow[t, k] * (0.5 + m.store[t + 1, k] / 200)
        - (t > 0 and 2 * (m.flow[t, k] - m.flow[t - 1, k]) ** 2) for t in range(n) for k in dams))
    for k in dams:
        m.rows.add(m.store[0, k] == 60)
        m.rows.add(m.store[n, k] == 60)
        for t in range(n):
            inflow = m.flow[t, k - 1] if k else 4 + 2 * math.cos(2 * math.pi * t / n)
            m.rows.add(m.store[t + 1, k] == m.store[t, k] - m.flow[t, k] + inflow)


def pendulum(m, _):
    n, step = 300, 0.02
    m.angle, m.speed = Var(range(n + 1), initialize=0), Var(range(n + 1), initialize=0)
    m.torque = Var(range(n), bounds=(-6, 6), initialize=0)
    m.goal = Objective(expr=step * sum(torque**2 for torque in m.torque.values()))
    for end, value in [(m.angle[0], 0), (m.speed[0], 0), (m.angle[n], math.pi), (m.speed[n], 0)]:
        m.rows.add(end == value)
    for t in range(n):
        m.rows.add(m.speed[t + 1] == m.speed[t] + step * (m.torque[t] - 9.81 * sin(m.angle[t])))
        m.rows.add(m.angle[t + 1] == m.angle[t] + step * m.speed[t + 1])


def ringing(m, dice):
    m.p = Var(range(4), bounds=lambda _, i: [(0, 10), (0, 2), (0.5, 30), (-3, 3)][i], initialize=1)
    size, decay, rate, phase = m.p.values()
    m.goal = Objective(expr=sum((size * exp(-decay * t) * cos(rate * t + phase) - 3 * math.exp(-0.4 * t) * math.cos(17 * t + 0.5)
                                 - dice.gauss(0, 0.1)) ** 2 for t in (i / 40 for i in range(200))))


def spread(m, dice):
    n = 13
    m.x = Var(range(n), range(2), bounds=(0, 1), initialize=lambda *_: dice.random())
    m.gap = Var(bounds=(0, 2), initialize=0)
    m.goal = Objective(expr=m.gap, sense=maximize)
    for i in range(n):
        for j in range(i):
            m.rows.add(sum((m.x[i, k] - m.x[j, k]) ** 2 for k in range(2)) >= m.gap)


def depots(m, dice):
    sites, shops = range(8), range(30)
    m.open, m.share = Var(sites, within=Binary), Var(sites, shops, bounds=(0, 1))
    m.goal = Objective(expr=sum(dice.randint(20, 60) * site for site in m.open.values())
                       + sum(dice.uniform(5, 40) * share**2 for share in m.share.values()))
    for j in shops:
        m.rows.add(sum(m.share[:, j]) == 1)
        for i in sites:
            m.rows.add(m.share[i, j] <= m.open[i])


for build in [vessel, shipping, reservoirs, pendulum, ringing, spread, depots]:
    model = ConcreteModel()
    model.rows = ConstraintList()
    build(model, random.Random(1))
    model.write(f"{build.__name__}.nl")
