"""The format of release 0.2. It only adds to the first."""

from alembic import op

revision = "0002"
down_revision = "0001"

_TEXT = "TEXT NOT NULL DEFAULT ''"
_NEW_COLUMNS = {
    "roads": {
        "time": "FLOAT",
        "name": _TEXT,
        "number": _TEXT,
        "kind": _TEXT,
        "shape": "BLOB NOT NULL DEFAULT x''",
    },
    "instances": {
        "doubts": "JSON NOT NULL DEFAULT '[]'",
        "crs": _TEXT,
        "credit": _TEXT,
        "trips_estimated": "BOOLEAN NOT NULL DEFAULT 0",
    },
    "runs": {"served_anyway_percent": "FLOAT"},
}


def upgrade() -> None:
    for table, columns in _NEW_COLUMNS.items():
        for name, definition in columns.items():
            op.execute(f"ALTER TABLE {table} ADD COLUMN {name} {definition}")
