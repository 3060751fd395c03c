"""Opening a large instance from the library, and the cost of saving one edit at two sizes."""

import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import replace
from statistics import median

from frlp_desktop.editing.document import Edit
from tests.benchmarks.measuring import scratch_home, timed
from tests.benchmarks.synthetic import LARGE, grid


def edit_costs(library, entry):
    entry, document = library.load(entry.id)

    def move(key):
        return Edit("", nodes={key: replace(document.nodes[key], x=-1.0)})

    def delete(key):
        node_id = document.nodes[key].id
        return Edit(
            "", {key: None}, *(dict.fromkeys(at[node_id]) for at in (document.roads_at, document.demands_at))
        )

    for make in (move, delete):
        seconds = []
        for key in range(30):
            edit = make(key)
            document.apply(edit)
            entry, cost = timed(library.save, entry, edit)
            seconds.append(cost)
        yield median(seconds)


@contextmanager
def open_alone():
    from frlp_desktop.library.access import open_library

    library = open_library()
    library.load(library.find(f"Grid of {LARGE}").id)
    yield


@contextmanager
def open_in_window():
    """A plain launch, until the map has been painted with the instance that was changed last."""
    from frlp_desktop.ui.app import running_window

    with running_window() as window:
        window.open_source(None)
        window.show()
        window.features["library"].worker.wait()
        window.grab()
        assert len(window.session.document.nodes) == LARGE
        yield


def measure_in_new_process(opener):
    command = [sys.executable, "-m", __spec__.name, opener.__name__, str(time.time())]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.rstrip()


def report_opening(opener, started):
    import resource

    with globals()[opener]():
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
        print(f"{time.time() - float(started):6.2f} s  {megabytes:5.0f} MB at most")


def main():
    from frlp_desktop.library.access import open_library

    library = open_library()
    small = library.add(grid(LARGE // 100))
    large, seconds = timed(library.add, grid(LARGE))
    print(f"{large.size_text}\n{'add to the library':28}{seconds:6.2f} s")
    print(f"{'read it':28}{timed(library.load, large.id)[1]:6.2f} s")
    print(f"{'start Python and open':28}{measure_in_new_process(open_alone)}")
    print(f"{'launch the window on it':28}{measure_in_new_process(open_in_window)}")
    print(f"\n{'save one edit':16}{small.node_count:>7} nodes{large.node_count:>7} nodes  ratio")
    costs = zip(edit_costs(library, small), edit_costs(library, large), strict=True)
    for name, (few, many) in zip(("move a node", "delete a node"), costs, strict=True):
        print(f"{name:16}{few * 1e3:10.1f} ms{many * 1e3:10.1f} ms{many / few:7.2f}")


if __name__ == "__main__":
    if sys.argv[1:]:
        report_opening(*sys.argv[1:])
    else:
        with scratch_home():
            main()
