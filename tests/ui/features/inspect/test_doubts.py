import openpyxl
import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario
from frlp_desktop.cli.main import main
from frlp_desktop.editing.document import Document
from frlp_desktop.model.instance import Doubt
from frlp_desktop.sources import save
from tests.ui.features.inspect.test_problems import choose, settled, titles
from tests.ui.gestures import control, fill, panel_of, push
from tests.ui.rendering.support import text_of

BLANK = "The blank cost of B became 1."


@pytest.fixture
def features():
    return ("inspect", "transfer")


@pytest.fixture
def network():
    return Instance(
        [Node(name, x=10 + at, y=50, cost=1 if name == "B" else 400) for at, name in enumerate("ABC")],
        [Road("A", "B", 75), Road("B", "C", 75)],
        [Demand("A", "C")],
        unit="km",
        geographic=True,
        scenario=Scenario(range=160, stations=1),
        doubts=[Doubt("blank-cost", BLANK, ("B",))],
    )


def test_a_doubt_stands_beside_the_result_until_it_is_accepted(window, qtbot, solve):
    solve(window)
    card = control(window, "outcome")
    assert "✓" not in card.verdict.text() and card.doubts.text() == "1 doubt about the data: see Problems"
    assert BLANK in panel_of(window, "plan").summary.text()
    panel = settled(window, qtbot)
    assert titles(panel) == [BLANK] and window.tabs.tabText(window.tabs.currentIndex()) == "Problems (1)"
    choose(panel.tree, panel.tree.topLevelItem(0))
    push(window, "problems_accept")
    assert titles(settled(window, qtbot)) == [] and not panel.accept.isVisible()
    assert card.verdict.text() == "✓ Proven best" and not card.doubts.isVisible()
    assert BLANK not in panel_of(window, "plan").summary.text()
    window.action("undo").trigger()
    assert titles(settled(window, qtbot)) == [BLANK] and card.doubts.isVisible()
    choose(panel.tree, panel.tree.topLevelItem(0).child(0))
    fill(control(window, "node_cost"), "300")
    assert titles(settled(window, qtbot)) == []


def test_an_export_has_the_doubts_that_are_open_now(window, qtbot, solve, choose_file, tmp_path):
    def report(name):
        choose_file(tmp_path / name)
        qtbot.waitUntil(window.action("export_report").isEnabled)
        window.action("export_report").trigger()
        qtbot.waitUntil(lambda: name in window.statusBar().currentMessage())
        return text_of(tmp_path / name)

    solve(window)
    assert BLANK in report("before.pdf")
    panel = settled(window, qtbot)
    choose(panel.tree, panel.tree.topLevelItem(0))
    push(window, "problems_accept")
    assert BLANK not in report("after.pdf")


def test_the_command_line_and_its_files_carry_the_warnings(network, tmp_path, capsys):
    save(network, source := tmp_path / "a.frlp.json")
    outputs = ["--output", str(tmp_path / "a.pdf"), "--output", str(tmp_path / "a.xlsx")]
    assert main(["solve", str(source), "--range", "50", *outputs]) == 0
    summary = str(list(openpyxl.load_workbook(tmp_path / "a.xlsx")["summary"].values))
    for text in (capsys.readouterr().err, summary, text_of(tmp_path / "a.pdf")):
        assert f"In doubt: {BLANK}" in text and "Nothing is served: every trip needs a road of 75 km" in text


def test_the_nearest_gap_is_named_and_joined(window, qtbot):
    nodes = [Node(name, x=x, y=50) for name, x in {"A": 10, "B": 11, "B2": 11.000001, "C": 12}.items()]
    roads = [Road("A", "B", 75), Road("B2", "C", 75)]
    details = {"unit": "km", "geographic": True, "scenario": Scenario(range=160, stations=1)}
    window.session.open(Document.of(Instance(nodes, roads, [Demand("A", "C")], **details)))
    panel = settled(window, qtbot)
    choose(panel.tree, panel.tree.topLevelItem(0).child(0))
    assert "(B2) and B, 7.1 cm apart" in panel.advice.text()
    push(window, "problems_join")
    assert titles(settled(window, qtbot)) == []
    window.action("undo").trigger()
    assert window.session.instance().roads == tuple(roads)
