"""Upgrades a catalog that the first release made. docs/performance.md has the method."""

from __future__ import annotations

import argparse
import csv
import hashlib
import io
import shutil
import sqlite3
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

import records
from harness import ROOT, disk_mb, heading, row, run

LINK_COLUMNS = ["id", "identifier", "score", "decision", "target_heading", "origin", "by", "time"]
# The first release says nothing of it.
CONCEPT_SCHEME = "/ns#subjects>"
EVIDENCE = "name equal; birth 1871 = 1871; death 1936 = 1936; same field of work (writer)"


def output(binary: Path, data: Path, *words: str) -> Iterator[str]:
    command: list[str | Path] = [binary, "--data", data, *words]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        yield from io.TextIOWrapper(process.stdout, encoding="utf-8", newline="")
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)


def digest(lines: Iterable[str]) -> tuple[int, int]:
    """How many lines there are, and a sum that does not depend on their order."""
    count, total = 0, 0
    for line in lines:
        count += 1
        total += int.from_bytes(hashlib.blake2b(line.encode(), digest_size=16).digest())
    return count, total


def published(binary: Path, data: Path) -> list[tuple[int, int]]:
    """The links, and the triples, which hold every URI and where each retired one leads."""
    links = csv.DictReader(output(binary, data, "links"))
    triples = output(binary, data, "export", "--format", "ntriples")
    return [
        digest("\t".join(link[column] for column in LINK_COLUMNS) for link in links),
        digest(triple for triple in triples if CONCEPT_SCHEME not in triple),
    ]


def candidates(count: int) -> Iterator[tuple[int | str | float, ...]]:
    """Of ten records, eight have a sure match, one a doubtful one, and one a weak one."""
    for at in range(count):
        verdict, probability = ([("accept", 0.99)] * 8 + [("review", 0.6), ("none", 0.1)])[at % 10]
        item = f"Q{1 + at * 7_919 % 100_000_007}"
        brings = f"viaf:{10_000_000 + at}\nisni:{records.isni(100_000_000 + at)}"
        yield at + 1, item, f"Candidate number {at}", probability, verdict, EVIDENCE, brings


def link_every_record(old: Path, data: Path, count: int) -> None:
    """The candidates are written as format 1 stores them; the old release then settles them."""
    with closing(sqlite3.connect(data / "catalog.db")) as catalog, catalog:
        catalog.executemany(
            "INSERT INTO candidates VALUES"
            " (?, 'live:wikidata', 'wikidata', ?, ?, ?, ?, ?, ?, '', '', 1790000000)",
            candidates(count),
        )
        catalog.execute(
            "INSERT INTO attempts SELECT id, 'live:wikidata', 'live', 1790000000 FROM records"
        )
        catalog.execute("DELETE FROM meta WHERE name = 'schemes'")
    decisions = data.with_name("decisions.csv")
    with decisions.open("w") as table:
        table.write("id,target_id,decision\n")
        for at, (_, item, *_) in enumerate(candidates(count)):
            if at % 50 == 8:
                table.write(f"{records.key(at)},{item},{'reject' if at % 100 == 8 else 'accept'}\n")
    run([old, "--data", data, "decide", "--file", decisions, "--by", "benchmark"])
    for at in range(0, min(count, 10_000), 100):
        run([old, "--data", data, "merge", records.key(at), records.key(at + 1)])


def prepare(old: Path, work: Path, count: int) -> dict[str, Path]:
    cases = {"Imported": work / "imported", "Every record matched": work / "matched"}
    imported, matched = cases.values()
    if not (work / "ready").exists():
        shutil.rmtree(work, ignore_errors=True)
        work.mkdir(parents=True)
        records.write(work / "records.mrc", count)
        run([old, "--data", imported, "import", work / "records.mrc"])
        shutil.copytree(imported, matched)
        link_every_record(old, matched, count)
        (work / "ready").touch()
    return cases


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=Path, help="the first release's binary")
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/rinvio")
    parser.add_argument("--records", type=int, default=1_000_000)
    arguments = parser.parse_args()
    work = ROOT / f"target/upgrade-{arguments.records}"
    cases = prepare(arguments.old, work, arguments.records)
    heading("Catalog", "MB", "Links", "Seconds", "CPU seconds", "Peak MB", "Indexes, s", "Same")
    are_same = True
    for name, original in cases.items():
        data = work / "upgraded"
        shutil.rmtree(data, ignore_errors=True)
        shutil.copytree(original, data, ignore=shutil.ignore_patterns("index"))
        size = disk_mb(data)
        upgrade = run([arguments.binary, "--data", data, "upgrade"])
        indexes = run([arguments.binary, "--data", data, "status"])
        before, after = published(arguments.old, original), published(arguments.binary, data)
        are_same &= before == after
        row(name, size, before[0][0], upgrade, f"{indexes.seconds:.0f}", before == after)
    sys.exit(0 if are_same else 1)


if __name__ == "__main__":
    main()
