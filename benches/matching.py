"""Measure the matcher on the labelled sets, and fit its weights.

    matching.py score      the built-in weights, with their calibration
    matching.py held-out   each set, with weights fitted on the other sets
    matching.py fit        fit on all sets, and rewrite src/matching/weights.toml
    matching.py speed      wall time beside Splink, or beside the binary that --earlier names

Each set is a folder with queries.csv, targets.jsonl.gz and gold.csv. One without targets is a list
with duplicates, which is scored but never fitted on.
"""

from __future__ import annotations

import argparse
import csv
import json
import re
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
WEIGHTS = ROOT / "src/matching/weights.toml"
WEIGHT_LINE = re.compile(r"^(\w+) = \S+(  # .*; (\S+))$", re.MULTILINE)
# How strongly a weight is held to its starting value, against sets of 1,500 queries each.
PULL = 3.0
SET_SIZE = 1500
# A weight keeps its sign, and stays within these multiples of its starting value. Otherwise the
# fit learns how the pools were put together: in one, a body with no country is the likelier match.
FLOOR, CEILING = 0.2, 3.0
# The share of the keepers' links taken to be wrong, or to be to a second record of the same thing.
# Without it, the fit would doubt every sure match because of them.
NOISE = 0.03
TIMED_SETS = ["manuscript-names", "organizations", "schnitzler-persons", "zeri-artists"]

Floats = NDArray[np.float64]


@dataclass
class Bench:
    binary: Path
    sets: Path
    scorer: Path
    work: Path

    def names(self) -> list[str]:
        return sorted(path.parent.name for path in self.sets.glob("*/gold.csv"))

    def has_targets(self, name: str) -> bool:
        return (self.sets / name / "targets.jsonl.gz").exists()

    def run(self, name: str, weights: str | None = None, trace: bool = False) -> Path:
        """Take a set through the commands that a user would type. Returns the data folder."""
        data = self.work / name
        shutil.rmtree(data, ignore_errors=True)
        data.mkdir(parents=True)
        if weights is not None:
            (data / "weights.toml").write_text(weights)
            (data / "rinvio.toml").write_text('[links]\nweights = "weights.toml"\n')
        commands: list[list[str | Path]] = [
            ["import", self.sets / name / "queries.csv"],
            ["targets", "add", "pool", self.sets / name / "targets.jsonl.gz"],
            ["match", "--trace", data / "trace.jsonl"] if trace else ["match"],
            ["links", "--best", "-o", data / "best.csv"],
        ]
        if not self.has_targets(name):
            commands[1:] = [["duplicates", "-o", data / "pairs.csv"]]
        for command in commands:
            subprocess.run([self.binary, "--data", data, *command], check=True, capture_output=True)
        if not self.has_targets(name):
            write_best_partners(rows(data / "pairs.csv"), data / "best.csv")
        return data

    def figures(self, name: str, predictions: Path) -> str:
        gold, skip = self.sets / name / "gold.csv", self.sets / "doubtful.csv"
        command: list[str | Path] = [sys.executable, self.scorer, gold, predictions]
        report = json.loads(subprocess.check_output([*command, "--skip", skip, "--json"]))
        shares = [
            report[key] or 0 for key in ("precision", "recall", "top1_accuracy", "review_share")
        ]
        cells = [name, f"{report['accepted']} ({report['wrong_accepts']})"]
        return "| " + " | ".join(cells + [f"{share:.3f}" for share in shares]) + " |"

    def gold(self, name: str) -> dict[str, str]:
        doubtful = {row["id"] for row in rows(self.sets / "doubtful.csv")}
        answers = rows(self.sets / name / "gold.csv")
        return {row["id"]: row["target_id"] for row in answers if row["id"] not in doubtful}


@dataclass
class Evidence:
    """One row of features for each candidate of each query."""

    features: Floats
    query: NDArray[np.int64]
    is_right: Floats


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write_best_partners(pairs: list[dict[str, str]], path: Path) -> None:
    """Each record's likeliest listed duplicate counts as accepted."""
    best: dict[str, list[str]] = {}
    for pair in pairs:
        for one, other in [("old", "survivor"), ("survivor", "old")]:
            best.setdefault(pair[one], [pair[one], pair[other], pair["score"], "accept"])
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["id", "target_id", "score", "decision"], *best.values()])


def starting_weights() -> dict[str, float]:
    return {name: float(start) for name, _, start in WEIGHT_LINE.findall(WEIGHTS.read_text())}


def gather(bench: Bench, name: str) -> Evidence:
    """Traced with the starting weights, so that no fitted number leaks into another fit."""
    start = starting_weights()
    column = {feature: at for at, feature in enumerate(start)}
    gold = bench.gold(name)
    lines = (bench.run(name, as_toml(start), trace=True) / "trace.jsonl").read_text().splitlines()
    queries = [query for query in map(json.loads, lines) if query["id"] in gold]
    pairs = [(at, query, c) for at, query in enumerate(queries) for c in query["candidates"]]
    features = np.zeros((len(pairs), len(column)))
    for row, (_, _, candidate) in enumerate(pairs):
        for feature, amount in candidate["features"]:
            features[row, column[feature]] += amount
    is_right = [candidate["target_id"] == gold[query["id"]] for _, query, candidate in pairs]
    return Evidence(features, np.array([at for at, _, _ in pairs]), np.array(is_right, dtype=float))


