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
INSERT INTO "entries" VALUES(1,1,3734391111671788713,1.79780068950959849355e+09,1.79780068950960946081e+09,NULL,X'301630163016001A001A001A',NULL,NULL);
INSERT INTO "entries" VALUES(2,3,519441463592342706,1.79780068958686566355e+09,1.79780068958687520028e+09,1.79780068960579276085e+09,X'1806180600181806301818060018001800183018301830180018182A3018182A182A182A',NULL,NULL);
INSERT INTO "entries" VALUES(3,4,372323252590915788,1797800689.62147,1.79780068962148308758e+09,NULL,X'301630163016001A001A001A',1797800689610759653,1797800689610848435);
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
INSERT INTO "instances" VALUES(4,NULL,4,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
INSERT INTO "instances" VALUES(5,'408724a49441e06ac08c6e67ab9e2e2a7f6ea7c925e3e6f0b6e88dcb3f412443',5,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
INSERT INTO "instances" VALUES(6,NULL,6,'Every newer field','km','Two
lines',1,1,'{"left": -5, "bottom": -1, "right": 5.5, "top": 1, "opacity": 0.25}','{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','[{"kind": "cost", "text": "A cost is blank.", "nodes": ["007", "gone"], "accepted": true}, {"kind": "unit", "text": "Too long.", "nodes": [], "accepted": false}]','EPSG:5514','© The mappers',1);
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
INSERT INTO "runs" VALUES(1,1,2,NULL,1.79780068954495286944e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','["007"]','["A note."]','[1]',NULL);
INSERT INTO "runs" VALUES(2,1,2,1,1.79780068957314610482e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','["007"]','["A note."]','[1]',NULL);
INSERT INTO "runs" VALUES(3,3,5,NULL,1.7978006896396405697e+09,1.5,0.25,'time_limit',6.66666666666666714053e+01,2.5,70.0,99.0,2,3,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','["007"]','["A note."]','[1]',12.5);
CREATE TABLE steps (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, number INTEGER NOT NULL, size INTEGER NOT NULL, parent INTEGER, label TEXT NOT NULL, what_if TEXT, change BLOB, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "steps" VALUES(1,3,1797800689610695128,0,NULL,'As first opened',NULL,NULL);
INSERT INTO "steps" VALUES(2,3,1797800689610759653,7339,1797800689610695128,'Draw it all','{"nodes": [0], "scenario": {"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}}',X'6F030000000000003DADC20278017D54DB6EE336107DEF57084481BE288624DF12F7691709BA0F0576D1E64D32024A9AC8AC2552A0283B6E907FDF33946C6BDD4B002BE499E15CCE5C52F16AEC51DA5284A2242755DD8930DD86EF42CB86C4463C1DC89E024D47B2C1ABA29A157BAD1C44FB06E78A4C6565BB5385D838DB5328B471D441FC7C3499AE95C62514B92CF69535BD2EC5E65DFC5CD4B2639DCF573814AA91155C429C9FBC89340A57DB8F50D4F40A7F774B9831CE9906E7381456553BC0CB1970675AB101665A592877129B68962CF1B22B484BAB8CB77ABD88F74C58A92BCAC426889359140619D23F28E994D11E84556088D8295D319289E254D4AAC8040B3AE7553BAFCB40DE971539BEEABEAE19290CA89B024E35F452AB4679B57934B8AD64CB4AE3CDE47F51E1D4C147960967550B1F6C4ED6B5394A5D7849348B196BA57364F5CBA8865C1875F4E67263F66CF655D61D7D0850519A3E77E03C9DD0FFC818AAB3575C1744DCF18DDFE3F629E07BA0BA20AFA5DECF20D1A6E4D2A6228AD6B8564693D886421605B58E60823BE003CD7329F08D07DF39170FCFC604B5D1D5D4F40FE686E8011596BBE5E9DB9FBF6D96CB7801DF85A5D27761D647917C089E771434B26D099A70C0BCBD5007CAE535B0ED4FE9A4DD87644234591C26DCF10A099C53E3F464907376C320A4E2EB2F5FA425F0BBEBF34CFC1A3CFEF1F55BF0FCE9F3EF4FC1684A64FD6ABD8EB37E41B208B23E89E239FE45F30760D13CBFE7AF247F2EFD3766F12A59F377B1F0DF6482787CCE8F57C90322E270DE102497FF6E81FEE15E0386860736BFF90B13BA8BD6679D230DF3922EF18EBB0D3F66966BBE4913F47B0C103F809D7218C454145297AA0483F04D6F0A74EA0AC7BF7DDD3F7EA4D31A59F2EEB8D08911B16C7A6C166694DB06E689BB2D15678E439C80D6A42BB7836081D9F5113EF860E0EC283943BF5E7C4B84FE8B37B277E6E5F270905DD5A0C03387A773A4E7E77224EC5CD32FB53C68D01BA17941EFC0B0EE9B9C2C47F8185FD1614652D118C71BF37495743BD9B293C9E25A85F37B6CAE0932BFFF2F687B4364490D681FA9E4BE34D8744A733CC3D88D7D8951443DFC1A62D9994D247D3075EFD3464F8C65F6DB0E6AEB73D378A7BC95FF6FF923C771D7E334DDF403D397550FE974C17BA627BB77B85F1610221CE619CF2E638CF33F86D67BB90DF4666C7D4131D793546E3AF15F346E28F61ADF0101C9273689504E4700FF000000000000E03F922449922449C23F00000000000000C0000000000000D03F');
INSERT INTO "steps" VALUES(3,3,1797800689610848435,800,1797800689610759653,'Delete trips',NULL,X'8100000000000000000000007801758EB10AC3300C44F77E45D12C8C4A87407FC57850EA24883A32384E3B84FC7BEC66A987AEF7EE7167618CE9C3C903821F324B5800ADC36D7717DBB099D557467873A86B08B5D0F3F3F5D76E60A36F10934CA2F0B040D4956DBEF6E0EA85258B7296F8653FE41DC33A0F452073473254CA8975AA4967E83CB4BB0304A640A6');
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
INSERT INTO "studies" VALUES(1,1,2,'sweep','Sweep','{"a": [1]}',1.79780068956650257113e+09);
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
INSERT INTO "versions" VALUES(1,3,6,'For the council',1797800689610759653);
CREATE TABLE what_ifs (id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL, instance_id INTEGER NOT NULL REFERENCES instances (id), created FLOAT NOT NULL, scenario JSON NOT NULL, stations JSON NOT NULL, served_percent FLOAT, FOREIGN KEY (entry_id) REFERENCES entries (id) ON DELETE CASCADE);
INSERT INTO "what_ifs" VALUES(1,3,5,1.79780068969238734249e+09,'{"range": 12.0, "deviation": 1.5, "routing": "cyclic", "stations": 1, "budget": null, "cover": null, "time_limit": 30.0, "gap": 0.0, "objective": "trips", "allowance": 0.1, "pattern_trips": 1, "textbook": false}','["007"]',6.66666666666666714053e+01);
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
