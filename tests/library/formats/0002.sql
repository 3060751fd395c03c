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
INSERT INTO "entries" VALUES(1,1,1614017477158960375,1.7978012474964880943e+09,1.79780124749651169782e+09,NULL,X'301630163016001A001A001A',NULL,NULL);
INSERT INTO "entries" VALUES(2,3,3370198068949459687,1.79780124759568190576e+09,1.79780124759569454192e+09,1.79780124762182712556e+09,X'1806180600181806301818060018001800183018301830180018182A3018182A182A182A',NULL,NULL);
INSERT INTO "entries" VALUES(3,4,2450929587913073951,1.79780124764618182186e+09,1.7978012476461987495e+09,NULL,X'301630163016001A001A001A',1797801247637045196,1797801247637191964);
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
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null}','[]','','',0);
INSERT INTO "instances" VALUES(2,'eff6de0fd67fd001f1dacf34cdd98c294af3f0d35bf71e5ecc9b881451277e6c',2,'Every field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null}','[]','','',0);
INSERT INTO "instances" VALUES(3,NULL,3,'Thrown away','','',0,NULL,NULL,NULL,'[]','','',0);
INSERT INTO "instances" VALUES(4,NULL,4,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270"}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
INSERT INTO "instances" VALUES(5,'ec981bba766f07ebebd82e009ec1adfca836cd313ea377f354b367b8c8e50a15',5,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270"}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
INSERT INTO "instances" VALUES(6,NULL,6,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270"}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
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
INSERT INTO "networks" VALUES(5,'0423d127144291c3bae0042b998af584dc4083f048f7a8f0eadc3fa8ae9ca6b5',3,3,2);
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
INSERT INTO "nodes" VALUES(4,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate');
INSERT INTO "nodes" VALUES(4,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing');
INSERT INTO "nodes" VALUES(4,2,'a b','',NULL,NULL,0.0,1.0,'zone');
INSERT INTO "nodes" VALUES(5,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate');
INSERT INTO "nodes" VALUES(5,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing');
INSERT INTO "nodes" VALUES(5,2,'a b','',NULL,NULL,0.0,1.0,'zone');
INSERT INTO "nodes" VALUES(6,0,'007','O''Hare "hub"; DROP TABLE nodes',0.1,3.33333333333333314829e-01,5.0,2.5,'candidate');
INSERT INTO "nodes" VALUES(6,1,'7','東京 – Αθήνα القاهرة',-4.0,2.0e-07,0.0,1.0,'existing');
INSERT INTO "nodes" VALUES(6,2,'a b','',NULL,NULL,0.0,1.0,'zone');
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
INSERT INTO "roads" VALUES(4,0,'007','7',4.25,1,0,3.5,'Hlavní','D1','motorway',X'000000000000E03F922449922449C23F00000000000000C0000000000000D03F');
INSERT INTO "roads" VALUES(4,1,'7','a b',0.0,0,1,NULL,'','','',X'');
INSERT INTO "roads" VALUES(4,2,'007','7',9.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(5,0,'007','7',4.25,1,0,3.5,'Hlavní','D1','motorway',X'000000000000E03F922449922449C23F00000000000000C0000000000000D03F');
INSERT INTO "roads" VALUES(5,1,'7','a b',0.0,0,1,NULL,'','','',X'');
INSERT INTO "roads" VALUES(5,2,'007','7',9.0,0,0,NULL,'','','',X'');
INSERT INTO "roads" VALUES(6,0,'007','7',4.25,1,0,3.5,'Hlavní','D1','motorway',X'000000000000E03F922449922449C23F00000000000000C0000000000000D03F');
INSERT INTO "roads" VALUES(6,1,'7','a b',0.0,0,1,NULL,'','','',X'');
INSERT INTO "roads" VALUES(6,2,'007','7',9.0,0,0,NULL,'','','',X'');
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
    unservable JSON NOT NULL, served_anyway_percent FLOAT,
    CONSTRAINT fk_runs_entry_id FOREIGN KEY(entry_id) REFERENCES entries (id) ON DELETE CASCADE,
    CONSTRAINT fk_runs_instance_id FOREIGN KEY(instance_id) REFERENCES instances (id),
    CONSTRAINT fk_runs_study_id FOREIGN KEY(study_id) REFERENCES studies (id) ON DELETE CASCADE
);
INSERT INTO "runs" VALUES(1,1,2,NULL,1.7978012475350732803e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null}','["007"]','["A note."]','[1]',NULL);
INSERT INTO "runs" VALUES(2,1,2,1,1.79780124756609821319e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null}','["007"]','["A note."]','[1]',NULL);
INSERT INTO "runs" VALUES(3,3,5,NULL,1.79780124767542767521e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270"}','["007"]','["A note."]','[1]',12.5);
CREATE TABLE steps (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, number INTEGER NOT NULL, size INTEGER NOT NULL, parent INTEGER, label TEXT NOT NULL, what_if TEXT, change BLOB, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "steps" VALUES(1,3,1797801247636954862,0,NULL,'As first opened',NULL,NULL);
INSERT INTO "steps" VALUES(2,3,1797801247637045196,7359,1797801247636954862,'Draw it all','{"nodes": [0], "scenario": {"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270"}}',X'CA030000000000003DADC20278017D554D8FDB3610BDF7570844815EB4AEE4CFB57B4AB08BE6502041BB37CB30286956662C910245D9EB2EFCDFF386926DC54DBA80B5E49BE17CBC9921D7E2D5D8A3B4B908454E4EAAB211E17A13BE0B2D2B122BF17C207B0A341DC906AF8A4A566CB57210ED2BAC0B328595F54E6562E56C4BA1D0C65103F1CBD124BA541A9B50A432DB17D6B43A17AB77F16B56CA86753EDEE050A84A167009717AF226D65138DF9C4351D22BFC3DCC60C638672AACE3505855EC00CF46C09DA9C50A98A965A6DC49ACA2D17886934D465A5A65BCD5DB46BC27C24A5D502256413C1E45619020FD83924E19ED41580586889DD2052389C84E59A9B244B0A0715EB5F1BA0CA46D5E90E3AD6ECB9291CC80BA21E05445DB5255CAAB4DA2CE6D216B56EA7726FD4A9953071F59229C55357CB0395996E62875E625D12866AC96CE91D5DB5E0DB930EAE8CDA5C6ECD9ECAB2C1B62F0AB69ADA613633E2D9D3FF0A96B36D66DB39DB41D258F7D34A4F3011AF7684E0D48F1F90FA4BEF8B08D2E82AB6DDABBE2A47B273551CEFE97BD9D0655DB76F25530EBD8E862B8A25C468E3EB524F79EEC444C67BF8F175122CE0205CE4D9B3A74D27AD0544F8CA1E7F68ABB0D756878C7AC60F721E07DA09A202DA5DE8F20D10619C18488A205B685D12436A1905946B52398E0D4CE18896BDBDE79F0F370F5F0624C501A5D0C4D7F67CED7E40C28B33C03CF5FFEF973359BC553F8CE2CE57EB692368AE43278D95150C9BA2668C20177C396D9AFE42DB0CD2FEBC11077C984189D381CF31C2B2470498DD39341CAD975E3BD169F7FFB242D81E25D9B26E28FE0E9EFCF5F82970F1FFF7A0E7A532269E78B459CB453925990B4E3289EE05F3459028B26E9237F25F975EEBF318BE7E3057FA753FF1D0F108F4FF8F07CBC44441CCE1B82E4A67E98A20F788280618C814DEEFEC2313D448B8BCE91BA5B60CDFDC37D851F33CB355FADC798E218207E001BE570BDAC452675AE723008DFF4A6B8990B2CFFF5753F7F4FA73532E71BF14A2706DFB2E9BE5998516E1B98C7B0307EE138C40A6849BA703B08A6DCCA1CE1D207036747C919FAB9E9C6D47F7146B6CE6CAF073BD94D0D0A3C34383A417AFEB6E909BBD4F453290F1AF446685ED0DB31ACDB2A25CB113EC537B49B91B5A88CE377E07493343B59B393C1753C0F278FB88F07C8E4F167D0E68EC89C2AD0DE53C97D69707F2BCDF17463D7F7E5E07261D9854D247D3065EBD3464FF465F67738D416A0D573E09DF25BF37F4F1A72EC5F30AC86EF57C7F4F5018374F86C79A6072F4AB7BF5E4088B09B671CBB8E31D6FF195AEFE53ED0BBB1F5C960AE07A9DC75E20F34EE28F61ADF006FD4694489504E4700FF000000000000E03F922449922449C23F00000000000000C0000000000000D03F');
INSERT INTO "steps" VALUES(3,3,1797801247637191964,800,1797801247637045196,'Delete trips',NULL,X'8100000000000000000000007801758EB10AC3300C44F77E45D12C8C4A87407FC57850EA24883A32384E3B84FC7BEC66A987AEF7EE7167618CE9C3C903821F324B5800ADC36D7717DBB099D557467873A86B08B5D0F3F3F5D76E60A36F10934CA2F0B040D4956DBEF6E0EA85258B7296F8653FE41DC33A0F452073473254CA8975AA4967E83CB4BB0304A640A6');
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
INSERT INTO "studies" VALUES(1,1,2,'sweep','Sweep','{"a": [1]}',1.79780124755446457859e+09);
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
INSERT INTO "study_points" VALUES(1,0,'solved','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null}','{"phase": 1, "built": ["7"]}',2,NULL);
INSERT INTO "study_points" VALUES(1,1,'failed','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": null, "cover": "max", "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null}','{}',NULL,'No luck.');
INSERT INTO "study_points" VALUES(1,2,'waiting','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": null, "budget": 2.5, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "repeated", "start_charge": 100.0, "end_charge": 0.0, "destination_charge": false, "detour_by": "distance", "speed": null, "stop_time": 0.0, "charge_time": 0.0, "breaks": null}','{}',NULL,NULL);
CREATE TABLE versions (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), name TEXT NOT NULL, step INTEGER NOT NULL, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "versions" VALUES(1,3,6,'For the council',1797801247637045196);
CREATE TABLE what_ifs (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), created FLOAT NOT NULL, scenario JSON NOT NULL, stations JSON NOT NULL, served_percent FLOAT, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "what_ifs" VALUES(1,3,5,1.79780124772064614294e+09,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false, "journey": "round-trip", "start_charge": 80.0, "end_charge": 10.0, "destination_charge": true, "detour_by": "time", "speed": 90.0, "stop_time": 5.0, "charge_time": 0.25, "breaks": "45/270"}','["007"]',6.66666666666666714053e+01);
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
