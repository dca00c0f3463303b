"""Listing a model's terminals: Fitout against its peers."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from .installing import Peer
from .report import Results, compare, format_megabytes, format_table, format_timing
from .running import BenchmarkError, Job, Runner, Timing, say
from .targets import Target

FITOUT = "Fitout"
HEADLINE_MODEL = "office-100mb"
# How many times as long a peer should take: on every model, and on that one.
LEADS = {"ifcfast": 1}
HEADLINE_LEADS = {"web-ifc": 25, "IfcOpenShell": 15, **LEADS}


class Agreement:
    """Holds every run of every peer to the terminals that Fitout found."""

    def __init__(self, model: str, errors: list[str]) -> None:
        self.model = model
        self.errors = errors
        self.global_ids: Counter[str] = Counter()

    def learn(self, output: bytes) -> None:
        self.global_ids = Counter(terminal["id"] for terminal in json.loads(output)["terminals"])

    def check(self, peer: str, output: bytes) -> str | None:
        found = Counter(line.partition(b"\t")[0].decode() for line in output.splitlines())
        missing, extra = self.global_ids - found, found - self.global_ids
        if not (missing or extra):
            return None
        self.errors.append(
            f"{peer} and Fitout disagree on {self.model}: it lacks {missing.total()} terminals "
            f"and adds {extra.total()}, such as {next(iter(missing + extra))}"
        )
        return "found other terminals"


def memory_target(model: str, size: int, peak: int) -> Target:
    measured = f"{format_megabytes(peak)} for a file of {format_megabytes(size)}"
    return Target(f"Peak memory, {model}", measured, peak / 1e6, 1.35 * size / 1e6 + 30, " MB")


def speed_targets(model: str, timings: Mapping[str, Timing]) -> list[Target]:
    return [
        compare(f"{peer} against `list`, {model}", timings[peer], timings[FITOUT], lead, True)
        for peer, lead in (HEADLINE_LEADS if model == HEADLINE_MODEL else LEADS).items()
        if peer in timings
    ]


def format_cell(timing: Timing) -> str:
    return f"{format_timing(timing)}, {format_megabytes(timing.peak_bytes)}"


def measure(
    runner: Runner, models: Mapping[str, Path], peers: Sequence[Peer], results: Results
) -> None:
    memory, rows = [], []
    for name, path in models.items():
        say(f"listing {name}")
        agreement = Agreement(name, results.errors)
        listing = Job([runner.cli, "list", "--json", path], inspect=agreement.learn)
        runner.run(listing, path, first := Timing())  # This also warms the cache.
        if first.failure:
            raise BenchmarkError(f"Fitout cannot list {name}: {first.failure}")

        jobs = {FITOUT: Job(listing.command)}
        for peer in peers:
            jobs[peer.name] = Job(
                [*peer.command, path], inspect=partial(agreement.check, peer.name)
            )
        timings = runner.race(jobs, path, patience=6 if name == HEADLINE_MODEL else 2)

        size = path.stat().st_size
        results.targets += speed_targets(name, timings)
        memory.append(memory_target(name, size, timings[FITOUT].peak_bytes))
        count = f"{agreement.global_ids.total():,}"
        rows.append([name, format_megabytes(size), count, *map(format_cell, timings.values())])
    results.targets += memory
    headings = ["Model", "Size", "Terminals and types", FITOUT, *(peer.name for peer in peers)]
    results.sections += ["### Listing: time and peak memory", format_table(headings, rows)]
