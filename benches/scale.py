"""Rinvio at national scale, beside its peers. docs/performance.md has the method."""

from __future__ import annotations

import argparse
import json
import random
import shutil
import statistics
import sys
import time
import tomllib
from collections.abc import Callable
from functools import partial
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

import endurance
import records
from harness import ROOT, Command, Cost, disk_mb, heading, percentiles, row, run, serving, timed
from peers import GRAPH, Oxigraph, Virtuoso

BASE = "http://localhost:7024"
PREFIXES = f"""PREFIX schema: <http://schema.org/> PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#> PREFIX rv: <{BASE}/ns#> PREFIX id: <{BASE}/id/>
"""
RESULTS = "application/sparql-results+json"
Engine = Callable[[str], tuple[float, bytes]]


class Bench:
    def __init__(self, binary: Path, count: int) -> None:
        self.binary, self.count = binary, count
        self.work = ROOT / f"target/scale-{count}"
        self.work.mkdir(parents=True, exist_ok=True)
        self.data, self.triples = self.work / "data", self.work / "triples.nt"
        self.oxigraph = Oxigraph(self.work / "oxigraph")
        self.virtuoso = Virtuoso(self.work / "virtuoso")

    def rinvio(self, *words: str | Path) -> Command:
        return [self.binary, "--data", self.data, *words]

    def serve(self) -> Command:
        return self.rinvio("serve", "--bind", "127.0.0.1:PORT")

    def generated(self, revised: int = 0) -> Path:
        path = self.work / f"records-{revised}.mrc"
        if not path.exists():
            records.write(path.with_suffix(".part"), self.count, revised)
            path.with_suffix(".part").rename(path)
        return path

    def import_anew(self) -> Cost:
        shutil.rmtree(self.data, ignore_errors=True)
        return run(self.rinvio("import", self.generated()))


def report(name: str, costs: list[Cost], folder: Path) -> None:
    median = sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]
    row(name, median, disk_mb(folder), ", ".join(f"{cost.seconds:.1f}" for cost in costs))


