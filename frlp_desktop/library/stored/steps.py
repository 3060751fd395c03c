"""An entry's history, which is saved with its edits."""

import json

from sqlalchemy import Connection, Row, delete, insert, select, update

from frlp_desktop.editing.history import History, Step, Trial
from frlp_desktop.library.stored.packing import Packed, packed
from frlp_desktop.library.stored.rows import batches
from frlp_desktop.library.tables import entries, steps
from frlp_desktop.model.scenario import Scenario


def write(connection: Connection, entry_id: int, history: History | None) -> None:
    """Only the steps that differ from the stored ones. None forgets all."""
    own = steps.c.entry_id == entry_id
    stored = {
        tuple(row) for row in connection.execute(select(steps.c.number, steps.c.parent).where(own)).all()
    }
    wanted = {(step.number, step.parent): step for step in history.steps.values()} if history else {}
    for numbers in batches(number for number, _ in stored - wanted.keys()):
        connection.execute(delete(steps).where(own, steps.c.number.in_(numbers)))
    for place in sorted(wanted.keys() - stored):
        step = wanted[place]
        trial = step.what_if and {"nodes": step.what_if.nodes, "scenario": step.what_if.scenario.to_dict()}
        values = {name: getattr(step, name) for name in ("number", "parent", "label", "size")}
        values |= {"what_if": trial and json.dumps(trial), "change": step.change and packed(step.change)}
        connection.execute(insert(steps).values(entry_id=entry_id, **values))
    pointers = {"head_step": history and history.head, "tip_step": history and history.tip}
    connection.execute(update(entries).where(entries.c.id == entry_id).values(**pointers))


def read(connection: Connection, entry_id: int) -> History | None:
    """None also for one that makes no sense, which must not keep the network itself from opening."""
    head, tip = connection.execute(
        select(entries.c.head_step, entries.c.tip_step).where(entries.c.id == entry_id)
    ).one()
    rows = connection.execute(select(steps).where(steps.c.entry_id == entry_id)).all()
    try:
        history = History({row.number: _step(row) for row in rows}, head, tip)
    except (ValueError, TypeError, KeyError):
        return None
    return history if _is_whole(history) else None


def _step(row: Row) -> Step:
    trial = row.what_if and json.loads(row.what_if)
    what_if = trial and Trial(tuple(trial["nodes"]), Scenario(**trial["scenario"]))
    return Step(row.number, row.label, row.parent, row.change and Packed(row.change), row.size, what_if)


def _is_whole(history: History) -> bool:
    children: dict[int | None, list[Step]] = {}
    for step in history.steps.values():
        children.setdefault(step.parent, []).append(step)
    reached = children.get(None, [])[:1]
    for step in reached:
        reached.extend(child for child in children.get(step.number, ()) if child.change)
    is_tree = len(reached) == len(history.steps) and history.tip in history.steps
    return is_tree and any(step.number == history.head for step in history.line_to(history.tip))
