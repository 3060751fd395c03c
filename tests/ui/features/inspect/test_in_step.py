import random

import pytest
from PySide6.QtWidgets import QApplication

from frlp_desktop.editing import fragments
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.nodes import add_node, change_nodes
from tests.support import random_instance
from tests.ui.gestures import click_title, column, panel_of

TABLES = {"nodes": "nodes", "roads": "roads", "trips": "demands"}


@pytest.mark.parametrize("seed", range(2))
def test_every_panel_keeps_up_with_any_sequence_of_changes(window, qtbot, seed):
    rng, session = random.Random(seed), window.session
    session.open(Document.of(random_instance(rng, size=9, trips=12)))
    session.set_scenario(session.scenario.changed(range=12))
    trip = window.show_panel("selection").trip

    def some(name):
        keys = session.keys(name)
        return rng.sample(keys, min(len(keys), rng.choice([0, 1, 1, 1, 3])))

    def rename():
        session.do(change_nodes(session.document, {key: {"id": f"{rng.random()}"} for key in some("nodes")}))

    steps = [
        lambda: session.select(**{(name := rng.choice(list(TABLES.values()))): some(name)}),
        lambda: session.do(fragments.delete(session.document, some("nodes")[:1], (), some("demands"))),
        lambda: session.do(add_node(session.document, (rng.random(), rng.random()))),
        lambda: window.features["inspect"].what_if.toggle(some("nodes")),
        lambda: panel_of(window, rng.choice([*TABLES, "plan", "problems"])),
        lambda: click_title(panel_of(window, rng.choice(list(TABLES))).view, rng.randrange(5)),
        rename,
        session.undo_stack.undo,
        session.undo_stack.redo,
    ]
    for _ in range(70):
        rng.choices(steps, [4, 1, 1, 4, 2, 1, 1, 2, 1])[0]()
        if session.plan is None:
            assert not trip.layer.routes
        for name, rows in TABLES.items():
            if window.tabs.currentWidget().objectName() == f"{name}_panel":
                panel = window.show_panel(name)
                assert sorted(panel.model.keys) == session.keys(rows)
                assert None not in column(panel.view, 0)
        QApplication.processEvents()
        if rng.random() < 0.3:  # otherwise the next change overtakes the work in the background
            qtbot.waitUntil(lambda: session.plan is None or session.evaluation is not None)
