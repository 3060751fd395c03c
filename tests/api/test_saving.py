from dataclasses import replace

import openpyxl
import pytest

import frlp_desktop as frlp
from tests.support import commute

NETWORK = replace(commute(), period="day")
SCENARIO = frlp.Scenario(range=70, allowance=10, stations=1)
STARTS = {".pdf": b"%PDF", ".png": b"\x89PNG", ".svg": b"<?xml", ".xlsx": b"PK"}


@pytest.fixture(scope="module")
def result():
    return frlp.solve(NETWORK, SCENARIO)


@pytest.fixture(scope="module")
def plan(result):
    return frlp.evaluate(NETWORK, SCENARIO, result.stations)


@pytest.fixture(scope="module")
def study():
    return frlp.sweep(NETWORK, SCENARIO, stations=[0, 1])


def test_a_network_comes_back_as_it_was_saved(tmp_path):
    frlp.save(NETWORK, str(tmp_path / "a.frlp.json"))
    assert frlp.load(tmp_path / "a.frlp.json") == NETWORK


@pytest.mark.parametrize("suffix", STARTS)
@pytest.mark.parametrize("subject", ["plan", "study"])
def test_the_suffix_chooses_what_is_written(subject, suffix, request, tmp_path, qapp):
    frlp.save(request.getfixturevalue(subject), tmp_path / f"a{suffix}")
    assert (tmp_path / f"a{suffix}").read_bytes().startswith(STARTS[suffix])


def test_a_study_is_drawn_as_curves_or_as_a_map(study, tmp_path, qapp):
    frlp.save(study, tmp_path / "curves.svg")
    frlp.save(study, tmp_path / "map.svg", map=True)
    has_legend = ["Chosen in" in (tmp_path / name).read_text("utf-8") for name in ("curves.svg", "map.svg")]
    assert has_legend == [False, True]


@pytest.mark.parametrize("subject", ["plan", "study"])
def test_the_tables_are_the_workbook_s(subject, request, tmp_path):
    subject = request.getfixturevalue(subject)
    frlp.save(subject, tmp_path / "a.xlsx")
    sheets = {page.title: list(page.values) for page in openpyxl.load_workbook(tmp_path / "a.xlsx")}
    assert {name: (tuple(rows[0]), len(rows)) for name, rows in frlp.tables(subject).items()} == {
        name: (rows[0], len(rows) - 1) for name, rows in sheets.items()
    }


def test_only_its_own_result_makes_a_plan_proven_best(plan, result):
    def summary(subject, **given):
        return {row["item"]: row["value"] for row in frlp.tables(subject, **given)["summary"]}

    assert summary(plan, result=result)["Status"] == "optimal"
    assert "Status" not in summary(plan)
    others = (SCENARIO, []), (SCENARIO.changed(stations=2), result.stations)
    for scenario, stations in others:
        with pytest.raises(frlp.InputError, match="other stations, another scenario"):
            summary(frlp.evaluate(NETWORK, scenario, stations), result=result)


def test_sizes_and_the_verdict_on_the_rules_are_in_the_tables(result):
    scenario = SCENARIO.changed(vehicle={"consumption": 0.2, "power": 50}, sizing={"share": 100}, max_gap=1)
    found = frlp.tables(frlp.evaluate(NETWORK, scenario, result.stations))
    assert found["stations"][0]["chargers"] >= 1
    assert found["corridors"][0]["too_long"] > 0


def test_what_cannot_be_saved_is_refused(plan, result, study, tmp_path):
    stopped = frlp.sweep(NETWORK, SCENARIO, stations=[1], stop=lambda: True)
    for subject, name, given, message in [
        (result, "a.xlsx", {}, r"evaluate\(instance, result.scenario, result.stations\), not Result"),
        (plan, "a.docx", {}, "a .pdf report"),
        (study, "a.xlsx", {"map": True}, "cannot write a map"),
        (study, "a.xlsx", {"result": result}, "only with the evaluation"),
        (stopped, "a.pdf", {}, "no plan to report on"),
    ]:
        with pytest.raises(frlp.InputError, match=message):
            frlp.save(subject, tmp_path / name, **given)
    assert not list(tmp_path.iterdir())


def test_a_study_s_tables_carry_the_credit_of_the_data():
    instance = replace(NETWORK, credit="© OpenStreetMap contributors")
    study = frlp.sweep(instance, SCENARIO, stations=[1])
    assert {"item": "Data from", "value": instance.credit} in frlp.tables(study)["about"]
