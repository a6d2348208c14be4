"""The workbench on a large catalog: the next case, filtered lists, and a decision on many records.

The records are those of `records.py`. A generated target has a third of their persons: some
undated, some with a wrong year and some twice. So `match` leaves a sixth of the records waiting.
Every decision is undone, so a prepared folder can be used again. Linux only.
"""

from __future__ import annotations

import argparse
import html
import json
import random
import re
import shutil
import sqlite3
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlencode

import records
from harness import ROOT, Command, Server, heading, private_mb, row, run, serving

HEADING = re.compile(rb"\x1e 1\x1fa([^\x1f]+)\x1fb, ([^\x1f\x1e]+)(?:\x1ff<(\d+)-(\d*) *>)?")
SORTS = {"absent": 66, "same": 18, "undated": 10, "off": 4, "twice": 2}
TURNS = 40
WAITING = "id IN (SELECT record FROM links WHERE status = 'review' {})"
WITH_EVIDENCE = """AND EXISTS (SELECT 1 FROM candidates AS found WHERE evidence LIKE '%{}%'
    AND (found.record, found.identifier) = (links.record, links.identifier))"""
BEST = "(SELECT max(probability) FROM links WHERE record = id AND status = 'review')"
# A name, the list's parameters, and where plain SQL can say the same, its WHERE and ORDER BY.
LISTS = [
    ("all", "", ("1", "label")),
    ("all, backwards", "sort=-heading", ("1", "label DESC")),
    ("all, by score", "sort=-score", None),
    ("all, by last decision", "sort=-decision", None),
    ("all, the middle page", "page=MIDDLE", ("1", "label")),
    ("all, by score, the middle page", "sort=score&page=MIDDLE", None),
    ("works", "kind=work", ("kind = 'work'", "label")),
    ("waiting", "status=review", (WAITING.format(""), "label")),
    ("waiting, by score", "status=review&sort=-score", (WAITING.format(""), f"{BEST} DESC")),
    (
        "waiting, 90% or more",
        "status=review&score=90-100",
        (WAITING.format("AND probability >= 0.895"), "label"),
    ),
    (
        "waiting, same year of death",
        "status=review&evidence=death-year-equal",
        (WAITING.format(WITH_EVIDENCE.format('"year_equal":"death"')), "label"),
    ),
    (
        "waiting, one hold",
        "status=review&hold=year-far-off",
        (WAITING.format("AND holds LIKE '%year_far_off%'"), "label"),
    ),
    (
        "six facets",
        "status=review&kind=person&source=persons&score=50-100"
        "&evidence=name-equal&evidence=-birth-year-equal",
        None,
    ),
    ("no match, by score", "status=none&sort=-score", None),
    ("accepted by the matcher", "status=accepted&by=matcher", None),
    ("search: one letter", "q=s", None),
    ("search: a common word", "q=storia", None),
    ("search: a name", "q=NAME", None),
    ("search: a key", "q=KEY", None),
    ("search: an identifier", "q=viaf:10000005", None),
    ("search and facets", "q=ca&status=review&sort=-score", None),
]


def persons(path: Path) -> Iterator[tuple[str, str, int | None, int | None]]:
    """The surname, forename and years of each generated person."""
    for at, record in enumerate(path.read_bytes().split(b"\x1d")):
        if at % 100 < 80 and (found := HEADING.search(record)):
            family, given, born, died = found.groups()
            years = int(born) if born else None, int(died) if died else None
            yield family.decode(), given.decode(), *years


def write_target(path: Path, catalog: Path) -> None:
    dice = random.Random(2)
    with path.open("w") as file:
        for at, (family, given, born, died) in enumerate(persons(catalog)):
            [sort] = dice.choices(list(SORTS), list(SORTS.values()))
            line: dict[str, object] = {"label": f"{given} {family}"}
            line["description"] = dice.choice(records.TRADES).lower()
            if born and sort != "undated":
                line |= {"birth": born + dice.choice([1, 3, 12]) * (sort == "off"), "death": died}
            for copy in range({"absent": 0, "twice": 2}.get(sort, 1)):
                file.write(json.dumps(line | {"id": f"Q{at * 2 + copy + 1}"}) + "\n")


