"""Open the window."""

from argparse import Namespace

from frlp_desktop.cli.parser import Parser
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.system.libraries import explain_missing
from frlp_desktop.ui.system.programs import report_failed_start


def add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "source", metavar="SOURCE", nargs="?", help="a file or folder, example:NAME or library:NAME"
    )


def check_qt_can_start() -> None:
    """Qt aborts the process when it cannot, so this has to be known before."""
    if missing := explain_missing():
        raise InputError(missing)


def run(arguments: Namespace) -> int:
    try:
        check_qt_can_start()
    except InputError as error:
        report_failed_start(error)
        raise
    from frlp_desktop.ui.app import run as open_window

    return open_window(arguments.source)