def load(bench: Bench) -> None:
    """The two take turns, since the speed of a shared machine drifts."""
    heading("load", "seconds", "CPU seconds", "private MB", "disk MB", "each run")
    tenth = Bench(bench.binary, bench.count // 10)
    small, ours, changes, theirs = [], [], [], []
    for turn in range(3):
        small.append(tenth.import_anew())
        ours.append(bench.import_anew())
        changes.append(run(bench.rinvio("import", bench.generated(1000))))
        if turn == 0:
            run(bench.rinvio("export", "--format", "ntriples", "-o", bench.triples))
        theirs.append(bench.oxigraph.load(bench.triples))
    bench.oxigraph.compact()
    report(f"Rinvio, {tenth.count:,} records", small, tenth.data)
    report(f"Rinvio, {bench.count:,} records", ours, bench.data)
    report("Rinvio, 1,000 changed records", changes, bench.data)
    report("pyoxigraph, the triples alone", theirs, bench.oxigraph.folder)
    report("Virtuoso, the same", [bench.virtuoso.load(bench.triples)], bench.virtuoso.folder)


def national(bench: Bench) -> None:
    heading("load", "seconds", "CPU seconds", "private MB", "disk MB", "each run")
    large = Bench(bench.binary, bench.count * 4)
    report(f"Rinvio, {large.count:,} records", [large.import_anew()], large.data)
    shutil.rmtree(large.data)


def convert(bench: Bench) -> None:
    heading("ISO 2709 to MARCXML", "records", "seconds", "CPU seconds", "private MB")
    out, source = bench.work / "records.xml", bench.generated()
    converting = bench.rinvio("convert", source, "--format", "marcxml")
    row("rinvio convert", bench.count, run(converting, out=out))
    row("rinvio export", bench.count, run(bench.rinvio("export", "--format", "marcxml"), out=out))
    row("yaz-marcdump", bench.count, run(["yaz-marcdump", "-o", "marcxml", source], out=out))
    # All of them would take it many minutes.
    tenth = Bench(bench.binary, bench.count // 10)
    catmandu = "catmandu convert MARC --type ISO to MARC --type XML".split()
    row("Catmandu", tenth.count, run(catmandu, tenth.generated(), out))
    out.unlink()


def over_http(to: HTTPConnection, more: dict[str, str], query: str) -> tuple[float, bytes]:
    elapsed, status, body = timed(to, "/sparql", urlencode({"query": query} | more), RESULTS)
    if status != 200:
        raise RuntimeError(f"{status} for {query}: {body[:300]!r}")
    return elapsed, body


def measure(engine: Engine, query: str) -> tuple[float, list[list[tuple[str, str]]]]:
    """The median of up to 25 runs, after one that warms the caches, and the sorted answer."""
    first, body = engine(query)
    bindings = json.loads(body)["results"]["bindings"]
    times = [first] if first > 30_000 else []
    while len(times) < 25 and sum(times) < 3000:
        times.append(engine(query)[0])
    rows = (sorted((name, term["value"]) for name, term in found.items()) for found in bindings)
    return statistics.median(times), sorted(rows)


def sparql(bench: Bench) -> None:
    heading("query, ms", "rows", "Rinvio", "pyoxigraph", "Virtuoso")
    queries = tomllib.loads((ROOT / "benches/queries.toml").read_text())
    with serving(bench.serve()) as ours, bench.virtuoso.serving() as theirs:
        table = []
        for name, query in queries.items():
            engines: list[Engine] = [
                partial(over_http, ours.connect(), {}),
                bench.oxigraph.answer,
                partial(over_http, theirs.connect(), {"default-graph-uri": GRAPH}),
            ]
            times, answers = zip(*(measure(e, PREFIXES + query) for e in engines), strict=True)
            if not answers[0] or any(answer != answers[0] for answer in answers):
                sys.exit(f"{name}: the answers are empty, or differ: {[a[:3] for a in answers]}")
            row(name, len(answers[0]), *(f"{elapsed:.2f}" for elapsed in times))
            table.append(times)
    means = (statistics.geometric_mean(column) for column in zip(*table, strict=True))
    row("geometric mean", "", *(f"{mean:.2f}" for mean in means))


def documents(bench: Bench) -> None:
    heading("entity as Turtle", "a second", "p50 ms", "p99 ms")
    keys = [records.key(at) for at in random.Random(3).sample(range(bench.count), 6000)]

    def fetch(name: str, to: HTTPConnection, paths: list[str]) -> None:
        replies = [timed(to, path, accept="text/turtle") for path in paths][1000:]
        if any(status != 200 or b"prefLabel" not in body for _, status, body in replies):
            sys.exit(f"{name} failed to describe an entity")
        times = [elapsed for elapsed, _, _ in replies]
        row(name, round(len(times) / sum(times) * 1000), percentiles(times))

    started = time.perf_counter()
    with serving(bench.serve()) as server:
        timed(server.connect(), f"/doc/{keys[0]}")
        ready = time.perf_counter() - started
        fetch("Rinvio, /doc", server.connect(), [f"/doc/{key}" for key in keys])
    with bench.virtuoso.serving() as server:
        asked = ({"query": f"DESCRIBE <{BASE}/id/{k}>", "default-graph-uri": GRAPH} for k in keys)
        fetch("Virtuoso, DESCRIBE", server.connect(), [f"/sparql?{urlencode(q)}" for q in asked])
    print(f"\n`serve` gave its first page {ready:.2f} s after it was started.")


def reconcile(bench: Bench) -> None:
    script: Command = [sys.executable, ROOT / "benches/reconcile.py", "--binary", bench.binary]
    run([*script, "--count", str(bench.count)], out=bench.work / "reconcile.md")
    print((bench.work / "reconcile.md").read_text())


def soak(bench: Bench) -> None:
    imports = [bench.rinvio("import", bench.generated(revised)) for revised in (10_000, 0)]
    endurance.soak(bench.serve(), imports, bench.count)


def kills(bench: Bench) -> None:
    endurance.kills(
        bench.binary, bench.data, [bench.generated(), bench.generated(10_000)], bench.count
    )


def main() -> None:
    every = [load, national, convert, sparql, documents, reconcile, soak, kills]
    parts = {part.__name__: part for part in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, help="reusing what `load` left")
    parser.add_argument("--count", type=int, default=1_000_000)
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/rinvio")
    arguments = parser.parse_args()
    for name in arguments.only or parts:
        parts[name](Bench(arguments.binary, arguments.count))


if __name__ == "__main__":
    main()
