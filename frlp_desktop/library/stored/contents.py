"""All that an instance holds, as the edit that would build it from nothing. Threads can share one."""

from frlp_desktop.editing.document import DETAILS, Document, Edit
from frlp_desktop.model.instance import Instance

# Format 0001 lacked these, so an entry without them is still the copy of a source that has them.
LATER_DETAILS = ("doubts", "crs", "credit", "trips_estimated", "period")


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
