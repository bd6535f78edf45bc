-- Copies the breaks of topics.sql into PostgreSQL. A break that is sent twice is stored once. First, in PostgreSQL:
--
--   CREATE TABLE breaks (id text PRIMARY KEY, symbol text, kind text, severity text, time_utc timestamp, price float8);

CREATE TABLE stored_breaks (
  id STRING, symbol STRING, kind STRING, severity STRING, time_utc TIMESTAMP(6), price DOUBLE,
  PRIMARY KEY (id) NOT ENFORCED
) WITH ('connector' = 'jdbc', 'url' = 'jdbc:postgresql://127.0.0.1:5432/postgres?user=postgres', 'table-name' = 'breaks');

-- The connector takes no time with a zone, so the CAST below gives the time in this one.
SET 'table.local-time-zone' = 'UTC';

INSERT INTO stored_breaks SELECT id, symbol, kind, severity, CAST(`time` AS TIMESTAMP(6)), price FROM breaks;
