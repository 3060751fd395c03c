"""What programs may have been written against. Add to these lists; never take from them."""

import inspect
import json
import re
from dataclasses import replace

import pytest

import frlp_desktop as frlp
from frlp_desktop.cli.main import COMMANDS, main
from frlp_desktop.model.trip import Reason
from frlp_desktop.sources import save
from tests.support import commute

SCENARIO = (
    "range deviation routing stations budget cover time_limit gap objective allowance pattern_trips textbook "
    "journey start_charge end_charge destination_charge detour_by speed stop_time charge_time breaks vehicle "
    "capacity max_gap off_corridor region_floor sizing"
)
PARAMETERS = {
    "load": "source options",
    "sweep": "instance scenario jobs stop lists",
    "compare": "instance a b jobs stop",
    "rollout": "instance scenario stations budget jobs stop",
    "save": "subject target result map",
    "tables": "subject result",
    "solve": "instance scenario on_event stop memory",
    "evaluate": "instance scenario stations",
    "Node": "id name x y weight cost site capacity region",
    "Road": "start end length oneway",
    "Demand": "origin destination volume range",
    "Instance": "nodes roads demands name unit geographic notes",
    "Scenario": SCENARIO,
    "Phase": "seconds text",
    "PlanFound": "seconds stations served_percent cost",
    "Progress": "seconds best bound gap cuts search_nodes",
    "CutsAdded": "seconds cuts total",
}
OTHER_NAMES = "InputError Journey Result Routing Site SolverMemory Status"
VALUES = {
    frlp.Routing: "cyclic symmetric fixed",
    frlp.Journey: "repeated round-trip one-way",
    frlp.Site: "candidate existing forbidden zone",
    frlp.Status: "optimal time_limit gap_limit stopped infeasible",
    Reason: "same_place disconnected unservable no_station out_of_range full",
}

READING = (
    "nodes node-columns roads road-columns trips trip-columns existing existing-columns add-trips "
    "encoding delimiter decimal length-unit to-unit positions direction join-tolerance snap-limit "
    "fill-lengths add-missing-nodes motor-roads-only skip-bad-rows simplify gravity gravity-min-distance "
    "time-unit gravity-total where map-values smallest-road site-spacing ferries chargers "
    "corridor regions volumes-per crs main-part-only zones zone-columns"
)
JOURNEY = "journey start-charge end-charge destination-charge detour-by speed stop-time charge-time breaks"
DRIVING = f"{READING} range deviation allowance routing objective pattern-trips json {JOURNEY}"
RULES = "capacity max-gap off-corridor region-floor"
SEARCHING = f"{DRIVING} stations budget cover time-limit gap textbook"
SOLVING = f"{SEARCHING} {RULES}"
STUDYING = f"{SOLVING} output figure map jobs scheduler resume no-keep"
FLAGS = {
    "": "version",
    "solve": f"{SOLVING} output vehicle sizing capacity-from no-destination-charge",
    "evaluate": f"{DRIVING} {RULES} open output vehicle sizing capacity-from no-destination-charge",
    "sweep": f"{STUDYING} vehicle sizing",
    "compare": f"{STUDYING} runs vehicle sizing",
    "experiment": f"{STUDYING} no-destination-charge",
    "rollout": f"{STUDYING} no-destination-charge vehicle sizing",
    "bounds": f"{SEARCHING} route routes no-destination-charge",
    "convert": READING,
    "library": "",
    "library add": f"{READING} name",
    "library list": "json",
    "library export": "",
    "self-test": "",
}
CHOICES = {
    "decimal": "point comma",
    "length-unit": "km mi m ft",
    "to-unit": "km mi m ft",
    "positions": "lonlat plane",
    "direction": "two-way one-way",
    "routing": "cyclic symmetric fixed",
    "objective": "trips distance",
    "journey": "repeated round-trip one-way",
    "detour-by": "distance time",
}

