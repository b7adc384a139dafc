SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA stepline;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE stepline.journal (
    run text NOT NULL,
    "position" integer NOT NULL,
    entries text NOT NULL
);
CREATE TABLE stepline.projects (
    slug text NOT NULL,
    revision integer NOT NULL,
    deleted_at bigint
);
CREATE TABLE stepline.revisions (
    project text NOT NULL,
    number integer NOT NULL,
    name text NOT NULL,
    created_at bigint NOT NULL,
    endpoints text NOT NULL,
    nodes text NOT NULL,
    file text NOT NULL
);
CREATE TABLE stepline.runs (
    id text NOT NULL,
    project text NOT NULL,
    revision integer NOT NULL,
    flow text NOT NULL,
    status text NOT NULL,
    token text,
    schedule text,
    request_key text,
    seed bigint NOT NULL,
    created_at bigint NOT NULL,
    ended_at bigint,
    due_at bigint,
    lease integer DEFAULT 0 NOT NULL,
    takeovers integer DEFAULT 0 NOT NULL,
    in_effect integer DEFAULT 0 NOT NULL,
    waiting_for text,
    answer text,
    error text,
    ending text,
    inputs text NOT NULL,
    outcome text
);
CREATE TABLE stepline.schedules (
    project text NOT NULL,
    name text NOT NULL,
    flow text NOT NULL,
    cron text NOT NULL,
    timezone text NOT NULL,
    inputs text NOT NULL,
    due_at bigint NOT NULL,
    missed bigint NOT NULL,
    last_run text
);
CREATE TABLE stepline.schema_version (
    version integer NOT NULL
);
CREATE TABLE stepline.tallies (
    hour bigint NOT NULL,
    project text NOT NULL,
    status text NOT NULL,
    runs bigint NOT NULL,
    milliseconds bigint NOT NULL
);
CREATE TABLE stepline.tokens (
    id text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    hash text NOT NULL,
    created_at bigint NOT NULL,
    revoked_at bigint
);
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 0, '[{"kind":"clock","reading":1,"time":1797879279912}]');
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 1, '[{"kind":"http","request":"4e-1ex1rp0-4tf512","value":{"status":200,"headers":{"connection":"keep-alive","content-type":"application/json","date":"Mon, 21 Dec 2026 18:54:39 GMT","keep-alive":"timeout=5","transfer-encoding":"chunked"},"body":{"rate":1.5}}}]');
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 2, '[{"kind":"http","request":"58-tgxtyk-19xfq7f","value":{"status":404,"headers":{"connection":"keep-alive","content-type":"application/json","date":"Mon, 21 Dec 2026 18:54:39 GMT","keep-alive":"timeout=5","transfer-encoding":"chunked"},"body":{"why":"gone"}}}]');
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 3, '[{"kind":"output","digest":"d-jotyk7-1tv890a"},{"kind":"clock","reading":2,"time":1797879279984}]');
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 5, '[{"kind":"wait","request":"11-1ht9v7i-1s53qtc"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 6, '[{"kind":"output","digest":"j-1cra9x4-1uhxu76"},{"kind":"output","digest":"10-ngqpa3-kmrgyp"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 8, '[{"kind":"ask","request":"2f-1hocz5j-def0oa","value":"2"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b0e70000eb097a70d001573e', 9, '[{"kind":"output","digest":"18-1q6m4p1-u4jkeu"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 0, '[{"kind":"clock","reading":1,"time":1797879280086}]');
INSERT INTO stepline.journal VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 1, '[{"kind":"http","request":"4e-1ex1rp0-4tf512","value":{"status":200,"headers":{"connection":"keep-alive","content-type":"application/json","date":"Mon, 21 Dec 2026 18:54:40 GMT","keep-alive":"timeout=5","transfer-encoding":"chunked"},"body":{"rate":1.5}}}]');
INSERT INTO stepline.journal VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 2, '[{"kind":"http","request":"58-p9pu2r-13u0x23","value":{"status":404,"headers":{"connection":"keep-alive","content-type":"application/json","date":"Mon, 21 Dec 2026 18:54:40 GMT","keep-alive":"timeout=5","transfer-encoding":"chunked"},"body":{"why":"gone"}}}]');
INSERT INTO stepline.journal VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 3, '[{"kind":"output","digest":"d-jotyk7-1tv890a"},{"kind":"clock","reading":2,"time":1797879280106}]');
INSERT INTO stepline.journal VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 5, '[{"kind":"wait","request":"11-1su35qs-1gbpj7l"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 6, '[{"kind":"output","digest":"j-1cra9x4-1uhxu76"},{"kind":"output","digest":"10-ydicre-3nyhv"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 8, '[{"kind":"ask","request":"2f-1hocz5j-def0oa","value":"0"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b22f00001e09bf940241a270', 0, '[{"kind":"clock","reading":1,"time":1797879280192}]');
INSERT INTO stepline.journal VALUES ('01a299f4b22f00001e09bf940241a270', 1, '[{"kind":"http","request":"4e-1ex1rp0-4tf512","value":{"status":200,"headers":{"connection":"keep-alive","content-type":"application/json","date":"Mon, 21 Dec 2026 18:54:40 GMT","keep-alive":"timeout=5","transfer-encoding":"chunked"},"body":{"rate":1.5}}}]');
INSERT INTO stepline.journal VALUES ('01a299f4b22f00001e09bf940241a270', 2, '[{"kind":"http","request":"58-1t33eky-2iv47n","value":{"status":404,"headers":{"connection":"keep-alive","content-type":"application/json","date":"Mon, 21 Dec 2026 18:54:40 GMT","keep-alive":"timeout=5","transfer-encoding":"chunked"},"body":{"why":"gone"}}}]');
INSERT INTO stepline.journal VALUES ('01a299f4b22f00001e09bf940241a270', 3, '[{"kind":"output","digest":"d-jotyk7-1tv890a"},{"kind":"clock","reading":2,"time":1797879280216}]');
INSERT INTO stepline.journal VALUES ('01a299f4b22f00001e09bf940241a270', 5, '[{"kind":"wait","request":"11-1276l8u-19cieqf"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b22f00001e09bf940241a270', 6, '[{"kind":"output","digest":"j-1cra9x4-1uhxu76"},{"kind":"output","digest":"10-rpmps5-isksfc"}]');
INSERT INTO stepline.journal VALUES ('01a299f4b29c00005775bc70eeaf8008', 0, '[{"kind":"output","digest":"7-cajghr-1gdy4y3"},{"kind":"clock","reading":1,"time":1797879280299}]');
INSERT INTO stepline.projects VALUES ('stored', 3, NULL);
INSERT INTO stepline.revisions VALUES ('stored', 1, 'Stored', 1797879279821, '[{"name":"main","inputs":[{"name":"base","type":"string","required":true},{"name":"items","type":"list","required":false}]},{"name":"scale","inputs":[{"name":"value","type":"any","required":true},{"name":"by","type":"any","required":true}]}]', '[]', '{
  "version": 1,
  "name": "Stored",
  "flows": [
    {
      "name": "main",
      "nodes": [
        { "id": "start", "type": "start", "position": { "x": 0, "y": 0 }, "data": { "inputs": [{ "name": "base", "type": "string" }, { "name": "items", "type": "list", "default": "[2, 3]" }] } },
        { "id": "n1", "type": "note", "position": { "x": 0, "y": 100 }, "data": { "label": "About", "text": "Every built-in node type is in this project." } },
        { "id": "n2", "type": "assign", "position": { "x": 0, "y": 200 }, "data": { "variable": "draw", "value": "Math.floor(Math.random() * 1000)" } },
        { "id": "n3", "type": "assign", "position": { "x": 0, "y": 300 }, "data": { "variable": "year", "value": "new Date().getUTCFullYear()" } },
        { "id": "n4", "type": "http", "position": { "x": 0, "y": 400 }, "data": { "url": "{{ base }}/rate", "headers": { "Accept": "application/json" }, "variable": "reply", "timeout": "5", "retries": "1" } },
        { "id": "n5", "type": "http", "position": { "x": 0, "y": 500 }, "data": { "url": "{{ base }}/gone", "method": "POST", "body": "{ draw }", "variable": "other" } },
        { "id": "n6", "type": "log", "position": { "x": 0, "y": 600 }, "data": { "message": "missing: {{ error.status }}" } },
        { "id": "n7", "type": "wait", "position": { "x": 0, "y": 700 }, "data": { "seconds": "0.01" } },
        { "id": "n8", "type": "assign", "position": { "x": 0, "y": 800 }, "data": { "variable": "parts", "value": "[]" } },
        { "id": "n9", "type": "forEach", "position": { "x": 0, "y": 900 }, "data": { "variable": "item", "list": "items", "index": "place" } },
        { "id": "n10", "type": "call", "position": { "x": 0, "y": 1000 }, "data": { "flow": "scale", "args": { "value": "item", "by": "reply.body.rate" }, "variable": "part" } },
        { "id": "n11", "type": "do", "position": { "x": 0, "y": 1100 }, "data": { "expression": "parts.push(part)" } },
        { "id": "n12", "type": "log", "position": { "x": 0, "y": 1200 }, "data": { "message": "größe ", "newline": false } },
        { "id": "n13", "type": "log", "position": { "x": 0, "y": 1300 }, "data": { "message": "{{ parts }} {{ draw }} {{ year }}" } },
        { "id": "n14", "type": "ask", "position": { "x": 0, "y": 1400 }, "data": { "variable": "more", "prompt": "How many more?", "type": "number" } },
        { "id": "n15", "type": "count", "position": { "x": 0, "y": 1500 }, "data": { "variable": "i", "from": "1", "to": "more", "step": "1" } },
        { "id": "n16", "type": "do", "position": { "x": 0, "y": 1600 }, "data": { "expression": "parts.push(i)" } },
        { "id": "n17", "type": "while", "position": { "x": 0, "y": 1700 }, "data": { "condition": "parts.length > 3" } },
        { "id": "n18", "type": "do", "position": { "x": 0, "y": 1800 }, "data": { "expression": "parts.shift()" } },
        { "id": "n19", "type": "switch", "position": { "x": 0, "y": 1900 }, "data": { "value": "more", "cases": [{ "id": "c1", "value": "0" }] } },
        { "id": "n20", "type": "fail", "position": { "x": 0, "y": 2000 }, "data": { "message": "none", "name": "RangeError" } },
        { "id": "n21", "type": "if", "position": { "x": 0, "y": 2100 }, "data": { "condition": "more > 1" } },
        { "id": "n22", "type": "log", "position": { "x": 0, "y": 2200 }, "data": { "message": "several" } },
        { "id": "n23", "type": "end", "position": { "x": 0, "y": 2300 }, "data": { "value": "{ parts, draw }" } }
      ],
      "edges": [
        { "source": "start", "target": "n2" },
        { "source": "n2", "target": "n3" },
        { "source": "n3", "target": "n4" },
        { "source": "n4", "target": "n5" },
        { "source": "n5", "sourceHandle": "error", "target": "n6" },
        { "source": "n5", "target": "n7" },
        { "source": "n6", "target": "n7" },
        { "source": "n7", "target": "n8" },
        { "source": "n8", "target": "n9" },
        { "source": "n9", "sourceHandle": "body", "target": "n10" },
        { "source": "n10", "target": "n11" },
        { "source": "n11", "target": "n9" },
        { "source": "n9", "sourceHandle": "done", "target": "n12" },
        { "source": "n12", "target": "n13" },
        { "source": "n13", "target": "n14" },
        { "source": "n14", "target": "n15" },
        { "source": "n15", "sourceHandle": "body", "target": "n16" },
        { "source": "n16", "target": "n15" },
        { "source": "n15", "sourceHandle": "done", "target": "n17" },
        { "source": "n17", "sourceHandle": "body", "target": "n18" },
        { "source": "n18", "target": "n17" },
        { "source": "n17", "sourceHandle": "done", "target": "n19" },
        { "source": "n19", "sourceHandle": "c1", "target": "n20" },
        { "source": "n19", "sourceHandle": "default", "target": "n21" },
        { "source": "n21", "sourceHandle": "true", "target": "n22" },
        { "source": "n22", "target": "n23" },
        { "source": "n21", "sourceHandle": "false", "target": "n23" }
      ],
      "tests": [
        { "name": "two more", "inputs": { "base": "https://rates.example" }, "answers": ["2"], "responses": [{ "status": 200, "body": { "rate": 2 } }, { "status": 404 }], "seed": 7, "now": "2030-01-01T00:00:00Z", "expect": { "result": { "parts": [6, 1, 2], "draw": 11 }, "logs": ["missing: 404", "größe [4,6] 11 2030", "several"] } }
      ]
    },
    {
      "name": "scale",
      "nodes": [
        { "id": "start", "type": "start", "position": { "x": 0, "y": 0 }, "data": { "inputs": [{ "name": "value" }, { "name": "by" }] } },
        { "id": "n1", "type": "end", "position": { "x": 0, "y": 100 }, "data": { "value": "value * by" } }
      ],
      "edges": [
        { "source": "start", "target": "n1" }
      ]
    }
  ],
  "owner": { "team": "rules" }
}
');
INSERT INTO stepline.revisions VALUES ('stored', 2, 'stored', 1797879280279, '[{"name":"main","inputs":[]}]', '[]', '{
  "version": 1,
  "flows": [
    {
      "name": "main",
      "nodes": [
        { "id": "start", "type": "start", "data": {} },
        { "id": "n1", "type": "log", "data": { "message": "asleep" } },
        { "id": "n2", "type": "wait", "data": { "seconds": "4e9" } },
        { "id": "end", "type": "end", "data": {} }
      ],
      "edges": [
        { "source": "start", "target": "n1" },
        { "source": "n1", "target": "n2" },
        { "source": "n2", "target": "end" }
      ]
    }
  ]
}
');
INSERT INTO stepline.revisions VALUES ('stored', 3, 'stored', 1797879280311, '[{"name":"main","inputs":[]}]', '[]', '{
  "version": 1,
  "flows": [
    {
      "name": "main",
      "nodes": [
        { "id": "start", "type": "start", "data": {} },
        { "id": "n1", "type": "end", "data": { "value": "\"third\"" } }
      ],
      "edges": [
        { "source": "start", "target": "n1" }
      ]
    }
  ]
}
');
INSERT INTO stepline.runs VALUES ('01a299f4b0e70000eb097a70d001573e', 'stored', 1, 'main', 'ok', 'env01a299f4af5700003ab6974e229722e6', NULL, 'a010af344dfa112ee7fdba164f274508a81f6bde67f1221288a7bf34010cf292', 2233674980, 1797879279847, 1797879280048, NULL, 2, 0, 0, NULL, NULL, NULL, '{"steps":34,"result":"u-17z14yo-1uodr2n","output":"18-1q6m4p1-u4jkeu"}', '{"base":"http://127.0.0.1:36765"}', '{"result":{"parts":[4.5,1,2],"draw":832},"logs":["missing: 404","größe [3,4.5] 832 2026","several"],"steps":34}');
INSERT INTO stepline.runs VALUES ('01a299f4b1bc00000e3ff728fbaa95f3', 'stored', 1, 'main', 'error', 'env01a299f4af5700003ab6974e229722e6', NULL, NULL, 4089063948, 1797879280060, 1797879280161, NULL, 2, 0, 0, NULL, NULL, '{"code":"fail","message":"none","flow":"main","node":"n20","field":"message","params":{"message":"none"}}', '{"steps":26,"error":{"code":"fail","message":"none","flow":"main","node":"n20","field":"message","params":{"message":"none"}},"output":"10-ydicre-3nyhv"}', '{"base":"http://127.0.0.1:36765"}', '{"logs":["missing: 404","größe [3,4.5] 259 2026"],"steps":26}');
INSERT INTO stepline.runs VALUES ('01a299f4b22f00001e09bf940241a270', 'stored', 1, 'main', 'waiting', 'env01a299f4af5700003ab6974e229722e6', NULL, NULL, 530548434, 1797879280175, NULL, NULL, 1, 0, 1, '{"kind":"ask","variable":"more","type":"number","prompt":"How many more?","step":22}', NULL, NULL, '{"steps":22,"cutAt":21,"error":{"code":"stopped","message":"The run was stopped.","flow":"main","node":"n14","params":{}}}', '{"base":"http://127.0.0.1:36765"}', '{"logs":["missing: 404","größe [3,4.5] 944 2026"],"steps":22}');
INSERT INTO stepline.runs VALUES ('01a299f4b276000074d7ec888e006d68', 'stored', 1, 'scale', 'ok', 'env01a299f4af5700003ab6974e229722e6', NULL, NULL, 3359888456, 1797879280246, 1797879280269, NULL, 0, 0, 0, NULL, NULL, NULL, '{"steps":2,"result":"1-gxt2yv-mjoyqt","output":"0-ztntfp-17wdrqx"}', '{"value":2,"by":4}', '{"result":8,"logs":[],"steps":2}');
INSERT INTO stepline.runs VALUES ('01a299f4b29c00005775bc70eeaf8008', 'stored', 2, 'main', 'waiting', 'env01a299f4af5700003ab6974e229722e6', NULL, NULL, 225257397, 1797879280284, NULL, 5797879280299, 1, 0, 1, '{"kind":"wait","until":"2153-09-23T02:01:20.299Z"}', NULL, NULL, '{"steps":3,"cutAt":2,"error":{"code":"stopped","message":"The run was stopped.","flow":"main","node":"n2","params":{}}}', '{}', '{"logs":["asleep"],"steps":3}');
INSERT INTO stepline.schedules VALUES ('stored', 'yearly', 'main', '30 2 1 1 *', 'Europe/Berlin', '{}', 1798767000000, 0, NULL);
INSERT INTO stepline.schema_version VALUES (1);
INSERT INTO stepline.tallies VALUES (1797876000000, 'stored', 'error', 1, 101);
INSERT INTO stepline.tallies VALUES (1797876000000, 'stored', 'ok', 2, 224);
INSERT INTO stepline.tokens VALUES ('01a299f4b2da0000dcf27f9e98d53f92', 'shop', 'runner', 'a3c3449f897428df52935a1ef70093dfccf13c311d7903869e6a2b2a7ad542ef', 1797879280346, NULL);
INSERT INTO stepline.tokens VALUES ('env01a299f4af5700003ab6974e229722e6', 'STEPLINE_TOKEN', 'admin', '901d2530ff01176e7fc4a669cc3f8e59f3f8488c24fc2a202b68dec87a299ed1', 1797879279447, NULL);
INSERT INTO stepline.tokens VALUES ('01a299f4b2dd000002e297a2cfe5f362', 'revoked', 'editor', '5a3475d65f8d2a32d14abe62bdfb2a016b79f57b33eec1626b4bb8e8740911ee', 1797879280349, 1797879280366);
ALTER TABLE ONLY stepline.journal
    ADD CONSTRAINT journal_pkey PRIMARY KEY (run, "position");
ALTER TABLE ONLY stepline.projects
    ADD CONSTRAINT projects_pkey PRIMARY KEY (slug);
ALTER TABLE ONLY stepline.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (project, number);
ALTER TABLE ONLY stepline.runs
    ADD CONSTRAINT runs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY stepline.schedules
    ADD CONSTRAINT schedules_pkey PRIMARY KEY (project, name);
ALTER TABLE ONLY stepline.tallies
    ADD CONSTRAINT tallies_pkey PRIMARY KEY (hour, project, status);
ALTER TABLE ONLY stepline.tokens
    ADD CONSTRAINT tokens_hash_key UNIQUE (hash);
ALTER TABLE ONLY stepline.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX runs_by_key ON stepline.runs USING btree (request_key) WHERE (request_key IS NOT NULL);
CREATE INDEX runs_by_project ON stepline.runs USING btree (project, id);
CREATE INDEX runs_by_project_status ON stepline.runs USING btree (project, status, id);
CREATE INDEX runs_by_status ON stepline.runs USING btree (status, id);
CREATE INDEX runs_due ON stepline.runs USING btree (due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX schedules_due ON stepline.schedules USING btree (due_at);
