"""Figures and phrases that every layer words alike."""

import unicodedata
from collections.abc import Sequence

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Objective, Scenario


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def one_line(text: str, most: int) -> str:
    return shortened(" ".join(text.split()), most)


def searchable(text: str) -> str:
    """Without case or accents."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def short_number(value: float) -> str:
    """Three digits or so, for where there is little room."""
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def length_text(length: float, unit: str, digits: int = 4) -> str:
    """Rounded to so many digits, but never to less than whole units."""
    number = f"{length:,.0f}" if length >= 10 ** (digits - 1) else f"{length:,.{digits}g}"
    return f"{number} {unit}".strip()


def minutes_text(minutes: float) -> str:
    hours, rest = divmod(round(minutes), 60)
    return f"{hours:,} h {rest:02} min" if hours else f"{minutes:.3g} min"


def size_text(nodes: int, roads: int, trips: int, between: str = ", ") -> str:
    return between.join([counted(nodes, "node"), counted(roads, "road"), counted(trips, "trip")])


def sizes(instance: Instance) -> str:
    return size_text(len(instance.nodes), len(instance.roads), len(instance.demands))


def percent_text(percent: float) -> str:
    """Two decimals, but never 100 % for less than everything."""
    return "100 %" if percent >= 100 else f"{min(percent, 99.99):.2f} %"


def share_text(percent: float) -> str:
    return "under 0.01 %" if 0 < percent < 0.005 else percent_text(percent)


def measure_text(scenario: Scenario) -> str:
    """A trip is a row of the table. The vehicles that make trips are traffic."""
    return "vehicle distance" if scenario.objective is Objective.DISTANCE else "traffic"


def served_by_text(scenario: Scenario, stations: int, cost: float) -> str:
    """What follows a plan's percentage."""
    costing = "" if cost == stations else f" costing {cost:,.10g}"
    return f"of {measure_text(scenario)} served by {counted(stations, 'new station')}{costing}"


def share_won(anyway: float, served: float) -> float:
    """The percentage that new stations serve, of what needs them."""
    return 100.0 if served >= 100 else 100 * (served - anyway) / (100 - anyway)


def gain_text(anyway: float | None, served: float) -> str:
    """Nothing where all that is served is the plan's doing."""
    if not anyway:
        return ""
    rest = f"; the plan wins {percent_text(share_won(anyway, served))} of the rest" if anyway < 100 else ""
    return f"{percent_text(anyway)} needs no new station{rest}."


def plan_text(scenario: Scenario, percent: float, stations: int, cost: float) -> str:
    return f"{percent_text(percent)} {served_by_text(scenario, stations, cost)}"


def joined_credits(*credits: str) -> str:
    """Each source once."""
    return "; ".join(dict.fromkeys(source for credit in credits for source in credit.split("; ") if source))
