"""The current schema. Any change here needs a migration.

An entry has a working instance, which edits change row by row. Runs and studies refer to frozen
instances, which are stored once for each distinct content; those that differ only in details such as
the scenario share one network. A named version has a copy of the working instance to itself.
"""

from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    Float,
    ForeignKey,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
)

metadata = MetaData(
    naming_convention={
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
    }
)
_OptionalJson = JSON(none_as_null=True)


def _required(kind: Any, *names: str) -> list[Column]:
    return [Column(name, kind, nullable=False) for name in names]


def _optional(kind: Any, *names: str) -> list[Column]:
    return [Column(name, kind) for name in names]


def _link(name: str, table: str, on_delete: str | None = None, nullable: bool = False) -> Column:
    return Column(name, ForeignKey(f"{table}.id", ondelete=on_delete), nullable=nullable, index=True)


def _numbered(name: str, *parts: Any) -> Table:
    """Ids are never used again, since another window may still hold one."""
    return Table(name, metadata, Column("id", Integer, primary_key=True), *parts, sqlite_autoincrement=True)


def _rows_of(owner: Table, owner_column: str, name: str, *parts: Any) -> Table:
    """Rows that belong to one owner, in the order of their keys."""
    return Table(
        name,
        metadata,
        Column(owner_column, ForeignKey(owner.c.id, ondelete="CASCADE"), primary_key=True),
        Column("key", Integer, primary_key=True),
        *parts,
        sqlite_with_rowid=False,
    )


def _node_reference(name: str) -> tuple[Any, ...]:
    # Checked at commit, because one edit may change a node's id together with its roads.
    key = ForeignKeyConstraint(
        ["network_id", name], ["nodes.network_id", "nodes.id"], deferrable=True, initially="DEFERRED"
    )
    return Column(name, Text, nullable=False), key, Index(None, "network_id", name)


networks = _numbered(
    "networks",
    Column("digest", Text, unique=True),  # null in a working network
    *_required(Integer, "node_count", "road_count", "trip_count"),
)
nodes = _rows_of(
    networks,
    "network_id",
    "nodes",
    *_required(Text, "id", "name"),
    *_optional(Float, "x", "y"),
    *_required(Float, "weight", "cost"),
    *_required(Text, "site"),
    *_optional(Float, "capacity"),
    *_required(Text, "region"),
    UniqueConstraint("network_id", "id"),
)
roads = _rows_of(
    networks,
    "network_id",
    "roads",
    *_node_reference("start"),
    *_node_reference("end"),
    *_required(Float, "length"),
    *_required(Boolean, "oneway", "auto_length"),
    *_optional(Float, "time"),
    *_required(Text, "name", "number", "kind"),
    *_required(LargeBinary, "shape"),
    *_required(Text, "corridor"),
)
demands = _rows_of(
    networks,
    "network_id",
    "demands",
    *_node_reference("origin"),
    *_node_reference("destination"),
    *_required(Float, "volume"),
    *_optional(Float, "range"),
)
images = _numbered(
    "images", Column("digest", Text, nullable=False, unique=True), *_required(LargeBinary, "content")
)
instances = _numbered(
    "instances",
    Column("digest", Text, unique=True),  # null in a working instance
    _link("network_id", "networks"),
    *_required(Text, "name", "unit", "notes"),
    *_required(Boolean, "geographic"),
    _link("image_id", "images", nullable=True),
    *_optional(_OptionalJson, "image_placement", "scenario"),
    *_required(JSON, "doubts"),
    *_required(Text, "crs", "credit"),
    *_required(Boolean, "trips_estimated"),
    *_required(Text, "period"),
)
entries = _numbered(
    "entries",
    _link("instance_id", "instances"),
    *_required(Integer, "revision"),
    *_required(Float, "created", "changed"),
    *_optional(Float, "trashed"),
    *_required(LargeBinary, "thumbnail"),
    *_optional(Integer, "head_step", "tip_step"),
)
steps = _numbered(
    "steps",
    Column("entry_id", ForeignKey("entries.id", ondelete="CASCADE"), nullable=False),
    *_required(Integer, "number", "size"),
    *_optional(Integer, "parent"),
    *_required(Text, "label"),
    *_optional(Text, "what_if"),
    *_optional(LargeBinary, "change"),  # see packing.py
    Index(None, "entry_id", "number", "parent"),  # all that a save reads
)
versions = _numbered(
    "versions",
    _link("entry_id", "entries", "CASCADE"),
    _link("instance_id", "instances"),
    *_required(Text, "name"),
    *_required(Integer, "step"),  # the number of the step that was named, which may be gone
)
what_ifs = _numbered(
    "what_ifs",
    _link("entry_id", "entries", "CASCADE"),
    _link("instance_id", "instances"),
    *_required(Float, "created"),
    *_required(JSON, "scenario", "stations"),
    *_optional(Float, "served_percent"),
)

studies = _numbered(
    "studies",
    _link("entry_id", "entries", "CASCADE"),
    _link("instance_id", "instances"),
    *_required(Text, "kind", "title"),
    *_required(JSON, "settings"),
    *_required(Float, "created"),
)
runs = _numbered(
    "runs",
    _link("entry_id", "entries", "CASCADE"),
    _link("instance_id", "instances"),
    _link("study_id", "studies", "CASCADE", nullable=True),
    *_required(Float, "finished", "seconds", "separation_seconds"),
    *_required(Text, "status"),
    *_optional(Float, "served_percent", "cost", "bound", "reachable_percent", "served_anyway_percent"),
    *_optional(Float, "least_needed"),
    *_required(Integer, "cuts", "search_nodes"),
    *_required(JSON, "scenario", "stations", "notes", "unservable"),
)
study_points = _rows_of(
    studies,
    "study_id",
    "study_points",
    *_required(Text, "label"),
    *_required(JSON, "scenario", "extras"),
    _link("run_id", "runs", "SET NULL", nullable=True),
    *_optional(Text, "error"),
)

run_history = _rows_of(
    runs,
    "run_id",
    "run_history",
    *_required(Float, "seconds"),
    *_optional(Float, "best", "bound", "gap"),
    *_required(Integer, "cuts", "search_nodes"),
)
run_plans = _rows_of(
    runs,
    "run_id",
    "run_plans",
    *_required(Float, "seconds", "served_percent", "cost"),
    *_required(JSON, "stations"),
)
run_cuts = _rows_of(
    runs,
    "run_id",
    "run_cuts",
    *_required(Float, "seconds"),
    *_required(Integer, "demand"),
    *_required(JSON, "nodes"),
)
run_tree = _rows_of(
    runs,
    "run_id",
    "run_tree",
    *_required(Float, "seconds"),
    *_required(Integer, "number"),
    *_optional(Integer, "parent"),
    *_optional(Text, "site"),
    *_required(Boolean, "opened"),
    *_optional(Float, "bound"),
    *_required(Text, "outcome"),
)
