"""Lists of stations, with model-made rows under the headers that the public registers use."""

import json

import pytest

from frlp_desktop import InputError, Site
from frlp_desktop.formats.options import Question, Role, TableChoice
from frlp_desktop.formats.report import Kind
from tests.formats.network_samples import geojson
from tests.formats.samples import LINE, imported, said

OF_FOUR = ((10.001, 50.001), (11.001, 50.001), (12.001, 50.001), (13.001, 50.001))


def existing(outcome):
    return "".join(node.id for node in outcome.instance.nodes if node.site is Site.EXISTING)


def table(header, *rows):
    return (
        "\n".join([header, *(row.format(*point) for row, point in zip(rows, OF_FOUR, strict=False))]) + "\n"
    )


def open_charge_map(*members):
    return [
        {"ID": 7, "OperatorInfo": {"ID": 3, "Title": "Volt"}, "Connections": [{"StatusTypeID": 100}], **more}
        | {"AddressInfo": {"ID": 9, "Title": "Quay", "Town": "Ashby", "Latitude": y, "Longitude": x}}
        for more, (x, y) in zip(members, OF_FOUR, strict=True)
    ]


# In each, only the first row is an open, public charger.
REGISTERS = {
    "export (Dec 2026).csv": table(
        "Fuel Type Code,Station Name,City,Status Code,Owner Type Code,Longitude,Latitude,ID,Access Code",
        "ELEC,Quay,Ashby,E,P,{},{},1,public",
        "HY,Quay,Ashby,E,P,{},{},2,public",
        "ELEC,Quay,Ashby,P,P,{},{},3,public",
        "ELEC,Quay,Ashby,E,LG,{},{},4,private",
    ),
    "api.json": json.dumps(
        {
            "total_results": 2,
            "fuel_stations": [
                {
                    "fuel_type_code": fuel,
                    "station_name": "Quay",
                    "longitude": x,
                    "latitude": y,
                    "ev": ["J1772"],
                }
                for fuel, (x, y) in zip(("ELEC", "E85"), OF_FOUR, strict=False)
            ],
        }
    ),
    "Ladesaeulenregister_2026.csv": (
        "Ladesäulenregister;;;;;;\n;;;;;;\nStand: 1.12.2026;;;;;;\nAllgemeine Informationen;;;;;;\n"
        + table(
            "Ladeeinrichtungs-ID;Betreiber;Status;Nennleistung [kW];Ort;Längengrad;Breitengrad",
            "1;Quay;In Betrieb;22;Ashby;{};{}",
            "2;Quay;In Wartung;150;Ashby;{};{}",
            "3;Quay;Außer Betrieb;3,7;Ashby;{};{}",
        ).replace(".", ",")
    ).encode("cp1252"),
    "registry.csv": table(
        "chargeDeviceID,name,longitude,latitude,chargeDeviceStatus,publishStatus,connector2Status,locationType",
        "a1,Quay,{},{},In service,Published,Out of service,Private home",
        "a2,Quay,{},{},Out of service,Published,In service,Car park",
        "a3,Quay,{},{},Planned,Published,,Car park",
        "a4,Quay,NA,NA,In service,Published,,Car park",
    ),
    "consolidation.csv": table(
        "id_station_itinerance,id_station_local,nom_station,coordonneesXY,condition_acces,station_deux_roues",
        'F1,1,Quay,"[{},{}]",Accès réservé,false',  # which the chargers behind a toll gate are too
        'F2,2,Quay,"[{}, {}]",Accès libre,TRUE',
    ),
    "poi.json": json.dumps(
        open_charge_map(
            {"StatusTypeID": 50, "UsageTypeID": 4},
            {"StatusTypeID": 150},
            {"StatusTypeID": 50, "UsageTypeID": 2},
            {"StatusType": {"ID": 100, "IsOperational": False}},
        )
    ),
    "usage codes.json": json.dumps(open_charge_map(*({"UsageTypeID": code} for code in (7, 2, 3, 6)))),
    "status codes.json": json.dumps(
        open_charge_map(*({"StatusTypeID": code} for code in (75, 30, 200, 210)))
    ),
    "usage titles.json": json.dumps(
        open_charge_map(
            {"UsageType": {"Title": "Public - Notice Required"}},
            {"UsageType": {"Title": "Private - Restricted Access"}},
            {"UsageType": {"Title": "Privately Owned - Notice Required"}},
            {"UsageType": {"Title": "Private - For Staff, Visitors or Customers"}},
        )
    ),
    "older export.csv": table(
        "Fuel Type Code,Station Name,Groups With Access Code,Geocode Status,Longitude,Latitude,"
        "Restricted Access",
        "ELEC,Quay,Public - Credit card at all times,GPS,{},{},No",
        "ELEC,Quay,Private - Government only,200-8,{},{},No",
        "ELEC,Quay,PLANNED - not yet accessible (Public),GPS,{},{},",
        "ELEC,Quay,TEMPORARILY UNAVAILABLE (Public),GPS,{},{},Yes",
    ),
    "statique.csv": table(
        "id_station_itinerance,nom_station,station_longitude,station_latitude,accessibilite_pmr,"
        "station_deux_roues",
        "F1,Quay,{},{},Non accessible,false",
        "F2,Quay,{},{},Réservé PMR,true",
    ),
    "chargers.geojson": geojson(
        ("Point", OF_FOUR[0], {"amenity": "charging_station", "name": "Quay", "access": "yes"}),
        ("Point", OF_FOUR[1], {"amenity": "fuel"}),
        ("Point", OF_FOUR[2], {"amenity": "charging_station", "access": "private"}),
        ("Point", [], {"amenity": "charging_station"}),
    ),
    "our stations.csv": table(
        "Site,Town,Longitude,Latitude,Phase,Sells,Name",
        "s1,Ashby,{},{},open,Electricity,Quay",
        "s2,Ashby,{},{},under construction,Electricity,",
        "s3,Ashby,{},{},open,Diesel,",
    ),
}


