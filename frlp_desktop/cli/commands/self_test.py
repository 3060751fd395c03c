"""Solve an example in a real window, then exit."""

from argparse import Namespace

from frlp_desktop.cli.commands.window import check_qt_can_start
from frlp_desktop.cli.parser import Help, Parser

HELP = Help(
    "Does this installation work?",
    ["self-test"],
    "",
    remark="Exits with 0 if the window opened and proved the example's optimum.",
)


def add_arguments(parser: Parser) -> None:
    """It has none."""


def run(arguments: Namespace) -> int:
    check_qt_can_start()
    from frlp_desktop.ui.self_test import run as test_window

    return test_window()
