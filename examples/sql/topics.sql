-- Breakline's topics as tables, for a job that runs with --output-format json, and --input-format json for the ticks.
-- Do not use Flink's avro format: it cannot read the default, and it reads the times of avro-bare 1,000 times too large.

-- What the tables share. Put your brokers here.
CREATE TABLE breakline_topic (symbol STRING) WITH (
  'connector' = 'kafka',
  'properties.bootstrap.servers' = '127.0.0.1:9092',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'json',
  'json.timestamp-format.standard' = 'ISO-8601'
);

CREATE TABLE ticks (
  `time` TIMESTAMP_LTZ(6), price DOUBLE, size DOUBLE, `open` DOUBLE, high DOUBLE, low DOUBLE
) WITH ('topic' = 'breakline.ticks', 'key.format' = 'raw', 'key.fields' = 'symbol') LIKE breakline_topic;

CREATE TABLE bars (
  `time` TIMESTAMP_LTZ(6), `end` TIMESTAMP_LTZ(6), `open` DOUBLE, high DOUBLE, low DOUBLE, `close` DOUBLE,
  volume DOUBLE, ticks BIGINT, warmingUp BOOLEAN
) WITH ('topic' = 'breakline.bars') LIKE breakline_topic;

CREATE TABLE breaks (
  id STRING, kind STRING, direction STRING, `time` TIMESTAMP_LTZ(6), earliest TIMESTAMP_LTZ(6),
  latest TIMESTAMP_LTZ(6), detectedAt TIMESTAMP_LTZ(6), before DOUBLE, after DOUBLE, price DOUBLE, score DOUBLE,
  severity STRING
) WITH ('topic' = 'breakline.breaks') LIKE breakline_topic;

CREATE TABLE moves (
  id STRING, `update` INT, direction STRING, `time` TIMESTAMP_LTZ(6), detectedAt TIMESTAMP_LTZ(6), bars INT,
  before DOUBLE, price DOUBLE, `measure` STRING, cause STRING, onceInDays DOUBLE, severity STRING, volumeRatio DOUBLE
) WITH ('topic' = 'breakline.moves') LIKE breakline_topic;

CREATE TABLE turns (
  id STRING, kind STRING, direction STRING, `time` TIMESTAMP_LTZ(6), detectedAt TIMESTAMP_LTZ(6), bars INT,
  barSeconds DOUBLE, before DOUBLE, after DOUBLE, turnPrice DOUBLE, price DOUBLE, `measure` STRING, mean DOUBLE
) WITH ('topic' = 'breakline.turns') LIKE breakline_topic;

CREATE TABLE flashes (
  id STRING, status STRING, direction STRING, severity STRING, `time` TIMESTAMP_LTZ(6), detectedAt TIMESTAMP_LTZ(6),
  before DOUBLE, price DOUBLE, breakId STRING
) WITH ('topic' = 'breakline.flashes') LIKE breakline_topic;

CREATE TABLE segments (
  id STRING, `start` TIMESTAMP_LTZ(6), `end` TIMESTAMP_LTZ(6), startPrice DOUBLE, endPrice DOUBLE, bars INT,
  slope DOUBLE, strength DOUBLE, settled BOOLEAN, detectedAt TIMESTAMP_LTZ(6)
) WITH ('topic' = 'breakline.segments') LIKE breakline_topic;

CREATE TABLE forecasts (
  madeAt TIMESTAMP_LTZ(6), `model` STRING, target STRING,
  forecast ARRAY<ROW<`value` DOUBLE, low DOUBLE, high DOUBLE>>,
  terms ARRAY<ROW<name STRING, symbol STRING, `lag` INT, weight DOUBLE>>, fittedAt TIMESTAMP_LTZ(6)
) WITH ('topic' = 'breakline.forecasts') LIKE breakline_topic;

CREATE TABLE scales (
  detectedAt TIMESTAMP_LTZ(6), `measure` STRING, `day` DOUBLE, notice DOUBLE, warning DOUBLE, critical DOUBLE,
  everyDays DOUBLE
) WITH ('topic' = 'breakline.scales') LIKE breakline_topic;

CREATE TABLE markets (
  `time` TIMESTAMP_LTZ(6), `end` TIMESTAMP_LTZ(6), change DOUBLE, members INT, rose INT, fell INT,
  moves ARRAY<ROW<symbol STRING, change DOUBLE, own DOUBLE>>
) WITH ('topic' = 'breakline.markets') LIKE breakline_topic;

CREATE TABLE attributions (
  breakId STRING, market STRING, detectedAt TIMESTAMP_LTZ(6), priceBefore DOUBLE, marketChange DOUBLE, beta DOUBLE,
  members INT, rose INT, fell INT
) WITH ('topic' = 'breakline.attributions') LIKE breakline_topic;

CREATE TABLE rejects (
  reason STRING, detail STRING, `source` STRING, `line` BIGINT, `partition` INT, `offset` BIGINT, payload STRING,
  rejectedAt TIMESTAMP_LTZ(6)
) WITH ('topic' = 'breakline.rejects') LIKE breakline_topic;