@pytest.mark.parametrize("by_flag", [False, True])
@pytest.mark.parametrize("name", REGISTERS)
def test_only_open_public_chargers_count(tmp_path, name, by_flag):
    choices = [TableChoice(Role.EXISTING, tmp_path / name)] if by_flag else []
    outcome = imported(tmp_path, LINE | {name: REGISTERS[name]}, choices)
    assert existing(outcome) == "A"
    assert "left out as" in said(outcome) and "Station Quay is" in said(outcome, Kind.MERGED)


def test_a_list_of_one_fuel_is_kept_whole(tmp_path):
    text = table("Fuel Type Code,Longitude,Latitude", "HY,{},{}", "HY,{},{}")
    assert existing(imported(tmp_path, LINE | {"existing.csv": text})) == "AB"


@pytest.mark.parametrize(
    ("where", "nodes"),
    [
        (["Nennleistung>=3.8", "status=*"], "AB"),
        (["existing:D<22", "Status!=In Wartung"], "C"),
        (["Status=in wartung,ausser betrieb"], "BC"),
    ],
)
def test_the_user_s_filter_replaces_ours(tmp_path, where, nodes):
    name = "Ladesaeulenregister_2026.csv"
    assert existing(imported(tmp_path, LINE | {name: REGISTERS[name]}, where=where)) == nodes


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("WKT", "POINT ({} {})"),
        ("geom", "SRID=4326;POINT({} {})"),
        ("Location", '"({1}, {0})"'),
        ("Geo Point", '"{1},{0}"'),
        ("where", '"{},{}"'),
        ("where", "{1}N {0}E"),
        ("lat/long", "{1} {0}"),
    ],
)
def test_a_position_in_one_cell(tmp_path, header, cell):
    text = table(f"id,{header}", f"1,{cell}", f"2,{cell}", f"3,{cell}", "4,")
    assert existing(imported(tmp_path, LINE | {"existing.csv": text})) == "ABC"


def test_swapped_columns_are_named(tmp_path):
    with pytest.raises(Question, match=r"existing.csv: longitude and latitude seem to be swapped"):
        imported(tmp_path, LINE | {"existing.csv": table("lat,lon", "{},{}", "{},{}")})


def test_a_station_beside_a_long_road_is_near_it(tmp_path):
    outcome = imported(tmp_path, LINE | {"existing.csv": "lon,lat\n10.4,50.05\n12,50.4\n0,0\n"})
    assert existing(outcome) == "A"
    assert "left out: 2 (in existing.csv, row 4" in said(outcome)


