"""How full the stations are, on the terminal and in JSON."""

from typing import TYPE_CHECKING, Any

from frlp_desktop.cli.printing.tables import print_table, records, station_table
from frlp_desktop.model.wording import short_number
from frlp_desktop.sizing.fullness import capacity_text, fullness_of, losses
from frlp_desktop.studies.findings import Column, Table

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def capacity_values(evaluation: "Evaluation") -> dict[str, Any]:
    """Members that are there only with capacities."""
    if evaluation.assignment is None:
        return {}
    to_capacity, to_range = losses(evaluation)
    return {
        "lost_to_capacity_percent": to_capacity,
        "lost_to_range_percent": to_range,
        "station_capacity": records(_table(evaluation)),
    }


def print_capacity(evaluation: "Evaluation") -> None:
    if text := capacity_text(evaluation):
        print(text)
        if (table := _table(evaluation)).rows:
            print_table(table)


def _table(evaluation: "Evaluation") -> Table:
    columns = [Column(key, key.title(), short_number) for key in ("stops", "capacity")]
    columns.append(Column("full", "Full", lambda is_full: "yes" if is_full else ""))
    return station_table(
        "station_capacity", "Capacity", columns, evaluation.instance, fullness_of(evaluation)
    )
