"""What happened in a solve, moment by moment, and the search tree that it makes."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TypeVar

from frlp_desktop.model.events import CutsAdded, PlanFound, Relaxation, SearchNode
from frlp_desktop.model.result import TREE_LOG_LENGTH, Result, Status

Moment = Relaxation | CutsAdded | PlanFound | SearchNode
Kind = TypeVar("Kind", bound=Moment)


def stored_moments(result: Result) -> list[Moment]:
    """A run is stored without its relaxations."""
    moments: list[Moment] = [*result.plans, *result.tree]
    total = 0
    for seconds, group in groupby(result.cut_log, key=lambda cut: cut.seconds):
        cuts = tuple(group)
        total += len(cuts)
        moments.append(CutsAdded(seconds, cuts, total))
    return moments


def solved_nodes(moments: Sequence[Moment], value_of: Callable[[PlanFound], float]) -> list[SearchNode]:
    """A node that ended in a plan gets that plan's value as its bound."""
    nodes, best = [], None
    for each in moments:
        if isinstance(each, PlanFound):
            best = value_of(each)
        elif isinstance(each, SearchNode):
            nodes.append(replace(each, bound=best) if each.outcome == "plan" else each)
    return nodes


def unsolved_nodes(result: Result) -> list[SearchNode]:
    """The branches that the solver dropped without a word, each numbered as minus its parent."""
    if result.status is not Status.OPTIMAL or len(result.tree) >= TREE_LOG_LENGTH:
        return []
    children = defaultdict(list)
    for node in result.tree:
        children[node.parent].append(node)
    dropped = []
    for node in result.tree:
        if node.outcome == "branched" and len(seen := children[node.number]) < 2:
            site, opened = (seen[0].site, not seen[0].opened) if seen else (None, False)
            dropped.append(
                SearchNode(result.seconds, -node.number, node.number, site, opened, None, "pruned")
            )
    return dropped


def latest(moments: Sequence[Moment], kind: type[Kind]) -> Kind | None:
    return next((each for each in reversed(moments) if isinstance(each, kind)), None)


def shares_of(relaxation: Relaxation) -> dict[str, float]:
    return {site: round(share, 6) for site, share in relaxation.values.items() if share >= 0.005}
