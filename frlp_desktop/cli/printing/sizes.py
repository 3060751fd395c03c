"""The stations' sizes, on the terminal and in JSON."""

from typing import TYPE_CHECKING, Any

from frlp_desktop.cli.flags.sizing import FLAGS_FOR
from frlp_desktop.cli.printing.tables import print_table, records, station_table
from frlp_desktop.cli.terminal import note
from frlp_desktop.sizing.sizes import Size
from frlp_desktop.sizing.wording import figures, question, total_texts
from frlp_desktop.studies.findings import Column, Table

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def _table(evaluation: "Evaluation", sizes: dict[str, Size]) -> Table:
    instance = evaluation.instance
    sized = figures(instance, evaluation.scenario)
    columns = [Column(figure.key, figure.title, figure.shown) for figure in sized]
    rows = {station: [figure.of(size) for figure in sized] for station, size in sizes.items()}
    return station_table("station_sizes", "Station sizes", columns, instance, rows)


def print_sizes(evaluation: "Evaluation", sizes: dict[str, Size]) -> None:
    if sizes:
        print_table(_table(evaluation, sizes))
        print(*total_texts(evaluation.instance, evaluation.scenario, sizes), sep="\n")
    if asked := _what_is_unknown(evaluation):
        print(f"\n{asked}")


def _what_is_unknown(evaluation: "Evaluation") -> str:
    return question(evaluation.instance, evaluation.scenario, FLAGS_FOR)


def size_values(evaluation: "Evaluation", sizes: dict[str, Size]) -> dict[str, Any]:
    """The member of the JSON, which is there only once sizing has been asked for."""
    if evaluation.scenario.sizing is None:
        return {}
    if asked := _what_is_unknown(evaluation):
        note(asked)
    return {"station_sizes": records(_table(evaluation, sizes))}
