"""Columns that say what the plan on the map does for each row. Without a plan they are blank."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from frlp_desktop.model.instance import Site
from frlp_desktop.ui.features.inspect.fields import Field, Kind
from frlp_desktop.ui.features.inspect.tables.trip_lengths import TripLengths
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.state.session import Session

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def served_rows(evaluation: "Evaluation", wholly: bool = False) -> Any:
    """A flag for each trip. With capacities, one may be served in part."""
    if evaluation.assignment is None:
        return evaluation.served
    from frlp_desktop.routing.explaining.flows import served_shares

    shares = served_shares(evaluation)
    return (shares == 1 if wholly else shares > 0).tolist()


def plan_columns(session: Session, table: Table, lengths: TripLengths) -> list[Field]:
    def picked(by_row: Sequence[Any] | None, keys: list[int]) -> list[Any]:
        if by_row is None:
            return [None] * len(keys)
        if len(keys) == 1:
            return [by_row[session.index_of(table, keys[0])]]
        return np.asarray(by_row)[np.searchsorted(session.keys(table), keys)].tolist()

    def station(keys: list[int]) -> list[str]:
        new = set(session.plan.stations if session.plan else ())
        nodes = map(session.document.nodes.__getitem__, keys)
        return [
            "existing" if node.site is Site.EXISTING else "new" if node.id in new else "" for node in nodes
        ]

    def traffic(keys: list[int]) -> list[Any]:
        volumes: Any = session.traffic
        return [None if each is None else float(each) for each in picked(volumes, keys)]

    def served(keys: list[int]) -> list[Any]:
        return picked(served_rows(session.evaluation) if session.evaluation else None, keys)

    def length(keys: list[int]) -> list[Any]:
        return [None if each == math.inf else each for each in picked(lengths.by_row(), keys)]

    if table == "nodes":
        return [Field("station", "Station", Kind.TEXT, 8, "In the plan on the map.", computed=station)]
    if table == "roads":
        tip = "The served vehicles that pass, counted each time that they do."
        return [Field("traffic", "Traffic", Kind.NUMBER, 10, tip, computed=traffic)]
    tip = "Of its shortest, or quickest, journey: there and back, unless it is one way."
    return [
        Field("served", "Served", Kind.FLAG, 8, "At least in part, by the plan on the map.", computed=served),
        Field("length", "Length", Kind.NUMBER, 12, tip, in_unit=True, computed=length),
    ]
