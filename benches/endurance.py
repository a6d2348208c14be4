"""A mixed load with runaway queries and an import going on, and kills at random moments."""

from __future__ import annotations

import csv
import io
import json
import random
import subprocess
import sys
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlencode

import records
from harness import Command, cpu_seconds, heading, percentiles, private_mb, row, serving, timed

SOAK_SECONDS = 600
KILLS = 50
IMPORT = "import (exit status)"
RUNAWAYS = {
    "sort": "SELECT * { ?a skos:prefLabel ?b . ?c rv:birthYear ?d } ORDER BY ?d DESC(?b)",
    "sort in Oxigraph's engine": "SELECT * { ?s ?p ?o } ORDER BY RAND()",
    "cross product": "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f }",
    "20,000 brackets": f"ASK {{ FILTER {'(' * 20_000}1{')' * 20_000} }}",
}


def ordinary(dice: random.Random, count: int) -> tuple[str, str, str | None]:
    """The kind of request, its path and its form."""
    key, word = records.key(dice.randrange(count)), records.words(dice, 1, [2])[0]
    born = f"SELECT * {{ ?p rv:birthYear {dice.randrange(1400, 1990)} ; skos:prefLabel ?name }}"
    return dice.choice(
        [
            ("page", f"/doc/{key}.html", None),
            ("Turtle", f"/doc/{key}.ttl", None),
            ("search", f"/search?q={word}", None),
            ("reconcile", "/reconcile", urlencode({"queries": json.dumps({"q": {"query": word}})})),
            ("SPARQL", "/sparql", urlencode({"query": born})),
        ]
    )


def with_children(pid: int) -> list[int]:
    listed = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, text=True).stdout
    return [pid, *map(int, listed.split())]


def soak(serve: Command, imports: list[Command], count: int) -> None:
    times: dict[str, list[float]] = defaultdict(list)
    statuses: dict[str, Counter[int]] = defaultdict(Counter)
    with serving(serve) as server:
        end = time.monotonic() + SOAK_SECONDS

        def ask(kind: str, path: str, form: str | None, pause: float) -> None:
            try:
                elapsed, status, _ = timed(server.connect(), path, form)
            except OSError:
                elapsed, status = 0, 0
            times[kind].append(elapsed)
            statuses[kind][status] += 1
            time.sleep(pause)

        def load() -> None:
            imports.append(imports.pop(0))
            done = subprocess.run(imports[-1], stderr=subprocess.DEVNULL)
            statuses[IMPORT][done.returncode] += 1

        def repeat(work: Callable[..., None], *arguments: object) -> threading.Thread:
            def loop() -> None:
                while time.monotonic() < end:
                    work(*arguments)

            thread = threading.Thread(target=loop)
            thread.start()
            return thread

        def browse(dice: random.Random) -> None:
            ask(*ordinary(dice, count), 0.05)

        forms = {kind: urlencode({"query": query}) for kind, query in RUNAWAYS.items()}
        threads = [repeat(load), *(repeat(browse, random.Random(seed)) for seed in range(4))]
        threads += [repeat(ask, kind, "/sparql", form, 1) for kind, form in forms.items()]
        memory = []
        for _ in range(10):
            time.sleep(SOAK_SECONDS / 10)
            memory.append(private_mb(server.pid))
        for thread in threads:
            thread.join()
        time.sleep(3)
        family = with_children(server.pid)
        before = sum(map(cpu_seconds, family))
        time.sleep(5)
        busy, held = (sum(map(cpu_seconds, family)) - before) / 5, sum(map(private_mb, family))
    heading("under load", "statuses", "p50 ms", "p99 ms")
    for kind, counted in sorted(statuses.items()):
        listed = ", ".join(f"{number} × {status}" for status, number in sorted(counted.items()))
        row(kind, listed, percentiles(times[kind]) if len(times[kind]) > 1 else "|")
    print(f"\nThe server's private MB, each minute: {memory}.")
    print(f"Afterwards, with its workers: {held} MB, and {busy:.1%} of a core.")
    expected = {kind: 0 if kind == IMPORT else 200 for kind in statuses if kind not in RUNAWAYS}
    if any(set(statuses[kind]) != {status} for kind, status in expected.items()):
        sys.exit("an ordinary request or an import failed")


def kills(binary: Path, data: Path, sources: list[Path], count: int) -> None:
    """`sources` are all the records, and then some of them revised."""
    dice, rinvio = random.Random(4), [str(binary), "--data", str(data)]

    def output(*words: str | Path) -> bytes:
        return subprocess.run([*rinvio, *words], capture_output=True, check=True).stdout

    output("targets", "add", "sample", sources[1])
    acknowledged, killed = set(), Counter[str]()
    while killed.total() < KILLS:
        key, viaf = records.key(dice.randrange(count)), f"viaf:{dice.randrange(10**8, 10**9)}"
        # Each with about the seconds that it takes.
        words, seconds = dice.choice(
            [
                (["import", str(sources[0])], count / 80_000),
                (["import", str(sources[1])], 2),
                (["match", "--limit", "10000"], 5),
                (["decide", "accept", key, viaf], 0.1),
                (["reindex"], count / 50_000),
            ]
        )
        with subprocess.Popen([*rinvio, *words], stderr=subprocess.DEVNULL) as process:
            try:
                if process.wait(dice.random() * seconds):
                    sys.exit(f"{words} failed")
                acknowledged |= {(key, viaf)} if words[0] == "decide" else set()
            except subprocess.TimeoutExpired:
                process.kill()
                killed[words[0]] += 1
        output("users", "list")
        if killed.total() % 10 == 0:
            output("decide", "accept", key, viaf)
            acknowledged.add((key, viaf))
    output("import", sources[0])
    again = json.loads(output("import", sources[0], "--json"))["unchanged"]
    links = csv.DictReader(io.StringIO(output("links", "--status", "accepted").decode("utf-8-sig")))
    lost = acknowledged - {(link["id"], link["identifier"]) for link in links}
    faults = json.loads(output("verify", "--json"))["faults"]
    print(f"\nKilled: {dict(killed)}. Records as in the file: {again:,} of {count:,}.")
    print(f"Decisions lost: {len(lost)} of {len(acknowledged)}. Faults by `verify`: {faults}.")
    if lost or again != count:
        sys.exit("something was lost")
