"""Whole jobs that people wait for: exporting, checking against requirements, and a question."""

import json
import math
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from .installing import Peer
from .report import Results, compare
from .running import BenchmarkError, Job, Runner, Timing, say
from .same_table import NUMBER, find_difference, read_peers

FITOUT = "Fitout"
MODELS = ["terminals-5000", "diffusers-5000"]
REQUIREMENTS = Path(__file__).parent / "handover.ids"
LEAD = 10
PATIENCE_S = 12
AIR_FLOW = "Pset_AirTerminalOccurrence.AirFlowRate"
LEAST_FLOW_M3_H = 210.5


def read_verdicts(output: bytes) -> dict[str, object]:
    """Of each specification: its verdict, its counts, and how often each element fails it."""
    return {
        each["name"]: (
            *(each["passed"], each["applicable"], each["failed"]),
            Counter(failure["id"] for failure in each["failures"]),
        )
        for each in json.loads(output)["specifications"]
    }


def find_other_verdict(theirs: bytes, ours: bytes) -> str | None:
    first, second = read_verdicts(theirs), read_verdicts(ours)
    others = [name for name in first | second if first.get(name) != second.get(name)]
    return f"they judge “{others[0]}” differently" if others else None


def find_other_answer(table: Path, answer: bytes) -> str | None:
    """Holds the answer of `query` to the air flows in the peer's @table."""
    cells = (row.get(AIR_FLOW, "") for row in read_peers(table).values())
    flows = [float(cell) for cell in cells if re.fullmatch(NUMBER, cell)]
    flows = [flow for flow in flows if flow * 3600 > LEAST_FLOW_M3_H]
    groups = json.loads(answer)["groups"]
    count = sum(group["count"] for group in groups)
    total = sum(group["sums"][AIR_FLOW] for group in groups)
    if count == len(flows) and math.isclose(total, sum(flows), rel_tol=1e-9):
        return None
    return f"{len(flows)} terminals give {sum(flows):g} m³/s, against {count} and {total:g}"


class Contest:
    """The jobs on one model. Each run of a peer is held to Fitout's result."""

    def __init__(self, runner: Runner, name: str, path: Path, results: Results) -> None:
        self.runner, self.name, self.path, self.results = runner, name, path, results

    def run_first(self, job: Job) -> bytes:
        """Gives Fitout's output, and warms the cache."""
        outputs: list[bytes] = []
        self.runner.run(
            Job(job.command, job.statuses, job.product, outputs.append), self.path, run := Timing()
        )
        if run.failure:
            raise BenchmarkError(f"Fitout cannot {job.command[1]} {self.name}: {run.failure}")
        return outputs[0]

    def hold(
        self, peer: Peer, find: Callable[[bytes], str | None]
    ) -> Callable[[bytes], str | None]:
        def inspect(output: bytes) -> str | None:
            if (difference := find(output)) is None:
                return None
            self.results.errors.append(
                f"{peer.title} and Fitout disagree on {self.name}: {difference}"
            )
            return "gave another result"

        return inspect

    def add_lead(self, peer: Peer, command: str, timings: Mapping[str, Timing]) -> None:
        what = f"{peer.title} against {command}, {self.name}"
        self.results.targets.append(compare(what, timings[peer.title], timings[FITOUT], LEAD, True))

    def export_and_query(self, peers: Sequence[Peer]) -> None:
        cli, scratch = self.runner.cli, self.runner.scratch
        ours, theirs = scratch / "ours.csv", scratch / "theirs.csv"
        question = ["--where", f"{AIR_FLOW}>{LEAST_FLOW_M3_H} m3/h", "--by", "space"]
        jobs = {
            FITOUT: Job([cli, "export", self.path, "-o", ours], product=ours),
            "query": Job([cli, "query", self.path, *question, "--sum", AIR_FLOW, "--json"]),
        }
        self.run_first(jobs[FITOUT])
        answer = self.run_first(jobs["query"])
        for peer in peers:
            jobs[peer.title] = Job(
                [*peer.command, self.path, theirs],
                product=theirs,
                inspect=self.hold(
                    peer,
                    lambda _: find_difference(theirs, ours) or find_other_answer(theirs, answer),
                ),
            )
        timings = self.runner.race(jobs, self.path, PATIENCE_S)
        for peer in peers:
            self.add_lead(peer, "`export` to CSV", timings)
        what = f"`query` against `export` to CSV, {self.name}"
        self.results.targets.append(compare(what, timings["query"], timings[FITOUT], 1))

    def check(self, peer: Peer) -> None:
        job = Job([self.runner.cli, "check", self.path, "--ids", REQUIREMENTS, "--json"], (1,))
        ours = self.run_first(job)
        inspect = self.hold(peer, lambda theirs: find_other_verdict(theirs, ours))
        jobs = {
            FITOUT: job,
            peer.title: Job([*peer.command, self.path, REQUIREMENTS], inspect=inspect),
        }
        self.add_lead(peer, "`check --ids`", self.runner.race(jobs, self.path, PATIENCE_S))


def measure(
    runner: Runner,
    models: Mapping[str, Path],
    peers: Mapping[str, Sequence[Peer]],
    results: Results,
) -> None:
    """@peers are by their job, and may be none."""
    for name in (name for name in MODELS if name in models):
        contest = Contest(runner, name, models[name], results)
        say(f"exporting and querying {name}")
        contest.export_and_query(peers.get("export", []))
        for peer in peers.get("check", []):
            say(f"checking {name} against requirements")
            contest.check(peer)
