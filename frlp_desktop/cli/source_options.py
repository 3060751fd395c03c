"""The SOURCE argument that commands share."""

from argparse import ArgumentParser, Namespace

from frlp_desktop.model.instance import Instance


def add_source_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "source", metavar="SOURCE", help="a file or folder to read, example:NAME or library:NAME"
    )


def load_source(arguments: Namespace) -> Instance:
    from frlp_desktop.sources import load

    return load(arguments.source)