PLAN = "served_percent stations station_count cost"
RESULT = f"status {PLAN} bound gap cuts search_nodes seconds separation_seconds served_anyway_percent"
POINT = f"{RESULT} scenario"
TRIP = "origin destination volume"
CAPACITY = "lost_to_capacity_percent lost_to_range_percent station_capacity"
ROUTE = "length route stops"
# For a command on `commute`: the members of the object at each path. A list stands for its first item.
JSON = {
    "solve --stations 1": {"": RESULT},
    "solve --cover 100 --range 1": {"": f"{RESULT} reachable_percent unservable", "unservable": TRIP},
    "evaluate --open pump --pattern-trips 3": {
        "": f"{PLAN} station_load served_anyway_percent trips",
        "station_load": "id name trips visits recharged",
        "trips": f"{TRIP} served shortest {ROUTE} pattern reason explanation quickest minutes",
        "trips.pattern": ROUTE,
    },
    "solve --stations 1 --volumes-per day --vehicle consumption=2,power=5 --sizing share=9,charger-cost=1": {
        "": f"{RESULT} station_sizes",
        "station_sizes": "id name stops_a_day kwh_a_day chargers peak_kw utilisation_percent charger_cost",
    },
    "solve --stations 1 --capacity 1 --max-gap 50": {
        "": f"{RESULT} {CAPACITY} meets_rules corridors stretches",
        "station_capacity": "id name stops capacity full",
        "corridors": "corridor max_gap length percent_within too_long beyond_mending complies",
    },
    "evaluate --open pump --capacity 1": {
        "": f"{PLAN} station_load served_anyway_percent {CAPACITY} trips",
        "trips": f"{TRIP} served shortest {ROUTE} pattern reason explanation quickest minutes "
        "volume_served routes",
        "trips.routes": f"volume {ROUTE}",
    },
    "sweep --stations 1": {"": POINT, "scenario": SCENARIO},
    "sweep --stations 1 --routing fixed,cyclic": {"": f"{RESULT} error scenario"},
    "compare --stations 0,1": {
        "": "a b both only_a only_b gained lost",
        "a": POINT,
        "b": POINT,
        "gained": TRIP,
    },
    "compare --stations 1,0": {"lost": TRIP},
    "rollout --stations 1": {
        "": "note phases",
        "phases": "phase station_count cost served_percent free_percent loss_points builds status "
        "won_percent stations",
    },
    "experiment --deviation 1": {
        "": "source served serve_all",
        "served": "deviation symmetric reevaluated cyclic status",
        "serve_all": "deviation symmetric cyclic symmetric_cost cyclic_cost status",
    },
    "bounds --stations 1": {"": "disaggregated aggregated tight optimum"},
}
# For each subject of `tables`: the columns of each sheet.
ITEMS = "item value"
TABLES = {
    "plan": {
        "stations": "id name status x y cost trips_stopping volume_stopping percent_stopping visits "
        "distance_recharged percent_lost_without",
        "trips": "trip origin origin_name destination destination_name volume percent served "
        "shortest_round_trip route_length detour why_not_served served_anyway",
        "routes": "trip origin destination volume length longest_stretch stops way_out way_back",
        "summary": ITEMS,
    },
    "sweep": {
        "sweep": "stations served_percent station_count cost status bound gap seconds "
        "station_ids won_percent",
        "sites": "id name plans percent",
        "about": ITEMS,
    },
    "compare": {
        "plans": "plan served_percent station_count cost status won_percent",
        "stations": "id name in",
        "trips": "change origin destination volume",
        "about": ITEMS,
    },
    "rollout": {
        "phases": "phase station_count cost served_percent free_percent loss_points builds "
        "status won_percent",
        "build_order": "phase id name cost",
        "about": ITEMS,
    },
}


def test_the_public_names_are_these():
    assert sorted(frlp.__all__) == sorted([*PARAMETERS, *OTHER_NAMES.split()])


def parameters(function):
    return list(inspect.signature(function).parameters)


@pytest.mark.parametrize("name", PARAMETERS)
def test_parameters_keep_their_names_and_order(name):
    promised = PARAMETERS[name].split()
    assert parameters(getattr(frlp, name))[: len(promised)] == promised


