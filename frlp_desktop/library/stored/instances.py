"""Stored instances: a network, and details such as the name, the background and the scenario."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from sqlalchemy import Connection, delete, insert, select, union, update

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.library import tables
from frlp_desktop.library.stored import networks
from frlp_desktop.library.stored.contents import contents_of
from frlp_desktop.library.tables import images, instances
from frlp_desktop.model.instance import Background, Doubt, Instance
from frlp_desktop.model.scenario import Scenario

_PLAIN_DETAILS = ("name", "unit", "notes", "geographic", "crs", "credit", "trips_estimated", "period")


def create(connection: Connection, network_id: int, details: Mapping[str, Any]) -> int:
    values = _column_values(connection, details)
    return connection.execute(insert(instances).values(network_id=network_id, **values)).lastrowid


def frozen(connection: Connection, instance: Instance) -> int:
    """Stores only the parts that are not there yet."""
    contents = contents_of(instance)
    network_id = networks.frozen(connection, contents, networks.digest_of(contents))
    values = _column_values(connection, contents.details) | {"network_id": network_id}
    digest = hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()
    found = connection.scalar(select(instances.c.id).where(instances.c.digest == digest))
    return found or connection.execute(insert(instances).values(digest=digest, **values)).lastrowid


def apply(connection: Connection, instance_id: int, edit: Edit) -> None:
    networks.apply(connection, network_of(connection, instance_id), edit)
    if edit.details:
        values = _column_values(connection, edit.details)
        connection.execute(update(instances).where(instances.c.id == instance_id).values(**values))
    if "background" in edit.details:
        _drop_unused_images(connection)


def network_of(connection: Connection, instance_id: int) -> int:
    return connection.execute(
        select(instances.c.network_id).where(instances.c.id == instance_id)
    ).scalar_one()


def read_details(connection: Connection, instance_id: int) -> dict[str, Any]:
    query = select(instances, images.c.content).outerjoin(images).where(instances.c.id == instance_id)
    row = connection.execute(query).one()
    return {name: getattr(row, name) for name in _PLAIN_DETAILS} | {
        "background": None if row.content is None else Background(row.content, **row.image_placement),
        "scenario": row.scenario and Scenario(**row.scenario),
        "doubts": tuple(Doubt(**doubt) for doubt in row.doubts),
    }


def read_document(connection: Connection, instance_id: int) -> Document:
    rows = networks.read(connection, network_of(connection, instance_id))
    document = Document(*rows, read_details(connection, instance_id))
    document.instance()  # refuses rows that do not fit together
    return document


def read_instance(connection: Connection, instance_id: int) -> Instance:
    nodes, roads, demands = networks.read(connection, network_of(connection, instance_id))
    details = read_details(connection, instance_id)
    return Instance(tuple(nodes.values()), tuple(roads.values()), tuple(demands.values()), **details)


def drop_unused(connection: Connection) -> None:
    owners = (tables.entries, tables.runs, tables.studies, tables.versions, tables.what_ifs)
    used = union(*(select(table.c.instance_id) for table in owners))
    connection.execute(delete(instances).where(instances.c.id.not_in(used)))
    unused = select(tables.networks.c.id).where(tables.networks.c.id.not_in(select(instances.c.network_id)))
    # Before their nodes, each of which would otherwise be looked up in them.
    for table in (tables.demands, tables.roads):
        connection.execute(delete(table).where(table.c.network_id.in_(unused)))
    connection.execute(delete(tables.networks).where(tables.networks.c.id.in_(unused)))
    _drop_unused_images(connection)


def _drop_unused_images(connection: Connection) -> None:
    used = select(instances.c.image_id).where(instances.c.image_id.is_not(None))
    connection.execute(delete(images).where(images.c.id.not_in(used)))


def _column_values(connection: Connection, details: Mapping[str, Any]) -> dict[str, Any]:
    values = dict(details)
    if values.get("scenario"):
        values["scenario"] = values["scenario"].to_dict()
    if "doubts" in values:
        values["doubts"] = list(map(asdict, values["doubts"]))
    if "background" in values:
        background = values.pop("background")
        placement = background and asdict(background)
        values["image_id"] = placement and _image_id(connection, placement.pop("image"))
        values["image_placement"] = placement
    return values


def _image_id(connection: Connection, content: bytes) -> int:
    digest = hashlib.sha256(content).hexdigest()
    found = connection.scalar(select(images.c.id).where(images.c.digest == digest))
    return found or connection.execute(insert(images).values(digest=digest, content=content)).lastrowid
