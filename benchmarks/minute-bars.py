"""Usage: minute-bars.py duckdb|polars|pandas TICKS.csv. Makes only the bars, as a yardstick for a replay."""
import sys

peer, file = sys.argv[1:]
if peer == "duckdb":
    import duckdb

    duckdb.execute(
        """CREATE TABLE bars AS
           SELECT symbol, date_trunc('minute', time) AS start,
                  arg_min(price, time), max(price), min(price), arg_max(price, time), sum(size)
           FROM read_csv(?, types = {'time': 'TIMESTAMP'}) GROUP BY ALL""",
        [file],
    )
elif peer == "polars":
    import polars

    price = polars.col("price")
    ticks = polars.scan_csv(file, try_parse_dates=True)
    ticks.group_by("symbol", polars.col("time").dt.truncate("1m")).agg(
        open=price.first(), high=price.max(), low=price.min(), close=price.last(), volume=polars.col("size").sum()
    ).collect()
else:
    import pandas

    ticks = pandas.read_csv(file, engine="pyarrow")
    windows = ticks.groupby(["symbol", pandas.to_datetime(ticks["time"], format="ISO8601").dt.floor("1min")])
    windows["price"].ohlc().join(windows["size"].sum())
