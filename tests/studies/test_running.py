import logging
import os
import socket
import threading
from dataclasses import replace

import pytest

from frlp_desktop import Scenario, load, solve
from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.solver import solve as engine
from frlp_desktop.studies import executors, running
from frlp_desktop.studies.designs import sweep
from frlp_desktop.studies.running import run_study
from tests.support import four_nodes


@pytest.fixture(scope="module")
def study():
    czechia = load("example:czechia")
    instance = replace(czechia, demands=czechia.demands[:40])
    return sweep(instance, czechia.scenario, {"stations": [1, 2, 3], "deviation": [1, 1.1]})


@pytest.fixture(scope="module")
def solved(study):
    return run_study(study)


def plans(study):
    return [
        (point.result.status, point.result.served_percent, point.result.stations) for point in study.points
    ]


def shares(study):
    return [point.result.served_percent for point in study.points]


def test_a_sweep_equals_separate_solves_with_fewer_cuts(solved):
    alone = [solve(solved.instance, point.scenario) for point in solved.points]
    assert shares(solved) == pytest.approx([result.served_percent for result in alone])
    assert sum(point.result.cuts for point in solved.points) < sum(result.cuts for result in alone)


def test_it_resumes_where_it_was_stopped(study, solved, hold_studies):
    stop, again, release = threading.Event(), [], hold_studies()
    part = run_study(study, lambda *_: stop.set(), stop)
    assert 0 < len(part.unsolved) < len(study.points)
    release()
    part = part.with_point(4, study.points[4])
    whole = run_study(part, lambda position, _: again.append(position))
    assert sorted(again) == part.unsolved
    assert shares(whole) == pytest.approx(shares(solved))


def test_a_stopped_point_stays_to_do(study):
    assert run_study(study, stop=lambda: True) == study


def test_a_failed_point_loses_nothing_else_and_is_tried_again(study, solved, monkeypatch):
    def unlucky(instance, scenario, **others):
        if scenario == study.points[1].scenario:
            raise MemoryError
        return real(instance, scenario, **others)

    real = engine.solve
    with monkeypatch.context() as patch:
        patch.setattr(engine, "solve", unlucky)
        part = run_study(study)
    assert part.unsolved == [1] and "MemoryError" in part.points[1].error
    whole = run_study(part)
    assert whole.points[1].error is None and shares(whole) == pytest.approx(shares(solved))


def test_processes_find_the_same_plans(study, solved):
    assert plans(run_study(study, jobs=2)) == plans(solved)


def die(*_):
    os._exit(1)


def test_a_process_that_dies_fails_only_what_was_left(study, solved, monkeypatch):
    monkeypatch.setattr(running, "_work", die)
    part = run_study(solved.with_point(2, study.points[2]), jobs=2)
    assert part.unsolved == [2] and "BrokenProcessPool" in part.points[2].error


def test_a_cluster_finds_the_same_plans_and_can_be_stopped(study, solved, hold_studies, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 120)
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address="127.0.0.1:0",
        silence_logs=logging.ERROR,
    ) as cluster:
        address, stop = cluster.scheduler_address, threading.Event()
        assert plans(run_study(study, scheduler=address)) == plans(solved)
        hold_studies()
        assert 0 < len(run_study(study, lambda *_: stop.set(), stop, scheduler=address).unsolved) < 6


def test_a_scheduler_that_does_not_answer_is_named(study, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(InputError, match=address):
            run_study(study, scheduler=address)


def test_too_many_points_are_refused():
    with pytest.raises(TooLargeError, match="10,000 points"):
        sweep(four_nodes(), Scenario(range=12), {"stations": range(100), "range": range(1, 101)})