def prepare(rinvio: Command, work: Path, count: int) -> None:
    shutil.rmtree(work / "data", ignore_errors=True)
    records.write(work / "records.mrc", count)
    write_target(work / "target.jsonl", work / "records.mrc")
    run([*rinvio, "import", work / "records.mrc"])
    run([*rinvio, "targets", "add", "persons", work / "target.jsonl"])
    run([*rinvio, "match"])
    (work / "prepared").write_text(str(count))


def field(page: str, name: str) -> str:
    found = re.search(rf'name="{name}" value="([^"]*)"', page)
    return html.unescape(found[1]) if found else sys.exit(f"the page has no field {name}")


def count_in(page: str, pattern: str) -> int:
    found = re.search(pattern.replace("N", r"([\d,]+)"), page)
    return int(found[1].replace(",", "")) if found else 0


def spread(times: list[float]) -> str:
    cuts = statistics.quantiles(times, n=100, method="inclusive")
    return f"{cuts[49]:.1f} | {cuts[94]:.1f} | {max(times):.1f}"


class Reviewer:
    def __init__(self, server: Server, key: str) -> None:
        self.connection, self.cookie = server.connect(), ""
        self.ask(f"/review/sign-in?key={key}")

    def ask(self, path: str, form: str | None = None) -> tuple[float, str]:
        """Milliseconds, and the page or the address that it leads to."""
        headers = {"Cookie": self.cookie, "Content-Type": "application/x-www-form-urlencoded"}
        began = time.perf_counter()
        self.connection.request("POST" if form else "GET", path, form, headers)
        reply = self.connection.getresponse()
        body = reply.read().decode()
        elapsed = (time.perf_counter() - began) * 1000
        if reply.status >= 400:
            sys.exit(f"{reply.status} for {path}")
        self.cookie = self.cookie or reply.getheader("Set-Cookie", "").split(";")[0]
        return elapsed, reply.getheader("Location", body)

    def decide(self, case: str) -> tuple[float, str, str]:
        """Accepts a case's first candidate. Also gives the form that undoes it."""
        form = {name: field(case, name) for name in ("token", "record")}
        form["ids"] = field(case, "ids").splitlines()[0]
        accept = urlencode(form | {"action": "accept", "basis": field(case, "basis")})
        return *self.ask("/review", accept), urlencode(form | {"action": "undo-accept"})


@contextmanager
def started(rinvio: Command, key: str, name: str) -> Iterator[tuple[Server, Reviewer]]:
    beginning, seconds = time.perf_counter(), []
    with serving([*rinvio, "serve", "--bind", "127.0.0.1:PORT"]) as server:
        reviewer = Reviewer(server, key)
        for path in ("/review", "/review/records"):
            reviewer.ask(path)
            seconds.append(f"{time.perf_counter() - beginning:.1f}")
        row(name, *seconds, private_mb(server.pid))
        yield server, reviewer


def desk(reviewer: Reviewer, name: str) -> None:
    heading(f"{name}, ms", "p50", "p95", "worst")
    case, decisions, cases, undos = reviewer.ask("/review")[1], [], [], []
    for _ in range(5 * TURNS):
        deciding, onward, undo = reviewer.decide(case)
        showing, case = reviewer.ask(onward)
        decisions.append(deciding)
        cases.append(showing)
        undos.append(undo)
    row("a decision", spread(decisions))
    row("the next case", spread(cases))
    for undo in reversed(undos):
        reviewer.ask("/review", undo)


def plain_sql(catalog: Path, clauses: tuple[str, str], skip: int) -> tuple[float, int]:
    """The median milliseconds for the count and one page of ids, with no facets; and the count."""
    rows = f"FROM records WHERE NOT absent AND NOT deleted AND {clauses[0]}"
    times, total = [], 0
    with closing(sqlite3.connect(f"{catalog.resolve().as_uri()}?mode=ro", uri=True)) as database:
        for _ in range(3):
            began = time.perf_counter()
            [total] = database.execute(f"SELECT count(*) {rows}").fetchone()
            page = f"SELECT id {rows} ORDER BY {clauses[1]} LIMIT 50 OFFSET {skip}"
            database.execute(page).fetchall()
            times.append((time.perf_counter() - began) * 1000)
    return statistics.median(times), total


