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
INSERT INTO "entries" VALUES(1,1,3724266803289174026,1.79780308732479643819e+09,1.79780308732480931278e+09,NULL,X'301630163016001A001A001A',NULL,NULL);
INSERT INTO "entries" VALUES(2,3,1899995359703145803,1.79780308736875605582e+09,1.79780308736876773831e+09,1.79780308739775824544e+09,X'1806180600181806301818060018001800183018301830180018182A3018182A182A182A',NULL,NULL);
INSERT INTO "entries" VALUES(3,4,4534403519088086254,1.79780308741686964033e+09,1.79780308741688156122e+09,NULL,X'301630163016001A001A001A',1797803087412656460,1797803087412787074);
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
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null}','[]','','',0);
INSERT INTO "instances" VALUES(2,'424bbd1c8eef74681dd968c99f08d8c5c1ae0960796624057a6ad0bef97db9d8',2,'Every field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null}','[]','','',0);
INSERT INTO "instances" VALUES(3,NULL,3,'Thrown away','','',0,NULL,NULL,NULL,'[]','','',0);
INSERT INTO "instances" VALUES(4,NULL,4,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": null, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
INSERT INTO "instances" VALUES(5,'d73a2f55cd2a50c41a16c9aeeef2d54be519fb60d47a9bcfd1e841c9a4893996',5,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": null, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
INSERT INTO "instances" VALUES(6,NULL,6,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": null, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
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
INSERT INTO "runs" VALUES(1,1,2,NULL,1.79780308733649706845e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null}','["007"]','["A note."]','[1]',NULL,NULL);
INSERT INTO "runs" VALUES(2,1,2,1,1.7978030873454060555e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null}','["007"]','["A note."]','[1]',NULL,NULL);
INSERT INTO "runs" VALUES(3,3,5,NULL,1.79780308746906471251e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": null, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0}','["007"]','["A note."]','[1]',12.5,4.0);
CREATE TABLE steps (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, number INTEGER NOT NULL, size INTEGER NOT NULL, parent INTEGER, label TEXT NOT NULL, what_if TEXT, change BLOB, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "steps" VALUES(1,3,1797803087412572155,0,NULL,'As first opened',NULL,NULL);
INSERT INTO "steps" VALUES(2,3,1797803087412656460,7389,1797803087412572155,'Draw it all','{"nodes": [0], "scenario": {"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": null, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0}}',X'2C040000000000003DADC20278017D55DB6EE336107DEF57084481BE28A9E46BE2621F7691A0FB506017DBBC5981415163996B891428CA8E1BE4DF7B86921DAD7B0960853C1CCEF5CC702DB6D61DA52B442C0AF25257AD88D7CFF1AB30B226B1128F0772A7C8D0915CB4D554B16067B4C7D1BEC6BA245B3AD9ECB4122BEF3A8A85B19E5A1C3F1D6D662A6DB089452ED5BE74B6338558BD8A9F55255B96F9F40EC742D7B284491CE7A7A0629DC48BE7B75854B485BD9B39D458EF6D8D751A0BA7CB1DE0F92D706F1BB102661BA9B43F8955723B99E366ABC848A76DD0FABE11AF9970D294948955944E6E9338CA10FE414BAFAD0920B40283C75E9B92914CA893AAB4CA041FB43E88B6419681BC2B4AF2BC355D5531A22C523706BCAE6953E95A07B169D29B2D65C342C3CEE6DF49797D089E65C23BDDC006AB9355658FD2A87092DCA68C35D27B726633882116463DBDF8DCDA3DABDDCAAA2506BFDBCE193A3116C232C50DDFBA44E3FC46EDA4EB5372377843A618A1E98016D4222921FED169283E74834530B5C907531CF460A4212AD8FEFDA0A745D536FDF92A9AF7D9E87DB8A05C46F63E7724F721D99998CD7F9D2C935EE78140BC2AA4E49276D973A08FD45878DBCBD6F26533249B8BE3E8C3228995AD1B473B322D72FE214D06BD76BBDD40C4E9C286124E7BEF1C95E0C7665BD91EE63CBD09F0ACB05DEE41E8F588DB0F8C81FA7BCDA487C596775C1CEC3E46BC8F741BE59534FB5B9C0457A14224C912DBD21A12CFB1904A51E3092A38C36FE8CC4BF75C59086D79B1F0646D5459538E55FFA02E50E30D9072DC8A8F5FFFFC7D359FA733D8568E8AD0E2599724F23E7ADA5154CBA62148C2009372C324A8E5BB63CF3FAD47B3A40F264607A7F184C7894600E7D0383C19E51C5D3F65D6E2CB2F9FA523547AD7E599F82D7AF8F6E56BF4F4F1D31F8FD1A04A64DD62B94CB36E465245593749D229FE25D37B60C934BFE3AFA4B02EC237E5E3C564C9DFD92C7C272324E053BEBC98DCC32376E7054E726FDDCC50706614304C1360D3ABBF784237C9F22C73A47E18AD99C64C6FFC38B35CF3D57A82619202C40F60AB3DA6DC5A28690A5D2083B04D2F9A7BAAC4F2AFA1EE6AE031DF9F27D010083EF8D41391B5C0FD3451A476270E81A378FBB112CECA8267FAA512185D8EBD1A78C6C560C6C133B43BE3E7F2C45801ADC8947E878319372307771FE2809F47C9C9099DDF0F9AF0C51DD979BBB95CECCFDEC520C06D8FABD3ABB8CE74F85CC983416809783F8405AE74754E8E3D7C48DFD1BEBDD6A2B69E5FB24B1A90E89D6CD8C8E84159C4D33BBC2823647AF75F10BC3C8F00B6C913E36CF52AC505D5A8E5906426BBC5DBA40DDFEA7B7920FB6870F2D939CF3074B055171202A20DDC09EF13C4964878A87A30CAEFE8FF3DD7F070789DB11ABFCD7D0D2E8F334EC74F72E0D6E8B5ECF797A9C6A9084302D72EB301EB7F4C8260E5DAD1AB591082C1B0188572C5D17F91B84A7190F81B288CADE089504E4700FF000000000000E03F922449922449C23F00000000000000C0000000000000D03F');
INSERT INTO "steps" VALUES(3,3,1797803087412787074,800,1797803087412656460,'Delete trips',NULL,X'8100000000000000000000007801758EB10AC3300C44F77E45D12C8C4A87407FC57850EA24883A32384E3B84FC7BEC66A987AEF7EE7167618CE9C3C903821F324B5800ADC36D7717DBB099D557467873A86B08B5D0F3F3F5D76E60A36F10934CA2F0B040D4956DBEF6E0EA85258B7296F8653FE41DC33A0F452073473254CA8975AA4967E83CB4BB0304A640A6');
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
INSERT INTO "studies" VALUES(1,1,2,'sweep','Sweep','{"a": [1]}',1.79780308734263372417e+09);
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
INSERT INTO "study_points" VALUES(1,0,'solved','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null}','{"phase": 1, "built": ["7"]}',2,NULL);
INSERT INTO "study_points" VALUES(1,1,'failed','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": null, "cover": "max", "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null}','{}',NULL,'No luck.');
INSERT INTO "study_points" VALUES(1,2,'waiting','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": 2.5, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null, "vehicle": null, "capacity": null, "max_gap": null, "off_corridor": 0.0, "region_floor": null}','{}',NULL,NULL);
CREATE TABLE versions (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), name TEXT NOT NULL, step INTEGER NOT NULL, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "versions" VALUES(1,3,6,'For the council',1797803087412656460);
CREATE TABLE what_ifs (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), created FLOAT NOT NULL, scenario JSON NOT NULL, stations JSON NOT NULL, served_percent FLOAT, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "what_ifs" VALUES(1,3,5,1.79780308749967145925e+09,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270", "vehicle": null, "capacity": "nodes", "max_gap": "core=60,comprehensive=100", "off_corridor": 3.0, "region_floor": 80.0}','["007"]',6.66666666666666714053e+01);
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
