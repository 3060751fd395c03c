"""`frlp convert`: read a network in one format and write it in another."""

from argparse import Namespace
from pathlib import Path

from frlp_desktop.cli.flags.source import IMPORT_FLAGS, add_source_arguments, read_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.terminal import note
from frlp_desktop.model.wording import sizes
from frlp_desktop.sources import save

HELP = Help(
    "How is this source read, and what is it in another format?",
    ["convert example:czechia czechia.xlsx"],
    "SOURCE TARGET [flags]",
    first_flags=IMPORT_FLAGS,
)


def add_arguments(parser: Parser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "target",
        metavar="TARGET",
        help="a .frlp.json, .xlsx, .graphml or .geojson file, or a folder for CSV files",
    )


def run(arguments: Namespace) -> int:
    from frlp_desktop.formats.exporting.geojson import warning_about

    imported = read_source(arguments)
    if imported.report.notes():
        note(str(imported.report))
    save(imported.instance, arguments.target)
    if warning := warning_about(imported.instance, Path(arguments.target)):
        note(f"Check: {warning}")
    print(f"Wrote {arguments.target}: {sizes(imported.instance)}")
    return 0
