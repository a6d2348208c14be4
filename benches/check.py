"""`check` beside `import`, on the same generated records.

    python benches/check.py [--records 1000000]

It fails if a check takes longer than the import, or needs 2 GB of private memory.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path

import records
from harness import ROOT, Cost, heading, row, run

MAX_MB = 2048
# `check` ends so when it has found an error.
FOUND_ERRORS = 1


def measure(program: Path, count: int, scratch: Path) -> tuple[Cost, dict[str, Cost]]:
    whole, few, report = scratch / "all.mrc", scratch / "few.mrc", scratch / "report"
    records.write(whole, count)
    records.write(few, count, revised=min(count // 100, 1000))

    def check(folder: str, *words: str | Path) -> Cost:
        command: list[str | Path] = [program, "--data", scratch / folder, "check", *words]
        return run(command, out=report, also_fine=FOUND_ERRORS)

    checks = {"The file, with no catalog": check("none", whole, "--format", "csv")}
    loading = run([program, "--data", scratch / "data", "import", whole])
    checks["The catalog"] = check("data", "--format", "csv")
    checks["The catalog, as JSON"] = check("data", "--format", "json")
    checks["The file, beside its catalog"] = check("data", whole, "--format", "csv")
    checks["A few records, beside the catalog"] = check("data", few, "--format", "csv")
    return loading, checks


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=1_000_000)
    parser.add_argument("--program", type=Path, default=ROOT / "target/release/rinvio")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        loading, checks = measure(arguments.program, arguments.records, Path(scratch))
    heading(f"{arguments.records:,} records", "Seconds", "CPU seconds", "Private MB")
    row("`import`", loading)
    for name, cost in checks.items():
        row(name, cost)
    slowest = max(cost.seconds for cost in checks.values())
    largest = max(cost.private_mb for cost in checks.values())
    return int(slowest > loading.seconds or largest >= MAX_MB)


if __name__ == "__main__":
    sys.exit(main())
