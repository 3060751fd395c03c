"""The lessons. Each step says in full what is on show, so that steps can be taken in any order."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Step:
    text: str
    topic: str
    points_at: str = ""  # a control's object name
    at: int = 0  # the topic's slide; negative counts from the end
    walks: int = 0  # further slides that the forward key shows before the next step
    stations: tuple[str, ...] = ()
    settings: dict[str, Any] = field(default_factory=dict)  # changes to the network's scenario
    network: str = ""  # in place of the lesson's
    solves: bool = False  # for its stations
    shortcuts: bool = False  # pruning and dominance


@dataclass(frozen=True)
class Lesson:
    title: str
    network: str  # an example, a file in resources/lessons, or a family in `looseness`
    steps: tuple[Step, ...]


ALL = 10_000
_NO_DETOUR, _SAME_ROAD = {"deviation": 1}, {"routing": "symmetric"}
_FROM_HOME = {"journey": "round-trip"}

LESSONS = {
    "range": Lesson(
        "Range and covering sets",
        "five-nodes",
        (
            Step(
                "A driver goes from 1 to 5 and back, again and again. Each road is 6 long, and a full "
                "vehicle covers 12. Where must the stations be?",
                "routes",
                "scenario_range",
                settings=_NO_DETOUR,
            ),
            Step(
                "To arrive at 4, the vehicle must have filled up at 1 or 2. Every arrival gives such a "
                "covering set, and the round trip has three different ones. Step through them.",
                "routes",
                "routes_stepper",
                at=1,
                walks=2,
                settings=_NO_DETOUR,
            ),
            Step(
                "A station at 2 ticks two sets but not {4, 5}. Press Stations, then click a node on the "
                "map to make the route drivable.",
                "routes",
                "routes_stations",
                at=3,
                stations=("2",),
                settings=_NO_DETOUR,
            ),
            Step(
                "A longer range makes the sets fewer and larger. At 24, a single station at 2 or at 4 is "
                "enough. Try other ranges.",
                "routes",
                "scenario_range",
                at=1,
                stations=("2",),
                settings=_NO_DETOUR | {"range": 24},
            ),
        ),
    ),
    "detours": Lesson(
        "Detours",
        "five-nodes",
        (
            Step(
                "Stations stand at 1, 3 and 5. With no detour allowed there is one route, and its set {2, "
                "4} holds no station. The trip is lost.",
                "routes",
                "scenario_deviation",
                at=2,
                stations=("1", "3", "5"),
                settings=_NO_DETOUR,
            ),
            Step(
                "With a 50 % detour, the route through 3 joins in. Each of its four sets holds a station, "
                "so the same stations now serve the trip.",
                "routes",
                "routes_page",
                at=4,
                stations=("1", "3", "5"),
            ),
            Step(
                "The trip fails only if every route has a set without a station. So unite one set from each "
                "route, in every way: each of the ten unions needs a station.",
                "routes",
                "routes_page",
                at=-4,
            ),
            Step(
                "A union with a smaller one inside adds nothing. Three minimal sets remain, and they say "
                "exactly when the trip is served, without naming a route.",
                "routes",
                "routes_stepper",
                at=-3,
                walks=2,
            ),
        ),
    ),
    "way-home": Lesson(
        "A different way home",
        "four-nodes",
        (
            Step(
                "The trip from 1 to 2 and back is 8 long, and drivers accept 12. The only station is at 4. "
                "Using one road both ways, passing it takes 16: the trip is not served.",
                "routes",
                "scenario_routing",
                stations=("4",),
                settings=_SAME_ROAD,
            ),
            Step(
                "Let drivers come home by another road, and they make the detour only once. The loop 1, 2, "
                "4, 1 is 12 long, so the station at 4 serves the trip.",
                "routes",
                "scenario_routing",
                at=4,
                stations=("4",),
            ),
            Step(
                "Now three villages trade with each other around a ring. To serve all three trips on the "
                "same road out and back, the solver needs two stations.",
                "routes",
                "scenario_routing",
                solves=True,
                settings=_SAME_ROAD,
                network="three-villages",
            ),
            Step(
                "With another way home, every driver can go round the ring, within the same detour. One "
                "station now serves them all, even those between A and B.",
                "routes",
                "scenario_routing",
                at=2,
                stations=("C",),
                network="three-villages",
            ),
        ),
    ),
    "labeling": Lesson(
        "Labeling",
        "three-nodes",
        (
            Step(
                "Does a station at 3 serve the trip from 1 to 2? Listing routes would take too long on a "
                "real map. Instead we grow walks from 1, and sum each up in a label of five numbers.",
                "labeling",
                "labeling_page",
                stations=("3",),
            ),
            Step(
                "Take the label closest to finishing, and extend it along every road. A walk is refused "
                "once it runs out of range or grows past the limit of 12. Step through the search.",
                "labeling",
                "labeling_stepper",
                at=1,
                walks=7,
                stations=("3",),
            ),
            Step(
                "This label is home, with 4 driven since the station and 8 to drive until it comes again. "
                "That is within the range, so the cycle can be repeated.",
                "labeling",
                "labeling_page",
                at=-1,
                stations=("3",),
            ),
            Step(
                "Two rules save work. Pruning drops a label as soon as even the shortest way to finish "
                "would be too long. Switch it off and on: the answer stays.",
                "labeling",
                "labeling_switches",
                at=5,
                stations=("3",),
                shortcuts=True,
            ),
            Step(
                "With a 100 % detour these two labels could finish in time. But each is nowhere better than "
                "an earlier label at its node, so dominance drops it.",
                "labeling",
                "labeling_switches",
                at=5,
                stations=("3",),
                settings={"deviation": 2},
                shortcuts=True,
            ),
        ),
    ),
    "cuts": Lesson(
        "Cuts",
        "five-nodes",
        (
            Step(
                "There are far too many aggregated sets to write down, so the solver starts with none. It "
                "may then claim that stations at 1 and 5 serve this trip. They do not.",
                "cut",
                "cut_page",
                stations=("1", "5"),
                settings=_NO_DETOUR,
            ),
            Step(
                "Some closed site must be needed. Open each on trial: if the trip still fails, that site "
                "leaves the set. Step through the trials.",
                "cut",
                "cut_stepper",
                at=1,
                walks=3,
                stations=("1", "5"),
                settings=_NO_DETOUR,
            ),
            Step(
                "What remains is a minimal set, and its inequality is the cut. From now on, no plan can "
                "claim this trip without a station at 2 or 4.",
                "cut",
                "cut_page",
                at=-1,
                stations=("1", "5"),
                settings=_NO_DETOUR,
            ),
            Step(
                "Now five trips and two stations. The solver proposes, cuts and proposes again, and "
                "branches where it builds parts of stations. Go on to the next cut round, plan or search "
                "node.",
                "search",
                "search_jumps",
                walks=ALL,
                network="seven-towns",
            ),
            Step(
                "No branch is left that could beat the best plan, and that is the proof. Click a search "
                "node to see its solution, or drag the slider to replay the run.",
                "search",
                "search_stepper",
                at=-1,
                network="seven-towns",
            ),
        ),
    ),
    "strength": Lesson(
        "Formulation strength",
        "parallel_roads",
        (
            Step(
                "Each road takes a full tank, so a route needs a station at every node. With only two "
                "stations, the trip cannot be served. How well does each formulation know that?",
                "bounds",
                "bounds_page",
                at=-1,
            ),
            Step(
                "The disaggregated LP sends a part of the trip along each of the n routes, and counts the "
                "same part of a station for every one of them. It promises 100 %.",
                "bounds",
                "bounds_page",
            ),
            Step(
                "The aggregated LP counts each station once, and promises 200 / (n + 1) %. Move the slider: "
                "the ratio of the two bounds grows without end.",
                "bounds",
                "lesson_n",
                at=1,
            ),
            Step(
                "It is not perfect either. Pick any n of the 2n inner nodes: this long route passes them in "
                "a row, and one needs a station. With 1/n at each, six stations seem to serve it all.",
                "bounds",
                "bounds_page",
                at=1,
                network="long_tour",
            ),
            Step(
                "A true plan needs n + 5 stations, so the tightest concave bound is 600 / (n + 5) %. Move "
                "the slider to see it fall away from the aggregated one.",
                "bounds",
                "lesson_n",
                at=2,
                network="long_tour",
            ),
        ),
    ),
    "home": Lesson(
        "Charging at home",
        "two-towns",
        (
            Step(
                "In the paper's model, vehicles charge only at stations, so even a short errand needs one. "
                "Errands are most of the traffic, and the two best stations stand in the towns.",
                "charge",
                "scenario_journey",
                solves=True,
            ),
            Step(
                "Now every vehicle leaves home full. The errands need no station any more, and the other "
                "town is still out of range. The same two stations win nothing.",
                "charge",
                "scenario_journey",
                stations=("Weston", "Easton"),
                settings=_FROM_HOME,
            ),
            Step(
                "Solve again, and the stations move out of the towns, to the road between them. They are "
                "there for the long trips, and now every trip is served.",
                "charge",
                "charge_page",
                solves=True,
                settings=_FROM_HOME,
            ),
            Step(
                "A driver from Weston stops at both stations, out and back, and at the last takes only "
                "enough to get home. Choose an errand: it has no stop at all.",
                "charge",
                "charge_trip",
                at=1,
                stations=("Mill", "Ford"),
                settings=_FROM_HOME,
            ),
        ),
    ),
}
