"""The format of release 0.2. It only adds to the first."""

from alembic import op

revision = "0002"
down_revision = "0001"

_TEXT = "TEXT NOT NULL DEFAULT ''"
_NEW_COLUMNS = {
    "nodes": {"capacity": "FLOAT", "region": _TEXT},
    "roads": {
        "time": "FLOAT",
        "name": _TEXT,
        "number": _TEXT,
        "kind": _TEXT,
        "shape": "BLOB NOT NULL DEFAULT x''",
        "corridor": _TEXT,
    },
    "instances": {
        "doubts": "JSON NOT NULL DEFAULT '[]'",
        "crs": _TEXT,
        "credit": _TEXT,
        "trips_estimated": "BOOLEAN NOT NULL DEFAULT 0",
        "period": _TEXT,
    },
    "entries": {"head_step": "INTEGER", "tip_step": "INTEGER"},
    "runs": {"served_anyway_percent": "FLOAT", "least_needed": "FLOAT"},
}
_NEW_TABLES = {
    "steps": "number INTEGER NOT NULL, size INTEGER NOT NULL, parent INTEGER, label TEXT NOT NULL, "
    "what_if TEXT, change BLOB",
    "versions": "instance_id INTEGER NOT NULL REFERENCES instances (id), name TEXT NOT NULL, "
    "step INTEGER NOT NULL",
    "what_ifs": "instance_id INTEGER NOT NULL REFERENCES instances (id), created FLOAT NOT NULL, "
    "scenario JSON NOT NULL, stations JSON NOT NULL, served_percent FLOAT",
}
_NEW_INDEXES = [
    ("steps", "entry_id", "number", "parent"),
    *((table, column) for table in ("versions", "what_ifs") for column in ("entry_id", "instance_id")),
]


def upgrade() -> None:
    for table, columns in _NEW_COLUMNS.items():
        for name, definition in columns.items():
            op.execute(f"ALTER TABLE {table} ADD COLUMN {name} {definition}")
    for table, definitions in _NEW_TABLES.items():
        op.execute(
            f"CREATE TABLE {table} (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, "
            f"entry_id INTEGER NOT NULL, {definitions}, "
            "FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE)"
        )
    for table, *names in _NEW_INDEXES:
        op.create_index("_".join(["ix", table, *names]), table, names)
