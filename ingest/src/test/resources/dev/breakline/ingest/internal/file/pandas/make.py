"""Writes the files in this folder. Needs pandas, pyarrow and openpyxl."""

import datetime
import decimal

import openpyxl
import pandas as pd

days = pd.date_range("2024-01-02", periods=3)
frame = pd.DataFrame({"Close": [1.125, 2.5, 3.0], "Volume": [30, 10, 20]}, index=days)

for codec in ["snappy", "gzip", "zstd", "brotli"]:
    frame.to_parquet(f"{codec}.parquet", compression=codec, row_group_size=2)
frame.to_period("D").to_parquet("periods.parquet")
pd.concat({"AB": frame[:1], "LOW": 2 * frame[:1]}, axis=1).swaplevel(axis=1).to_parquet("tuples.parquet")
pd.DataFrame(
    {
        "time": pd.to_datetime(["2024-01-02 09:30:00.000001", "2024-01-02 09:30:01.000000"]).tz_localize("Asia/Tokyo"),
        "symbol": pd.Categorical(["AB", "AB"]),
        "price": [decimal.Decimal("1.250"), None],
        "conditions": [[1, 2], []],
        "size": pd.array([0.1, 2], dtype="float32"),
    }
).to_parquet("types.parquet")

with pd.ExcelWriter("notes.xlsx") as book:
    pd.DataFrame({"about": ["rows"], "count": [3]}).to_excel(book, sheet_name="Notes", index=False)
    frame.to_excel(book, sheet_name="Data", startrow=2, startcol=1)
with pd.ExcelWriter("two.xlsx") as book:
    for sheet, price in [("AB", 1.5), ("CD", 7.5)]:
        row = {"time": [datetime.datetime(2024, 1, 2, 9, 30, 1)], "price": [price]}
        pd.DataFrame(row).to_excel(book, sheet_name=sheet, index=False)

frame.astype({"Close": "float16"}).to_parquet("half.parquet")
morning = pd.Timedelta(hours=9, minutes=30)
pd.DataFrame({"time": [days[0] + morning], "price": [1.5]}).to_parquet("int96.parquet", use_deprecated_int96_timestamps=True)
pd.DataFrame({"date": [days[0].date()], "time": [morning.as_unit("ms")], "price": [1.5]}).to_parquet("duration.parquet")

for name, dates, closes in [
    ("iso", days.date, frame.Close),
    ("mac", (days - pd.Timestamp("1904-01-01")).days, frame.Close),
    ("formulas", days.date, ["=C2/2", "=C3/2", "=C4/2"]),
]:
    book = openpyxl.Workbook(iso_dates=name == "iso")
    if name == "mac":
        book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    for row in [("Date", "Close", "Volume"), *zip(dates, closes, frame.Volume)]:
        book.active.append(row)
    book.save(f"{name}.xlsx")
