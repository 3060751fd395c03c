"""The first format. Libraries in use were made by this, so it never changes."""

from alembic import op

revision = "0001"
down_revision = None

_SCHEMA = """
CREATE TABLE images (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    digest TEXT NOT NULL,
    content BLOB NOT NULL,
    CONSTRAINT uq_images_digest UNIQUE (digest)
);

CREATE TABLE networks (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    digest TEXT,
    node_count INTEGER NOT NULL,
    road_count INTEGER NOT NULL,
    trip_count INTEGER NOT NULL,
    CONSTRAINT uq_networks_digest UNIQUE (digest)
);

CREATE TABLE instances (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    digest TEXT,
    network_id INTEGER NOT NULL,
    name TEXT NOT NULL,
    unit TEXT NOT NULL,
    notes TEXT NOT NULL,
    geographic BOOLEAN NOT NULL,
    image_id INTEGER,
    image_placement JSON,
    scenario JSON,
    CONSTRAINT uq_instances_digest UNIQUE (digest),
    CONSTRAINT fk_instances_network_id FOREIGN KEY(network_id) REFERENCES networks (id),
    CONSTRAINT fk_instances_image_id FOREIGN KEY(image_id) REFERENCES images (id)
);
CREATE INDEX ix_instances_image_id ON instances (image_id);
CREATE INDEX ix_instances_network_id ON instances (network_id);

CREATE TABLE nodes (
    network_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    id TEXT NOT NULL,
    name TEXT NOT NULL,
    x FLOAT,
    y FLOAT,
    weight FLOAT NOT NULL,
    cost FLOAT NOT NULL,
    site TEXT NOT NULL,
    PRIMARY KEY (network_id, "key"),
    CONSTRAINT uq_nodes_network_id_id UNIQUE (network_id, id),
    CONSTRAINT fk_nodes_network_id FOREIGN KEY(network_id) REFERENCES networks (id) ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE demands (
    network_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    origin TEXT NOT NULL,
    destination TEXT NOT NULL,
    volume FLOAT NOT NULL,
    range FLOAT,
    PRIMARY KEY (network_id, "key"),
    CONSTRAINT fk_demands_network_id_origin FOREIGN KEY(network_id, origin)
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_demands_network_id_destination FOREIGN KEY(network_id, destination)
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_demands_network_id FOREIGN KEY(network_id) REFERENCES networks (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX ix_demands_network_id_destination ON demands (network_id, destination);
CREATE INDEX ix_demands_network_id_origin ON demands (network_id, origin);

CREATE TABLE entries (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    instance_id INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    created FLOAT NOT NULL,
    changed FLOAT NOT NULL,
    trashed FLOAT,
    thumbnail BLOB NOT NULL,
    CONSTRAINT fk_entries_instance_id FOREIGN KEY(instance_id) REFERENCES instances (id)
);
CREATE INDEX ix_entries_instance_id ON entries (instance_id);

CREATE TABLE roads (
    network_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    start TEXT NOT NULL,
    "end" TEXT NOT NULL,
    length FLOAT NOT NULL,
    oneway BOOLEAN NOT NULL,
    auto_length BOOLEAN NOT NULL,
    PRIMARY KEY (network_id, "key"),
    CONSTRAINT fk_roads_network_id_start FOREIGN KEY(network_id, start)
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_roads_network_id_end FOREIGN KEY(network_id, "end")
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_roads_network_id FOREIGN KEY(network_id) REFERENCES networks (id) ON DELETE CASCADE
) WITHOUT ROWID;
CREATE INDEX ix_roads_network_id_end ON roads (network_id, "end");
CREATE INDEX ix_roads_network_id_start ON roads (network_id, start);

CREATE TABLE studies (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    entry_id INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    kind TEXT NOT NULL,
    title TEXT NOT NULL,
    settings JSON NOT NULL,
    created FLOAT NOT NULL,
    CONSTRAINT fk_studies_entry_id FOREIGN KEY(entry_id) REFERENCES entries (id) ON DELETE CASCADE,
    CONSTRAINT fk_studies_instance_id FOREIGN KEY(instance_id) REFERENCES instances (id)
);
CREATE INDEX ix_studies_entry_id ON studies (entry_id);
CREATE INDEX ix_studies_instance_id ON studies (instance_id);

CREATE TABLE runs (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    entry_id INTEGER NOT NULL,
    instance_id INTEGER NOT NULL,
    study_id INTEGER,
    finished FLOAT NOT NULL,
    seconds FLOAT NOT NULL,
    separation_seconds FLOAT NOT NULL,
    status TEXT NOT NULL,
    served_percent FLOAT,
    cost FLOAT,
    bound FLOAT,
    reachable_percent FLOAT,
    cuts INTEGER NOT NULL,
    search_nodes INTEGER NOT NULL,
    scenario JSON NOT NULL,
    stations JSON NOT NULL,
    notes JSON NOT NULL,
    unservable JSON NOT NULL,
    CONSTRAINT fk_runs_entry_id FOREIGN KEY(entry_id) REFERENCES entries (id) ON DELETE CASCADE,
    CONSTRAINT fk_runs_instance_id FOREIGN KEY(instance_id) REFERENCES instances (id),
    CONSTRAINT fk_runs_study_id FOREIGN KEY(study_id) REFERENCES studies (id) ON DELETE CASCADE
);
CREATE INDEX ix_runs_entry_id ON runs (entry_id);
CREATE INDEX ix_runs_instance_id ON runs (instance_id);
CREATE INDEX ix_runs_study_id ON runs (study_id);

CREATE TABLE run_cuts (
    run_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    seconds FLOAT NOT NULL,
    demand INTEGER NOT NULL,
    nodes JSON NOT NULL,
    PRIMARY KEY (run_id, "key"),
    CONSTRAINT fk_run_cuts_run_id FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE run_history (
    run_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    seconds FLOAT NOT NULL,
    best FLOAT,
    bound FLOAT,
    gap FLOAT,
    cuts INTEGER NOT NULL,
    search_nodes INTEGER NOT NULL,
    PRIMARY KEY (run_id, "key"),
    CONSTRAINT fk_run_history_run_id FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE run_plans (
    run_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    seconds FLOAT NOT NULL,
    served_percent FLOAT NOT NULL,
    cost FLOAT NOT NULL,
    stations JSON NOT NULL,
    PRIMARY KEY (run_id, "key"),
    CONSTRAINT fk_run_plans_run_id FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE run_tree (
    run_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    seconds FLOAT NOT NULL,
    number INTEGER NOT NULL,
    parent INTEGER,
    site TEXT,
    opened BOOLEAN NOT NULL,
    bound FLOAT,
    outcome TEXT NOT NULL,
    PRIMARY KEY (run_id, "key"),
    CONSTRAINT fk_run_tree_run_id FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE study_points (
    study_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    label TEXT NOT NULL,
    scenario JSON NOT NULL,
    extras JSON NOT NULL,
    run_id INTEGER,
    error TEXT,
    PRIMARY KEY (study_id, "key"),
    CONSTRAINT fk_study_points_study_id FOREIGN KEY(study_id) REFERENCES studies (id) ON DELETE CASCADE,
    CONSTRAINT fk_study_points_run_id FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE SET NULL
) WITHOUT ROWID;
CREATE INDEX ix_study_points_run_id ON study_points (run_id);
"""


def upgrade() -> None:
    for statement in _SCHEMA.split(";")[:-1]:
        op.execute(statement)
