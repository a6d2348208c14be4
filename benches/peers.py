"""The triple stores that Rinvio is measured beside."""

from __future__ import annotations

import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyoxigraph
from harness import Cost, Server, cpu_seconds, free_port, private_mb, run, serving

GRAPH = "urn:rinvio:benchmark"
# Virtuoso's documentation suggests these buffers for 8 GB of free memory.
VIRTUOSO_INI = """
[Database]
DatabaseFile = {folder}/virtuoso.db
ErrorLogFile = {folder}/virtuoso.log
LockFile = {folder}/virtuoso.lck
TransactionFile = {folder}/virtuoso.trx
xa_persistent_file = {folder}/virtuoso.pxa
TempStorage = TempDatabase
MaxCheckpointRemap = 200000
[TempDatabase]
DatabaseFile = {folder}/temp.db
TransactionFile = {folder}/temp.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
DirsAllowed = {folder.parent}
NumberOfBuffers = 680000
MaxDirtyBuffers = 500000
MaxQueryMem = 2G
ThreadsPerQuery = 2
CheckpointInterval = 0
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 10
MaxKeepAlives = 10
KeepAliveTimeout = 600
[SPARQL]
ResultSetMaxRows = 1000000
MaxQueryExecutionTime = 0
"""


class Virtuoso:
    def __init__(self, folder: Path) -> None:
        self.folder, self.sql_port = folder, free_port()

    @contextmanager
    def serving(self) -> Iterator[Server]:
        self.folder.mkdir(exist_ok=True)
        port, settings = free_port(), self.folder / "virtuoso.ini"
        settings.write_text(VIRTUOSO_INI.format(folder=self.folder, sql=self.sql_port, http=port))
        with serving(["virtuoso-t", "+foreground", "+configfile", settings], port) as server:
            yield server

    def load(self, triples: Path) -> Cost:
        shutil.rmtree(self.folder, ignore_errors=True)
        script = f"ld_add('{triples}', '{GRAPH}'); rdf_loader_run(); checkpoint;"
        with self.serving() as server:
            time.sleep(3)
            started, cpu = time.perf_counter(), cpu_seconds(server.pid)
            client = ["isql-vt", f"127.0.0.1:{self.sql_port}", "dba", "dba", f"exec={script}"]
            subprocess.run(client, check=True, stdout=subprocess.DEVNULL)
            spent = cpu_seconds(server.pid) - cpu
            return Cost(time.perf_counter() - started, spent, private_mb(server.pid))


class Oxigraph:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def load(self, triples: Path) -> Cost:
        shutil.rmtree(self.folder, ignore_errors=True)
        return run([sys.executable, __file__, self.folder, triples])

    def compact(self) -> None:
        """It speeds up the queries, and is not counted as loading."""
        pyoxigraph.Store(str(self.folder)).optimize()

    def answer(self, query: str) -> tuple[float, bytes]:
        """In this process, so it pays for no HTTP."""
        if not hasattr(self, "store"):
            self.store = pyoxigraph.Store.read_only(str(self.folder))
        started = time.perf_counter()
        solutions = self.store.query(query)
        assert isinstance(solutions, pyoxigraph.QuerySolutions)
        body = solutions.serialize(format=pyoxigraph.QueryResultsFormat.JSON)
        return (time.perf_counter() - started) * 1000, body or b""


if __name__ == "__main__":
    pyoxigraph.Store(sys.argv[1]).bulk_load(path=sys.argv[2], format=pyoxigraph.RdfFormat.N_TRIPLES)
