import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QComboBox, QLabel

from frlp_desktop import Demand, Road, Site, sources
from frlp_desktop.ui.toolkit.theme import LIGHT
from tests.formats.layer_samples import layer, line, omx, zones
from tests.formats.osm_samples import country
from tests.formats.samples import CLEAN, LINE, RHINE, everything, rows, write
from tests.support import four_nodes
from tests.ui.gestures import LEFT, PLAIN, control, push

# Qt 6.12 deprecates the only drag event that older versions can make.
pytestmark = pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")


class Importer:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot

    @property
    def dialog(self):
        return self.window.features["transfer"].dialog

    def drop(self, *paths):
        files = QMimeData()
        files.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        for kind, point in ((QDragEnterEvent, QPoint(400, 300)), (QDropEvent, QPointF(400, 300))):
            event = kind(point, Qt.DropAction.CopyAction, files, LEFT, PLAIN)
            QApplication.sendEvent(self.window, event)
            assert event.isAccepted()

    def status(self):
        self.qtbot.waitUntil(lambda: bool(self.dialog) and not self.dialog.status.progress.isVisible())
        return self.dialog.status.label.text()

    def pick(self, menu, text):
        menu = self.dialog.findChildren(QComboBox, menu)[-1]
        assert menu.findText(text) >= 0
        menu.setCurrentIndex(menu.findText(text))
        menu.activated.emit(menu.currentIndex())

    def finish(self):
        self.status()
        self.qtbot.mouseClick(self.dialog.proceed, LEFT)
        assert self.dialog.report.isVisible()
        report = self.dialog.report.toPlainText()
        self.qtbot.mouseClick(self.dialog.proceed, LEFT)
        assert self.dialog is None
        return report


@pytest.fixture
def importer(window, qtbot):
    return Importer(window, qtbot)


def test_dropped_tables_become_a_network_after_the_report(importer, tmp_path):
    importer.drop(
        *write(tmp_path, CLEAN | {"nodes.csv": CLEAN["nodes.csv"].replace("\n", ",<b>x</b>\n")}).iterdir()
    )
    assert "3 nodes, 3 roads, 2 trips" in importer.status()
    assert rows(importer.window.session.instance()) == rows(four_nodes())
    assert "columns not used: <b>x</b>" in importer.finish()
    assert rows(importer.window.session.instance()) == RHINE


def test_sheet_range_columns_and_a_question_are_settled_by_hand(importer, tmp_path, qtbot, choose_file):
    sheets = {
        "Cover": [["Our roads"]],
        "Data": [["mistä", "minne", "pituus"], ["a", "b", "1.500"], ["junk"] * 3],
    }
    file = write(tmp_path, {"book.xlsx": sheets}) / "book.xlsx"
    choose_file(file)
    qtbot.keyClick(importer.window, Qt.Key.Key_O, Qt.KeyboardModifier.ControlModifier)
    assert "no table of roads" in importer.status().lower()
    importer.pick("import_sheet", "Data")
    importer.pick("import_role", "Roads")
    cells = importer.dialog.editor.cells
    cells.selectAll()
    qtbot.keyClicks(cells, "A1:C2")
    qtbot.keyClick(cells, Qt.Key.Key_Return)
    assert "no column for from" in importer.status()
    for letter, field in zip("ABC", ("From", "To", "Length"), strict=True):
        importer.pick(f"import_column_{letter}", field)
    assert "row 2: length '1.500' could mean" in importer.status()
    assert not importer.dialog.proceed.isEnabled()
    importer.pick("import_decimal", "Comma: 1.234,5")
    importer.finish()
    assert importer.window.session.instance().roads == (Road("a", "b", 1500),)


def test_corrections_outlast_reading_again(importer, tmp_path):
    importer.drop(
        write(tmp_path, {"roads.csv": "from,to,length,other\nö,b,1,2\n".encode("cp850")}) / "roads.csv"
    )
    importer.status()
    importer.pick("import_column_D", "Length")
    importer.pick("import_encoding", "cp850")
    importer.finish()
    assert importer.window.session.instance().roads == (Road("ö", "b", 2),)


