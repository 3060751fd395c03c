"""The words by which columns, units and tables are known."""

from itertools import product

from frlp_desktop.formats.options import Role

# Each list runs from the surest name to the least sure. Names joined by / are equally sure.
STARTS = "from origin source start tail init orig org src begin von de desde o u a i node1 id1"
ENDS = "to destination target end head term dest dst nach vers hasta ziel d v b j node2 id2"
_POSITION = {
    "lon": "lon longitude lng long langengrad",
    "lat": "lat latitude breitengrad",
    "x": "x xcoord xcoordinate coordx positionx posx xpos easting pointx",
    "y": "y ycoord ycoordinate coordy positiony posy ypos northing pointy",
}
_ID = "id nodeid node osmid nodeno nodenumber vertex code key no nr num number knoten zone zoneid"
_NAME = "name label town city place location municipality ort stadt ville nom nombre settlement"
_OUT, _BACK = "origin orig org o from start source home", "destination dest dst d to end target work"
TRIP_POSITIONS = ("origin_x", "origin_y", "destination_x", "destination_y")
AXES = (("x", "y"), ("lon", "lat"), TRIP_POSITIONS[:2], TRIP_POSITIONS[2:])
_TRIP_POSITIONS = {
    field: "/".join(f"{end}{axis}/{axis}{end}" for end in ends.split() for axis in axes.split())
    for field, (ends, axes) in zip(
        TRIP_POSITIONS,
        product((_OUT, _BACK), ("x lon lng long longitude easting", "y lat latitude northing")),
        strict=True,
    )
}
SYNONYMS = {
    Role.NODES: {"id": _ID, "name": _NAME}
    | _POSITION
    | {
        "weight": "weight population pop inhabitants residents einwohner",
        "cost": "cost costs sitecost stationcost buildcost price capex kosten",
        "site": "site siterule sitetype rule",
        "existing": "existing existingstation hasstation existingcharger hascharger",
        "candidate": "candidate iscandidate candidatesite",
    },
    Role.ROADS: {
        "from": STARTS,
        "to": ENDS,
        "length": "length distance dist len lange laenge entfernung longueur distancia mileage weight",
        "oneway": "oneway directed isoneway unidirectional einbahn direction dir",
        "twoway": "twoway bidirectional bothways undirected",
        "auto_length": "autolength",
    },
    Role.TRIPS: {
        "origin": "origin " + STARTS,
        "destination": "destination " + ENDS,
        "volume": "volume flow trips demand traffic vehicles cars/trucks count flows journeys vol aadt "
        "gravity fahrten anzahl quantity qty value weight",
        "range": "range vehiclerange",
    }
    | _TRIP_POSITIONS,
    Role.ZONES: {"id": "zoneid zone taz " + _ID, "name": "zonename " + _NAME} | _POSITION,
    Role.EXISTING: {"id": "nodeid node " + _ID + " station stationid site", "name": _NAME} | _POSITION,
    Role.MATRIX: {},
}
# These get the columns that are left, and never raise a question or an error.
EXTRAS = {
    Role.ROADS: {
        "time": "time traveltime drivetime drivingtime freeflowtime fftt vdffftt fft tt duration fahrzeit "
        "reisezeit zeit dauer temps duree tiempo",
        "speed": "speed freespeed freeflowspeed averagespeed avgspeed meanspeed speedlimit maxspeed "
        "geschwindigkeit vitesse velocidad",
        "name": "name streetname street strasse strassenname nom nombre",
        "number": "roadnumber roadno ref routenumber route strassennummer",
        "kind": "kind highway class fclass facilitytype functionalclass type category klasse",
        "corridor": "corridor corridorname korridor corredor corridoio",
    },
    Role.NODES: {
        "zone": "zoneid zone taz",
        "capacity": "capacity stationcapacity sitecapacity maxstops kapazitat kapazitaet capacite capacidad",
        "region": "region regionname bundesland province state county",
    },
}
# These count only once a scenario asks, so their columns stay free for any other meaning.
ON_REQUEST = ("capacity", "region", "corridor")
STATION_NAMES = (
    "stationname nomstation addressinfotitle chargedevicename sitename locationname name title label "
    "standortbezeichnung betreiber operator"
)
# A position in one cell, by its order.
ONE_CELL = ("lonlat", "latlon")
# By field: the one that holds the rest of an id which is spread over two columns.
SECOND_PARTS = {name: f"{name}2" for name in ("id", "from", "to", "origin", "destination")}

REQUIRED = {Role.ROADS: ("from", "to", "length"), Role.TRIPS: ("origin", "destination", "volume")}
AMOUNTS = ("length", "volume", "range", "weight", "cost")
# A header with one of these is about its place, and does not name it: origin_count, start_date.
NOT_AN_ID = "count total sum pop population share percent date time year lon lat longitude latitude x y"
NOT_TRIPS = "distance distances dist length lengths time times skim adjacency"  # of a matrix
# Those that get cut to the ten letters of a DBF header, or misspelt.
LONG_WORDS = "destination population longitude latitude length distance inhabitants bidirectional volume"

LENGTH_UNIT_WORDS = {
    "km": "km kms kilometre kilometres kilometer kilometers",
    "mi": "mi mile miles",
    "m": "m metre metres meter meters",
    "ft": "ft foot feet",
}
TIME_UNIT_WORDS = {
    "min": "min mins minute minutes minuten",
    "h": "h hr hrs hour hours std stunden",
    "s": "s sec secs second seconds sekunden",
}
SPEED_UNITS = dict.fromkeys(("kph", "kmh", "kmph"), ("km", "h")) | {"mph": ("mi", "h"), "mps": ("m", "s")}
SUBJECTS = {
    Role.NODES: "node nodes town towns city cities places vertices junctions points sites knoten",
    Role.ROADS: "edge edges road roads link links arc arcs segments streets kanten",
    Role.TRIPS: "demand demands trip trips flow flows traffic od volumes",
    Role.EXISTING: "existing station stations charger chargers",
}
# Part of a file's name, or of a header, that points to a list of stations.
OF_CHARGERS = "charger|charging|chargepoint|chargedevice|lades(a|ae)ule|lade(einrichtung|punkt|station)|"
OF_CHARGERS += "tankstelle|laadp[au]|recharge|irve|evse"
OF_REGISTERS = "fueltypecode|chargedevice|ladeeinrichtung|itinerance|statustypeid|addressinfo|evseid"


def by_word(words: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, listed in words.items() for word in listed.split()}
