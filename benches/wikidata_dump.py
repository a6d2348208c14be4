"""Index generated Wikidata dumps, and project the cost of the real one. Linux only.

One dump holds only persons, which are all kept; the other only articles, which are all skipped.
"""

from __future__ import annotations

import argparse
import gzip
import json
import random
import re
import shutil
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Assumed for the projection: Wikidata's items, and those that an authority file could name.
ALL_ITEMS, KEPT_ITEMS = 120_000_000, 30_000_000
SYLLABLES = [c + v for c in "bcdfglmnprstvz" for v in "aeiou"]


def statement(value: object) -> list[dict[str, object]]:
    snak = {"snaktype": "value", "datavalue": {"value": value}}
    return [{"mainsnak": snak, "rank": "normal", "references": [{"snaks": {"P248": [snak]}}]}]


def template(class_id: str, other_statements: int) -> str:
    year = {"precision": 9, "calendarmodel": "http://www.wikidata.org/entity/Q1985727"}
    claims = {
        "P31": statement({"id": class_id}),
        "P569": statement(year | {"time": "+@born-00-00T00:00:00Z"}),
        "P570": statement(year | {"time": "+@died-00-00T00:00:00Z"}),
        "P214": statement("@viaf"),
    } | {f"P{9000 + n}": statement({"id": f"Q{n}"}) for n in range(other_statements)}
    languages = ["it", "en", "fr", "de", "nl", "pl", "sv", "ca"]
    item = {
        "type": "item",
        "id": "Q@id",
        "labels": {code: {"language": code, "value": "@given @family"} for code in languages},
        "aliases": {"en": [{"language": "en", "value": "@given @middle @family"}]},
        "descriptions": {code: {"language": code, "value": "writer"} for code in languages},
        "claims": claims,
    }
    return re.sub(r"@([a-z]+)", r"%(\1)s", json.dumps(item, separators=(",", ":")))


def generate(path: Path, count: int, line: str) -> None:
    dice = random.Random(1)

    def names(how_many: int) -> list[str]:
        return ["".join(dice.choices(SYLLABLES, k=4)).title() for _ in range(how_many)]

    def skewed(pool: list[str]) -> str:
        return pool[int(len(pool) * dice.random() ** 4)]

    given, family = names(3_000), names(300_000)
    with gzip.open(path, "wt", compresslevel=1) as dump:
        dump.write("[\n")
        for number in range(1, count + 1):
            born = dice.randrange(1300, 1950)
            values = {"id": number, "viaf": number + 10, "born": born, "died": born + 60}
            words = {"given": skewed(given), "middle": skewed(given), "family": skewed(family)}
            dump.write(line % (values | words) + (",\n" if number < count else "\n]\n"))


def index(binary: Path, dump: Path, data: Path) -> tuple[float, float, int]:
    """Seconds, peak private memory in MB, and bytes on disk."""
    shutil.rmtree(data, ignore_errors=True)
    started, peak = time.perf_counter(), 0
    process = subprocess.Popen(
        [binary, "--data", data, "targets", "add", "wd", dump],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    )
    while process.poll() is None:
        private = re.search(r"RssAnon:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())
        peak = max(peak, int(private[1]) if private else 0)
        time.sleep(0.05)
    seconds = time.perf_counter() - started
    complaint = process.communicate()[1].decode()
    if process.returncode and "no entity" not in complaint:
        raise SystemExit(complaint)
    return seconds, peak / 1024, sum(file.stat().st_size for file in data.rglob("*"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1_000_000)
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/rinvio")
    arguments = parser.parse_args()
    work = ROOT / "target/wikidata-dump"
    work.mkdir(parents=True, exist_ok=True)
    hours = gigabytes = 0.0
    print("| dump | entities | KB each | seconds | a second | private MB | disk MB |")
    print("|---|---:|---:|---:|---:|---:|---:|")
    for name, count, line, real in [
        ("persons", arguments.count, template("Q5", 20), KEPT_ITEMS),
        ("articles", arguments.count // 10, template("Q13442814", 80), ALL_ITEMS - KEPT_ITEMS),
    ]:
        dump = work / f"{name}-{count}.json.gz"
        if not dump.exists():
            generate(dump, count, line)
        seconds, memory, disk = index(arguments.binary, dump, work / "data")
        cells = [len(line) / 1000, seconds, count / seconds, memory, disk / 1e6]
        print(f"| {name} | {count} | " + " | ".join(f"{cell:.0f}" for cell in cells) + " |")
        hours += seconds / count * real / 3600
        gigabytes += disk / count * real / 1e9
    print(f"\nProjected for all of Wikidata: {hours:.1f} hours, {gigabytes:.0f} GB")


if __name__ == "__main__":
    main()
