"""No module imports one that imports it, be it inside a function or only for a type."""

import ast
from pathlib import Path

import networkx

PACKAGE = Path(__file__).parents[1] / "frlp_desktop"


def circles(package):
    """Each as its modules. The package itself is in none: Python imports it first in any case."""
    files = {
        ".".join(file.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__"): file
        for file in package.rglob("*.py")
    }
    graph = networkx.DiGraph()
    for module, file in files.items():
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            names = [each.name for each in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom):
                assert not node.level, f"{module} has a relative import"
                members = (f"{node.module}.{each.name}" for each in node.names)
                names = [member if member in files else node.module for member in members]
            graph.add_edges_from((module, name) for name in names if name in files and name != package.name)
    return sorted(sorted(each) for each in networkx.strongly_connected_components(graph) if len(each) > 1)


def test_there_are_none():
    assert circles(PACKAGE) == []


def test_a_hidden_circle_is_found(tmp_path):
    (package := tmp_path / "p").mkdir()
    (package / "a.py").write_text("def f():\n    from p import b")
    (package / "b.py").write_text("if TYPE_CHECKING:\n    from p.c import C")
    (package / "c.py").write_text("import p.a")
    (package / "d.py").write_text("import p.a")
    assert circles(package) == [["p.a", "p.b", "p.c"]]
