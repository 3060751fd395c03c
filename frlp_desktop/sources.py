"""What a SOURCE may name (a file, a folder, `example:NAME` or `library:NAME`), and what a TARGET may."""

import logging
import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from frlp_desktop.formats import native
from frlp_desktop.formats.options import COLUMN_OPTIONS, ImportOptions, Question, Role, TableChoice
from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.doubts import doubt_texts
from frlp_desktop.places import resource

Source = str | os.PathLike[str]

DEFAULT_EXAMPLE = "czechia"
_AS_IT_IS = ImportOptions()
_SETTLED_IN_THE_DIALOG = {
    "crs",
    "decimal",
    "direction",
    "encoding",
    "positions",
    "map_values",
    "trips",
    *COLUMN_OPTIONS.values(),
}


def example_names() -> list[str]:
    """The default comes first."""
    files = resource("examples").glob(f"*{native.SUFFIX}")
    names = [path.name.removesuffix(native.SUFFIX) for path in files]
    return sorted(names, key=lambda name: (name != DEFAULT_EXAMPLE, name))


def library_name(source: str) -> str | None:
    """The NAME of `library:NAME`."""
    return source.removeprefix("library:") if source.startswith("library:") else None


def load(source: Source) -> Instance:
    """With every choice left to the file."""
    imported = read(source)
    log_doubts(source, imported)
    return imported.instance


def log_doubts(source: Source, imported: Imported) -> None:
    stored = doubt_texts(imported.instance) if is_stored(source) else []
    for text in (*imported.report.notes(Kind.WARNING), *stored):
        logging.getLogger(__name__).warning("%s", text)


def read(
    source: Source,
    options: ImportOptions = _AS_IT_IS,
    choices: Sequence[TableChoice] = (),
    watch: Watch = UNWATCHED,
) -> Imported:
    """As `load`, with every choice of an import, and with its report."""
    base = _stored(source)
    if base is not None and options == _AS_IT_IS and not choices:
        return Imported(base)

    from frlp_desktop.formats.importing.assemble import assemble
    from frlp_desktop.formats.importing.choosing import with_choices
    from frlp_desktop.formats.importing.survey import Survey, survey_files

    if base is not None and any(choice.role is Role.TRIPS and not choice.adds for choice in choices):
        base = replace(base, demands=(), trips_estimated=False, period="")
    needs_roads = not any(choice.role is Role.ROADS and choice.file for choice in choices)
    survey = (
        survey_files([Path(source)], options, watch, needs_roads=needs_roads) if base is None else Survey()
    )
    return assemble(with_choices(survey, choices, options, watch, base), options, watch, base)


def read_unless_ambiguous(source: Source) -> Imported | None:
    """None if it can be read in more than one way, which the import dialog can settle."""
    try:
        return read(source)
    except Question as question:
        if question.option in _SETTLED_IN_THE_DIALOG:
            return None
        raise


def is_stored(source: Source) -> bool:
    """Whether it is a whole instance of our own, which leaves nothing to guess."""
    if isinstance(source, str) and source.startswith(("example:", "library:")):
        return True
    path = Path(source)
    if path.suffix.lower() != ".json" or path.is_dir():
        return False
    return path.name.lower().endswith(native.SUFFIX) or native.starts_as_native(path)


def _stored(source: Source) -> Instance | None:
    if not os.fspath(source).strip() or "\0" in os.fspath(source):
        raise InputError(f"{source!r} does not name a file or folder")
    kind, colon, name = source.partition(":") if isinstance(source, str) else ("", "", "")
    if colon and kind == "example":
        if name not in example_names():
            raise InputError(f"there is no example {name!r}; the examples are {', '.join(example_names())}")
        return native.read_native(resource("examples", name + native.SUFFIX))
    if colon and kind == "library":
        from frlp_desktop.library.access import load_instance

        return load_instance(name)
    try:
        Path(source).stat()
    except FileNotFoundError:
        raise InputError(f"{os.fspath(source)} does not exist") from None
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(source)}: {error.strerror}") from None
    return native.read_native(Path(source)) if is_stored(source) else None


def save(instance: Instance, target: Source) -> None:
    """The suffix chooses the format: .frlp.json, .xlsx, .graphml, .geojson, or none for a CSV folder."""
    from frlp_desktop.formats.exporting.geojson import write_geojson
    from frlp_desktop.formats.exporting.graphml import write_graphml
    from frlp_desktop.formats.exporting.network import write_instance_tables
    from frlp_desktop.formats.exporting.tables import names_a_folder

    path = Path(target)
    writers = {
        ".json": native.write_native,
        ".xlsx": write_instance_tables,
        ".graphml": write_graphml,
        ".geojson": write_geojson,
    }
    if path.suffix.lower() not in writers and not names_a_folder(path):
        raise InputError(
            f"cannot write {path.name}: the formats are {native.SUFFIX}, .xlsx, .graphml, .geojson, "
            "or a name without a suffix for a folder of CSV files"
        )
    writers.get(path.suffix.lower(), write_instance_tables)(instance, path)
