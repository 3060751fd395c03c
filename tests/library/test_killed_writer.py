"""A writer that is killed at any moment leaves the state from before or after its last save."""

import multiprocessing
import random
import time

import pytest

from frlp_desktop import Demand, Instance, Node, Road
from frlp_desktop.editing.document import Edit
from frlp_desktop.library.repository import Library
from frlp_desktop.library.stored.contents import contents_of
from tests.library.samples import full_result, query

KEYS = range(60)


def state(step):
    """Every step changes every table, so that half a save would show."""
    ids = [f"{step}-{key}" for key in KEYS[: 40 + step % 20]]
    roads = [Road(ids[0], end, step) for end in ids]
    return Instance(
        map(Node, ids), roads, [Demand(ids[0], end, step) for end in ids], name="Steps", notes=str(step)
    )


def write_for_ever(path, finished):
    library = Library(path)
    [entry] = library.entries()
    while True:
        step = int(entry.notes) + 1
        new = contents_of(state(step))
        rows = (dict.fromkeys(KEYS) | table for table in (new.nodes, new.roads, new.demands))
        entry = library.save(entry, Edit("", *rows, new.details))
        finished.send(step)
        if step % 5 == 0:
            library.runs.add(entry.id, state(step), full_result())


@pytest.mark.skipif("forkserver" not in multiprocessing.get_all_start_methods(), reason="slow without fork")
def test_a_hundred_kills(library):
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload([__name__])
    entry = library.add(state(0))
    started = time.perf_counter()
    library.save(entry, contents_of(state(0)))
    one_save = time.perf_counter() - started
    moments = random.Random(3)
    for _ in range(100):
        reports, finished = processes.Pipe(duplex=False)
        writer = processes.Process(target=write_for_ever, args=(library.path, finished))
        writer.start()
        finished.close()
        try:
            step = reports.recv()
            time.sleep(moments.uniform(0, min(3 * one_save, 0.03)))
        finally:
            writer.kill()
            writer.join()
        with reports, pytest.raises(EOFError):
            while True:
                step = reports.recv()
        assert library.load_instance(entry.id) in (state(step), state(step + 1))
        assert query(library.path, "PRAGMA integrity_check") == [("ok",)]
        assert query(library.path, "PRAGMA foreign_key_check") == []
    for summary in library.runs.of(entry.id):
        run = library.runs.load(summary.id)
        assert (run.result, run.instance) == (full_result(), state(int(run.instance.notes)))