def fit(sets: list[Evidence]) -> dict[str, float]:
    """A conditional logit with "none" as one of the choices, by damped Newton steps."""
    names, values = zip(*starting_weights().items(), strict=True)
    start = np.array(values)
    weights = start.copy()
    for _ in range(40):
        gradient, hessian = PULL * (weights - start), PULL * np.eye(len(start))
        for evidence in sets:
            features, query = evidence.features, evidence.query
            odds = np.exp(np.clip(features @ weights, -60, 60))
            total = 1 + np.bincount(query, odds)
            probability = odds / total[query]
            has_answer = np.bincount(query, evidence.is_right) > 0
            of_answer = np.bincount(query, probability * evidence.is_right)
            foreseen = (1 - NOISE) * np.where(has_answer, of_answer, 1 / total)
            trust = (foreseen / (foreseen + NOISE / 2))[query] * SET_SIZE / (query[-1] + 1)
            weighted = features * probability[:, None]
            firsts = np.flatnonzero(np.diff(query, prepend=-1))
            expected = np.add.reduceat(weighted, firsts)
            gradient += features.T @ (trust * (probability - evidence.is_right))
            hessian += (weighted * trust[:, None]).T @ features
            hessian -= (expected * trust[firsts, None]).T @ expected
        ratio, wants_less = weights / start, gradient * start > 0
        free = np.where(wants_less, ratio > FLOOR + 1e-9, ratio < CEILING - 1e-9)
        step = np.zeros_like(weights)
        step[free] = np.linalg.solve(hessian[np.ix_(free, free)], gradient[free])
        weights -= step / max(1.0, float(np.abs(step).max()))
        weights = start * np.clip(weights / start, FLOOR, CEILING)
        if np.abs(step).max() < 1e-3:
            break
    return {name: round(float(weight), 2) for name, weight in zip(names, weights, strict=True)}


def as_toml(weights: dict[str, float]) -> str:
    return "".join(f"{name} = {weight}\n" for name, weight in weights.items())


def report(bench: Bench, weights: dict[str, str | None]) -> None:
    print("| set | accepted (wrong) | precision | recall | top-1 | review |")
    print("|---|---:|---:|---:|---:|---:|")
    outcomes: list[tuple[float, bool]] = []
    for name, lines in weights.items():
        best = bench.run(name, lines) / "best.csv"
        print(bench.figures(name, best), flush=True)
        gold = bench.gold(name)
        scored = [row for row in rows(best) if row["id"] in gold and row["target_id"]]
        scored = scored if bench.has_targets(name) else []
        outcomes += [(float(row["score"]), row["target_id"] == gold[row["id"]]) for row in scored]
    print("\n| score | candidates | mean score | right |\n|---|---:|---:|---:|")
    edges = [0, 0.1, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99, 1.01]
    for low, high in zip(edges, edges[1:], strict=False):
        band = np.array([outcome for outcome in outcomes if low <= outcome[0] < high])
        mean_score, right = band.mean(axis=0)
        print(f"| {low} to {min(high, 1)} | {len(band)} | {mean_score:.3f} | {right:.3f} |")


def seconds(bench: Bench, name: str) -> float:
    started = time.perf_counter()
    bench.run(name)
    return time.perf_counter() - started


def speed(bench: Bench, earlier: Bench | None) -> None:
    """The medians of five runs each, in turns."""
    print(f"| set | Rinvio, s | {'earlier' if earlier else 'Splink'}, s |\n|---|---:|---:|")
    peer = Path(__file__).with_name("splink_peer.py")
    for name in TIMED_SETS:
        ours, theirs = [], []
        for _ in range(5):
            ours.append(seconds(bench, name))
            command: list[str | Path] = [sys.executable, peer, bench.sets / name]
            theirs.append(
                seconds(earlier, name) if earlier else float(subprocess.check_output(command))
            )
        print(f"| {name} | {median(ours):.2f} | {median(theirs):.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("task", choices=["score", "held-out", "fit", "speed"])
    parser.add_argument("--sets", type=Path, required=True, help="the folder of labelled sets")
    parser.add_argument("--scorer", type=Path, required=True, help="the score-matches program")
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/rinvio")
    parser.add_argument("--earlier", type=Path, help="another build, for the task speed")
    arguments = parser.parse_args()
    bench = Bench(arguments.binary, arguments.sets, arguments.scorer, ROOT / "target/matching")
    if arguments.task == "score":
        report(bench, dict.fromkeys(bench.names()))
    elif arguments.task == "speed":
        speed(bench, replace(bench, binary=arguments.earlier) if arguments.earlier else None)
    else:
        evidence = {name: gather(bench, name) for name in bench.names() if bench.has_targets(name)}
        if arguments.task == "held-out":
            others = {
                name: [e for other, e in evidence.items() if other != name] for name in evidence
            }
            report(bench, {name: as_toml(fit(sets)) for name, sets in others.items()})
        else:
            fitted = fit(list(evidence.values()))
            WEIGHTS.write_text(
                WEIGHT_LINE.sub(lambda m: f"{m[1]} = {fitted[m[1]]}{m[2]}", WEIGHTS.read_text())
            )
            report(bench, dict.fromkeys(bench.names(), as_toml(fitted)))


if __name__ == "__main__":
    main()
