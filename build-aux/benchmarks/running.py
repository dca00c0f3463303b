"""Runs commands as whole processes, in turn, and keeps their times and peak memory."""

import mmap
import os
import shutil
import signal
import statistics
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

FEWEST_RUNS = 3


class BenchmarkError(Exception):
    """The benchmark cannot go on, or its figures would mean nothing."""


@dataclass(frozen=True)
class Job:
    command: Sequence[str | Path]
    statuses: tuple[int, ...] = (0,)
    # A file that it writes, which is removed before each run.
    product: Path | None = None
    # Given the standard output of each run that succeeds, it may say what is wrong with that.
    inspect: Callable[[bytes], str | None] | None = None


@dataclass
class Timing:
    seconds: list[float] = field(default_factory=list)
    peak_bytes: int = 0
    failure: str | None = None

    @property
    def median(self) -> float | None:
        return None if self.failure or not self.seconds else statistics.median(self.seconds)


def say(progress: str) -> None:
    print(f"benchmark: {progress}", file=sys.stderr, flush=True)


def describe_failure(status: int, errors: str) -> str:
    if any(sign in errors.lower() for sign in ("out of memory", "memoryerror", "bad_alloc")):
        return "ran out of memory"
    if status < 0:
        return f"ended by {signal.Signals(-status).name}"
    lines = [line.strip() for line in errors.splitlines() if line.strip()] or [f"status {status}"]
    # Node prints the source of the line that threw, which can be any length.
    causes = [line for line in lines if "Error" in line and len(line) < 200] or lines
    return f"failed: {causes[-1][:120]}"


def wake_memory(model: Path) -> None:
    """Touch and free as much memory as a job on @model may take, its output's cache included.

    A virtual machine may hand idle pages back to its host. Whoever needs them next then waits up
    to seconds for each gigabyte, which would decide a race by chance.
    """
    free = os.sysconf("SC_AVPHYS_PAGES") * mmap.PAGESIZE
    size = min(4 * model.stat().st_size + (256 << 20), free // 2)
    with mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE) as memory:
        memory.madvise(mmap.MADV_HUGEPAGE)
        for offset in range(0, size, mmap.PAGESIZE):
            memory[offset] = 1


@dataclass(frozen=True)
class Runner:
    build: Path
    scratch: Path
    repeats: int
    time_limit: int

    @property
    def cli(self) -> Path:
        return self.build / "src/cli/fitout-cli"

    def program(self, name: str) -> Path:
        return self.build / "build-aux/benchmarks" / name

    def run(self, job: Job, model: Path, timing: Timing) -> None:
        report, output, errors, home = (
            self.scratch / name for name in ("report", "output", "errors", "home")
        )
        # No run may see the user's settings, or what an earlier run left.
        shutil.rmtree(home, ignore_errors=True)
        folders = {f"XDG_{kind}_HOME": str(home) for kind in ("CACHE", "CONFIG", "DATA", "STATE")}
        if job.product is not None:
            job.product.unlink(missing_ok=True)
            os.sync()
        wake_memory(model)
        with output.open("wb") as stdout, errors.open("wb") as stderr:
            subprocess.run(
                [self.program("stopwatch"), report, str(self.time_limit), *job.command],
                stdout=stdout,
                stderr=stderr,
                env={**os.environ, **folders, "LC_ALL": "C.UTF-8", "LANGUAGE": "en"},
                check=True,
            )
        seconds, peak_kib, status = report.read_text().split()
        timing.peak_bytes = max(timing.peak_bytes, int(peak_kib) * 1024)
        if status == "late":
            timing.failure = f"stopped after {self.time_limit} s"
        elif int(status) not in job.statuses:
            timing.failure = describe_failure(int(status), errors.read_text(errors="replace"))
        else:
            timing.seconds.append(float(seconds))
            if job.inspect is not None:
                timing.failure = job.inspect(output.read_bytes())

    def race(
        self, jobs: Mapping[str, Job], model: Path, patience: float = 2, together: bool = False
    ) -> dict[str, Timing]:
        """Take the jobs in turn, so that a slow spell of the machine touches them alike.

        @model is the largest that they read. After a few runs, a job that has used @patience
        seconds is not repeated, and with @together neither are the others.
        """
        timings = {name: Timing() for name in jobs}
        for turn in range(self.repeats):
            longest = max(sum(timing.seconds) for timing in timings.values())
            for name, timing in timings.items():
                used = longest if together else sum(timing.seconds)
                if timing.failure is None and (turn < FEWEST_RUNS or used < patience):
                    self.run(jobs[name], model, timing)
        return timings

    def warm(self, model: Path) -> None:
        """Bring @model into the page cache."""
        subprocess.run(["cat", model], stdout=subprocess.DEVNULL, check=True)
