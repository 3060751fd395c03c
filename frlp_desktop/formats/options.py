"""The choices of an import. Each field of `ImportOptions` is a control in the dialog and a flag."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from frlp_desktop.model.errors import InputError


class Role(StrEnum):
    NODES = "nodes"
    ROADS = "roads"
    TRIPS = "trips"
    MATRIX = "trip matrix"
    EXISTING = "existing stations"
    ZONES = "zones"

    @property
    def kind(self) -> "Role":
        """A matrix is one way to give trips."""
        return Role.TRIPS if self is Role.MATRIX else self


DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}  # the surest first
TIME_UNITS = {"min": "minutes", "h": "hours", "s": "seconds"}
ROAD_CLASSES = ("motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "residential")
CHARGERS = {"fast": "Fast chargers", "all": "All public chargers"}
TABLE_OPTIONS = {
    Role.NODES: "nodes",
    Role.ROADS: "roads",
    Role.TRIPS: "trips",
    Role.EXISTING: "existing",
    Role.ZONES: "zones",
}
COLUMN_OPTIONS = {role: f"{name.removesuffix('s')}_columns" for role, name in TABLE_OPTIONS.items()}


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """Blank or None leaves a choice to the file."""

    encoding: str = ""
    delimiter: str = ""  # one character; a space stands for any run of blanks
    decimal: str = ""  # point or comma
    length_unit: str = ""  # what the file's lengths are in, whatever it says
    to_unit: str = ""
    time_unit: str = ""  # what the file's times are in, whatever it says
    positions: str = ""  # lonlat or plane
    crs: str = ""  # of positions whose file names none
    direction: str = ""  # two-way or one-way, for roads that do not say
    join_tolerance: float | None = None  # metres, or the coordinates' own unit on a plane
    snap_limit: float | None = None  # in the instance's unit, or the coordinates' own on a plane
    fill_lengths: bool = False
    add_missing_nodes: bool = False
    motor_roads_only: bool = False
    main_part_only: bool = False
    skip_bad_rows: bool = False
    simplify: float | None = None  # the site spacing
    gravity: float | None = None  # the exponent
    gravity_min_distance: float = 0.0
    gravity_total: float | None = None  # what the volumes are scaled to add up to
    volumes_per: str = ""  # day, week or year
    where: tuple[str, ...] = ()  # each like Status=open,planned or kW>=50
    map_values: tuple[str, ...] = ()  # each like Type:SITE=zone,STATION=candidate
    smallest_road: str = "secondary"  # the last of ROAD_CLASSES to keep of an extract
    site_spacing: float | None = None  # along an extract's main roads; by default to suit its size
    ferries: bool = False
    chargers: str = ""  # which CHARGERS of an extract become existing stations


@dataclass(frozen=True)
class TableChoice:
    """Says where a table is, or what its columns mean, in place of the guess."""

    role: Role
    file: Path | None = None  # by default, among the source's own
    sheet: str = ""
    cells: str = ""  # like C2:E90
    columns: str = ""  # like from=Tail,to=Head or, by position, -,length,from,to
    adds: bool = False  # to the source's tables of this role, rather than replacing them

    @property
    def names_a_table(self) -> bool:
        """Otherwise it only gives the columns of the table that was found."""
        return bool(self.file or self.sheet or self.cells)


def with_flag(text: str, option: str, answer: str = "") -> str:
    flag = f"--{option.replace('_', '-')} {answer}".strip()
    return f"{text} ({flag})" if option else text


class Question(InputError):
    """The file alone does not settle it. `option` names the choice that does."""

    def __init__(self, text: str, option: str = "", answer: str = "") -> None:
        super().__init__(text)
        self.option, self._answer = option, answer

    def __str__(self) -> str:
        return with_flag(self.args[0], self.option, self._answer)
