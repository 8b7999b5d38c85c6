"""Generates the files of this folder with pyarrow and XlsxWriter. Each holds one team of three."""
import datetime as dt
import itertools

import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

start = dt.datetime(2024, 3, 4, 10)
pairs = list(itertools.permutations(["ann", "bob", "zoë"], 2)) * 3
rows = [(source, target, start + dt.timedelta(minutes=i)) for i, (source, target) in enumerate(pairs)]
flat = pa.Table.from_pylist([{"source": s, "target": t, "time": time} for s, t, time in rows])
pq.write_table(flat, "snappy.parquet", row_group_size=7)
pq.write_table(flat, "int96.parquet", use_deprecated_int96_timestamps=True, compression="gzip", use_dictionary=False)
nested = [{"user": {"name": s}, "mentions": [{"name": t}], "tags": None, "time": time} for s, t, time in rows]
pq.write_table(pa.Table.from_pylist(nested), "nested.parquet", compression="zstd", data_page_version="2.0")

with xlsxwriter.Workbook("dates.xlsx", {"date_1904": True, "default_date_format": "dd.mm.yyyy hh:mm"}) as book:
    book.add_worksheet("empty")
    sheet = book.add_worksheet("log")
    for line, row in enumerate([("source", "target", "time"), *rows]):
        sheet.write_row(line + 1, 1, row)
