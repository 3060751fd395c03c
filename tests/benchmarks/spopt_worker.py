"""Runs under a Python that has spopt: a problem as JSON on stdin, its answer as the last line of stdout."""

import json
import sys
import time

import pulp
from scipy.sparse import csr_matrix
from spopt.locate import FRLM

problem = json.load(sys.stdin)
tails, heads, lengths = zip(*problem["arcs"], strict=True)
network = csr_matrix((lengths, (tails, heads)), shape=(problem["nodes"],) * 2)
flows = {(origin, destination): volume for origin, destination, volume in problem["flows"]}
started = time.perf_counter()
model = FRLM(vehicle_range=problem["range"], p_facilities=problem["stations"])
model.add_network(network)
model.add_flows(flows)
answer = model.solve(solver=pulp.PULP_CBC_CMD(msg=False))
claimed = 100 * answer["objective_value"] / sum(flows.values())
stations = [int(site) for site in answer["selected_facilities"]]
print(json.dumps({"seconds": time.perf_counter() - started, "claimed": claimed, "stations": stations}))
