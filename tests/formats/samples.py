"""One small network, and the clean files that give it."""

import openpyxl

from frlp_desktop import Demand, Instance, Node, Road, Scenario, Site
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.report import Kind
from frlp_desktop.model.instance import Background
from frlp_desktop.sources import read

NODES = (
    "id,name,lon,lat,weight\n007,Köln,6.96,50.94,1084.5\n12,Bonn,7.1,50.73,330\nC,Aachen,6.08,50.78,12500\n"
)
EDGES = "from,to,length,oneway\n007,12,28.5,0\n007,C,70.25,1\nC,12,90,0\n"
DEMANDS = "origin,destination,volume\n007,12,1500.5\nC,007,20\n"
CLEAN = {"nodes.csv": NODES, "edges.csv": EDGES, "demands.csv": DEMANDS}

LINE = {
    "nodes.csv": "id,name,lon,lat\nA,Ashby,10,50\nB,Brook,11,50\nC,Corve,12,50\nD,Dale,13,50\n",
    "edges.csv": "from,to,km\nA,B,75\nB,C,75\nC,D,75\n",
    "demands.csv": "origin,destination,volume\nA,D,100\nB,C,5\n",
}

RHINE = (
    (
        Node("007", name="Köln", x=6.96, y=50.94, weight=1084.5),
        Node("12", name="Bonn", x=7.1, y=50.73, weight=330),
        Node("C", name="Aachen", x=6.08, y=50.78, weight=12500),
    ),
    (Road("007", "12", 28.5), Road("007", "C", 70.25, oneway=True), Road("C", "12", 90)),
    (Demand("007", "12", 1500.5), Demand("C", "007", 20)),
)


def rows(instance):
    return instance.nodes, instance.roads, instance.demands


def write(folder, files):
    """Files by name, as text, bytes or, for a workbook, rows by sheet. None leaves one out."""
    for name, content in files.items():
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            book.remove(book.active)
            for title, cells in content.items():
                page = book.create_sheet(title)
                for row in cells:
                    page.append(row)
            book.save(folder / name)
        elif content is not None:
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def imported(folder, files, choices=(), **options):
    return read(write(folder, files), ImportOptions(**options), choices)


def said(outcome, kind=Kind.WARNING):
    return "\n".join(map(str, outcome.report.notes(kind)))


def everything():
    """Uses every field that an instance has, and text that formats tend to spoil."""
    nodes = [
        Node("007", name='=HYPERLINK("x")', x=6.96, y=50.94, weight=0.1 + 0.2, cost=2.5),
        Node("7", name='Köln, "Dom" <b>&amp;</b>\n東京', x=-7.125, y=-50.125, site=Site.EXISTING),
        Node("12.0", name="'=quoted", site=Site.ZONE),
        Node("12", name=" padded ", x=0, y=0, site=Site.FORBIDDEN),
        Node("-5", name="+49"),
        Node("Total"),
    ]
    roads = [
        Road("007", "7", 1.234, auto_length=True),
        Road("7", "007", 1.234),
        Road("12", "12.0", 1e-7, oneway=True),
        Road("12.0", "12", 1e-7, oneway=True),
        Road("-5", "-5", 0),
        Road("-5", "007", 123456789.123456789),
    ]
    demands = [Demand("007", "12", 1.125), Demand("12.0", "-5", 0, range=80), Demand("7", "7", 3)]
    return Instance(
        nodes,
        roads,
        demands,
        name="@Rhine; 100 %",
        unit="mi",
        geographic=True,
        notes="Two\nlines",
        background=Background(b"\x89PNG\x00\xff", 1, 2, 3.5, 4, 0.25),
        scenario=Scenario(
            range=150,
            deviation=1.3,
            routing="symmetric",
            cover="max",
            time_limit=60,
            gap=0.01,
            objective="distance",
            allowance=5,
            pattern_trips=2,
            textbook=True,
        ),
    )
