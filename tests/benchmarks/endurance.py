"""200 rounds of solve, stop and edit in one window, or as many as given, watching threads and memory."""

import gc
import random
import sys
from statistics import linear_regression

import psutil
from PySide6.QtCore import QObject

from frlp_desktop.editing.nodes import move_nodes
from frlp_desktop.editing.roads import change_roads
from frlp_desktop.ui.toolkit.errors import defect_listeners
from tests.benchmarks.windows import rest, scratch_window, settle, wait_until

PANELS = ("progress", "cuts", "plan", "trips", "problems")


def play(window, number, dice):
    """Returns the solve's status. Every fourth runs to its end, and the others stop at a random moment."""
    session, solver = window.session, window.solver
    window.show_panel(PANELS[number % len(PANELS)])
    session.set_scenario(session.scenario.changed(stations=dice.randint(3, 9)))
    solver.start()
    if number % 4:
        rest(dice.uniform(0, 0.15))
        solver.stop()
    wait_until(lambda: not solver.running)
    status = session.result and session.result.status
    if number % 2:
        wait_until(lambda: session.plan is None or session.traffic is not None)
    session.select(demands=[dice.choice(session.keys("demands"))])
    rest(0.03)
    node_key, node = dice.choice(list(session.document.nodes.items()))
    road_key, road = dice.choice(list(session.document.roads.items()))
    assert session.do(move_nodes(session.document, {node_key: (node.x + 0.001, node.y)}))
    assert session.do(change_roads(session.document, {road_key: {"length": road.length + 1}}))
    if number % 3 == 0:
        session.undo_stack.undo()
    return status


def measure(window):
    settle()
    gc.collect()
    process = psutil.Process()
    qt_objects = len(window.findChildren(QObject))
    return process.num_threads(), qt_objects, len(gc.get_objects()), process.memory_info().rss / 1e6


def main(rounds=200):
    dice, defects, statuses, lines = random.Random(1), [], [], {}
    defect_listeners.append(lambda trace, _: defects.append(trace))
    with scratch_window() as window:
        window.open_source("example:czechia")
        print(f"{'round':>6}{'threads':>9}{'Qt objects':>12}{'Python objects':>16}{'MB':>8}")
        for number in range(1, rounds + 1):
            statuses.append(play(window, number, dice))
            if number % (rounds // 10) == 0:
                lines[number] = measure(window)
                print("{:6}{:9}{:12}{:16}{:8.1f}".format(number, *lines[number]), flush=True)
    late = [number for number in lines if number >= rounds / 2]
    growth = linear_regression(late, [lines[number][-1] for number in late]).slope
    print(
        ", ".join(f"{statuses.count(each)} {each or 'without a result'}" for each in dict.fromkeys(statuses))
    )
    print(f"unexpected errors: {len(defects)}; growth in the second half: {1000 * growth:.0f} kB a round")
    sys.exit("\n".join(defects) or None)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