def test_trips_and_stations_are_added_in_one_undo_step(importer, tmp_path):
    session = importer.window.session
    importer.drop(*write(tmp_path, {"od.csv": ",4,3\n3,7,\n4,,\n", "existing.csv": "x,y\n2,1\n"}).iterdir())
    assert "is 0.50 from node 3" in importer.finish()
    assert session.instance().demands == (Demand("1", "2"), Demand("3", "4", 7))
    assert session.document.node("3").site is Site.EXISTING
    session.undo_stack.undo()
    assert rows(session.instance()) == rows(four_nodes())


def test_trips_can_replace_the_present_ones(importer, tmp_path):
    importer.drop(write(tmp_path, {"a.csv": "from,to,trips\n3,4,2\n"}) / "a.csv")
    importer.status()
    importer.pick("import_purpose", "Replace the open network's trips")
    importer.finish()
    assert importer.window.session.instance().demands == (Demand("3", "4", 2),)


def test_a_failed_or_cancelled_import_changes_nothing(importer, tmp_path, qtbot):
    big = "from,to,length\n" + "".join(f"{n},{n + 1},1\n" for n in range(100_000))
    write(tmp_path, {"bad.xlsx": b"junk", "big.csv": big})
    importer.drop(tmp_path / "bad.xlsx")
    assert "damaged" in importer.status()
    importer.dialog.add_files([tmp_path / "big.csv"])
    assert importer.dialog.status.progress.isVisible()
    qtbot.keyClick(importer.dialog, Qt.Key.Key_Escape)
    assert importer.dialog is None
    assert rows(importer.window.session.instance()) == rows(four_nodes())
    importer.window.close()


def test_our_own_file_opens_at_once(importer, tmp_path, qtbot):
    sources.save(four_nodes(name="Saved", scenario=everything().scenario), tmp_path / "a.frlp.json")
    importer.drop(tmp_path / "a.frlp.json")
    qtbot.waitUntil(lambda: importer.window.session.scenario == everything().scenario)
    assert importer.dialog is None


def test_a_source_with_doubts_offers_the_dialog(importer, tmp_path, qtbot):
    source = str(write(tmp_path, CLEAN | {"demands.csv": None}))
    imported, window = sources.read(source), importer.window
    window.open_source(source, imported.instance)
    window.features["transfer"].show_doubts(imported.report)
    assert "No table of trips" in window.notice.label.text()
    qtbot.mouseClick(window.notice.button, LEFT)
    importer.status()
    importer.dialog.form.controls["use_gravity"].click()
    assert "3 trips" in importer.finish()


def existing(importer):
    return [node.id for node in importer.window.session.instance().nodes if node.site is Site.EXISTING]


def test_a_register_s_filters_are_shown_and_can_be_changed(importer, tmp_path):
    register = "Fuel Type Code,lon,lat,kW\nELEC,10,50,11\nCNG,11,50,50\nELEC,12,50,150\n"
    importer.drop(write(tmp_path, LINE | {"chargers.csv": register}))
    assert "2 existing stations" in importer.status()
    panel = importer.dialog.editor.panel
    assert panel.isVisible() and panel.column.currentText() == "Fuel Type Code (filtered)"
    panel.values.item(1, 0).setCheckState(Qt.CheckState.Checked)
    assert "3 existing stations" in importer.status()
    importer.pick("import_filter_column", "kW")
    panel.least.setValue(50)
    assert "1 row left out, by kW (11: 1)" in importer.finish()
    assert existing(importer) == ["B", "C"]


def test_a_column_s_values_are_given_their_meanings(importer, tmp_path):
    importer.drop(write(tmp_path, LINE | {"nodes.csv": "id,use\nA,town\nB,hub\nC,town\nD,town\n"}))
    importer.status()
    editor = importer.dialog.editor
    editor.list.setCurrentRow([table.role for table in editor.tables].index("nodes"))
    editor.filtering.click()
    importer.pick("import_filter_column", "use")
    importer.pick("import_meaning_1", "Existing")
    importer.finish()
    assert existing(importer) == ["B"]


@pytest.mark.parametrize("confirmed", [False, True])
def test_a_guess_stays_a_doubt_unless_it_is_confirmed(importer, tmp_path, confirmed):
    session = importer.window.session
    importer.drop(write(tmp_path, {"trips.csv": "here,there,flow\n3,4,20\n"}) / "trips.csv")
    assert "origin = here, destination = there. Is that right?" in importer.status()
    if confirmed:
        importer.dialog.status.confirm.click()
    importer.finish()
    assert session.instance().demands[-1] == Demand("3", "4", 20)
    assert len(session.instance().doubts) == (not confirmed)
    session.undo_stack.undo()
    assert not session.instance().doubts


