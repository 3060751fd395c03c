"""Picks the command, and turns whatever goes wrong into a message and an exit code."""

import io
import multiprocessing
import os
import sys
from importlib import import_module

from frlp_desktop import __version__
from frlp_desktop.cli.parser import BAD_INPUT, Help, Parser
from frlp_desktop.logs import log_error
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.stopping import Cancelled

UNEXPECTED, INTERRUPTED = 3, 130

# Each is the module of that name in `commands`, with `HELP`, `add_arguments(parser)` and `run(arguments)`.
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
    if not words or words[0] not in COMMANDS:
        return _open_window(words)
    command = import_module(f"frlp_desktop.cli.commands.{words[0].replace('-', '_')}")
    parser = Parser(f"frlp {words[0]}", command.HELP, words[1:])
    command.add_arguments(parser)
    return command.run(parser.read())


def _open_window(words: list[str]) -> int:
    from frlp_desktop.cli.commands import window

    listing = "\n".join(f"  {name:<12}{purpose}" for name, purpose in COMMANDS.items())
    about = Help(
        "Where should charging or hydrogen stations be built? Without a command, opens the window.",
        ["", "solve example:czechia --range 200 --stations 3"],
        "[SOURCE]\n       frlp COMMAND ...",
        remark=f"commands (each has --help):\n{listing}",
    )
    parser = Parser("frlp", about, words)
    parser.add_argument("--version", action="version", version=f"FRLP Desktop {__version__}")
    window.add_arguments(parser)
    return window.run(parser.read())
