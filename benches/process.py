"""Runs the binary, and measures the whole process."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Run:
    seconds: float
    mebibytes: float
    result: dict[str, Any]


@dataclass(frozen=True)
class Stockfront:
    binary: Path
    scratch: Path

    def measure(self, *arguments: object, repeats: int = 1) -> Run:
        """The run with the median time of a command that writes JSON."""
        runs = [self._measure_once(arguments) for _ in range(repeats)]
        middle = statistics.median_low(run.seconds for run in runs)
        return next(run for run in runs if run.seconds == middle)

    def generate(self, *arguments: object) -> Path:
        path = self.scratch / ("generated" + "".join(map(str, arguments)) + ".json")
        subprocess.run(self._command("generate", *arguments, "-o", path), check=True)
        return path

    def bench(self, *arguments: object, shards: int = 1) -> list[dict[str, Any]]:
        """The runs of a `stockfront bench` campaign, whose times are of the solve alone."""
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, f"{shard}.jsonl") for shard in range(shards)]
            command = self._command("bench", *arguments, "--no-lp-bound", "--quiet")
            children = [
                subprocess.Popen(
                    [*command, "--shard", f"{shard + 1}/{shards}", "-o", str(file)], stdout=subprocess.DEVNULL
                )
                for shard, file in enumerate(files)
            ]
            codes = [child.wait() for child in children]
            if any(codes):
                raise SystemExit(f"failed: {' '.join(command)}")
            return [json.loads(line) for file in files for line in file.read_text().splitlines()]

    def _command(self, *arguments: object) -> list[str]:
        return [str(self.binary), *map(str, arguments)]

    def _measure_once(self, arguments: tuple[object, ...]) -> Run:
        # GNU time stands between, because a child's peak memory would start at that of this process.
        peak, output = self.scratch / "peak", self.scratch / "output.json"
        command = self._command(*arguments, "--format", "json", "--quiet")
        with output.open("wb") as out:
            start = time.perf_counter()
            subprocess.run(["time", "--format=%M", f"--output={peak}", *command], stdout=out, check=True)
            seconds = time.perf_counter() - start
        return Run(seconds, int(peak.read_text()) / 1024, json.loads(output.read_bytes()))


def cores() -> int:
    return os.cpu_count() or 1
