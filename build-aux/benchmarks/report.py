"""Words the figures as Markdown."""

import os
import platform
import re
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .running import BenchmarkError, Timing
from .targets import Target

BEGIN, END = "<!-- figures -->", "<!-- end of figures -->"


@dataclass
class Results:
    targets: list[Target] = field(default_factory=list)
    sections: list[str] = field(default_factory=list)
    # These fail the benchmark, but only at its end, so that the other figures are not lost.
    errors: list[str] = field(default_factory=list)


def format_seconds(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1000:.{1 if seconds < 0.1 else 0}f} ms"


def format_megabytes(size: float) -> str:
    return f"{size / 1e6:,.0f} MB"


def format_timing(timing: Timing) -> str:
    return (timing.failure or "not run") if timing.median is None else format_seconds(timing.median)


def format_ratio(ratio: float | None, unit: str = "×") -> str:
    return "" if ratio is None else f"{ratio:,.{2 if ratio < 20 else 0}f}{unit}"


def divide(timing: Timing, base: Timing) -> float | None:
    return None if timing.median is None or not base.median else timing.median / base.median


def compare(
    what: str, timing: Timing, base: Timing, limit: float, at_least: bool = False
) -> Target:
    measured = f"{format_timing(timing)} against {format_timing(base)}"
    return Target(what, measured, divide(timing, base), limit, at_least=at_least)


def format_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"

    return "\n".join([line(headings), "|---" * len(headings) + "|", *map(line, rows)])


def format_target(target: Target) -> list[str]:
    sign = "≥" if target.at_least else "≤"
    limit = "" if target.limit is None else f"{sign} {round(target.limit, 1):,g}{target.unit}"
    verdict = f"**{target.verdict}**" if target.verdict == "missed" else target.verdict
    return [target.what, target.measured, format_ratio(target.ratio, target.unit), limit, verdict]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def describe_machine(scratch: Path) -> str:
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    setting = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    huge_pages = re.search(r"\[(\w+)\]", setting.read_text()) if setting.exists() else None
    return (
        f"{name[1] if name else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
        f"{memory:.0f} GiB, {output_of('df', '--output=fstype', scratch).split()[-1]}; "
        f"{platform.freedesktop_os_release()['PRETTY_NAME']}, "
        f"Linux {platform.release().split('-')[0]}, "
        f"huge pages `{huge_pages[1] if huge_pages else 'never'}`"
    )


def format_results(facts: dict[str, str], results: Results) -> str:
    headings = ["What", "Measured", "Result", "Target", "Verdict"]
    blocks = [
        "\n".join(f"- **{name}:** {fact}" for name, fact in facts.items()),
        "### Targets",
        format_table(headings, map(format_target, results.targets)),
        *results.sections,
    ]
    return "\n\n".join(blocks) + "\n"


def replace_figures(page: str, figures: str) -> str:
    before, begin, rest = page.partition(BEGIN)
    _, end, after = rest.partition(END)
    if not (begin and end):
        raise BenchmarkError(f"the page has no block between {BEGIN} and {END}")
    return f"{before}{BEGIN}\n\n{figures}\n{END}{after}"
