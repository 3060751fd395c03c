from frlp_desktop import Demand, Instance, Node, Road, Scenario

ODD_NAMES = ['"Old" Town', "<b>Bold</b> & Co", "100% Plzeň", "東京", "=SUM(A1)"]


def corridor():
    """Five places in a row, 40 km apart. With a range of 100 km, b and d serve every trip."""
    nodes = [
        Node(node_id, name=name, x=40.0 * place, y=10.0 * (place % 2), weight=10.0 * (place + 1))
        for place, (node_id, name) in enumerate(zip("abcde", ODD_NAMES, strict=True))
    ]
    roads = [Road(start, end, 40) for start, end in ("ab", "bc", "cd", "de")]
    trips = [Demand("a", "e", 50), Demand("a", "b", 30), Demand("d", "e", 20)]
    return Instance(nodes, roads, trips, unit="km", scenario=Scenario(range=100, stations=2))
