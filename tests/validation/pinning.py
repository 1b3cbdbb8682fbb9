"""Rewrites pinned.csv, once a change to our side of a row is meant.

python -m tests.validation.pinning
"""

import csv
from pathlib import Path

from model.validation.everything import all_findings

PINNED = Path(__file__).with_name("pinned.csv")


def pinned():
    with PINNED.open(encoding="utf-8", newline="") as file:
        return {(row["model"], row["quantity"]): float(row["ours"]) for row in csv.DictReader(file)}


if __name__ == "__main__":
    with PINNED.open("w", encoding="utf-8", newline="") as file:
        rows = [(each.model, each.quantity, f"{each.ours:.6g}") for each in all_findings()]
        csv.writer(file, lineterminator="\n").writerows([("model", "quantity", "ours"), *rows])
