"""Opening a large instance from the library, and saving one edit, at two sizes of network and history."""

import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import replace
from statistics import median

from frlp_desktop.editing.changes import Change
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.history import MOST_STEPS, History
from tests.benchmarks.measuring import peak_megabytes, scratch_home, timed
from tests.benchmarks.synthetic import LARGE, grid


def moving(document, key):
    return Edit("", nodes={key: replace(document.nodes[key], x=document.nodes[key].x + 1)})


def deleting(document, key):
    node_id = document.nodes[key].id
    return Edit(
        "", {key: None}, *(dict.fromkeys(at[node_id]) for at in (document.roads_at, document.demands_at))
    )


def after(history, document, edit):
    return history.after("Edit", Change(edit, document.apply(edit)), None)


def edit_costs(library, entry):
    """With its step, and the pruning that this causes in a full history."""
    entry, document, history = library.load_with_history(entry.id)
    history = history or History.begun()

    def save(edit):
        longer = after(history, document, edit)
        return library.save(entry, edit, longer), longer

    for make in (moving, deleting):
        seconds = []
        for key in sorted(document.nodes)[:30]:
            (entry, history), cost = timed(save, make(document, key))
            seconds.append(cost)
        yield median(seconds)


def fill_history(library, entry):
    entry, document, history = library.load_with_history(entry.id)
    key = min(document.nodes)
    for _ in range(MOST_STEPS):
        history = after(history, document, edit := moving(document, key))
    library.save(entry, edit, history)


def delete_all_and_undo(library, entry):
    entry, document, history = library.load_with_history(entry.id)
    edit = Edit("", *map(dict.fromkeys, (document.nodes, document.roads, document.demands)))
    _, saving = timed(library.save, entry, edit, after(history, document, edit))
    entry, document, history = library.load_with_history(entry.id)
    _, undoing = timed(lambda: document.apply(history.present.crossing(forward=False)))
    print(f"{'save deleting everything':28}{saving:6.2f} s\n{'undo that after a restart':28}{undoing:6.2f} s")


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
    with globals()[opener]():
        print(f"{time.time() - float(started):6.2f} s  {peak_megabytes():5.0f} MB at most")


def main():
    from frlp_desktop.library.access import open_library

    library = open_library()
    small = library.add(grid(LARGE // 100))
    large, seconds = timed(library.add, grid(LARGE))
    print(f"{large.size_text}\n{'add to the library':28}{seconds:6.2f} s")
    print(f"{'read it':28}{timed(library.load, large.id)[1]:6.2f} s")
    print(f"{'start Python and open':28}{measure_in_new_process(open_alone)}")
    print(f"{'launch the window on it':28}{measure_in_new_process(open_in_window)}")
    for title in ("new history", "full history"):
        print(f"\n{title:16}{small.node_count:>7} nodes{large.node_count:>7} nodes  ratio")
        costs = zip(edit_costs(library, small), edit_costs(library, large), strict=True)
        for name, (few, many) in zip(("move a node", "delete a node"), costs, strict=True):
            print(f"{name:16}{few * 1e3:10.1f} ms{many * 1e3:10.1f} ms{many / few:7.2f}")
        for entry in (small, large):
            fill_history(library, entry)
    print(f"\n{'read':16}{'network':>13}{'with history':>13}  ratio")
    for entry in (small, large):
        bare, full = (
            min(timed(read, entry.id)[1] for _ in range(3))
            for read in (library.load, library.load_with_history)
        )
        print(f"{entry.node_count:>6} nodes    {bare * 1e3:10.0f} ms{full * 1e3:10.0f} ms{full / bare:7.2f}")
    print()
    delete_all_and_undo(library, large)


if __name__ == "__main__":
    if sys.argv[1:]:
        report_opening(*sys.argv[1:])
    else:
        with scratch_home():
            main()
