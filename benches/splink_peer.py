"""Match one set with Splink 4, and print the seconds that it took, without Python's start-up.

The model is the usual unsupervised one: names, surname and both years, trained by EM.
"""

from __future__ import annotations

import csv
import gzip
import json
import logging
import re
import sys
import time
import unicodedata
from pathlib import Path

import pandas as pd
import splink.comparison_library as compare
from splink import DuckDBAPI, Linker, SettingsCreator, block_on


def row(key: str, name: str, birth: int | None, death: int | None) -> dict[str, object]:
    surname, _, forename = name.partition(",")
    decomposed = unicodedata.normalize("NFKD", f"{forename} {surname}".lower())
    plain = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    words = re.findall(r"[^\W\d]+", plain) or [""]
    return {
        "unique_id": key,
        "name": " ".join(sorted(words)),
        "first": words[0],
        "last": words[-1],
        "birth": birth,
        "death": death,
    }


def frames(folder: Path) -> list[pd.DataFrame]:
    queries = []
    with (folder / "queries.csv").open(encoding="utf-8", newline="") as file:
        for query in csv.DictReader(file):
            years = [*map(int, re.findall(r"\d{4}", query["dates"])), None, None]
            queries.append(row(query["id"], query["name"], years[0], years[1]))
    with gzip.open(folder / "targets.jsonl.gz") as lines:
        items = map(json.loads, lines)
        targets = [row(t["id"], t["label"], t.get("birth"), t.get("death")) for t in items]
    years_as_numbers = {"birth": "Int64", "death": "Int64"}
    return [pd.DataFrame(rows).astype(years_as_numbers) for rows in (queries, targets)]


def main() -> None:
    logging.disable(logging.WARNING)
    started = time.perf_counter()
    tables = frames(Path(sys.argv[1]))
    comparisons = [
        compare.JaroWinklerAtThresholds("name", [0.95, 0.88]),
        compare.ExactMatch("last").configure(term_frequency_adjustments=True),
    ]
    rules = [block_on("name"), block_on("last")]
    if tables[0]["birth"].notna().any():
        comparisons += [compare.ExactMatch("birth"), compare.ExactMatch("death")]
        rules.append(block_on("birth", "death"))
    settings = SettingsCreator(
        link_type="link_only", comparisons=comparisons, blocking_rules_to_generate_predictions=rules
    )
    linker = Linker(tables, settings, db_api=DuckDBAPI())
    linker.training.estimate_probability_two_random_records_match([block_on("name")], recall=0.7)
    linker.training.estimate_u_using_random_sampling(max_pairs=1e6, seed=1)
    for rule in rules[1:]:
        linker.training.estimate_parameters_using_expectation_maximisation(rule)
    linker.inference.predict(threshold_match_probability=0.01).as_pandas_dataframe()
    print(time.perf_counter() - started)


if __name__ == "__main__":
    main()
