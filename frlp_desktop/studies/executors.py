"""Where chains run: on a thread, in processes, or on a Dask cluster."""

import logging
import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager
from typing import Any, NamedTuple

from frlp_desktop.model.errors import InputError

MOST_JOBS = 61  # the limit of a process pool on Windows
CONNECT_SECONDS = 5


class Workers(NamedTuple):
    """An executor, with a queue and an event that its tasks can reach."""

    executor: Executor
    solved: Any
    stop: Any


def open_workers(jobs: int = 1, scheduler: str = "") -> AbstractContextManager[Workers]:
    if not 1 <= jobs <= MOST_JOBS:
        raise InputError(f"jobs must be from 1 to {MOST_JOBS}, not {jobs}")
    return _cluster(scheduler) if scheduler else _processes(jobs) if jobs > 1 else _thread()


@contextmanager
def _thread() -> Iterator[Workers]:
    with ThreadPoolExecutor(1, "frlp-study") as executor:
        yield Workers(executor, queue.Queue(), threading.Event())


def _follow_the_parent() -> None:
    """Interrupts are for the parent to handle. A killed parent can tell nobody, so its end is watched for."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()


def _end_with_the_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _processes(jobs: int) -> Iterator[Workers]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing.managers import SyncManager

    context = multiprocessing.get_context("spawn")
    manager = SyncManager(ctx=context)
    manager.start(_follow_the_parent)
    with manager, ProcessPoolExecutor(jobs, context, _follow_the_parent) as executor:
        yield Workers(executor, manager.Queue(), manager.Event())


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    try:
        import distributed
    except ImportError:
        raise InputError("a cluster needs the Dask client: pip install distributed") from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # it prints tracebacks when cut off
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with closing(client):
        try:
            solved, stop = distributed.Queue(client=client), distributed.Event(client=client)
            yield Workers(client.get_executor(pure=False), solved, stop)
        except Exception as error:
            if isinstance(error, OSError) or client.status != "running":
                raise InputError(f"the connection to the Dask scheduler at {address} was lost") from None
            raise
