"""Native HiGHS on a tender's JSON file, in the textbook form. It knows a most of winners and a capacity for each supplier."""
import json
import sys
import time

from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_matrix

with open(sys.argv[1], encoding="utf-8") as file:
    tender = json.load(file)
goods = {good["name"]: good for good in tender["goods"]}
rules = tender.get("rules", {})
costs, entries, lower, upper = [], [], [], []


def column(cost):
    costs.append(cost)
    return len(costs) - 1


def row(terms, least, most):
    entries.extend((len(lower), place, coefficient) for place, coefficient in terms)
    lower.append(least)
    upper.append(most)


suppliers = [[(column(bid["price"]), bid["goods"]) for bid in bidder["bids"]] for bidder in tender["bidders"]]
covers = {name: [(column(good["outsideCost"]), 1)] if "outsideCost" in good else [] for name, good in goods.items()}
for bids in suppliers:
    for place, items in bids:
        for name, units in items.items():
            covers[name].append((place, units))
for terms in covers.values():
    row(terms, 1, float("inf") if rules.get("freeDisposal", True) else 1)
for limit in rules.get("limits", []):
    if limit["measure"] == "winners":
        wins = [column(0) for _ in suppliers]
        row([(each, 1) for each in wins], 0, limit["max"])
        for bids, own in zip(suppliers, wins):
            for place, _ in bids:
                row([(place, 1), (own, -1)], -1, 0)
    else:
        for bids in suppliers:
            sizes = [(place, sum(goods[name]["attributes"][limit["measure"]] for name in items)) for place, items in bids]
            row(sizes, 0, limit["max"])

rows, columns, coefficients = zip(*entries)
matrix = coo_matrix((coefficients, (rows, columns)), shape=(len(lower), len(costs)))
started = time.perf_counter()
result = milp(
    costs,
    constraints=LinearConstraint(matrix, lower, upper),
    integrality=[1] * len(costs),
    bounds=Bounds(0, 1),
    options={"mip_rel_gap": 0, "time_limit": float(sys.argv[2])},
)
print(json.dumps({"seconds": time.perf_counter() - started, "objective": result.fun, "unfinished": result.status != 0}))
