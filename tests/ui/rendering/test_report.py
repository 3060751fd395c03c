import subprocess
import sys

from frlp_desktop import Demand, Instance, Node, Road, Scenario, evaluate
from frlp_desktop.ui.rendering.report import write_report
from tests.ui.rendering.support import text_of


def test_a_long_report_lists_every_station_with_names_as_typed(tmp_path):
    nodes = [Node(str(n), name=f"<b>Town {n}</b>") for n in range(70)]
    roads = [Road(str(n), str(n + 1), 1) for n in range(68)]
    instance = Instance(nodes, roads, [Demand("0", "68", 3), Demand("69", "0")], name="<i>R&D</i>")
    write_report(evaluate(instance, Scenario(range=5), [node.id for node in nodes]), tmp_path / "a.pdf")
    text = text_of(tmp_path / "a.pdf")
    assert all(f"{node.name} ({node.id})" in text for node in nodes)
    assert all(words in text for words in ("<i>R&D</i>", "75.00 %", "No road there and back", "Page 3"))


def test_the_report_needs_no_application(tmp_path):
    script = (
        "import sys, frlp_desktop as f; from frlp_desktop.ui.rendering.report import write_report;"
        "i = f.load('example:four-nodes'); write_report(f.evaluate(i, i.scenario, ['4']), sys.argv[1])"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "a.pdf"], check=True)
    assert "100 % of trips served" in text_of(tmp_path / "a.pdf")