@pytest.mark.parametrize("kind", VALUES)
def test_values_keep_their_names_and_spelling(kind):
    assert {each.name: each.value for each in kind} == {
        word.upper().replace("-", "_"): word for word in VALUES[kind].split()
    }


def test_objects_keep_their_members():
    instance, events = frlp.load("example:five-nodes"), []
    scenario = instance.scenario.changed(textbook=True)
    result = frlp.solve(instance, scenario, events.append, lambda: False, frlp.SolverMemory())
    evaluation = frlp.evaluate(instance, scenario, result.stations)
    trip = evaluation.trip(index=0)
    built = [instance, *instance.nodes, *instance.roads, *instance.demands, scenario, *events]
    one_of_each = {type(each).__name__: each for each in built}
    promised = [(one_of_each[name], PARAMETERS[name]) for name in PARAMETERS if name[0].isupper()]
    promised += [
        (instance, "scenario node_by_id from_networkx to_networkx"),
        (result, f"{RESULT} reachable_percent unservable has_plan notes summary to_dict"),
        (evaluation, "served_percent served_anyway_percent stations cost served trips"),
        (trip, "demand served shortest limit detour reason explanation route quickest minutes"),
        (trip.route, "nodes length stop_nodes"),
    ]
    assert [(it, name) for it, names in promised for name in names.split() if not hasattr(it, name)] == []
    assert parameters(frlp.Instance.from_networkx)[:3] == ["graph", "demands", "length"]
    assert list(result.to_dict()) == RESULT.split()


def test_studies_and_tables_keep_their_members():
    instance = commute()
    scenario = frlp.Scenario(range=70, allowance=10, stations=1)
    study = frlp.sweep(instance, scenario, stations=[1])
    assert study.title and all(
        hasattr(study.points[0], name) for name in ("label", "scenario", "result", "error")
    )
    subjects = {
        "plan": frlp.evaluate(instance, scenario, ["pump"]),
        "sweep": study,
        "compare": frlp.compare(instance, scenario.changed(stations=0), scenario),
        "rollout": frlp.rollout(instance, scenario, stations=[1]),
    }
    found = {kind: frlp.tables(subject) for kind, subject in subjects.items()}
    assert {
        kind: {name: " ".join(rows[0]) for name, rows in sheets.items()} for kind, sheets in found.items()
    } == TABLES


def offered(command, capsys):
    """Each flag of the command's help, with the form of its value."""
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help-all"])
    text = capsys.readouterr().out.replace(", --no-", "\n  --no-")
    return dict(re.findall(r"^  --([\w-]+) ?(\S*)", text, re.MULTILINE))


def test_the_commands_are_these():
    assert set(COMMANDS) == {command.split()[0] for command in FLAGS if command}


@pytest.mark.parametrize("command", FLAGS)
def test_commands_keep_their_flags(command, capsys):
    assert sorted(offered(command, capsys)) == sorted(FLAGS[command].split())


def test_flags_keep_their_choices(capsys):
    forms = offered("solve", capsys)
    assert {flag: " ".join(re.findall(r"[\w-]+", forms[flag])) for flag in CHOICES} == CHOICES


def members(found, path):
    found = found[0] if isinstance(found, list) else found
    step, _, rest = path.partition(".")
    return members(found[step], rest) if step else " ".join(found)


@pytest.mark.parametrize("line", JSON)
def test_json_keeps_its_members(line, tmp_path, capsys):
    plain = commute()
    one_way = frlp.Road("home", "pump", 99, oneway=True)  # which fixed routing fails on
    roads = [*plain.roads, one_way] if "fixed" in line else plain.roads
    source = tmp_path / "commute.frlp.json"
    save(replace(plain, roads=roads, scenario=frlp.Scenario(range=70, allowance=10)), source)
    main([*line.split(), str(source), "--json"])
    found = json.loads(capsys.readouterr().out)
    assert {path: members(found, path) for path in JSON[line]} == JSON[line]


def test_the_library_s_listing_keeps_its_members(capsys):
    main(["library", "add", "example:four-nodes"])
    capsys.readouterr()
    main(["library", "list", "--json"])
    assert members(json.loads(capsys.readouterr().out), "") == "name nodes roads trips runs changed notes"
