"""Solves what is left of a study."""

import pickle
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import replace
from functools import partial
from typing import Any

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import check_has_trips
from frlp_desktop.model.network.rules import check_rules
from frlp_desktop.model.stopping import Stop, is_stopped
from frlp_desktop.model.study import Kind, Point, Study
from frlp_desktop.studies.chains import Chain, chains_of, failure_text, solve_chain
from frlp_desktop.studies.executors import open_workers

_POLL_SECONDS = 0.1


def run_study(
    study: Study,
    on_point: Callable[[int, Point], object] | None = None,
    stop: Stop = None,
    jobs: int = 1,
    scheduler: str = "",
) -> Study:
    """`on_point` is called on this thread. Running the returned study again resumes it."""
    waiting = set(study.unsolved)
    if not waiting:
        return study
    if any(point.scenario.needs_trips for point in study.points):
        check_has_trips(study.instance)
    for scenario in {point.scenario for point in study.points if point.result is None}:
        check_rules(study.instance, scenario)

    def take(position: int, point: Point) -> None:
        nonlocal study
        if position in waiting:  # a cluster starts a chain again when it loses a worker
            waiting.remove(position)
            study = study.with_point(position, point)
            if on_point:
                on_point(position, point)

    with open_workers(jobs, scheduler) as workers:
        running: dict[Future, Chain] = {}
        try:
            for chain in chains_of(study):
                # As one callable, so that Dask does not search the network for futures.
                work = partial(_work, study.kind, study.instance, chain)
                running[workers.executor.submit(work, workers.solved, workers.stop)] = chain
            while running and not is_stopped(stop):
                ended = wait(running, _POLL_SECONDS).done
                for _ in range(workers.solved.qsize()):
                    take(*pickle.loads(workers.solved.get()))
                for future in ended:
                    chain = running.pop(future)
                    if not future.cancelled() and (error := future.exception()):
                        text = failure_text(error)
                        for position, point in chain:
                            take(position, replace(point, error=text))
        finally:
            workers.stop.set()
            for future in running:
                future.cancel()
    return study


def check_not_all_failed(study: Study) -> None:
    """The same error at every point is a fault of the question."""
    errors = {point.error for point in study.points}
    if len(errors) == 1 and (error := errors.pop()):
        raise InputError(error)


def _work(kind: Kind, instance: Instance, chain: Chain, solved: Any, stop: Any) -> None:
    for found in solve_chain(kind, instance, chain, _Patient(stop)):
        solved.put(pickle.dumps(found))


class _Patient:
    """The solver asks all the time whether to stop, and the event may be on another computer."""

    def __init__(self, event: Any) -> None:
        self._event, self._is_set, self._next = event, False, 0.0

    def __call__(self) -> bool:
        if not self._is_set and (now := time.monotonic()) >= self._next:
            self._is_set, self._next = self._event.is_set(), now + _POLL_SECONDS
        return self._is_set
