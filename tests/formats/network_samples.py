"""Small synthetic files in the formats made for networks."""

import json

TNTP = {
    "Toy_net.tntp": """<NUMBER OF ZONES> 2
<NUMBER OF NODES> 4
<FIRST THRU NODE> 3
<NUMBER OF LINKS> 5
<ORIGINAL HEADER>~ Tail Head Capacity Length (miles)
<END OF METADATA>

~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;
\t1\t3\t900\t0\t1\t;
\t3\t1\t900\t0\t1\t;
\t3\t4\t900\t1.250\t1\t;
\t4\t2\t900\t2\t1\t;
\t2\t3\t900\t3\t1\t;
""",
    "Toy_trips.tntp": "<TOTAL OD FLOW> 17.5\n<END OF METADATA>\n"
    "Origin 1\n 1 : 5; 2 : 12.5;\nOrigin 2\n1 : 0.0;\n",
    "Toy_node.tntp": "Node X Y ;\n1 0 0 ;\n2 5 0 ;\n3 1 1 ;\n4 2 1 ;\n",
}

GMNS = {
    "config.csv": "dataset_name,short_length,long_length,crs\nToy,foot,mile,4326\n",
    "node.csv": "node_id,x_coord,y_coord,node_type,zone_id\n1,0,0,,2\n2,0.01,0,,\n3,0.02,0,centroid,1\n",
    "link.csv": "link_id,from_node_id,to_node_id,directed,length,allowed_uses\n"
    '1,1,2,TRUE,3650,"auto, bike"\n2,2,1,TRUE,3650,auto\n3,2,3,FALSE,,all\n4,1,3,FALSE,7300,walk\n',
    "demand.csv": "o_zone_id,d_zone_id,volume\n1,2,40\n",
    "lane.csv": "lane_id,link_id,name\n1,1,left\n",
}


def _edge(source, target, oneway, length):
    values = f'<data key="o">{oneway}</data><data key="l">{length}</data>'
    return f'<edge source="{source}" target="{target}" id="0">{values}</edge>'


OSMNX = f"""<?xml version='1.0' encoding='utf-8'?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="l" for="edge" attr.name="length" attr.type="string"/>
<key id="o" for="edge" attr.name="oneway" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="string"/>
<key id="y" for="node" attr.name="y" attr.type="string"/>
<key id="c" for="graph" attr.name="crs" attr.type="string"/>
<key id="w" for="graph" attr.name="created_with" attr.type="string"/>
<graph edgedefault="directed">
<node id="101"><data key="y">50.0</data><data key="x">7.0</data></node>
<node id="102"><data key="y">50.001</data><data key="x">7.0</data></node>
{_edge(101, 102, False, "112.345")}
{_edge(101, 102, True, "150.125")}
{_edge(102, 101, False, "112.34500000000001")}
<data key="c">epsg:4326</data><data key="w">OSMnx 2.0.1</data>
</graph></graphml>"""


def geojson(*features, **members):
    """Each is a geometry's type, its coordinates and the properties."""
    listed = [
        {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}
        for kind, coordinates, properties in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed, **members})


# The second line starts 2 m from the first one's end, and the third at its middle point.
DRAWN = geojson(
    ("LineString", [[0, 0], [0.01, 0], [0.02, 0]], {"name": "High Street"}),
    ("MultiLineString", [[[0.02, 0.00002], [0.02, 0.01, 35]]], {"oneway": "yes"}),
    ("LineString", [[0.01, 0], [0.01, -0.01]], None),
    ("Point", [0, 0], {"name": "West", "population": 900}),
    ("Polygon", [[[0, 0], [1, 0], [0, 1], [0, 0]]], {}),
)
