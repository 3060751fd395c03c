"""Picks the command, and turns whatever goes wrong into a message and an exit code."""

import io
import multiprocessing
import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from importlib import import_module
from typing import NoReturn

from frlp_desktop import __version__
from frlp_desktop.logs import log_error
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.stopping import Cancelled

BAD_INPUT, UNEXPECTED, INTERRUPTED = 2, 3, 130

# Each is the module of that name, with `add_arguments(parser)` and `run(arguments)`.
COMMANDS = {
    "solve": "find the best stations",
    "evaluate": "show what given stations serve, trip by trip",
    "sweep": "solve over lists of settings",
    "compare": "set two plans side by side",
    "experiment": "the paper's comparison of symmetric and cyclic routing",
    "rollout": "a build order, phase by phase",
    "bounds": "the bounds that the formulations give",
    "convert": "write a source in another format",
    "library": "add, list and export the library's networks",
    "self-test": "solve an example in a real window, then exit",
}


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Without the usage, whose many flags would bury the message."""
        self.exit(BAD_INPUT, f"{self.prog}: {message}\nSee {self.prog} --help.\n")


def main(argv: list[str] | None = None) -> int:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:  # a windowed program on Windows has neither
            setattr(sys, name, io.StringIO())
    multiprocessing.freeze_support()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name in another script must not end a run
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except InputError as error:
        print(f"frlp: {error}", file=sys.stderr)
        return BAD_INPUT
    except (KeyboardInterrupt, Cancelled):
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has all it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as error:
        details = f" The details are in {file}." if (file := log_error(error)) else ""
        print(f"frlp: unexpected error: {error!r}.{details}", file=sys.stderr)
        return UNEXPECTED


def _run(words: list[str]) -> int:
    if words and words[0] in COMMANDS:
        name, words = words[0], words[1:]
        parser = _Parser(f"frlp {name}", description=f"{COMMANDS[name].capitalize()}.", allow_abbrev=False)
    else:
        name, parser = "window", _top_parser()
    command = import_module(f"frlp_desktop.cli.{name.replace('-', '_')}")
    command.add_arguments(parser)
    return command.run(parser.parse_args(words))


def _top_parser() -> _Parser:
    listing = "\n".join(f"  {name:<12}{purpose}" for name, purpose in COMMANDS.items())
    parser = _Parser(
        "frlp",
        usage="frlp [SOURCE]\n       frlp COMMAND ...",
        description="Where to build charging or hydrogen stations. Without a command, opens the window.",
        epilog=f"commands (each has --help):\n{listing}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"FRLP Desktop {__version__}")
    return parser
