"""Any sequence of edits, undone, gives the start; and the map's arrays never drift from the document."""

import random

import numpy as np
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from frlp_desktop import Demand, Site
from frlp_desktop.editing import details, fragments, nodes, roads, trips
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.lengths import drawn_length
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.state.session import Session
from tests.support import four_nodes, random_instance

picks = st.integers(0, 1000)
several = st.lists(picks, min_size=1, max_size=3)
places = st.tuples(st.integers(-50, 50), st.integers(-95, 95))
has_nodes = precondition(lambda self: self.document.nodes)
has_roads = precondition(lambda self: self.document.roads)


class Editing(RuleBasedStateMachine):
    @initialize(seed=st.integers(0, 5))
    def open(self, seed):
        start = four_nodes(unit="km") if seed % 2 else random_instance(random.Random(seed), oneway=True)
        self.session, self.document, self.states = Session(), Document.of(start), [start]
        self.session.open(self.document)
        self.geometry = Geometry(self.document)
        self.document.subscribe(lambda edit, inverse: self.geometry.follow(edit))

    def keys(self, table, numbers):
        keys = self.session.keys(table)
        return [keys[number % len(keys)] for number in numbers] if keys else []

    def ids(self, *numbers):
        return [self.document.nodes[key].id for key in self.keys("nodes", numbers)]

    def do(self, builder, *arguments):
        if self.session.do(lambda: builder(self.document, *arguments)):
            self.states[self.session.undo_stack.index() :] = [self.document.instance()]

    @rule(place=st.none() | places)
    def add(self, place):
        self.do(nodes.add_node, place)

    @rule(which=several, place=places)
    def move(self, which, place):
        self.do(nodes.move_nodes, dict.fromkeys(self.keys("nodes", which), place))

    @rule(
        which=several, change=st.sampled_from([{"id": "1"}, {"id": "<é>"}, {"site": Site.ZONE}, {"cost": -1}])
    )
    def change(self, which, change):
        self.do(nodes.change_nodes, dict.fromkeys(self.keys("nodes", which), change))

    @has_nodes
    @rule(a=picks, b=picks, length=st.none() | st.integers(0, 9), oneway=st.booleans())
    def connect(self, a, b, length, oneway):
        self.do(roads.connect, *self.ids(a, b), length, oneway)

    @has_nodes
    @rule(a=picks, b=picks)
    def add_trip(self, a, b):
        self.do(trips.add_trips, [Demand(*self.ids(a, b), range=5)])

    @rule(which=several, length=st.none() | st.integers(-1, 9))
    def type_length(self, which, length):
        self.do(roads.change_roads, {key: {"length": length} for key in self.keys("roads", which)})

    @rule(which=several, builder=st.sampled_from([roads.switch_oneway, roads.reverse_roads]))
    def turn(self, which, builder):
        self.do(builder, self.keys("roads", which))

    @has_roads
    @rule(which=picks, share=st.floats(0, 1))
    def split(self, which, share):
        self.do(roads.split_road, *self.keys("roads", [which]), share)

    @rule(which=several, table=st.sampled_from(["nodes", "roads", "demands"]))
    def delete(self, which, table):
        self.session.select(**{table: self.keys(table, which)})
        self.do(lambda document: fragments.delete(document, **{table: self.keys(table, which)}))
        assert not self.session.selection

    @rule(which=several, shift=places)
    def paste(self, which, shift):
        fragment = fragments.copy(self.document, self.keys("nodes", which), self.keys("roads", which))
        self.do(fragments.paste, fragment, shift)

    @rule(unit=st.sampled_from(["km", "mi", ""]), geographic=st.booleans())
    def change_ground(self, unit, geographic):
        self.do(details.convert_unit, unit)
        self.do(lambda document: details.change_details(document, "Positions", geographic=geographic))

    @rule(steps=st.integers(-3, 3))
    def undo_or_redo(self, steps):
        self.session.undo_stack.setIndex(self.session.undo_stack.index() + steps)

    @invariant()
    def is_the_state_of_its_place_in_the_history(self):
        assert self.document.instance() == self.states[self.session.undo_stack.index()]

    @invariant()
    def untyped_lengths_follow_the_geometry(self):
        for road in self.document.roads.values():
            drawn = drawn_length(*map(self.document.node, (road.start, road.end)), self.document.details)
            assert not road.auto_length or np.isclose(road.length, drawn)

    @invariant()
    def the_map_shows_the_document(self):
        def picture(geometry):
            slots, lines = geometry.node_slots(self.document.nodes), geometry.road_slots(self.document.roads)
            counts = geometry.node_alive.sum(), geometry.road_alive.sum()
            ends = geometry.node_keys[geometry.ends[lines]]
            return counts, geometry.points[slots], geometry.sites[slots], ends, geometry.oneway[lines]

        np.testing.assert_equal(picture(self.geometry), picture(Geometry(self.document)))

    def teardown(self):
        if hasattr(self, "session"):
            self.session.undo_stack.setIndex(0)
            assert self.document.instance() == self.states[0]
            self.session.deleteLater()


TestEditing = Editing.TestCase
TestEditing.settings = settings(max_examples=40, stateful_step_count=30)