def lists(reviewer: Reviewer, work: Path, count: int) -> None:
    """A decision or its undo comes before each request, so the index always has to catch up."""
    heading("list, ms", "records", "p50", "p95", "worst", "plain SQL, no facets")
    family, given, *_ = next(persons(work / "records.mrc"))
    middle = count // 100
    blanks = {"NAME": f"{given}+{family}", "KEY": records.key(count // 2), "MIDDLE": str(middle)}
    every = []
    for name, query, clauses in LISTS:
        path = "/review/records?" + re.sub("|".join(blanks), lambda word: blanks[word[0]], query)
        times, page = [], ""
        for _ in range(TURNS // 2):
            undo = reviewer.decide(reviewer.ask("/review")[1])[2]
            times.append(reviewer.ask(path)[0])
            reviewer.ask("/review", undo)
            elapsed, page = reviewer.ask(path)
            times.append(elapsed)
        total, peer = count_in(page, "<h2>N records?</h2>"), ""
        if clauses:
            skip = (middle - 1) * 50 if "MIDDLE" in query else 0
            elapsed, expected = plain_sql(work / "data/catalog.db", clauses, skip)
            peer = f"{elapsed:.0f}"
            if total != expected:
                sys.exit(f"{name}: the list has {total} records, and SQL finds {expected}")
        row(name, total, spread(times), peer)
        every += times
    row("all of them", "", spread(every), "")


def selection(reviewer: Reviewer, least: int) -> None:
    """Of the waiting links with the highest scores, as few as make up the number wanted."""
    token = field(reviewer.ask("/review/records")[1], "token")
    for score in range(100, -1, -1):
        form = f"token={token}&action=accept&status=review&score={score}-100"
        previewing, address = reviewer.ask("/review/selections", form)
        showing, page = reviewer.ask(address)
        if (links := count_in(page, r"<h1>Accept N links?\?")) >= least:
            break
    heading(f"waiting, {score}% or more", "links", "seconds", "the next list, ms")
    row("preview", links, f"{(previewing + showing) / 1000:.2f}", "")
    for action, outcome in [("apply", "N links? accepted"), ("undo", "N decisions? undone")]:
        acting = reviewer.ask(address, f"token={token}&action={action}")[0]
        showing, page = reviewer.ask(address)
        listing = reviewer.ask("/review/records?status=review")[0]
        row(action, count_in(page, outcome), f"{(acting + showing) / 1000:.2f}", f"{listing:.0f}")
        # The public indexes take the links in meanwhile.
        time.sleep(links / 1000)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1_000_000)
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/rinvio")
    parser.add_argument("--work", type=Path, help="a folder of its own, prepared only once")
    arguments = parser.parse_args()
    count = arguments.count
    if count < 10_000:
        parser.error("--count must be at least 10000")
    work = arguments.work or ROOT / f"target/workbench-{count}"
    work.mkdir(parents=True, exist_ok=True)
    rinvio = [arguments.binary, "--data", work / "data"]
    if not (work / "prepared").exists() or (work / "prepared").read_text() != str(count):
        prepare(rinvio, work, count)
    # Another build's upgrade and indexes are not part of a start.
    run([*rinvio, "status"])
    link = subprocess.check_output([*rinvio, "users", "add", "bench"], text=True)
    key = link.rsplit("key=", 1)[1].split()[0]
    (work / "data/index/list-names").unlink(missing_ok=True)
    heading("seconds until", "the first case", "the first list", "private MB")
    with started(rinvio, key, "the first start"):
        pass
    with started(rinvio, key, "a later start") as (server, reviewer):
        desk(reviewer, "desk")
        lists(reviewer, work, count)
        print(f"\nThe server now has {private_mb(server.pid)} MB of private memory.")
        selection(reviewer, count // 100)
        desk(reviewer, "desk after all those decisions")


if __name__ == "__main__":
    main()
