"""`frlp convert`: read a network in one format and write it in another."""

from argparse import ArgumentParser, Namespace

from frlp_desktop.cli.source_options import add_source_arguments, read_source
from frlp_desktop.cli.terminal import note
from frlp_desktop.model.wording import sizes
from frlp_desktop.sources import save


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "target",
        metavar="TARGET",
        help="a .frlp.json, .xlsx, .graphml or .geojson file, or a folder for CSV files",
    )


def run(arguments: Namespace) -> int:
    imported = read_source(arguments)
    if imported.report.notes():
        note(str(imported.report))
    save(imported.instance, arguments.target)
    print(f"Wrote {arguments.target}: {sizes(imported.instance)}")
    return 0
