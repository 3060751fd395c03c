"""Add networks to the library, list them, and export them."""

import json
from argparse import Namespace
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING

from frlp_desktop.cli.flags.source import IMPORT_FLAGS, add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.terminal import note
from frlp_desktop.library.records import Entry
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import counted
from frlp_desktop.sources import save

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library

_ADD = Help(
    "How do I keep a network, for the window and as library:NAME?",
    ["library add example:czechia --name Draft"],
    first_flags=f"name {IMPORT_FLAGS}",
)
_LIST = Help("Which networks does the library hold?", ["library list"], "[--json]")
_EXPORT = Help(
    "How do I get a network out of the library?", ["library export Draft draft.xlsx"], "NAME TARGET"
)
HELP = Help(
    "Which networks are kept on this computer, and how do they get in and out?",
    [*_ADD.examples, *_LIST.examples, *_EXPORT.examples],
    "ACTION ...",
)


def add_arguments(parser: Parser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")

    def action(name: str, purpose: str, about: Help) -> Parser:
        return actions.add_parser(
            name, help=purpose, prog=f"{parser.prog} {name}", about=about, words=parser.words
        )

    add = action("add", "copy a source into the library", _ADD)
    add_source_arguments(add)
    add.group("library")("--name", help="its name in the library (default: the source's own)")
    listing = action("list", "show what the library holds", _LIST)
    listing.add_argument("--json", action="store_true", help="print a JSON list")
    export = action("export", "write a network from the library to a file or folder", _EXPORT)
    export.add_argument("name", metavar="NAME", help="as frlp library list shows it")
    export.add_argument(
        "target", metavar="TARGET", help="a .frlp.json, another known suffix, or a CSV folder"
    )


def run(arguments: Namespace) -> int:
    from frlp_desktop.library.access import open_library

    library = open_library()
    if library.warning:
        note(library.warning)
    {"add": _add, "list": _list, "export": _export}[arguments.action](library, arguments)
    return 0


def _add(library: "Library", arguments: Namespace) -> None:
    instance = load_source(arguments)
    name = (instance.name if arguments.name is None else arguments.name).strip()
    if not name:
        raise InputError("the network needs a name that is not blank; give one with --name")
    entry = library.add(replace(instance, name=name), keep_name=True)
    print(f"Added {entry.name}: {entry.size_text}")


def _list(library: "Library", arguments: Namespace) -> None:
    entries = sorted(
        (each for each in library.entries() if not each.trashed), key=lambda each: each.name.casefold()
    )
    if arguments.json:
        print(json.dumps([_as_json(entry) for entry in entries], indent=2))
        return
    if not entries:
        note(f"The library {library.path} is empty. Add to it with: frlp library add SOURCE")
    width = max((len(entry.name) for entry in entries), default=0)
    for entry in entries:
        changed = f"{datetime.fromtimestamp(entry.changed):%Y-%m-%d %H:%M}"
        print(f"{entry.name:<{width}}  {changed}  {entry.size_text}, {counted(entry.run_count, 'run')}")


def _as_json(entry: Entry) -> dict[str, object]:
    return {
        "name": entry.name,
        "nodes": entry.node_count,
        "roads": entry.road_count,
        "trips": entry.trip_count,
        "runs": entry.run_count,
        "changed": datetime.fromtimestamp(entry.changed).astimezone().isoformat(timespec="seconds"),
        "notes": entry.notes,
    }


def _export(library: "Library", arguments: Namespace) -> None:
    entry = library.find(arguments.name.removeprefix("library:"))
    save(library.load_instance(entry.id), arguments.target)
    print(f"Wrote {arguments.target}: {entry.size_text}")
