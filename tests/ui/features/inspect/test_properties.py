import pytest
from PySide6.QtTest import QTest

from frlp_desktop import Site
from frlp_desktop.editing.document import Document
from tests.support import four_nodes
from tests.ui.features.inspect.support import ODD_NAMES
from tests.ui.gestures import SHIFT, click, control, fill, press


def test_names_show_and_change_as_typed(window):
    for node_id, name in zip("abcde", ODD_NAMES, strict=True):
        click(window, node_id)
        assert control(window, "node_name").text() == name
        fill(control(window, "node_name"), name + " 'Ω' %s")
        assert window.session.document.node(node_id).name == name + " 'Ω' %s"


def test_many_nodes_change_in_one_step_and_keep_their_other_fields(window):
    session = window.session
    click(window, "a", "b", modifiers=SHIFT)
    weight = control(window, "node_weight")
    assert (weight.text(), weight.placeholderText()) == ("", "various")
    assert not control(window, "node_id").isEnabled()
    weight.setFocus()
    fill(control(window, "node_cost"), "2,5")
    QTest.keyClick(control(window, "node_site"), "E")
    changed = [(node.weight, node.cost, node.site) for node in session.instance().nodes[:3]]
    assert changed == [(10, 2.5, Site.EXISTING), (20, 2.5, Site.EXISTING), (30, 1, Site.CANDIDATE)]
    assert session.undo_stack.count() == 2
    session.undo_stack.undo()
    assert control(window, "node_site").currentText() == "Possible site"


@pytest.mark.parametrize(
    ("field", "text", "words"),
    [("cost", "-1", "at least 0"), ("weight", "1,500", "1500 or 1.5"), ("id", "b", "in use")],
)
def test_a_bad_value_is_explained_and_put_back(window, field, text, words):
    click(window, "a")
    editor = control(window, f"node_{field}")
    before = editor.text()
    fill(editor, text)
    assert words in window.notice.label.text()
    assert (editor.text(), window.session.undo_stack.count()) == (before, 0)


def test_id_position_roads_and_trips(window):
    session, document = window.session, window.session.document
    click(window, "a")
    fill(control(window, "node_id"), "start")
    fill(control(window, "node_x"), "-5")
    assert (document.nodes[0].x, document.roads[0].start, document.demands[0].origin) == (
        -5,
        "start",
        "start",
    )
    click(window, (60, 5))
    fill(control(window, "road_length"), "55 km")
    assert document.roads[1].length == 55
    fill(control(window, "road_length"), "")
    assert document.roads[1].auto_length
    session.select(demands=[0, 1])
    fill(control(window, "trip_range"), "250")
    assert [trip.range for trip in session.instance().demands] == [250, 250, None]


def test_unfinished_typing_goes_to_the_row_it_was_for_and_never_to_another_network(window):
    session = window.session
    click(window, "a")
    fill(control(window, "node_name"), "Typed", then="")
    session.select(nodes=[1])
    assert [node.name for node in session.instance().nodes[:2]] == ["Typed", ODD_NAMES[1]]
    fill(control(window, "node_name"), "Dropped", then="")
    press("Esc", "Return")
    assert session.document.nodes[1].name == ODD_NAMES[1]
    fill(control(window, "node_name"), "Stray", then="")
    left = session.document
    session.open(Document.of(four_nodes()))
    assert left.nodes[1].name == "Stray"
    assert session.instance().nodes == four_nodes().nodes
