import os
from dataclasses import replace

import pytest

from frlp_desktop import Node, Road, load
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.library import location
from frlp_desktop.library.access import open_library
from frlp_desktop.library.errors import ConflictError, LibraryError
from frlp_desktop.library.repository import Library
from frlp_desktop.library.stored.thumbnail import GRID, lines_of
from tests.library.samples import AWKWARD_NAMES, SCENARIO, full_instance, full_result, row_count
from tests.support import four_nodes


def test_an_instance_comes_back_whole(library):
    entry = library.add(full_instance())
    assert library.load(entry.id)[1].instance() == full_instance()
    assert load("library:every FIELD") == full_instance()
    assert entry.size_text == "3 nodes, 3 roads, 2 trips"


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_are_kept_and_found_as_typed(library, name):
    for each in [*AWKWARD_NAMES, "100 acres axb"]:
        library.add(four_nodes(name=each))
    assert library.find(name).name == name
    assert [entry.name for entry in library.entries() if entry.matches(name[:7].upper())] == [name]


def test_search_looks_in_the_notes_too(library):
    entry = library.add(four_nodes(name="Küste", notes="Große Straße"))
    assert entry.matches("STRASSE ku\u0308ste")
    assert entry.matches("kuste")
    assert not entry.matches("straße berg")


def test_a_name_in_use_gets_a_number(library):
    names = [library.add(four_nodes(name=name)).name for name in ("Plan", "plan", "Plan (2)", " ")]
    assert names == ["Plan", "plan (2)", "Plan (3)", "Untitled"]
    assert library.change_details(library.find("Untitled").id, name="Plan").name == "Plan (4)"
    with pytest.raises(LibraryError, match="already has"):
        library.add(four_nodes(name="PLAN"), keep_name=True)


def test_a_duplicate_is_independent(library):
    original = library.add(full_instance())
    copy = library.duplicate(original.id)
    assert library.load_instance(copy.id) == replace(full_instance(), name="Every field copy")
    library.save(copy, Edit("", roads={0: None}, details={"background": None}))
    assert library.load_instance(original.id) == full_instance()


def test_the_trash_keeps_everything_until_it_is_emptied(library):
    entry = library.add(full_instance())
    library.runs.add(entry.id, full_instance(), full_result())
    library.trash(entry.id)
    with pytest.raises(LibraryError, match="trash"):
        library.find("Every field")
    successor = library.add(four_nodes(name="Every field"))
    restored = library.restore(entry.id)
    assert (restored.name, restored.run_count) == ("Every field (2)", 1)
    library.trash(entry.id)
    library.delete_for_good([entry.id, successor.id])
    assert [each.id for each in library.entries()] == [successor.id]
    tables = ("instances", "networks", "nodes", "images", "runs", "run_cuts")
    assert [row_count(library, table) for table in tables] == [1, 1, 4, 0, 0, 0]


def test_keeping_the_same_content_twice_makes_one_entry(library):
    library.add(replace(full_instance(), name="Four"))
    first = library.keep(four_nodes(name="Four"))
    library.save(first, Edit("", details={"scenario": SCENARIO}))
    assert library.keep(Document.of(four_nodes(name="Four"))).id == first.id
    assert library.keep(four_nodes(name="Four", notes="Other")).id != first.id
    library.save(library.load(first.id)[0], Edit("", roads={0: Road("1", "2", 5)}))
    assert library.keep(four_nodes(name="Four")).id != first.id


def test_only_an_instance_is_matched_to_rows_under_other_keys(library):
    entry = library.save(library.add(four_nodes(name="Four")), Edit("", roads={0: None}))
    instance = library.load_instance(entry.id)
    assert library.keep(instance).id == entry.id
    assert library.keep(Document.of(instance)).id != entry.id


@pytest.mark.parametrize("meddling", ["edit", "rename", "trash", "delete"])
def test_a_second_writer_is_never_overwritten(library, meddling):
    entry = library.add(four_nodes(name="Four"))
    other = Library(library.path)
    if meddling == "edit":
        other.save(entry, Edit("", nodes={9: Node("theirs")}))
    elif meddling == "rename":
        other.change_details(entry.id, name="Theirs")
    else:
        other.trash(entry.id)
        other.delete_for_good([entry.id] if meddling == "delete" else [])
    before = library.path.read_bytes()
    with pytest.raises(ConflictError, match="another window"):
        library.save(entry, Edit("", nodes={9: Node("ours")}))
    assert library.path.read_bytes() == before


def test_the_schema_refuses_a_road_to_nowhere(library):
    entry = library.add(four_nodes(name="Four"))
    with pytest.raises(LibraryError, match="FOREIGN KEY"):
        library.save(entry, Edit("", nodes={9: Node("new")}, roads={9: Road("1", "nowhere", 1)}))
    assert library.load_instance(entry.id) == four_nodes(name="Four")


def test_a_backup_is_a_library_that_can_be_chosen(library, tmp_path):
    library.add(full_instance())
    backup = tmp_path / ("50% #1 é.sqlite" if os.name == "nt" else "50% #1? é.sqlite")  # Windows forbids ?
    library.back_up(backup)
    library.add(four_nodes(name="Later"))
    location.choose(backup)
    assert [entry.name for entry in open_library().entries()] == ["Every field"]
    assert list(tmp_path.iterdir()) == [backup]
    with pytest.raises(LibraryError, match="library itself"):
        library.back_up(library.path)
    with pytest.raises(LibraryError, match=r"backup .* could not be written"):
        library.back_up(tmp_path / "no such folder" / "backup.sqlite")


def test_a_thumbnail_keeps_proportions_with_north_up(library):
    lines = lines_of(library.add(four_nodes()).thumbnail)
    assert (0, GRID // 2, GRID, GRID // 2) in lines  # the road from 1 to 2
    assert (GRID // 2, GRID // 8) * 2 in lines  # node 3
    assert len(lines) == 5 + 4
