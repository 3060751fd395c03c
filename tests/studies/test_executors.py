import subprocess
import sys
from contextlib import suppress

import psutil
import pytest

PARENT = """
import threading
from frlp_desktop.studies.executors import open_workers

with open_workers(2) as workers:
    workers.executor.submit(workers.stop.wait)  # one is at work, and one idle
    workers.executor.submit(int).result()
    print("ready", flush=True)
    threading.Event().wait()
"""


@pytest.mark.parametrize("end", ["terminate", "kill"])
def test_workers_end_with_their_parent(end):
    with subprocess.Popen([sys.executable, "-c", PARENT], stdout=subprocess.PIPE) as parent:
        assert parent.stdout.readline().strip() == b"ready"
        children = psutil.Process(parent.pid).children(recursive=True)
        try:
            assert len(children) >= 3
            getattr(parent, end)()
            parent.communicate(timeout=120)  # they share its output, which ends only when they all have
        finally:
            for child in children:
                with suppress(psutil.NoSuchProcess):
                    child.kill()
