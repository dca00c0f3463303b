"""Puts the figures of some parts among those that the page has of the others."""

import re

from .report import BEGIN, END
from .running import BenchmarkError


def name_row(row: str) -> str:
    return re.sub(r" \(median of \d+\)", "", row.split(" | ")[0])


def merge_rows(old: list[str], new: list[str]) -> list[str]:
    """A row replaces its namesake. One that has none follows the row before it, or else all."""
    rows, place = list(old), len(old)
    for row in new:
        names = [name_row(each) for each in rows]
        if name_row(row) in names:
            place = names.index(name_row(row))
            del rows[place]
        rows.insert(place, row)
        place += 1
    return rows


def merge_facts(old: str, new: str) -> str:
    (old_hardware, old_software), (hardware, software) = old.splitlines(), new.splitlines()
    if hardware != old_hardware:
        raise BenchmarkError("the page's figures are from another machine: measure all parts")
    title, _, programs = software.partition("** ")
    both = f"{old_software.partition('** ')[2]}, {programs}".split(", ")
    versions = {program.rpartition(" ")[0]: program for program in both}
    return f"{hardware}\n{title}** {', '.join(versions.values())}"


def split(figures: str) -> tuple[str, dict[str, list[str]]]:
    """The facts, and each table's lines by its title."""
    facts, *blocks = figures.strip().split("\n\n")
    return facts, dict(zip(blocks[::2], map(str.splitlines, blocks[1::2]), strict=True))


def merge_figures(page: str, figures: str) -> str:
    old_facts, tables = split(page.partition(BEGIN)[2].partition(END)[0])
    facts, new_tables = split(figures)
    for title, (headings, rule, *rows) in new_tables.items():
        old = tables.setdefault(title, [headings, rule])
        # Without its peers, a table has other columns.
        if old[0] == headings:
            old[2:] = merge_rows(old[2:], rows)
    blocks = (f"{title}\n\n" + "\n".join(lines) for title, lines in tables.items())
    return "\n\n".join([merge_facts(old_facts, facts), *blocks]) + "\n"
