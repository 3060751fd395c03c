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
INSERT INTO "demands" VALUES(4,0,'007','7',0.3,7.0);
INSERT INTO "demands" VALUES(4,1,'a b','a b',0.0,NULL);
INSERT INTO "demands" VALUES(5,0,'007','7',0.3,7.0);
INSERT INTO "demands" VALUES(5,1,'a b','a b',0.0,NULL);
INSERT INTO "demands" VALUES(6,0,'007','7',0.3,7.0);
INSERT INTO "demands" VALUES(6,1,'a b','a b',0.0,NULL);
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
INSERT INTO "entries" VALUES(1,1,2713121890047976276,1.79780332606276941299e+09,1.79780332606279349329e+09,NULL,X'301630163016001A001A001A',NULL,NULL);
INSERT INTO "entries" VALUES(2,3,4530081872408169805,1.79780332614289093014e+09,1.79780332614290761948e+09,1.79780332616196608544e+09,X'1806180600181806301818060018001800183018301830180018182A3018182A182A182A',NULL,NULL);
INSERT INTO "entries" VALUES(3,4,3733981746430850491,1.79780332618238353724e+09,1.7978033261824035644e+09,NULL,X'301630163016001A001A001A',1797803326169177097,1797803326169383183);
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
    scenario JSON, doubts JSON NOT NULL DEFAULT '[]', crs TEXT NOT NULL DEFAULT '', credit TEXT NOT NULL DEFAULT '', trips_estimated BOOLEAN NOT NULL DEFAULT 0, period TEXT NOT NULL DEFAULT '',
    CONSTRAINT uq_instances_digest UNIQUE (digest),
    CONSTRAINT fk_instances_network_id FOREIGN KEY(network_id) REFERENCES networks (id),
    CONSTRAINT fk_instances_image_id FOREIGN KEY(image_id) REFERENCES images (id)
);
INSERT INTO "instances" VALUES(1,NULL,1,'Every field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null, "sizing": null}','[]','','',0,'');
INSERT INTO "instances" VALUES(2,'56ebb527bb1c57e3fe6d2155f891622b77f01868b31381a66dc523c8803d2dcf',2,'Every field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null, "sizing": null}','[]','','',0,'');
INSERT INTO "instances" VALUES(3,NULL,3,'Thrown away','','',0,NULL,NULL,NULL,'[]','','',0,'');
INSERT INTO "instances" VALUES(4,NULL,4,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": {"name": "Lorry", "fuel": "hydrogen", "consumption": 0.5, "power": 120.0}, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0, "sizing": {"share": 15.0, "peak": 8.0, "wait": 2.0, "stay": 20.0, "variation": 0.5, "charger_cost": 1000000.0, "currency": "K\u010d"}}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1,'week');
INSERT INTO "instances" VALUES(5,'b3ecdc3bfa388629b2332ccb186aa838ee5e5bb7462db3255e7c9c06a639497b',5,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": {"name": "Lorry", "fuel": "hydrogen", "consumption": 0.5, "power": 120.0}, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0, "sizing": {"share": 15.0, "peak": 8.0, "wait": 2.0, "stay": 20.0, "variation": 0.5, "charger_cost": 1000000.0, "currency": "K\u010d"}}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1,'week');
INSERT INTO "instances" VALUES(6,NULL,6,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": {"name": "Lorry", "fuel": "hydrogen", "consumption": 0.5, "power": 120.0}, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0, "sizing": {"share": 15.0, "peak": 8.0, "wait": 2.0, "stay": 20.0, "variation": 0.5, "charger_cost": 1000000.0, "currency": "K\u010d"}}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1,'week');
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
INSERT INTO "networks" VALUES(4,NULL,3,3,2);
INSERT INTO "networks" VALUES(5,'321ed1a75825ce9156d06a2cec86a315eff44c4e90695054dafe0b31b3c18d5e',3,3,2);
INSERT INTO "networks" VALUES(6,NULL,3,3,2);
CREATE TABLE nodes (
    network_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    id TEXT NOT NULL,
    name TEXT NOT NULL,
    x FLOAT,
    y FLOAT,
    weight FLOAT NOT NULL,
    cost FLOAT NOT NULL,
    site TEXT NOT NULL, capacity FLOAT, region TEXT NOT NULL DEFAULT '',
    PRIMARY KEY (network_id, "key"),
    CONSTRAINT uq_nodes_network_id_id UNIQUE (network_id, id),
    CONSTRAINT fk_nodes_network_id FOREIGN KEY(network_id) REFERENCES networks (id) ON DELETE CASCADE
) WITHOUT ROWID;
INSERT INTO "nodes" VALUES(1,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate',NULL,'');
INSERT INTO "nodes" VALUES(1,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing',NULL,'');
INSERT INTO "nodes" VALUES(1,2,'a b','',NULL,NULL,0.0,1.0,'zone',NULL,'');
INSERT INTO "nodes" VALUES(2,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate',NULL,'');
INSERT INTO "nodes" VALUES(2,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing',NULL,'');
INSERT INTO "nodes" VALUES(2,2,'a b','',NULL,NULL,0.0,1.0,'zone',NULL,'');
INSERT INTO "nodes" VALUES(3,0,'1','',0.0,0.0,0.0,1.0,'candidate',NULL,'');
INSERT INTO "nodes" VALUES(3,1,'2','',4.0,0.0,0.0,1.0,'candidate',NULL,'');
INSERT INTO "nodes" VALUES(3,2,'3','',2.0,1.5,0.0,1.0,'candidate',NULL,'');
INSERT INTO "nodes" VALUES(3,3,'4','',2.0,-1.5,0.0,1.0,'candidate',NULL,'');
INSERT INTO "nodes" VALUES(4,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate',250.5,'Čechy');
INSERT INTO "nodes" VALUES(4,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing',NULL,'');
INSERT INTO "nodes" VALUES(4,2,'a b','',NULL,NULL,0.0,1.0,'zone',NULL,'');
INSERT INTO "nodes" VALUES(5,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate',250.5,'Čechy');
INSERT INTO "nodes" VALUES(5,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing',NULL,'');
INSERT INTO "nodes" VALUES(5,2,'a b','',NULL,NULL,0.0,1.0,'zone',NULL,'');
INSERT INTO "nodes" VALUES(6,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate',250.5,'Čechy');
INSERT INTO "nodes" VALUES(6,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing',NULL,'');
INSERT INTO "nodes" VALUES(6,2,'a b','',NULL,NULL,0.0,1.0,'zone',NULL,'');
CREATE TABLE roads (
    network_id INTEGER NOT NULL,
    "key" INTEGER NOT NULL,
    start TEXT NOT NULL,
    "end" TEXT NOT NULL,
    length FLOAT NOT NULL,
    oneway BOOLEAN NOT NULL,
    auto_length BOOLEAN NOT NULL, time FLOAT, name TEXT NOT NULL DEFAULT '', number TEXT NOT NULL DEFAULT '', kind TEXT NOT NULL DEFAULT '', shape BLOB NOT NULL DEFAULT x'', corridor TEXT NOT NULL DEFAULT '',
    PRIMARY KEY (network_id, "key"),
    CONSTRAINT fk_roads_network_id_start FOREIGN KEY(network_id, start)
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_roads_network_id_end FOREIGN KEY(network_id, "end")
        REFERENCES nodes (network_id, id) DEFERRABLE INITIALLY DEFERRED,
    CONSTRAINT fk_roads_network_id FOREIGN KEY(network_id) REFERENCES networks (id) ON DELETE CASCADE
) WITHOUT ROWID;
INSERT INTO "roads" VALUES(1,0,'007','7',4.25,1,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(1,1,'7','a b',0.0,0,1,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(1,2,'007','7',9.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(2,0,'007','7',4.25,1,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(2,1,'7','a b',0.0,0,1,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(2,2,'007','7',9.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(3,0,'1','2',4.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(3,1,'1','3',3.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(3,2,'2','3',3.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(3,3,'1','4',4.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(3,4,'2','4',4.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(4,0,'007','7',4.25,1,0,3.5,'Hlavní','D1','motorway',X'000000000000E03F922449922449C23F00000000000000C0000000000000D03F','core');
INSERT INTO "roads" VALUES(4,1,'7','a b',0.0,0,1,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(4,2,'007','7',9.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(5,0,'007','7',4.25,1,0,3.5,'Hlavní','D1','motorway',X'000000000000E03F922449922449C23F00000000000000C0000000000000D03F','core');
INSERT INTO "roads" VALUES(5,1,'7','a b',0.0,0,1,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(5,2,'007','7',9.0,0,0,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(6,0,'007','7',4.25,1,0,3.5,'Hlavní','D1','motorway',X'000000000000E03F922449922449C23F00000000000000C0000000000000D03F','core');
INSERT INTO "roads" VALUES(6,1,'7','a b',0.0,0,1,NULL,'','','',X'','');
INSERT INTO "roads" VALUES(6,2,'007','7',9.0,0,0,NULL,'','','',X'','');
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
INSERT INTO "run_cuts" VALUES(3,0,0.1,0,'["007", "7"]');
INSERT INTO "run_cuts" VALUES(3,1,0.15,1,'[]');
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
INSERT INTO "run_history" VALUES(3,0,0.1,NULL,100.0,NULL,0,0);
INSERT INTO "run_history" VALUES(3,1,0.2,6.66666666666666714053e+01,70.0,0.05,2,3);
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
INSERT INTO "run_plans" VALUES(3,0,0.1,0.0,0.0,'[]');
INSERT INTO "run_plans" VALUES(3,1,0.2,6.66666666666666714053e+01,2.5,'["007"]');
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
INSERT INTO "run_tree" VALUES(3,0,0.1,1,NULL,NULL,0,70.0,'branched');
INSERT INTO "run_tree" VALUES(3,1,0.2,2,1,'7',1,NULL,'pruned');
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
    unservable JSON NOT NULL, served_anyway_percent FLOAT, least_needed FLOAT,
    CONSTRAINT fk_runs_entry_id FOREIGN KEY(entry_id) REFERENCES entries (id) ON DELETE CASCADE,
    CONSTRAINT fk_runs_instance_id FOREIGN KEY(instance_id) REFERENCES instances (id),
    CONSTRAINT fk_runs_study_id FOREIGN KEY(study_id) REFERENCES studies (id) ON DELETE CASCADE
);
INSERT INTO "runs" VALUES(1,1,2,NULL,1797803326.09929,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null, "sizing": null}','["007"]','["A note."]','[1]',NULL,NULL);
INSERT INTO "runs" VALUES(2,1,2,1,1.79780332611499428746e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null, "sizing": null}','["007"]','["A note."]','[1]',NULL,NULL);
INSERT INTO "runs" VALUES(3,3,5,NULL,1.79780332620811223983e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": {"name": "Lorry", "fuel": "hydrogen", "consumption": 0.5, "power": 120.0}, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0, "sizing": {"share": 15.0, "peak": 8.0, "wait": 2.0, "stay": 20.0, "variation": 0.5, "charger_cost": 1000000.0, "currency": "K\u010d"}}','["007"]','["A note."]','[1]',12.5,4.0);
CREATE TABLE steps (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, number INTEGER NOT NULL, size INTEGER NOT NULL, parent INTEGER, label TEXT NOT NULL, what_if TEXT, change BLOB, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "steps" VALUES(1,3,1797803326169051060,0,NULL,'As first opened',NULL,NULL);
INSERT INTO "steps" VALUES(2,3,1797803326169177097,7808,1797803326169051060,'Draw it all','{"nodes": [0], "scenario": {"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": {"name": "Lorry", "fuel": "hydrogen", "consumption": 0.5, "power": 120.0}, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0, "sizing": {"share": 15.0, "peak": 8.0, "wait": 2.0, "stay": 20.0, "variation": 0.5, "charger_cost": 1000000.0, "currency": "K\u010d"}}}',X'AC040000000000003DADC20278017D565D6FDB36147DDFAF1088017B5132C99F89873EB448B0022BD062CB9B15189444CBAC2552A0283B6EE0FFDE73495A51DD6D01AC888797F7FB1E71CDB6DA1CB92959CC4A61B9AC3B16AF9FE357A67823D88A3D1E8439454A1C8589B652D424D82B69B1B56FF05E095D19DEEE64C156D6F422664A5BD161FBE9A833554B8545CC725EEC2BA37B55B2D52BFBB5A87947321FDEE098C986573089EDFCE454AC9378F17C8E592DB6B07733871A6DAD6EF09EC6CCC86A07787E0BDCEA96AD80E99617D29ED82AB99DCC71B22B84E2466AA7F56DC15E3366B8AA44C656513AB94DE22843F807C9ADD4CA81D00A0C1E5BA92A4232569C8A5A1619A38DCE3AD1CEC91290F765252C2D555FD784141AA91B0356366253CB463AB169E2CD56BC25A1B0D2F957515879709E65CC1AD9C206A9E375AD8F5C156E27B94D096BB9B5C2A84D10432C845AF16273ADF7A476CBEB4E10F855F7468913612E2C55DED0A9211A6337C58E1B9F92BBE08D50E5084D035A8A0E4971F18F765DF1A11B5D04539B3C98A2A08391568892ECDF073D1DAAB6F1FBAB68EEB3E17D18502A23799F1BC1F72ED9199BCD7F9F2C13AFF320D078B54B094A4A2DEB03FCA48D81037474DB8BDA83BB53697425505FC20BADBABE692F054F7CC15B8D4627F174022FCF4E90FBA6F24A9446F85E43C35F36A17AA4CE88778B242E74D31AB113AA4311DFA54970546FB71B8818596AA77EEAC335A242C36DB6B5F6F025F19DFC16DA0E6175A88B8B2B0D496A910CF2E6CE2B3972DF51A18FD19A2EF71400F97FC0000C7D1DC2F4693670A973CD083FE92FD4A03746A82214F0AF2CEB933441E5CE6786912A759F5BCCEE7A34C60F8461CAF792E61BB9E868457D88D5FB88D691ECA2BCE66A7F8B1D9744A86049B2C4B2D24AB0E798F1A210AD155041CD7406090D447165C131D060E149EBA8D6AA1AABFE419D9B8233A0C210EB3C7EF9E7CFD57C9ECE60BB30A2746C8628137E1F3DED44D4F0B6159084019ABF0DF57BC307C762865DA929D2A3107B767EFE653DA2511F5C0CF24AE30931A984E425540A97473945EB0976CD3EFFF611F545A1767D9EB13FA287BF3F7F899EDE7FF8F41805552CEB17CB659AF533C18B28EB27493AC5BF647A0F2C99E677F4E4C2BD97EE99D2F662B2A4E76CE69E9311E2F0291D5E4CEEE111B9F3022789566E66E802E23060205260D3ABBF78226E92E545E6283C0FAFA939A983F0A34C530FACD6138C550A103F809DB420F8352BB82A65898CC2B678914427155EBF853E28C2C4D1F93975ACA3D4E0931F19D202F7D3A410C5EE442150145795309A97F4391B2A81D130E455E83B2A0675203C03D3117E294F8C37A0B55095DD6163463C44C1DDBB38E0E79153721CE9798E754F9CE1BDD59BE1A0DF7B138300311E8E4EAFE2BAB4C3C79A1F14424B3007212CF44ADFE4C290870FE91BEAC76DCD1A6DE9233EA40189DEF1968C8CBEA58B787A878FE90899DEFD17042F2F64453689DB2E56AF525C8A06B50C49A666D7F82C4B45A7FC6C87661F7D3368EF9267183AE8BA770941A385DE719F66882D917057756794AE10FF77538187E16282B7F1B5C4D760B89760777C1B71BD35BA28F8F5C072940A471A38367005DE7F62866065A0064F0B23A7AF78C10506E218495CF5EBBF485CA5DB497C07CF7CFB0F89504E4700FF000000000000E03F922449922449C23F00000000000000C0000000000000D03F');
INSERT INTO "steps" VALUES(3,3,1797803326169383183,800,1797803326169177097,'Delete trips',NULL,X'8100000000000000000000007801758EB10AC3300C44F77E45D12C8C4A87407FC57850EA24883A32384E3B84FC7BEC66A987AEF7EE7167618CE9C3C903821F324B5800ADC36D7717DBB099D557467873A86B08B5D0F3F3F5D76E60A36F10934CA2F0B040D4956DBEF6E0EA85258B7296F8653FE41DC33A0F452073473254CA8975AA4967E83CB4BB0304A640A6');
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
INSERT INTO "studies" VALUES(1,1,2,'sweep','Sweep','{"a": [1]}',1.79780332611070895192e+09);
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
INSERT INTO "study_points" VALUES(1,0,'solved','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null, "sizing": null}','{"phase": 1, "built": ["7"]}',2,NULL);
INSERT INTO "study_points" VALUES(1,1,'failed','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": null, "cover": "max", "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null, "sizing": null}','{}',NULL,'No luck.');
INSERT INTO "study_points" VALUES(1,2,'waiting','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": 2.5, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null, "sizing": null}','{}',NULL,NULL);
CREATE TABLE versions (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), name TEXT NOT NULL, step INTEGER NOT NULL, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "versions" VALUES(1,3,6,'For the council',1797803326169177097);
CREATE TABLE what_ifs (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), created FLOAT NOT NULL, scenario JSON NOT NULL, stations JSON NOT NULL, served_percent FLOAT, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "what_ifs" VALUES(1,3,5,1.79780332622180676459e+09,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": {"name": "Lorry", "fuel": "hydrogen", "consumption": 0.5, "power": 120.0}, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0, "sizing": {"share": 15.0, "peak": 8.0, "wait": 2.0, "stay": 20.0, "variation": 0.5, "charger_cost": 1000000.0, "currency": "K\u010d"}}','["007"]',6.66666666666666714053e+01);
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
INSERT INTO "sqlite_sequence" VALUES('networks',6);
INSERT INTO "sqlite_sequence" VALUES('images',1);
INSERT INTO "sqlite_sequence" VALUES('instances',6);
INSERT INTO "sqlite_sequence" VALUES('entries',3);
INSERT INTO "sqlite_sequence" VALUES('runs',3);
INSERT INTO "sqlite_sequence" VALUES('studies',1);
INSERT INTO "sqlite_sequence" VALUES('steps',3);
INSERT INTO "sqlite_sequence" VALUES('versions',1);
INSERT INTO "sqlite_sequence" VALUES('what_ifs',1);
COMMIT;
