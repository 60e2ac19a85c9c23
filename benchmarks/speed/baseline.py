"""The script to beat: it only reads, parses the dates and sums by month."""

import sys

import pandas as pd

path = sys.argv[1]
frame = pd.read_excel(path, engine="openpyxl") if path.endswith(".xlsx") else pd.read_csv(path)
frame.index = pd.to_datetime(frame.pop(frame.columns[0]))
print(frame.resample("MS").sum().to_json(orient="split", date_format="iso"))
