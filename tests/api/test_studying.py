from dataclasses import replace

import numpy as np
import pytest

import frlp_desktop as frlp
from tests.support import four_nodes

FOUR, SCENARIO = four_nodes(), frlp.Scenario(range=12, deviation=1.5, stations=1)


def served(study):
    return [point.result.served_percent for point in study.points]


def test_a_sweep_solves_each_combination_with_the_first_list_innermost():
    study = frlp.sweep(FOUR, SCENARIO, stations=np.arange(2), deviation=iter([1, 1.5]), routing="cyclic")
    scenarios = [
        SCENARIO.changed(stations=count, deviation=factor) for factor in (1, 1.5) for count in (0, 1)
    ]
    assert [point.scenario for point in study.points] == scenarios
    assert served(study) == [frlp.solve(FOUR, each).served_percent for each in scenarios]
    assert repr(study) == "<Study 'Sweep of new stations and detour': 4 of 4 points solved>"


def test_a_comparison_takes_scenarios_and_results():
    result = frlp.solve(FOUR, SCENARIO.changed(stations=0))
    study = frlp.compare(FOUR, result, SCENARIO)
    assert served(study) == [0, 100]
    assert [row["change"] for row in frlp.tables(study)["trips"]] == ["gained"]


@pytest.mark.parametrize("goal", ["stations", "budget"])
def test_a_rollout_has_each_phase_and_then_its_free_choice(goal):
    study = frlp.rollout(FOUR, SCENARIO, **{goal: [0, 1]})
    assert [point.label.split()[0] for point in study.points] == ["Phase", "Free"] * 2
    assert served(study) == [0, 0, 100, 100]


def test_a_stopped_study_has_points_without_a_result():
    study = frlp.sweep(FOUR, SCENARIO, stations=[0, 1], stop=lambda: True)
    assert [(point.result, point.error) for point in study.points] == [(None, None)] * 2
    assert [row["status"] for row in frlp.tables(study)["sweep"]] == ["to do"] * 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: frlp.sweep(FOUR, SCENARIO), "the values to try"),
        (lambda: frlp.sweep(FOUR, SCENARIO, colour=[1]), "cannot vary colour"),
        (lambda: frlp.sweep(FOUR, SCENARIO, range=[]), "range has no values"),
        (lambda: frlp.sweep(FOUR, SCENARIO, range=[-1]), "range must be"),
        (lambda: frlp.sweep(FOUR, SCENARIO, range=[9], jobs=0), "jobs must be"),
        (lambda: frlp.sweep(FOUR, frlp.Scenario(range=9), range=[9, 12]), "goal"),
        (lambda: frlp.compare(FOUR, SCENARIO, "b"), "a Scenario or a Result, not str"),
        (lambda: frlp.rollout(FOUR, SCENARIO), "what each phase adds"),
        (lambda: frlp.rollout(FOUR, SCENARIO, stations=[1], budget=[1]), "what each phase adds"),
    ],
)
def test_a_bad_question_is_refused(call, message):
    with pytest.raises(frlp.InputError, match=message):
        call()


def test_a_sweep_takes_gaps_by_corridor():
    plain = four_nodes()
    instance = replace(plain, roads=[replace(road, corridor="core") for road in plain.roads])
    gaps = [{"core": 50}, {"core": 60}, {"core": 50}]
    study = frlp.sweep(instance, frlp.Scenario(range=12, stations=4), max_gap=gaps)
    assert [point.result.scenario.max_gap for point in study.points] == ["core=50", "core=60"]


def test_phases_take_the_numbers_that_a_scenario_takes():
    study = frlp.rollout(four_nodes(), frlp.Scenario(range=12), stations=["1", "2"])
    assert [point.scenario.stations for point in study.points[::2]] == [1, 3]
    with pytest.raises(frlp.InputError, match="stations must be a number, not None"):
        frlp.rollout(four_nodes(), frlp.Scenario(range=12), stations=[1, None])
