"""Small random networks through all that is meant for large ones, against exhaustive search."""

from frlp_desktop import solve
from frlp_desktop.routing.labeling import screening
from frlp_desktop.solver.cuts import separation
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.solver.plans import trimming
from frlp_desktop.solver.plans.heuristics import Heuristics
from frlp_desktop.solver.root import root
from frlp_desktop.solver.tree import bundles, handover
from tests.solver.exhaustive import Driven, Exhaustive, assert_exact, goals
from tests.support import random_case, random_journey


def treat_all_as_large(monkeypatch):
    monkeypatch.setattr(root, "LEAST_SIZE", 0)
    monkeypatch.setattr(root, "DIVE_EVERY", 2)
    monkeypatch.setattr(separation, "MANY_ROUNDS", 0)
    monkeypatch.setattr(separation, "MANY_SITES", 0)
    monkeypatch.setattr(separation, "IN_ORDER", (1, 1))
    monkeypatch.setattr(screening, "STATIONS_WORTH_IT", range(1, 1000))
    monkeypatch.setattr(trimming, "WORTH_NARROWING", 0)
    monkeypatch.setattr(trimming, "WITNESSES", 1)
    monkeypatch.setattr(screening, "TRIPS_WORTH_IT", 0)


def leave_all_to_the_tree(monkeypatch, steps=4):
    """With good plans from the start, a bound that is too low would go unnoticed."""
    monkeypatch.setattr(Heuristics, "_search_from", lambda *_: None)
    monkeypatch.setattr(root, "STEPS", 2)
    monkeypatch.setattr(root, "PATIENCE", 0)
    monkeypatch.setattr(bundles, "STEPS", steps)
    monkeypatch.setattr(handover, "NARROW", 0)


def assert_exact_at_random(seed, minimal_cuts=False):
    """Every goal in turn with one memory, so that each meets what the last has left."""
    if seed % 2:
        instance, scenario, rng = random_journey(seed, size=6, trips=10)
    else:
        instance, scenario, rng = random_case(seed, size=7 + seed % 3, trips=12)
    scenario = scenario.changed(objective=rng.choice(["trips", "distance"]), range=rng.choice([4, 6, 8]))
    oracle, memory = (Driven if seed % 2 else Exhaustive)(instance, scenario), SolverMemory()
    results = [
        solve(instance, scenario.changed(**goal), memory=memory) for goal in goals(rng) if any(oracle.weights)
    ]
    for result in results:
        assert_exact(result, oracle, seed, minimal_cuts)
    return results
