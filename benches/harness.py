"""Starts, times and watches the programs under test. Linux only; everything is on loopback."""

from __future__ import annotations

import http.client
import re
import socket
import statistics
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Command = Sequence[str | Path]


@dataclass
class Cost:
    seconds: float
    cpu_seconds: float
    private_mb: int

    def __str__(self) -> str:
        return f"{self.seconds:.2f} | {self.cpu_seconds:.1f} | {self.private_mb}"


@dataclass
class Server:
    pid: int
    port: int

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=900)


def private_mb(pid: int) -> int:
    """Not the pages of mapped files, which the system takes back when it needs them."""
    with suppress(OSError):
        if found := re.search(r"RssAnon:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
            return int(found[1]) >> 10
    return 0


def cpu_seconds(pid: int) -> float:
    with suppress(OSError):
        ticks = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[11:15]
        return sum(map(int, ticks)) / 100
    return 0


def run(
    command: Command, source: Path | None = None, out: Path = Path("/dev/null"), also_fine: int = 0
) -> Cost:
    """`also_fine` is an exit code that is no failure."""
    with out.open("wb") as sink, (source or Path("/dev/null")).open("rb") as feed:
        started, peak, cpu = time.perf_counter(), 0, 0.0
        process = subprocess.Popen(command, stdin=feed, stdout=sink)
        while process.poll() is None:
            peak, cpu = max(peak, private_mb(process.pid)), max(cpu, cpu_seconds(process.pid))
            time.sleep(0.005 if time.perf_counter() - started < 2 else 0.05)
    if process.returncode not in (0, also_fine):
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - started, cpu, peak)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serving(command: Command, port: int | None = None) -> Iterator[Server]:
    """PORT in the command stands for a free port."""
    port = port or free_port()
    words = [str(word).replace("PORT", str(port)) for word in command]
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        while True:
            with suppress(ConnectionRefusedError), socket.create_connection(("127.0.0.1", port)):
                break
            if process.poll() is not None:
                raise subprocess.CalledProcessError(process.returncode, words)
            time.sleep(0.005)
        yield Server(process.pid, port)
    finally:
        process.terminate()
        process.wait()


def timed(
    to: http.client.HTTPConnection, path: str, form: str | None = None, accept: str = "*/*"
) -> tuple[float, int, bytes]:
    """Milliseconds, the status and the body."""
    headers = {"Content-Type": "application/x-www-form-urlencoded", "Accept": accept}
    started = time.perf_counter()
    to.request("POST" if form else "GET", path, form, headers)
    reply = to.getresponse()
    body = reply.read()
    return (time.perf_counter() - started) * 1000, reply.status, body


def percentiles(times: list[float]) -> str:
    cuts = statistics.quantiles(times, n=100)
    return f"{cuts[49]:.2f} | {cuts[98]:.2f}"


def disk_mb(folder: Path) -> int:
    return sum(path.stat().st_blocks for path in folder.rglob("*")) >> 11


def heading(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} |\n|---|{'---:|' * (len(columns) - 1)}")


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)
