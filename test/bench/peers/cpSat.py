"""CP-SAT on one thread. Reads a program with whole prices as JSON, and prints its answer and the seconds of solving."""

import json
import sys

from ortools.sat.python import cp_model

program = json.load(open(sys.argv[1]))
model = cp_model.CpModel()
wins = [model.NewBoolVar("") for _ in program["prices"]]
rows = [([], []) for _ in program["capacities"]]
for column, win in enumerate(wins):
    for k in range(program["starts"][column], program["starts"][column + 1]):
        rows[program["rows"][k]][0].append(win)
        rows[program["rows"][k]][1].append(program["units"][k])
for (variables, units), capacity in zip(rows, program["capacities"]):
    model.Add(cp_model.LinearExpr.WeightedSum(variables, units) <= capacity)
model.Maximize(cp_model.LinearExpr.WeightedSum(wins, [round(price) for price in program["prices"]]))

solver = cp_model.CpSolver()
solver.parameters.num_workers = 1
solver.parameters.max_time_in_seconds = program["limit"]
proved = solver.Solve(model) == cp_model.OPTIMAL
figures = {"objective": solver.ObjectiveValue()} if proved else {"unfinished": True}
print(json.dumps({"seconds": solver.WallTime(), **figures}))
