"""Native HiGHS through SciPy. Reads a program as JSON, and prints its answer and the seconds spent in HiGHS."""

import json
import sys
import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp, nnls
from scipy.sparse import csc_array

program = json.load(open(sys.argv[1]))
prices = np.array(program["prices"], dtype=float)
bidders = np.array(program["bidders"])
shape = (len(program["capacities"]), len(prices))
supply = LinearConstraint(
    csc_array((program["units"], program["rows"], program["starts"]), shape, dtype=float), ub=program["capacities"]
)
seconds = 0.0


def answer(**figures):
    # On the last line, as some builds of HiGHS print too.
    print("\n" + json.dumps({"seconds": seconds, **figures}), flush=True)
    sys.exit()


def best(values):
    global seconds
    options = {"mip_rel_gap": 0, "time_limit": max(program["limit"] - seconds, 0.01)}
    start = time.perf_counter()
    result = milp(-values, integrality=1, bounds=Bounds(0, 1), constraints=supply, options=options)
    seconds += time.perf_counter() - start
    if result.status != 0:
        answer(unfinished=True)
    return result.x > 0.5


def nearest_markups(payers, least, most):
    """The least total, and then the least length, as Lawson and Hanson's least-distance problem. Not timed."""
    ones, identity, scale = np.ones(len(most)), np.eye(len(most)), most.max()
    total = linprog(ones, A_ub=-np.array(payers), b_ub=-np.array(least), bounds=[(0, m) for m in most]).fun
    normals = np.vstack([payers, identity, -identity, -ones])
    sides = np.concatenate([least, 0 * ones, -most, [-total - 1e-9 * scale]]) / scale
    system, target = np.vstack([normals.T, sides]), np.append(0 * ones, 1)
    residual = system @ nnls(system, target, maxiter=100_000)[0] - target
    return -scale * residual[:-1] / residual[-1]


won = best(prices)
welfare = prices[won].sum()
if program["mechanism"] == "pay-as-bid":
    answer(objective=welfare)

# Standard constraint generation among XOR bidders, with a fresh solve each time.
bids = prices[won]
owns = np.array([bidders == winner for winner in bidders[won]], dtype=float)
others = [prices * (1 - own) for own in owns]
vcg = np.array([values[best(values)].sum() for values in others]) - (welfare - bids)
if program["mechanism"] == "vcg":
    answer(objective=welfare, revenue=vcg.sum())
payments, payers, least = vcg, [], []
while True:
    values = prices - (bids - payments) @ owns
    coalition = best(values)
    offer = values[coalition].sum()
    if offer <= payments.sum() + 1e-8 * welfare:
        answer(objective=welfare, revenue=payments.sum())
    outside = 1 - owns @ coalition
    payers.append(outside)
    least.append(offer - payments @ (1 - outside) - vcg @ outside)
    payments = vcg + nearest_markups(payers, least, bids - vcg)
