import h5py
import pytest

from frlp_desktop import Demand, InputError
from frlp_desktop.formats.options import Role, TableChoice
from tests.formats.layer_samples import omx
from tests.formats.samples import imported, said

ROADS = {"edges.csv": "from,to,km\n1,2,5\n2,7,5\n7,3,5\n"}
CARS = [[9, 1.5, 0], [0, 0, float("nan")], [4, 0, 0]]
TRUCKS = [[0, 0, 0], [0, 0, 2], [0, 0, 0]]


def test_zones_have_the_ids_of_the_lookup_and_skims_are_no_trips(tmp_path):
    omx(tmp_path / "a.omx", {"district": [1, 1, 2], "taz": [7, 1, 3]}, cars=CARS, time_am=TRUCKS)
    assert imported(tmp_path, ROADS).instance.demands == (Demand("7", "1", 1.5), Demand("3", "7", 4))
    chosen = imported(tmp_path, ROADS, [TableChoice(Role.TRIPS, sheet="time_am")])
    assert chosen.instance.demands == (Demand("1", "3", 2),)


def test_several_matrices_are_a_question_and_zones_without_ids_a_doubt(tmp_path):
    omx(tmp_path / "a.omx", cars=CARS, trucks=TRUCKS)
    with pytest.raises(InputError, match=r"a.omx@cars or a.omx@trucks could each be the trips"):
        imported(tmp_path, ROADS)
    outcome = imported(tmp_path, ROADS, [TableChoice(Role.TRIPS, sheet="trucks")])
    assert outcome.instance.demands == (Demand("2", "3", 2),)
    assert "numbered 1 to 3" in said(outcome)


def test_a_bad_value_is_traced_to_its_row(tmp_path):
    omx(tmp_path / "a.omx", {"names": [b"1", b"2"]}, cars=[[0, 1], [-1, 0]])
    with pytest.raises(InputError, match=r"a\.omx, cars, row 2: volume"):
        imported(tmp_path, ROADS)


@pytest.mark.parametrize("how", ["link", "group", "soft link", "raw file", "virtual"])
def test_values_from_another_file_are_refused(tmp_path, how):
    other = str(omx(tmp_path / "other.h5", cars=CARS))
    with h5py.File(tmp_path / "demand.omx", "w") as file:
        if how == "link":
            file["data/cars"] = h5py.ExternalLink(other, "data/cars")
        elif how == "group":
            file["data"] = h5py.ExternalLink(other, "data")
        elif how == "soft link":
            file["away"], file["data"] = h5py.ExternalLink(other, "data"), h5py.SoftLink("/away")
        elif how == "raw file":
            file.create_dataset("data/cars", (3, 3), "u1", external=[(other, 0, 9)])
        else:
            layout = h5py.VirtualLayout((3, 3), float)
            layout[:] = h5py.VirtualSource(other, "data/cars", (3, 3))
            file.create_group("data").create_virtual_dataset("cars", layout)
    with pytest.raises(InputError, match=r"demand\.omx points to another file"):
        imported(tmp_path, ROADS)


def test_a_damaged_or_huge_file_is_refused(tmp_path):
    file = omx(tmp_path / "demand.omx", cars=CARS)
    with pytest.raises(InputError, match=r"demand\.omx is damaged"):
        imported(tmp_path, ROADS | {file.name: file.read_bytes()[:900]})
    with h5py.File(file, "w") as empty:
        empty.create_dataset("data/cars", (90_000, 90_000), float, chunks=(10, 10))
    with pytest.raises(InputError, match="more than 50,000,000 cells"):
        imported(tmp_path, ROADS)
