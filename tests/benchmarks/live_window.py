"""How lively the window stays while California is solved: cyclic, deviation 1.5, five stations."""

import sys
import time
from statistics import median

from frlp_desktop import Scenario, load, solve
from frlp_desktop.editing.document import Document
from frlp_desktop.ui.canvas.layers.basic import Layer
from tests.benchmarks.windows import rest, scratch_window, settle, wait_until
from tests.support import SHARED

SCENARIO = Scenario(range=150, deviation=1.5, stations=5)
ROUNDS, LONG_ROUNDS = 11, 5
LONG_SCENARIO = Scenario(range=300, deviation=1.1, stations=20)


class FirstPlan(Layer):
    """Notes when stations are first painted."""

    z = 100
    painted = None

    def __init__(self, drawing):
        self.drawing = drawing

    def paint(self, frame):
        if self.painted is None and self.drawing.stations.stations:
            self.painted = time.perf_counter()


def start_afresh(window, instance, watch, scenario=SCENARIO):
    window.session.open(Document.of(instance))
    window.session.set_scenario(scenario)
    settle()
    watch.painted, started = None, time.perf_counter()
    window.solver.start()
    return started


def cost_on_a_long_solve(window, instance, watch):
    settle()
    bare = solve(instance, LONG_SCENARIO).seconds
    start_afresh(window, instance, watch, LONG_SCENARIO)
    wait_until(lambda: not window.solver.running)
    return window.session.result.seconds / bare


def main():
    if not SHARED.is_dir():
        sys.exit("the public networks are not in ../shared or FRLP_SHARED")
    instance, rows = load(SHARED / "data" / "california"), []
    with scratch_window() as window:
        session, watch = window.session, FirstPlan(window.map.drawing)
        window.map.add_layer(watch)
        for _ in range(ROUNDS):
            settle()
            bare = solve(instance, SCENARIO).seconds
            started = start_afresh(window, instance, watch)
            _, gap = wait_until(lambda: not window.solver.running and session.traffic is not None)
            first, live = watch.painted - started, session.result.seconds
            start_afresh(window, instance, watch)
            rest(live / 2)
            window.solver.stop()
            stop, _ = wait_until(lambda: not window.solver.running)
            rows.append((first, gap, stop, bare, live, live / bare))
        germany = load(SHARED / "data" / "germany")
        ratios = [cost_on_a_long_solve(window, germany, watch) for _ in range(LONG_ROUNDS)]
    titles = (
        "first plan on the map, s (target 1)",
        "longest event-loop gap, s (target 0.1)",
        "Stop obeyed, s (target 0.5)",
        "solve without the window, s",
        "solve with the live panels, s",
        "ratio (target 1.1)",
        "that ratio on Germany (target 1.1)",
    )
    print(f"{'':42}{'median':>8}{'worst':>8}")
    for title, values in zip(titles, (*zip(*rows, strict=True), ratios), strict=True):
        print(f"{title:42}{median(values):8.3f}{max(values):8.3f}")


if __name__ == "__main__":
    main()
