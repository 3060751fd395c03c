"""Which choices can change an import. The dialog shows only those, and a flag that cannot says so."""

from frlp_desktop.formats.importing.network.motor import telling_columns
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.report import Report
from frlp_desktop.formats.tables.guessing import is_placed


def idle_options(survey: Survey, adding: bool) -> dict[str, str]:
    """Those that can do nothing, each with the reason."""
    used = [table for table in survey.tables if table.role]
    roads = [] if adding else [table for table in used if table.role is Role.ROADS]
    is_text = any(sheet.delimiter or sheet.row_word == "line" for sheet in survey.sheets)
    is_text |= any(sheet.path.suffix.lower() in (".shp", ".dbf", ".zip") for sheet in survey.sheets)
    placed = [t for t in used if is_placed(t) or t.sheet.lines or t.sheet.areas or "origin_x" in t.columns]
    drawn = any(table.sheet.lines and table.sheet.geographic is not None for table in roads)
    needs = {
        "crs": (placed, "no table has positions"),
        "encoding": (is_text, "no file is plain text"),
        "delimiter": (any(sheet.delimiter for sheet in survey.sheets), "no file is delimited text"),
        "decimal": (any(not table.sheet.decimal for table in used), "no table leaves the mark open"),
        "time_unit": (any("time" in table.columns for table in roads), "no column holds the roads' times"),
        "join_tolerance": (
            any(table.sheet.lines and "from" not in table.columns for table in roads),
            "no roads are lines that must be joined",
        ),
        "snap_limit": (
            any(t.role is not Role.ROADS and (drawn or t.role is not Role.NODES) for t in placed)
            or any(table.role is Role.EXISTING for table in used),
            "no table lists existing stations or other places to tie to the roads",
        ),
        "motor_roads_only": (any(map(telling_columns, roads)), "no column says who may use a road"),
        "skip_bad_rows": (used, "no table is read"),
    } | dict.fromkeys(
        ("positions", "direction", "fill_lengths", "add_missing_nodes"), (roads, "no roads are read")
    )
    needs |= dict.fromkeys(
        ("smallest_road", "ferries", "chargers"),
        (survey.extracts, "no OpenStreetMap extract is read"),
    )
    if roads and all(table.sheet.is_layer and table.sheet.lines for table in roads):
        needs["fill_lengths"] = (False, "lines are measured")
        needs["add_missing_nodes"] = (
            any(t.sheet.lists_all_nodes for t in used if t.role is Role.NODES),
            "no table lists all nodes",
        )
    needs["site_spacing"] = (survey.extracts or drawn, "no roads are drawn on a map")
    needs["length_unit"] = (not survey.extracts, "an extract's roads are measured")
    return {option: reason for option, (possible, reason) in needs.items() if not possible}


def report_idle(idle: dict[str, str], options: ImportOptions, report: Report) -> None:
    for option, reason in idle.items():
        if getattr(options, option) != getattr(ImportOptions, option):
            title = option.replace("_", " ")
            report.warn(f"The choice “{title}” does nothing here, since {reason}", option)