def test_many_stations_are_summed_up_worst_first(tmp_path):
    text = "name,lon,lat\n" + "".join(f"s{n},11,{50 + n / 10_000}\n" for n in range(300))
    summary, sharing = said(imported(tmp_path, LINE | {"existing.csv": text}), Kind.MERGED).splitlines()
    assert "The farthest: s299 is 3.32 km from node Brook; s298" in summary and "share 1 node" in sharing


def test_a_row_broken_by_a_line_feed_is_named(tmp_path):
    text = table("name,note,lon,lat,kW", "a,,{},{},50", "b,shut\nat dusk,{},{},50", "c,,{},{},50")
    with pytest.raises(InputError, match=r"row 3 is broken in two .*--skip-bad-rows"):
        imported(tmp_path, LINE | {"existing.csv": text})
    assert existing(imported(tmp_path, {}, skip_bad_rows=True)) == "AC"


@pytest.mark.parametrize(
    ("name", "text", "nodes"),
    [
        ("stations.csv", "id\nB\n", "B"),
        ("stations.csv", "Operator,At,kW\nVolt,Brook,50\n", "B"),
        ("Tesla.csv", table("name,lon,lat", "x,{},{}"), "A"),
        ("laadpalen.xlsx", {"Blad1": [["kW", "lon", "lat"], [50, *OF_FOUR[1]]]}, "B"),
        ("planned stations.csv", table("lon,lat", "{},{}"), ""),
        ("New Mexico chargers.csv", table("lon,lat", "{},{}"), "A"),
        ("charging.csv", table("id,lon,lat,kW", "D,{},{},50"), "A"),
        ("sights.geojson", geojson(("Point", OF_FOUR[0], {"tourism": "museum"})), ""),
        ("counts.csv", table("lon,lat,vehicles", "{},{},300"), ""),
        ("cities.csv", table("name,lon,lat", "x,{},{}"), ""),
        ("stations.csv", "id,name,status,volume_stopping\nB,,new,4\n", ""),
        ("station_costs.csv", "type,cost\nfast,9\n", ""),
        (
            "notes.txt",
            "About the data\nThe charger in the town is a station at A\nAsk us a b c d e f a\n",
            "",
        ),
        ("broken.csv", bytes(range(256)), ""),
    ],
)
@pytest.mark.parametrize("trips", ["demands.csv", "trips.csv"])
def test_a_fourth_file_in_the_folder(tmp_path, trips, name, text, nodes):
    files = LINE | {"demands.csv": None} | {trips: LINE["demands.csv"], name: text}
    outcome = imported(tmp_path, files)
    assert (existing(outcome), len(outcome.instance.nodes)) == (nodes, 4)
    assert name in str(outcome.report)


def test_a_list_of_stations_that_cannot_be_read_leaves_a_doubt(tmp_path):
    (doubt,) = imported(tmp_path, LINE | {"stations.json": "[{,"}).instance.doubts
    assert "stations.json, line 1: not valid JSON" in doubt.text


@pytest.mark.parametrize(
    ("content", "doubts"),
    [
        ('[{"AddressInfo": {"Title": "Köln"}}]'.encode("cp1252"), ["unread-file"]),
        ('[{"StatusTypeID": 50,}]', ["unread-file"]),
        ('{"theme": "dark",}', []),
    ],
)
def test_so_does_a_register_whose_name_says_nothing(tmp_path, content, doubts):
    assert [
        doubt.kind for doubt in imported(tmp_path, LINE | {"poi.json": content}).instance.doubts
    ] == doubts


def test_a_register_without_rows_has_no_stations(tmp_path):
    header = "Fuel Type Code,Station Name,Latitude,Longitude\n"
    assert "has no stations" in said(imported(tmp_path, LINE | {"existing.csv": header}))


def test_a_fourth_sheet_of_positions_needs_a_network_with_positions(tmp_path):
    sheets = {name[:-4]: [line.split(",") for line in text.splitlines()] for name, text in LINE.items()}
    sheets["Sheet4"] = [["lon", "lat"], OF_FOUR[2]]
    assert existing(imported(tmp_path, {"book.xlsx": sheets})) == "C"
    del sheets["nodes"]
    assert "Sheet4 lists places, and was left out" in said(imported(tmp_path, {"book.xlsx": sheets}))
