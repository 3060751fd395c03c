"""Any sequence of edits, saved in any grouping and reloaded, gives the same instance."""

import tempfile
from dataclasses import replace
from pathlib import Path

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule

from frlp_desktop import Demand, Node, Road, Site
from frlp_desktop.editing.changes import merged
from frlp_desktop.editing.document import Edit
from frlp_desktop.library.repository import Library
from frlp_desktop.model.instance import Background
from tests.library.samples import SCENARIO, full_result
from tests.support import four_nodes

texts = st.text(max_size=6)
amounts = st.floats(0, 1e12)
degrees = st.floats(-90, 90)
picks = st.integers(0, 999)
details = st.fixed_dictionaries(
    {},
    optional={
        "name": texts.filter(str.strip),
        "notes": texts,
        "unit": st.sampled_from(["", "km"]),
        "geographic": st.booleans(),
        "scenario": st.sampled_from([None, SCENARIO, SCENARIO.changed(cover="max")]),
        "background": st.none() | st.builds(Background, st.binary(max_size=2), *[degrees] * 4),
    },
)
has_nodes = precondition(lambda self: self.document.nodes)


def picked(table, pick):
    return sorted(table)[pick % len(table)]


class SavedEdits(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = tempfile.TemporaryDirectory()
        self.library = Library(Path(self.folder.name, "library.sqlite"))
        self.entry, self.document = self.library.load(self.library.add(four_nodes(name="Four")).id)
        self.unsaved, self.inverses, self.solved = [], [], {}

    def apply(self, **parts):
        self.unsaved.append(Edit("", **parts))
        self.inverses.append(self.document.apply(self.unsaved[-1]))

    def node_id(self, pick):
        return self.document.nodes[picked(self.document.nodes, pick)].id

    def change_ids(self, new_id):
        def changed(table, *names):
            return {
                key: replace(
                    row, **{name: new_id.get(getattr(row, name), getattr(row, name)) for name in names}
                )
                for key, row in table.items()
                if any(getattr(row, name) in new_id for name in names)
            }

        self.apply(
            nodes=changed(self.document.nodes, "id"),
            roads=changed(self.document.roads, "start", "end"),
            demands=changed(self.document.demands, "origin", "destination"),
        )

    @rule(node=st.builds(Node, texts.filter(str.strip), name=texts, cost=amounts, site=st.sampled_from(Site)))
    def add_node(self, node):
        if node.id not in self.document.node_key:
            self.apply(nodes={self.document.new_key(): node})

    @has_nodes
    @rule(pick=picks, x=degrees, y=degrees, weight=amounts)
    def move_node(self, pick, x, y, weight):
        key = picked(self.document.nodes, pick)
        self.apply(nodes={key: replace(self.document.nodes[key], x=x, y=y, weight=weight)})

    @has_nodes
    @rule(pick=picks, new=texts.filter(str.strip))
    def rename_node(self, pick, new):
        if new not in self.document.node_key:
            self.change_ids({self.node_id(pick): new})

    @has_nodes
    @rule(first=picks, second=picks)
    def swap_ids(self, first, second):
        self.change_ids(
            {self.node_id(first): self.node_id(second), self.node_id(second): self.node_id(first)}
        )

    @has_nodes
    @rule(pick=picks)
    def delete_node(self, pick):
        node_id = self.node_id(pick)
        self.apply(
            nodes={self.document.node_key[node_id]: None},
            roads=dict.fromkeys(self.document.roads_at[node_id]),
            demands=dict.fromkeys(self.document.demands_at[node_id]),
        )

    @has_nodes
    @rule(first=picks, second=picks, amount=amounts, flag=st.booleans(), key=st.none() | st.integers(0, 3))
    def put_road_and_trip(self, first, second, amount, flag, key):
        key = self.document.new_key() if key is None else key
        ends = self.node_id(first), self.node_id(second)
        self.apply(
            roads={key: Road(*ends, amount, oneway=flag, auto_length=not flag)},
            demands={key: Demand(*ends, amount, range=amount + 1 if flag else None)},
        )

    @rule(values=details)
    def set_details(self, values):
        self.apply(details=values)

    @precondition(lambda self: self.inverses)
    @rule()
    def undo(self):
        self.unsaved.append(self.inverses.pop())
        self.document.apply(self.unsaved[-1])

    @rule()
    def solve(self):
        instance = self.document.instance()
        self.solved[self.library.runs.add(self.entry.id, instance, full_result())] = instance

    @rule(restart=st.booleans())
    def save_and_reload(self, restart):
        self.entry = self.library.save(self.entry, merged(self.unsaved))
        self.unsaved.clear()
        entry, reloaded = Library(self.library.path).load(self.entry.id)
        assert reloaded.instance() == self.document.instance()
        assert (entry.node_count, entry.road_count, entry.trip_count) == tuple(
            map(len, (reloaded.nodes, reloaded.roads, reloaded.demands))
        )
        if restart:
            self.entry, self.document, self.inverses = entry, reloaded, []

    def teardown(self):
        with self.folder:
            self.save_and_reload(restart=False)
            for run_id, instance in self.solved.items():
                assert self.library.runs.load(run_id).instance == instance


TestSavedEdits = SavedEdits.TestCase
TestSavedEdits.settings = settings(max_examples=15, stateful_step_count=30)
