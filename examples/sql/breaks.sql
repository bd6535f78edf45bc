-- The breaks in a CSV of ticks. SqlExample fills in ${jar}, ${ticks} and ${bar}.

CREATE TEMPORARY FUNCTION breakline AS 'dev.breakline.flink.BreaklineFunction' USING JAR '${jar}';

-- The file is not in order of time, so it has no WATERMARK, and its bars close when it ends. A live table needs one.
CREATE TABLE lines (symbol STRING, iso_time STRING, price STRING, size STRING)
WITH ('connector' = 'filesystem', 'path' = '${ticks}', 'format' = 'csv');

-- Flink's csv format cannot skip a header.
CREATE VIEW ticks AS
SELECT symbol,
       CAST(REPLACE(REPLACE(iso_time, 'T', ' '), 'Z', '') AS TIMESTAMP(6)) AS ts,
       CAST(price AS DOUBLE) AS price,
       CAST(size AS DOUBLE) AS size
FROM lines
WHERE iso_time <> 'time';

SELECT JSON_STRING(f.break) AS break, JSON_STRING(f.reject) AS reject
FROM breakline(
  prices => TABLE ticks PARTITION BY symbol,
  fields => DESCRIPTOR(ts, price, size),
  options => '--bar ${bar} --model none') AS f
WHERE f.break IS NOT NULL OR f.reject IS NOT NULL;
