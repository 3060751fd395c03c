from dataclasses import replace

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario, solve
from frlp_desktop.editing.details import convert_unit
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.model.instance import Doubt
from frlp_desktop.model.network.doubts import doubt_texts, open_doubts, with_accepted
from frlp_desktop.model.wording.nothing_served import why_nothing_served
from frlp_desktop.sources import load, save
from tests.formats.samples import imported


def line(*doubts, length=75, **details):
    nodes = [Node(name, x=10 + at, y=50, cost=400) for at, name in enumerate("ABCD")]
    roads = [Road(start, end, length) for start, end in ("AB", "BC", "CD")]
    details = {"unit": "km", "geographic": True, "doubts": doubts} | details
    return Instance(nodes, roads, [Demand("A", "D")], **details)


def changed(instance, ids, **fields):
    return replace(instance, nodes=[replace(n, **fields) if n.id in ids else n for n in instance.nodes])


def test_blank_costs_are_mended_one_by_one():
    instance = changed(line(Doubt("blank-cost", "Blank costs became 1", ("B", "C"))), "BC", cost=1)
    assert doubt_texts(instance) == ["Blank costs became 1."]
    instance = changed(instance, "B", cost=5)
    assert doubt_texts(instance) == ["Blank costs became 1. Still in doubt: C."]
    assert not open_doubts(replace(instance, doubts=with_accepted(instance.doubts, *open_doubts(instance))))
    assert not open_doubts(changed(instance, "C", cost=5))
    assert not open_doubts(changed(instance, "C", site="forbidden"))


def test_a_doubt_follows_its_node_to_a_new_id():
    document = Document.of(changed(line(Doubt("blank-cost", "Blank", ("B",))), "B", cost=1))
    document.apply(change_nodes(document, {1: {"id": "new"}}))
    assert [doubt.nodes for doubt in open_doubts(document.instance())] == [("new",)]


@pytest.mark.parametrize(
    ("length", "unit", "is_open"),
    [(75_000, "km", True), (75_000, "m", False), (75, "km", False), (75, "ft", True), (75, "", True)],
)
def test_a_unit_is_mended_once_it_fits_the_lengths(length, unit, is_open):
    assert bool(open_doubts(line(Doubt("unit", "Wrong"), length=length, unit=unit))) == is_open


@pytest.mark.parametrize("to_unit", ["km", "m"])
@pytest.mark.parametrize(("x", "length"), [(1_600_000, 5280), (100, 500)])
@pytest.mark.parametrize(("unit", "is_open"), [("mi", True), ("ft", False)])
def test_converting_projected_lengths_neither_mends_nor_reopens(unit, is_open, x, length, to_unit):
    nodes = [Node("a", x=x, y=x), Node("b", x=x + length, y=x)]
    doubts = [Doubt("projected-unit", "?")]
    document = Document.of(Instance(nodes, [Road("a", "b", length)], unit=unit, doubts=doubts))
    assert bool(open_doubts(document.instance())) == is_open
    undo = document.apply(convert_unit(document, to_unit))
    assert bool(open_doubts(document.instance())) == is_open
    document.apply(undo)
    assert list(document.instance().doubts) == doubts


def test_feet_read_as_miles_stay_in_doubt_near_a_projection_s_origin(tmp_path):
    files = {
        "config.csv": "long_length,crs\nmi,2263\n",
        "node.csv": "node_id,x_coord,y_coord\n1,1000,1000\n2,1500,1000\n",
        "link.csv": "link_id,from_node_id,to_node_id,directed,length\n1,1,2,false,500\n",
    }
    instance = imported(tmp_path, files, positions="plane").instance
    assert "which the positions rule out" in doubt_texts(instance)[0]
    assert not open_doubts(replace(instance, unit="ft"))


@pytest.mark.parametrize("places", [(None, None), (1, 5281)])
def test_roads_too_long_to_exist_stay_in_doubt_until_the_unit_is_mended(places):
    nodes = [Node(name, x=x, y=x and 1) for name, x in zip("ab", places, strict=True)]
    instance = Instance(nodes, [Road("a", "b", 5280)], unit="mi", doubts=[Doubt("unit", "?")])
    assert open_doubts(instance) and not open_doubts(replace(instance, unit="ft"))


def test_a_misplaced_node_is_mended_by_moving_it_to_its_roads():
    sound = line(Doubt("position", "C is misplaced", ("C",)))
    assert not open_doubts(sound)
    for x, y in ((0, 0), (50, 12), (12, 54)):
        assert doubt_texts(changed(sound, "C", x=x, y=y)) == ["C is misplaced."]


def test_swapped_axes_are_mended_by_swapping_back():
    sound = line(Doubt("position", "Swapped"))
    assert not open_doubts(sound)
    assert open_doubts(replace(sound, nodes=[replace(n, x=n.y, y=n.x) for n in sound.nodes]))


def test_a_node_at_zero_is_found_without_an_import_and_can_be_accepted():
    instance = changed(line(), "C", x=0, y=0)
    (doubt,) = open_doubts(instance)
    assert (doubt.nodes, doubt.text) == (("C",), "1 node at 0, 0, far from all others: C")
    assert not open_doubts(replace(instance, doubts=with_accepted((), doubt)))
    assert not open_doubts(replace(instance, geographic=False))  # a sketch may well start there


def test_any_other_kind_is_closed_only_by_accepting():
    instance = line(Doubt("other", "One", ("gone",)), Doubt("other", "Two"))
    assert doubt_texts(instance) == ["One.", "Two."]
    accepted = with_accepted(instance.doubts, open_doubts(instance)[0])
    assert doubt_texts(replace(instance, doubts=accepted)) == ["Two."]


@pytest.mark.parametrize(
    ("instance", "settings", "reason"),
    [
        (line(), {"stations": 0}, "allows no new station"),
        (line(), {"stations": 1}, "every trip needs more than 1 new station"),
        (line(), {"budget": 399}, "The cheapest costs 400"),
        (line(), {"budget": 400}, "more stations than the budget buys"),
        (line(), {"cover": 0}, "a share of 0 %"),
        (line(length=2640), {"cover": "max"}, "a road of 2,640 km or more, and the range is 160 km"),
        (replace(line(), roads=line().roads[:2]), {"stations": 1}, "no road joins"),
        (changed(line(), "BCD", site="forbidden"), {"stations": 1}, "even with every site open"),
    ],
)
def test_a_plan_that_serves_nothing_has_a_reason(instance, settings, reason):
    result = solve(instance, Scenario(range=160, **settings))
    assert result.served_percent == 0
    assert reason in why_nothing_served(instance, result.scenario, result)


def test_loading_a_stored_network_logs_its_open_doubts(tmp_path, caplog):
    save(line(Doubt("other", "Open"), Doubt("other", "Closed", accepted=True)), tmp_path / "a.frlp.json")
    load(tmp_path / "a.frlp.json")
    assert caplog.messages == ["Open."]
