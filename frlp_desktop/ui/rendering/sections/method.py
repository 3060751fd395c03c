"""What the figures rest on."""

from frlp_desktop.formats.exporting.summary import assumptions, caveats
from frlp_desktop.geography.naming import credit_for
from frlp_desktop.model.scenario import Journey, Scenario
from frlp_desktop.model.wording import one_line
from frlp_desktop.sizing.fullness import STEERED
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.sections.subject import Subject

_SERVED_WHEN = {
    Journey.REPEATED: "Each trip is a round trip, driven again and again. It counts as served when a route "
    "within the allowed detour passes at least one station and never runs farther than the range between "
    "two.",
    Journey.ROUND_TRIP: "Each trip is a round trip from home or a depot. It counts as served when the charge "
    "lasts on a route within the allowed detour, with stops at stations where they are needed.",
    Journey.ONE_WAY: "Each trip is driven one way. It counts as served when the charge lasts on a route "
    "within the allowed detour, with stops at stations where they are needed.",
}


_SIZING = (
    "Sizes are worked out after the plan is chosen. Each vehicle makes the fewest stops that its route "
    "needs. Vehicles arrive at random, and wait in one queue for each station. Peak power is "
    "with everything in use at once, and utilisation is over the whole day."
)


def _model_text(scenario: Scenario) -> str:
    filling = "Vehicles stop only where they need to, and take only what they need."
    if scenario.follows_the_paper:
        filling = "Vehicles fill up at every station they pass."
    time, queues = "Charging time is not counted.", "Queues play no part in the choice of stations."
    if scenario.is_timed:
        time = (
            "Stopping and charging count as delay, beyond the breaks that drivers take anyway. Charging is "
            "equally fast at any charge."
        )
    if scenario.capacity is not None:
        filling = "Vehicles stop only where their route says so."
        queues = f"A trip may be split over routes, and served in part, to keep within capacities. {STEERED}"
    return f"{_SERVED_WHEN[scenario.journey]} {filling} {time} {queues}"


def assumed(pages: Pages, subject: Subject) -> None:
    """With the small print that closes the report, which must not be left on a page of its own."""
    rows = [(name, one_line(text, 600)) for name, text in assumptions(subject.evaluation, subject.result)]
    about = _about(subject)
    pages.heading("Assumptions")
    pages.table([Column("", 0.22), Column("", 0.78)], rows, followed_by=pages.space_for_closing(about))
    pages.heading("About these figures")
    pages.paragraphs(about)


def _about(subject: Subject) -> list[str]:
    evaluation, result = subject.evaluation, subject.result
    notes = [*(result.notes if result else ()), *evaluation.instance.notes.splitlines()]
    paragraphs = [_model_text(evaluation.scenario), *caveats(evaluation, result), *notes]
    if any(station.size and station.size.chargers for station in subject.stations):
        paragraphs.insert(1, _SIZING)
    if credit := credit_for(evaluation.instance):
        paragraphs.append(f"Data from: {credit}")
    return [one_line(each, 4000) for each in paragraphs if each.strip()]
