"""How the time of each command grows when the model has ten times the records."""

import csv
from collections.abc import Mapping
from pathlib import Path

from .models import TENFOLD
from .report import Results, compare
from .running import Job, Runner, say

LIMIT = 12
PATIENCE_S = 60


def edit_table(source: Path, target: Path) -> None:
    """Give every tenth row another description."""
    with (
        source.open(encoding="utf-8-sig", newline="") as exported,
        target.open("w", encoding="utf-8-sig", newline="") as edited,
    ):
        rows, writer = csv.reader(exported), csv.writer(edited)
        writer.writerow(headings := next(rows))
        column = headings.index("Description")
        for number, row in enumerate(rows):
            if number % 10 == 0:
                row[column] = f"Edited in row {number}"
            writer.writerow(row)


def list_jobs(cli: Path, model: Path, folder: Path) -> dict[str, Job]:
    """In order: an import reads what the export before it wrote, and the rest what it wrote."""
    folder.mkdir()
    workbook, table, edited, imported = (
        folder / name for name in ("table.xlsx", "table.csv", "edited.csv", "imported.ifc")
    )
    cobie, completed = folder / "cobie.xlsx", folder / "completed.ifc"
    return {
        "`list`": Job([cli, "list", "--json", model]),
        "`check`": Job([cli, "check", model], statuses=(0, 1)),
        "`export` to XLSX": Job([cli, "export", model, "-o", workbook], product=workbook),
        "`export` to CSV": Job(
            [cli, "export", model, "-o", table],
            product=table,
            inspect=lambda _: None if edited.exists() else edit_table(table, edited),
        ),
        "`import`": Job([cli, "import", model, edited, "-o", imported], product=imported),
        # Only a difference gives 1, so this also shows that the import did something.
        "`diff`": Job([cli, "diff", model, imported], statuses=(1,)),
        "`export` to COBie": Job([cli, "export", imported, "-o", cobie, "--cobie"], product=cobie),
        "`import` of COBie": Job(
            [cli, "import", model, cobie, "-o", completed],
            product=completed,
            inspect=lambda output: None if b"Edited in row" in output else "no edit arrived",
        ),
    }


def measure(runner: Runner, models: Mapping[str, Path], results: Results) -> None:
    for pair in TENFOLD:
        if not models.keys() >= set(pair):
            continue
        small, large = pair
        jobs = {name: list_jobs(runner.cli, models[name], runner.scratch / name) for name in pair}
        for name in pair:
            runner.warm(models[name])
        for command in jobs[small]:
            say(f"{command} on {small} and {large}")
            both = {name: jobs[name][command] for name in pair}
            timings = runner.race(both, models[large], PATIENCE_S, together=True)
            what = f"Ten times the size: {command}, {large}"
            results.targets.append(compare(what, timings[large], timings[small], LIMIT))
