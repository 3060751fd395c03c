PRAGMA application_id = 1179798608;
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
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
INSERT INTO "demands" VALUES(1,0,'007','7',0.3,7.0);
INSERT INTO "demands" VALUES(1,1,'a b','a b',0.0,NULL);
INSERT INTO "demands" VALUES(2,0,'007','7',0.3,7.0);
INSERT INTO "demands" VALUES(2,1,'a b','a b',0.0,NULL);
INSERT INTO "demands" VALUES(3,0,'1','2',1.0,NULL);
CREATE TABLE entries (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    instance_id INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    created FLOAT NOT NULL,
    changed FLOAT NOT NULL,
    trashed FLOAT,
    thumbnail BLOB NOT NULL, head_step INTEGER, tip_step INTEGER,
    CONSTRAINT fk_entries_instance_id FOREIGN KEY(instance_id) REFERENCES instances (id)
);
INSERT INTO "entries" VALUES(1,1,658627425966549381,1.79780044041882848745e+09,1.79780044041883945468e+09,NULL,X'301630163016001A001A001A',NULL,NULL);
INSERT INTO "entries" VALUES(2,3,1525539781108911210,1.79780044043893933291e+09,1.79780044043894886968e+09,1.79780044044156384463e+09,X'1806180600181806301818060018001800183018301830180018182A3018182A182A182A',NULL,NULL);
CREATE TABLE images (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    digest TEXT NOT NULL,
    content BLOB NOT NULL,
    CONSTRAINT uq_images_digest UNIQUE (digest)
);
INSERT INTO "images" VALUES(1,'ffdb519b788f33bddc8647611c3a24cc5e1a9ef5780c1f6f828a637c309ad8f1',X'89504E4700FF');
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
    scenario JSON, doubts JSON NOT NULL DEFAULT '[]', crs TEXT NOT NULL DEFAULT '', credit TEXT NOT NULL DEFAULT '', trips_estimated BOOLEAN NOT NULL DEFAULT 0,
    CONSTRAINT uq_instances_digest UNIQUE (digest),
    CONSTRAINT fk_instances_network_id FOREIGN KEY(network_id) REFERENCES networks (id),
    CONSTRAINT fk_instances_image_id FOREIGN KEY(image_id) REFERENCES images (id)
);
INSERT INTO "instances" VALUES(1,NULL,1,'Every field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','[]','','',0);
INSERT INTO "instances" VALUES(2,'7be8eb1142d18d1e5c0486e4fba95008f9ec123100b2babf0ec6a2cf15692a11',2,'Every field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','[]','','',0);
INSERT INTO "instances" VALUES(3,NULL,3,'Thrown away','','',0,NULL,NULL,NULL,'[]','','',0);
CREATE TABLE networks (
    id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    digest TEXT,
    node_count INTEGER NOT NULL,
    road_count INTEGER NOT NULL,
    trip_count INTEGER NOT NULL,
    CONSTRAINT uq_networks_digest UNIQUE (digest)
);
INSERT INTO "networks" VALUES(1,NULL,3,3,2);
INSERT INTO "networks" VALUES(2,'faf82722a4012ae8fbb5c1de12f9c426e2e5c802afc331d2a1ad225dae87caa9',3,3,2);
INSERT INTO "networks" VALUES(3,NULL,4,5,1);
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
INSERT INTO "nodes" VALUES(1,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate');
INSERT INTO "nodes" VALUES(1,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing');
INSERT INTO "nodes" VALUES(1,2,'a b','',NULL,NULL,0.0,1.0,'zone');
INSERT INTO "nodes" VALUES(2,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate');
INSERT INTO "nodes" VALUES(2,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing');
INSERT INTO "nodes" VALUES(2,2,'a b','',NULL,NULL,0.0,1.0,'zone');
INSERT INTO "nodes" VALUES(3,0,'1','',0.0,0.0,0.0,1.0,'candidate');
INSERT INTO "nodes" VALUES(3,1,'2','',4.0,0.0,0.0,1.0,'candidate');
INSERT INTO "nodes" VALUES(3,2,'3','',2.0,1.5,0.0,1.0,'candidate');
INSERT INTO "nodes" VALUES(3,3,'4','',2.0,-1.5,0.0,1.0,'candidate');
CREATE TABLE roads (
    network_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    start TEXT NOT NULL,
    "end" TEXT NOT NULL,
    length FLOAT NOT NULL,
    oneway BOOLEAN NOT NULL,
    auto_length BOOLEAN NOT NULL, time FLOAT, name TEXT NOT NULL DEFAULT '', number TEXT NOT NULL DEFAULT '', kind TEXT NOT NULL DEFAULT '', shape BLOB NOT NULL DEFAULT x'',
    PRIMARY KEY (network_id, "key"),
    CONSTRAINT fk_roads_network_id_start FOREIGN KEY(network_id, start)
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_roads_network_id_end FOREIGN KEY(network_id, "end")
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_roads_network_id FOREIGN KEY(network_id) REFERENCES networks (id) ON DELETE CASCADE
) WITHOUT ROWID;
INSERT INTO "roads" VALUES(1,0,'007','7',4.25,1,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(1,1,'7','a b',0.0,0,1,NULL,'','','',X'');
INSERT INTO "roads" VALUES(1,2,'007','7',9.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(2,0,'007','7',4.25,1,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(2,1,'7','a b',0.0,0,1,NULL,'','','',X'');
INSERT INTO "roads" VALUES(2,2,'007','7',9.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(3,0,'1','2',4.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(3,1,'1','3',3.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(3,2,'2','3',3.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(3,3,'1','4',4.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(3,4,'2','4',4.0,0,0,NULL,'','','',X'');
CREATE TABLE run_cuts (
    run_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    seconds FLOAT NOT NULL,
    demand INTEGER NOT NULL,
    nodes JSON NOT NULL,
    PRIMARY KEY (run_id, "key"),
    CONSTRAINT fk_run_cuts_run_id FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
) WITHOUT ROWID;
INSERT INTO "run_cuts" VALUES(1,0,0.1,0,'["007", "7"]');
INSERT INTO "run_cuts" VALUES(1,1,0.15,1,'[]');
INSERT INTO "run_cuts" VALUES(2,0,0.1,0,'["007", "7"]');
INSERT INTO "run_cuts" VALUES(2,1,0.15,1,'[]');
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
INSERT INTO "run_history" VALUES(1,0,0.1,NULL,100.0,NULL,0,0);
INSERT INTO "run_history" VALUES(1,1,0.2,6.66666666666666714053e+01,70.0,0.05,2,3);
INSERT INTO "run_history" VALUES(2,0,0.1,NULL,100.0,NULL,0,0);
INSERT INTO "run_history" VALUES(2,1,0.2,6.66666666666666714053e+01,70.0,0.05,2,3);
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
INSERT INTO "run_plans" VALUES(1,0,0.1,0.0,0.0,'[]');
INSERT INTO "run_plans" VALUES(1,1,0.2,6.66666666666666714053e+01,2.5,'["007"]');
INSERT INTO "run_plans" VALUES(2,0,0.1,0.0,0.0,'[]');
INSERT INTO "run_plans" VALUES(2,1,0.2,6.66666666666666714053e+01,2.5,'["007"]');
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
INSERT INTO "run_tree" VALUES(1,0,0.1,1,NULL,NULL,0,70.0,'branched');
INSERT INTO "run_tree" VALUES(1,1,0.2,2,1,'7',1,NULL,'pruned');
INSERT INTO "run_tree" VALUES(2,0,0.1,1,NULL,NULL,0,70.0,'branched');
INSERT INTO "run_tree" VALUES(2,1,0.2,2,1,'7',1,NULL,'pruned');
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
    unservable JSON NOT NULL, served_anyway_percent FLOAT,
    CONSTRAINT fk_runs_entry_id FOREIGN KEY(entry_id) REFERENCES entries (id) ON DELETE CASCADE,
    CONSTRAINT fk_runs_instance_id FOREIGN KEY(instance_id) REFERENCES instances (id),
    CONSTRAINT fk_runs_study_id FOREIGN KEY(study_id) REFERENCES studies (id) ON DELETE CASCADE
);
INSERT INTO "runs" VALUES(1,1,2,NULL,1.7978004404273490906e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','["007"]','["A note."]','[1]',NULL);
INSERT INTO "runs" VALUES(2,1,2,1,1.7978004404338619709e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','["007"]','["A note."]','[1]',NULL);
CREATE TABLE steps (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, number INTEGER NOT NULL, size INTEGER NOT NULL, parent INTEGER, label TEXT NOT NULL, what_if TEXT, change BLOB, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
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
INSERT INTO "studies" VALUES(1,1,2,'sweep','Sweep','{"a": [1]}',1.79780044043170237535e+09);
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
INSERT INTO "study_points" VALUES(1,0,'solved','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','{"phase": 1, "built": ["7"]}',2,NULL);
INSERT INTO "study_points" VALUES(1,1,'failed','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": null, "cover": "max", "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','{}',NULL,'No luck.');
INSERT INTO "study_points" VALUES(1,2,'waiting','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": 2.5, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','{}',NULL,NULL);
CREATE TABLE versions (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), name TEXT NOT NULL, step INTEGER NOT NULL, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
CREATE TABLE what_ifs (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), created FLOAT NOT NULL, scenario JSON NOT NULL, stations JSON NOT NULL, served_percent FLOAT, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
CREATE INDEX ix_instances_image_id ON instances (image_id);
CREATE INDEX ix_instances_network_id ON instances (network_id);
CREATE INDEX ix_demands_network_id_destination ON demands (network_id, destination);
CREATE INDEX ix_demands_network_id_origin ON demands (network_id, origin);
CREATE INDEX ix_entries_instance_id ON entries (instance_id);
CREATE INDEX ix_roads_network_id_end ON roads (network_id, "end");
CREATE INDEX ix_roads_network_id_start ON roads (network_id, start);
CREATE INDEX ix_studies_entry_id ON studies (entry_id);
CREATE INDEX ix_studies_instance_id ON studies (instance_id);
CREATE INDEX ix_runs_entry_id ON runs (entry_id);
CREATE INDEX ix_runs_instance_id ON runs (instance_id);
CREATE INDEX ix_runs_study_id ON runs (study_id);
CREATE INDEX ix_study_points_run_id ON study_points (run_id);
CREATE INDEX ix_steps_entry_id_number_parent ON steps (entry_id, number, parent);
CREATE INDEX ix_versions_entry_id ON versions (entry_id);
CREATE INDEX ix_versions_instance_id ON versions (instance_id);
CREATE INDEX ix_what_ifs_entry_id ON what_ifs (entry_id);
CREATE INDEX ix_what_ifs_instance_id ON what_ifs (instance_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('networks',3);
INSERT INTO "sqlite_sequence" VALUES('images',1);
INSERT INTO "sqlite_sequence" VALUES('instances',3);
INSERT INTO "sqlite_sequence" VALUES('entries',2);
INSERT INTO "sqlite_sequence" VALUES('runs',2);
INSERT INTO "sqlite_sequence" VALUES('studies',1);
COMMIT;
