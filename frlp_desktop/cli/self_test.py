"""Solve an example in a real window, then exit."""

from argparse import ArgumentParser, Namespace

from frlp_desktop.cli.window import check_qt_can_start


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "Exits with 0 if the window opened and proved the example's optimum."


def run(arguments: Namespace) -> int:
    check_qt_can_start()
    from frlp_desktop.ui.self_test import run as test_window

    return test_window()
