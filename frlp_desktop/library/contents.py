"""All that an instance holds, as the edit that would build it from nothing. Threads can share one."""

from collections.abc import Sequence

from frlp_desktop.editing.document import DETAILS, Document, Edit
from frlp_desktop.model.instance import Instance


def contents_of(source: Instance | Document | Edit) -> Edit:
    if isinstance(source, Edit):
        return source
    if isinstance(source, Document):
        return Edit("", dict(source.nodes), dict(source.roads), dict(source.demands), dict(source.details))
    return Edit(
        "",
        dict(enumerate(source.nodes)),
        dict(enumerate(source.roads)),
        dict(enumerate(source.demands)),
        {name: getattr(source, name) for name in DETAILS},
    )


def merged(edits: Sequence[Edit]) -> Edit:
    """One edit with the effect of all, in order."""
    return Edit(
        "",
        {key: row for edit in edits for key, row in edit.nodes.items()},
        {key: row for edit in edits for key, row in edit.roads.items()},
        {key: row for edit in edits for key, row in edit.demands.items()},
        {name: value for edit in edits for name, value in edit.details.items()},
    )
