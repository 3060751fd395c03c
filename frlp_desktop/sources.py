"""What a SOURCE may name: a file, a folder, `example:NAME` or `library:NAME`."""

import os
from pathlib import Path

from frlp_desktop.formats import native
from frlp_desktop.formats.csv_folder import read_folder
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.places import resource

DEFAULT_EXAMPLE = "czechia"


def example_names() -> list[str]:
    """The default comes first."""
    files = resource("examples").glob(f"*{native.SUFFIX}")
    names = [path.name.removesuffix(native.SUFFIX) for path in files]
    return sorted(names, key=lambda name: (name != DEFAULT_EXAMPLE, name))


def load(source: str | os.PathLike[str]) -> Instance:
    """The instance in a file or folder of any known format, `example:NAME` or `library:NAME`."""
    kind, _, name = source.partition(":") if isinstance(source, str) else ("", "", "")
    if kind == "example":
        if name not in example_names():
            raise InputError(f"there is no example {name!r}; the examples are {', '.join(example_names())}")
        return native.read_native(resource("examples", name + native.SUFFIX))
    if kind == "library":
        from frlp_desktop.library.access import load_instance

        return load_instance(name)
    path = Path(source)
    return read_folder(path) if path.is_dir() else native.read_native(path)


def save(instance: Instance, target: str | os.PathLike[str]) -> None:
    """The target's suffix chooses the format."""
    native.write_native(instance, Path(target))
