"""Whatever a user does in the window, every state that the network has been in can be reached again."""

import random

import pytest

from frlp_desktop import Site, load
from frlp_desktop.editing import nodes, roads
from frlp_desktop.ui.state import undo
from tests.library.samples import SCENARIO
from tests.support import four_nodes
from tests.ui.gestures import control, fill, press


class User:
    """Knows nothing of the history's tree: it has a plain list of states, and a list of all it has seen."""

    def __init__(self, launch, solve, seed):
        self.launch, self._solve, self.dice = launch, solve, random.Random(seed)
        self.desk = launch("library:Four")
        self.line, self.at, self.seen = [self.state()], 0, [self.state()]
        self.desk.session.undo_stack.stepped.connect(self._note_step)
        self.is_travelling = False

    @property
    def session(self):
        return self.desk.session

    def state(self):
        plan = self.session.plan if self.session.what_if else None
        return self.session.instance(), plan and (plan.stations, plan.scenario)

    def _note_step(self):
        if not self.is_travelling and self.session.source == "library:Four":
            self.at += 1
            self.line[self.at :] = [self.state()]
            self.seen.append(self.state())

    def keys(self, *sequences):
        self.desk.window.map.setFocus()
        press(*sequences)

    def select_some(self, table="nodes"):
        keys = self.session.keys(table)
        chosen = self.dice.sample(keys, min(1, len(keys)))
        self.session.select(**{table: chosen})
        return chosen

    def draw(self):
        document = self.session.document
        self.session.do(nodes.add_node(document, (self.dice.random() * 9, self.dice.random() * 9)))
        if len(document.nodes) > 1:
            self.session.do(lambda: roads.connect(document, *self.dice.sample(sorted(document.node_key), 2)))

    def change(self):
        change = self.dice.choice(
            [{"id": f"n{self.dice.randrange(999)}"}, {"site": Site.EXISTING}, {"cost": 2}]
        )
        changes = dict.fromkeys(self.select_some(), change)
        self.session.do(lambda: nodes.change_nodes(self.session.document, changes))

    def delete(self):
        self.select_some(self.dice.choice(["nodes", "roads"]))
        self.keys(*(["Ctrl+A"] if self.dice.random() < 0.3 else []), "Del")

    def set_range(self):
        fill(control(self.desk.window, "scenario_range"), str(self.dice.randint(8, 20)))

    def what_if(self):
        self.select_some()
        self.keys("X")

    def solve(self):
        if self.session.document.demands:
            self._solve(self.desk.window)

    def undo(self):
        self._travel("Ctrl+Z", -self.dice.randint(1, 4))

    def redo(self):
        self._travel("Ctrl+Y", self.dice.randint(1, 3))

    def _travel(self, keys, steps):
        self.is_travelling = True
        self.keys(*[keys] * abs(steps))
        self.is_travelling = False
        self.at = min(max(0, self.at + steps), len(self.line) - 1)

    def open_run(self):
        desk = self.desk
        desk.settle()
        if desk.runs.cards:
            desk.runs.chosen.emit(self.dice.choice(desk.runs.cards))
            desk.settle()
        if desk.shelf.navigation.past:
            desk.press(desk.banner.buttons, "Back to the Present")

    def take_lesson(self):
        window = self.desk.window
        next(each for each in window.actions() if each.objectName().startswith("lesson_")).trigger()
        assert self.session.source.startswith("lesson:")
        self.keys("Ctrl+A", "Del")
        control(window, "lesson_leave").click()
        self.desk.settle()

    def open_another(self):
        self.desk.window.open_source("example:four-nodes")
        self.keys("Ctrl+A", "Del")
        self.desk.window.open_source("library:Four")
        self.desk.settle()

    def restart(self):
        assert self.desk.window.close()
        self.desk = self.launch()
        self.session.undo_stack.stepped.connect(self._note_step)

    def versions(self):
        self.desk.window.action("versions").trigger()
        self.desk.panel.history.versions.show_cards()
        return self.desk.panel.history.versions.list

    def name_version(self):
        cards = self.versions()
        cards.renamed.emit(self.dice.choice(cards.cards), "Named")
        self.desk.settle()

    def restore(self, card=None):
        cards, toast = self.versions(), self.desk.window.toast
        toast.label.clear()  # its words stay, while it shows for only a moment
        cards.chosen.emit(card or self.dice.choice(cards.cards))
        self.desk.qtbot.waitUntil(lambda: bool(toast.label.text()))


@pytest.mark.parametrize("seed", range(2))
def test_every_earlier_state_can_be_reached_again(launch, solve, library, monkeypatch, seed):
    monkeypatch.setattr(undo, "BURST_SECONDS", 0)
    library.add(four_nodes(name="Four", scenario=SCENARIO))
    user = User(launch, solve, seed)
    often = [user.draw, user.change, user.delete, user.set_range, user.what_if, user.what_if, user.undo]
    seldom = [user.redo, user.solve, user.open_run, user.restore, user.name_version]
    away = [user.take_lesson, user.open_another, user.restart]
    moves = often * 4 + seldom * 3 + away * 2
    user.dice.shuffle(moves)
    for move in [user.solve, *moves]:
        move()
        assert user.state() == user.line[user.at], move.__name__
    user.restart()
    assert load("library:Four") == user.session.instance()
    missing = list(user.seen)
    for card in list(user.versions().cards):
        user.restore(card)
        missing = [state for state in missing if state != user.state()]
    assert not missing
