"""Match generated records against a large generated local target. Linux only.

Names are skewed, so a common surname has thousands of bearers and whole names recur. A record is
of a person in the target or of one who is absent, and may be misspelt, undated, or under a variant.
"""

from __future__ import annotations

import argparse
import csv
import gzip
import itertools
import json
import random
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import ROOT, Cost, disk_mb, heading, row, run
from records import words

TRADES = "painter writer composer historian jurist physician publisher theologian".split()
# The share of the records that are of each sort. The rest are spelt and dated as in the target.
SORTS = {"absent": 0.2, "misspelt": 0.1, "undated": 0.15, "variant": 0.05}
LAST_YEAR = 2020


@dataclass(frozen=True)
class Person:
    family: str
    given: str
    middle: str
    born: int
    died: int | None


class Population:
    """The commonest forename has about 4% of the bearers, and the commonest surname 0.3%."""

    def __init__(self, count: int) -> None:
        self.dice = random.Random(1)
        self.families = words(self.dice, max(count // 8, 100), [2, 3, 3, 4])
        self.givens = words(self.dice, 5_000, [2, 3])
        self.family_ranks = self.zipf(len(self.families), flatness=35)
        self.given_ranks = self.zipf(len(self.givens), flatness=3)

    @staticmethod
    def zipf(count: int, flatness: int) -> list[float]:
        return list(itertools.accumulate(1 / (rank + flatness) for rank in range(count)))

    def person(self) -> Person:
        dice = self.dice
        [family] = dice.choices(self.families, cum_weights=self.family_ranks)
        given, middle = dice.choices(self.givens, cum_weights=self.given_ranks, k=2)
        # Most of the persons in an authority file are recent.
        born = 1995 - int(dice.gammavariate(1.5, 100)) % 900
        died = born + dice.randrange(30, 95)
        return Person(family, given, middle, born, died if died <= LAST_YEAR else None)


def target_line(number: int, person: Person, has_variant: bool, dice: random.Random) -> str:
    line: dict[str, object] = {"id": f"Q{number}", "label": f"{person.given} {person.family}"}
    if has_variant:
        line["aliases"] = [f"{person.given} {person.middle} {person.family}"]
    if dice.random() < 0.85:
        line |= {"birth": person.born, "death": person.died}
    if dice.random() < 0.6:
        line["description"] = dice.choice(TRADES)
    if dice.random() < 0.5:
        line["identifiers"] = [f"viaf:{number + 10}"]
    return json.dumps(line) + "\n"


def misspelt(word: str, dice: random.Random) -> str:
    """One letter anywhere is dropped, doubled, changed, or swapped with the next."""
    at = dice.randrange(len(word) - 1)
    letter, following, rest = word[at], word[at + 1], word[at + 2 :]
    other = dice.choice("aeiou".replace(letter.lower(), ""))
    slips = [following, letter * 2 + following, other + following, following + letter]
    return (word[:at] + dice.choice(slips) + rest).title()


def record(person: Person, sort: str, dice: random.Random) -> tuple[str, str]:
    """Its name and its dates."""
    family, given = person.family, person.given
    if sort == "misspelt" and dice.random() < 0.7:
        family = misspelt(family, dice)
    elif sort == "misspelt":
        given = misspelt(given, dice)
    elif sort == "variant":
        given = f"{given} {person.middle}"
    is_undated = sort == "undated" or (sort == "absent" and dice.random() < SORTS["undated"])
    return f"{family}, {given}", "" if is_undated else f"{person.born}-{person.died or ''}"


def generate(work: Path, persons: int, records: int) -> None:
    population, dice = Population(persons), random.Random(2)
    shares = SORTS | {"plain": 1 - sum(SORTS.values())}
    sorts = dice.choices(list(shares), list(shares.values()), k=records)
    present = [sort for sort in sorts if sort != "absent"]
    chosen = dict(zip(dice.sample(range(1, persons + 1), len(present)), present, strict=True))
    cases = [(population.person(), "absent", "") for _ in range(records - len(present))]
    with gzip.open(work / "target.jsonl.gz", "wt", compresslevel=1) as target:
        for number in range(1, persons + 1):
            person, sort = population.person(), chosen.get(number)
            has_variant = sort == "variant" or dice.random() < 0.3
            target.write(target_line(number, person, has_variant, dice))
            if sort:
                cases.append((person, sort, f"wikidata:Q{number}"))
    dice.shuffle(cases)
    table = [(f"r{at}", *record(person, sort, dice)) for at, (person, sort, _) in enumerate(cases)]
    write_rows(work / "records.csv", [("id", "name", "dates"), *table])
    gold = [(f"r{at}", sort, answer) for at, (_, sort, answer) in enumerate(cases)]
    write_rows(work / "gold.csv", [("id", "sort", "identifier"), *gold])


def write_rows(path: Path, table: list[tuple[str, str, str]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(table)


def read_rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        yield from csv.DictReader(file)


def share(part: int, whole: int) -> str:
    return f"{part / whole:.4f}" if whole else ""


def report_quality(work: Path) -> None:
    best = {link["id"]: link for link in read_rows(work / "best.csv")}
    tallies: dict[str, Counter[str]] = {sort: Counter() for sort in ["plain", *SORTS, "all"]}
    for answer in read_rows(work / "gold.csv"):
        link = best.get(answer["id"], {})
        is_accepted = link.get("decision") == "accept"
        for sort in (answer["sort"], "all"):
            tallies[sort].update(
                records=1,
                matchable=bool(answer["identifier"]),
                accepted=is_accepted,
                right=is_accepted and link["identifier"] == answer["identifier"],
                review=link.get("decision") == "review",
            )
    heading("records", "count", "accepted", "wrong", "precision", "recall", "in review")
    for sort, tally in tallies.items():
        accepted, right = tally["accepted"], tally["right"]
        shares = [(right, accepted), (right, tally["matchable"])]
        shares.append((tally["review"], tally["records"]))
        row(sort, tally["records"], accepted, accepted - right, *(share(*pair) for pair in shares))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--persons", type=int, default=5_000_000)
    parser.add_argument("--records", type=int, default=100_000)
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/rinvio")
    parser.add_argument("--reuse", action="store_true", help="keep the target of the last run")
    arguments = parser.parse_args()
    if not 0 < arguments.records <= arguments.persons:
        parser.error("--records must be between 1 and --persons")
    work = ROOT / f"target/large-target-{arguments.persons}-{arguments.records}"
    data = work / "data"
    work.mkdir(parents=True, exist_ok=True)
    if not (work / "gold.csv").exists():
        generate(work, arguments.persons, arguments.records)

    def rinvio(*command: str | Path) -> Cost:
        return run([arguments.binary, "--data", data, *command])

    is_reused = arguments.reuse and (data / "targets/persons").exists()
    costs = {}
    if not is_reused:
        shutil.rmtree(data, ignore_errors=True)
        costs["import"] = rinvio("import", work / "records.csv")
        costs["targets add"] = rinvio("targets", "add", "persons", work / "target.jsonl.gz")
    costs["match"] = rinvio("match", "--against", "persons", *(["--again"] if is_reused else []))
    rinvio("links", "--best", "-o", work / "best.csv")
    heading("command", "seconds", "CPU seconds", "peak private MB")
    for command, cost in costs.items():
        row(command, cost)
    print(f"\nThe data folder takes {disk_mb(data)} MB.")
    report_quality(work)


if __name__ == "__main__":
    main()
