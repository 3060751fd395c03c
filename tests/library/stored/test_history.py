"""The stored history: what comes back, what is dropped, and what one save touches."""

import json
import random
from dataclasses import dataclass, replace

import pytest

from frlp_desktop import Node
from frlp_desktop.editing import history as bounds
from frlp_desktop.editing.changes import Change
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.history import History
from frlp_desktop.library.errors import LibraryError
from frlp_desktop.library.stored import packing
from frlp_desktop.library.stored.contents import contents_of
from frlp_desktop.library.stored.packing import Packed, packed
from tests.library.samples import newest_instance, query, row_count
from tests.support import four_nodes


class Work:
    """Edits an entry and saves each step, as the window does."""

    def __init__(self, library):
        self.library, self.history = library, History.begun()
        self.entry, self.document = library.load(library.add(four_nodes(name="Four")).id)
        self.states = {self.history.head: self.document.instance()}

    def add_nodes(self, count=1):
        keys = [self.document.new_key() for _ in range(count)]
        edit = Edit("", nodes={key: Node(f"new {key}") for key in keys})
        self.history = self.history.after("Add", Change(edit, self.document.apply(edit)), None)
        self.states[self.history.head] = self.document.instance()
        self.entry = self.library.save(self.entry, edit, self.history)

    def undo(self):
        edit = self.history.present.crossing(forward=False)
        self.document.apply(edit)
        self.history = replace(self.history, head=self.history.present.parent)
        self.entry = self.library.save(self.entry, edit, self.history)

    def stored_states(self):
        _, document, history = self.library.load_with_history(self.entry.id)
        for number in history.steps:
            back = document.apply(history.way(history.head, number))
            yield number, document.instance()
            document.apply(back)


@pytest.fixture
def work(library):
    return Work(library)


def test_a_change_carries_every_field():
    whole = contents_of(newest_instance())
    change = Change(whole, Edit("", dict.fromkeys(whole.nodes), details={"scenario": None, "doubts": ()}))
    assert Packed(packed(change)).unpacked() == change


def test_a_field_that_the_model_gains_is_carried_and_older_steps_still_open(monkeypatch):
    @dataclass(frozen=True)
    class Richer(Node):
        plugs: tuple[tuple[str, int], ...] = ()

    older = packed(Change(Edit("", {1: Node("a")}), Edit("")))
    monkeypatch.setitem(packing._TABLES, "nodes", Richer)
    newer = Change(Edit("", {1: Richer("a", (("CCS", 2),))}), Edit(""))
    assert Packed(packed(newer)).unpacked() == newer
    assert Packed(older).unpacked().forward.nodes == {1: Richer("a")}


def test_moving_a_picture_stores_it_once():
    picture = replace(newest_instance().background, image=random.Random(0).randbytes(50_000))
    sides = (Edit("", details={"background": replace(picture, left=left)}) for left in (0, 1))
    assert len(packed(Change(*sides))) < 51_000


@pytest.mark.parametrize("seed", range(3))
def test_a_branching_history_stays_within_its_bound_and_all_that_stays_is_right(work, monkeypatch, seed):
    monkeypatch.setattr(bounds, "MOST_STEPS", 8)
    dice = random.Random(seed)
    for _ in range(40):
        work.undo() if dice.random() < 0.4 and work.history.present.parent else work.add_nodes()
    stored = dict(work.stored_states())
    assert len(stored) == row_count(work.library, "steps") == 9
    assert stored.items() <= work.states.items()


def test_large_steps_go_sooner_but_the_latest_stay_and_so_does_a_named_version(work, library, monkeypatch):
    monkeypatch.setattr(bounds, "MOST_BYTES", 1000)
    first = contents_of(work.document)
    version = library.versions.add(work.entry.id, "At first", work.history.head, first)
    for _ in range(6):
        work.add_nodes(20)
    assert list(dict(work.stored_states())) == list(work.states)[-bounds.STEPS_OF_ANY_SIZE - 1 :]
    library.runs.delete(0)  # which clears away all that nothing refers to
    assert library.versions.load(version) == first


def test_a_save_writes_only_the_new_step(work, library):
    work.add_nodes(50)
    before = query(library.path, "SELECT * FROM steps")
    work.undo()
    work.add_nodes()
    *same, new = query(library.path, "SELECT * FROM steps")
    assert same == before
    assert len(new[-1]) < 300


def test_a_key_that_undo_brings_back_is_not_given_out_again():
    document = Document.of(replace(four_nodes(), nodes=(), roads=(), demands=()))
    document.apply(contents_of(four_nodes()))
    assert document.new_key() > max(*document.nodes, *document.roads)


def test_history_and_versions_go_with_their_entry(work, library):
    work.add_nodes()
    library.versions.add(work.entry.id, "Mine", work.history.head, contents_of(work.document))
    library.what_ifs.add(work.entry.id, four_nodes(), newest_instance().scenario, ("4",), 50.0)
    library.trash(work.entry.id)
    library.delete_for_good([work.entry.id])
    assert not any(row_count(library, table) for table in ("steps", "versions", "what_ifs", "nodes"))


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE steps SET parent = number",
        "UPDATE steps SET change = NULL",
        "DELETE FROM steps WHERE parent IS NULL",
        f"UPDATE steps SET what_if = '{json.dumps({'nodes': 1})}'",
    ],
)
def test_a_history_that_makes_no_sense_does_not_keep_the_network_shut(work, library, damage):
    work.add_nodes()
    query(library.path, damage)
    _, document, history = library.load_with_history(work.entry.id)
    assert (document.instance(), history) == (work.document.instance(), None)


def test_a_damaged_step_is_never_applied():
    content = packed(Change(contents_of(newest_instance()), Edit("")))
    for at in (0, 30, len(content) - 1):
        with pytest.raises(LibraryError, match="damaged"):
            Packed(content[:at] + bytes([content[at] ^ 0x55]) + content[at + 1 :]).unpacked()
