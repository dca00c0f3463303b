"""Listing a model's terminals: Fitout against its peers and the floor."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from .installing import Peer
from .report import (
    Results,
    compare,
    divide,
    format_megabytes,
    format_ratio,
    format_table,
    format_timing,
)
from .running import BenchmarkError, Job, Runner, Timing, say
from .targets import Target

FITOUT, FLOOR = "Fitout", "The floor"
HEADLINE_MODEL = "office-100mb"
LEADS = {"web-ifc": 15, "IfcOpenShell": 15, "ifcfast": 1}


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


def speed_targets(timings: Mapping[str, Timing]) -> list[Target]:
    fitout = timings[FITOUT]
    leads = [
        compare(f"{peer} against `list`, {HEADLINE_MODEL}", timings[peer], fitout, lead, True)
        for peer, lead in LEADS.items()
        if peer in timings
    ]
    return [
        *leads,
        compare(f"`list` against the floor, {HEADLINE_MODEL}", fitout, timings[FLOOR], 2),
    ]


def format_row(name: str, timing: Timing, fitout: Timing) -> list[str]:
    ratio, peak = format_ratio(divide(timing, fitout)), format_megabytes(timing.peak_bytes)
    return [name, format_timing(timing), ratio, peak, str(len(timing.seconds))]


def measure(
    runner: Runner, models: Mapping[str, Path], peers: Sequence[Peer], results: Results
) -> None:
    for name, path in models.items():
        say(f"listing {name}")
        agreement = Agreement(name, results.errors)
        listing = Job([runner.cli, "list", "--json", path], inspect=agreement.learn)
        runner.run(listing, path, first := Timing())  # This also warms the cache.
        if first.failure:
            raise BenchmarkError(f"Fitout cannot list {name}: {first.failure}")

        jobs = {FLOOR: Job([runner.program("floor"), path]), FITOUT: Job(listing.command)}
        for peer in peers:
            jobs[peer.name] = Job(
                [*peer.command, path], inspect=partial(agreement.check, peer.name)
            )
        timings = runner.race(jobs, path, patience=6 if name == HEADLINE_MODEL else 2)

        size = path.stat().st_size
        if name == HEADLINE_MODEL:
            results.targets[:0] = speed_targets(timings)
        results.targets.append(memory_target(name, size, timings[FITOUT].peak_bytes))
        results.sections += [
            f"### Listing {name}: {format_megabytes(size)}, "
            f"{agreement.global_ids.total():,} terminals and types",
            format_table(
                ["", "Median", "Against Fitout", "Peak memory", "Runs"],
                (format_row(*entry, timings[FITOUT]) for entry in timings.items()),
            ),
        ]