def test_trips_can_count_once_where_no_column_is_their_volume(importer, tmp_path):
    importer.drop(write(tmp_path, {"trips.csv": "origin,destination,bus,bike\n3,4,20,30\n"}) / "trips.csv")
    assert "one of bus, bike may be it" in importer.status()
    importer.dialog.status.no_volume.click()
    importer.finish()
    assert importer.window.session.instance().demands[-1] == Demand("3", "4", 1)


def test_a_dropped_extract_shows_its_map_and_choices_and_is_ready_to_solve(importer, tmp_path, qtbot):
    made = country().node(500, 50, 9).way([51, 500], "tertiary")
    importer.drop(made.write(tmp_path / "made.osm.pbf"))
    assert "3 trips" in importer.status()
    dialog = importer.dialog
    qtbot.waitUntil(lambda: dialog.map.drawing is not None)
    assert dialog.map.isVisible() and not dialog.editor.isVisible()
    assert [option for option, each in dialog.form.controls.items() if each.isVisible()] == [
        *("smallest_road", "site_spacing", "chargers", "ferries", "to_unit"),
    ]
    assert dialog.form.controls["to_unit"].currentText() == "Kilometres, as read"
    push(dialog, "import_estimate")
    assert dialog.form.controls["gravity"].isVisible() and dialog.form.controls["volumes_per"].isVisible()
    assert "500" not in dialog.outcome.instance.node_by_id
    importer.pick("import_smallest_road", "Tertiary")
    dialog.form.controls["gravity_total"].setValue(70)
    assert "The trips are an estimate" in importer.finish()
    instance = importer.window.session.instance()
    assert "500" in instance.node_by_id and instance.scenario.range == 100
    assert sum(trip.volume for trip in instance.demands) == pytest.approx(70)
    assert (
        control(importer.window, "scenario_more").accessibleDescription() == "More options: time limit 60 s"
    )
    estimate = importer.window.findChild(QLabel, "outcome_estimate")
    assert estimate.isVisible()

    importer.drop(
        write(tmp_path, {"trips.csv": "origin,destination,volume\nWestport,Eastby,4\n"}) / "trips.csv"
    )
    importer.status()
    assert not importer.dialog.form.controls["smallest_road"].isVisible()
    importer.finish()
    instance = importer.window.session.instance()
    assert instance.demands == (Demand("1", "201", 4),) and not instance.trips_estimated
    assert not estimate.isVisible()


def test_a_truncated_extract_is_refused_in_the_dialog(importer, tmp_path):
    path = country().write(tmp_path / "made.pbf")
    path.write_bytes(path.read_bytes()[:-9])
    importer.drop(path)
    assert importer.status().startswith("made.pbf cannot be read: it ends too early")
    assert not importer.dialog.proceed.isEnabled()


def test_dropped_layers_ask_what_they_must_and_show_what_is_cut_off(importer, tmp_path, qtbot):
    layer(tmp_path / "roads.shp", [line((0, 0), (40, 0)), line((0, 20), (3, 20))], named=False, no=[1, 2])
    zones(tmp_path / "zones.shp", named=False)
    omx(tmp_path / "od.omx", {"taz": [101, 205]}, cars=[[0, 10], [0, 0]], vans=[[0, 3], [0, 0]])
    importer.drop(*tmp_path.iterdir())
    assert "could each be the trips" in importer.status()
    dialog = importer.dialog
    dialog.status.rivals.menu().actions()[1].trigger()
    qtbot.waitUntil(lambda: "names no coordinate system" in importer.status())
    qtbot.keyClicks(dialog.form.controls["crs"], "32632\r")
    assert "Cut off from the largest: 2 nodes and 3.00 km of road" in importer.status()
    qtbot.waitUntil(lambda: dialog.map.drawing is not None)
    assert "Cut off" in [title for _, title in dialog.map.drawing.legend_entries(LIGHT)]
    assert dialog.form.controls["main_part_only"].isVisible()
    dialog.form.controls["main_part_only"].click()
    assert "2 zones tied to the network" in importer.finish()
    instance = importer.window.session.instance()
    assert ([trip.volume for trip in instance.demands], len(instance.nodes)) == ([3], 4)
