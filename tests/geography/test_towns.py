import pytest

from frlp_desktop.geography.towns import notable_towns, town_table, towns_named


def towns_within(*box):
    return [town for town in town_table().towns(town_table().rows_within(*box)) if not town.district]


def test_a_box_holds_its_towns_largest_first():
    towns = [town for town in towns_within(12, 48.5, 19, 51) if town.population >= 250_000]
    assert [town.name for town in towns if town.country == "CZ"] == ["Prague", "Brno", "Ostrava"]


@pytest.mark.parametrize("name", ["Berlin", "Hamburg", "London", "Prague", "Memphis"])
def test_districts_do_not_count_a_citys_people_twice(name):
    city = towns_named(name)[0]
    towns = towns_within(city.lon - 0.15, city.lat - 0.09, city.lon + 0.15, city.lat + 0.09)
    assert sum(town.population for town in towns) < 1.15 * city.population


def test_a_district_is_found_by_name_and_a_neighbouring_city_is_none():
    assert towns_named("Brooklyn")[0].district
    assert not any(towns_named(name)[0].district for name in ("Bochum", "Newark", "Pasadena", "Guarulhos"))


def test_a_box_may_cross_the_180th_meridian():
    towns = towns_within(177, -22, -171, -13)
    assert {"Suva", "Apia"} <= {town.name for town in towns}
    assert towns == towns_within(177, -22, 189, -13)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("LODZ", "Łódź"),
        ("saint etienne", "Saint-Étienne"),
        ("Duesseldorf", "Düsseldorf"),
        ("München", "Munich"),
        ("Cologne", "Köln"),
    ],
)
def test_names_are_found_however_they_are_spelt(typed, name):
    assert towns_named(typed)[0].name == name


def test_no_town_has_a_blank_or_made_up_name():
    assert towns_named("") == towns_named("-") == towns_named("Xqzzy") == []


def test_the_notable_town_is_the_city_and_not_its_suburb_and_the_ocean_has_none():
    ring_road, small_town, ocean = notable_towns([(9.88, 52.40), (9.69, 50.55), (-35, 30)])
    assert (ring_road.name, small_town.name, ocean) == ("Hannover", "Fulda", None)
