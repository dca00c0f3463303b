"""Saving and editing, each timed apart from the opening by phases.c."""

import json
from collections.abc import Mapping
from pathlib import Path

from .hospital import SEARCH_WORD
from .report import Results, compare
from .running import Job, Runner, Timing, say

SAVED_MODELS = ["office-100mb", "office-1gb", "terminals-50000"]
EDITED_MODEL = "terminals-50000"


class Phases:
    def __init__(self) -> None:
        self.runs: list[dict[str, float]] = []

    def add(self, output: bytes) -> None:
        self.runs.append(json.loads(output))

    def timing(self, phase: str, whole: Timing) -> Timing:
        return Timing([run[phase] for run in self.runs], failure=whole.failure)


def measure_saving(runner: Runner, models: Mapping[str, Path], results: Results) -> None:
    target = runner.scratch / "saved.ifc"
    for name in filter(models.__contains__, SAVED_MODELS):
        say(f"saving {name}")
        runner.warm(models[name])
        phases = Phases()
        save: list[str | Path] = [runner.program("phases"), "save", models[name], target]
        copy = ["dd", f"if={models[name]}", f"of={target}", "bs=1M", "conv=fsync"]
        timings = runner.race(
            {
                "save": Job(save, product=target, inspect=phases.add),
                "copy": Job(copy, product=target),
            },
            models[name],
        )
        what = f"Saving one edit against a flushed copy, {name} (median of {len(phases.runs)})"
        results.targets.append(
            compare(what, phases.timing("save", timings["save"]), timings["copy"], 2)
        )


def measure_bulk_edit(runner: Runner, models: Mapping[str, Path], results: Results) -> None:
    if EDITED_MODEL not in models:
        return
    say(f"editing {EDITED_MODEL}")
    runner.warm(models[EDITED_MODEL])
    phases = Phases()
    job = Job(
        [runner.program("phases"), "edit", models[EDITED_MODEL], SEARCH_WORD], inspect=phases.add
    )
    whole = runner.race({"edit": job}, models[EDITED_MODEL])["edit"]
    count = f"{phases.runs[0]['terminals']:,}" if phases.runs else "many"
    for phase, what in [("edit", f"One edit on {count} terminals"), ("undo", "Its undo")]:
        title = f"{what} against opening, {EDITED_MODEL} (median of {len(phases.runs)})"
        results.targets.append(
            compare(title, phases.timing(phase, whole), phases.timing("open", whole), 5)
        )
