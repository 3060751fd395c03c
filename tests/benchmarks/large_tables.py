"""The tables, properties and problems on 15,000 nodes, 30,000 roads and 200,000 trips."""

import time
from statistics import median

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from frlp_desktop.editing.document import Document
from frlp_desktop.editing.nodes import move_nodes
from frlp_desktop.editing.trips import add_trips
from frlp_desktop.ui.app import running_window
from tests.benchmarks.measuring import scratch_home
from tests.benchmarks.synthetic import LARGE, grid
from tests.benchmarks.windows import settle, wait_until


def seconds(action):
    started = time.perf_counter()
    action()
    QApplication.processEvents()
    return time.perf_counter() - started


def report(name, value):
    print(f"{name:<52}{value * 1000:>9.1f} ms", flush=True)


def editing(window, instance, title):
    session = window.session
    window.show()
    document = Document.of(instance)
    report(f"{title}: open", seconds(lambda: session.open(document)))
    session.select(nodes=range(100))
    moves = [seconds(lambda x=x: session.do(move_nodes(document, {0: (x, 0)}))) for x in range(15)]
    report(f"{title}: move a node", median(moves))


def tables(window):
    session = window.session
    report("show the trips", seconds(lambda: window.show_panel("trips")))
    panel = window.show_panel("trips")
    view, model = panel.view, panel.model

    def filtered(text):
        model.filter_text = text
        model.relist()

    for name, action in {
        "move a node beside them": lambda: session.do(move_nodes(session.document, {0: (1, 1)})),
        "add a trip": lambda: session.do(add_trips(session.document, [session.document.demands[0]])),
        "scroll to the end": view.scrollToBottom,
        "click a trip": lambda: view.setCurrentIndex(model.index(5, 0)),
        "sort by volume": lambda: view.sortByColumn(2, Qt.SortOrder.DescendingOrder),
        "sort by origin": lambda: view.sortByColumn(0, Qt.SortOrder.AscendingOrder),
        "filter by name": lambda: filtered("n12"),
        "clear the filter": lambda: filtered(""),
        "select every other trip": lambda: session.select(demands=range(0, 200_000, 2)),
        "select all": view.selectAll,
        "repaint": view.repaint,
        "move a node with all trips selected": lambda: session.do(move_nodes(session.document, {0: (2, 1)})),
    }.items():
        report(name, seconds(action))
    for name, action in {
        "copy all": view.copy,
        "paste all": view.paste,
        "paste all as new trips": lambda: view.paste(only_add=True),
    }.items():
        settle()
        at_once = seconds(action)
        waited, pause = wait_until(lambda: not view.exchange.busy)
        report(f"{name}: until done", at_once + waited)
        report(f"{name}: longest pause of the window", max(at_once, pause))
    report("delete 200,000 trips", seconds(view.delete_rows))
    report("undo", seconds(session.undo_stack.undo))


def problems(window):
    checker, started, pauses = window.features["inspect"].checker, time.perf_counter(), []
    window.show_panel("problems")
    while checker.findings is None or not checker.findings.final:
        pauses.append(seconds(lambda: time.sleep(0.005)))
    report("problems: until complete, with loading the engine", time.perf_counter() - started)
    report("problems: longest pause of the window", max(pauses))
    print(checker.findings.note)


def main():
    instance = grid(LARGE)
    with running_window(("editor",)) as window:
        editing(window, instance, "without these panels")
    with running_window(("editor", "inspect")) as window:
        editing(window, instance, "with them")
        tables(window)
        problems(window)


if __name__ == "__main__":
    with scratch_home():
        main()
