"""Whether a peer's table says the same as Fitout's export.

The peer writes what the file holds. Fitout writes labels, and measures in everyday units.
"""

import csv
import math
import re
from collections.abc import Iterator
from pathlib import Path

Table = dict[str, dict[str, str]]

HEADING = re.compile(r".*?(?: \((?P<unit>[^()]*)\))? \[(?P<key>[^\]]*)\]")
NUMBER = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"
# From the units of the benchmark's models.
FACTORS = {"l": 1e3, "m3/h": 3600, "m³/h": 3600, "cm2": 1e4}
# Fitout heads a fact with its short name, and calls some things by other words than the standard.
FACTS = {"ServiceLifeDuration": "ServiceLife"}
WORDS = {"true": "yes", "false": "no", "annodized": "anodized", "louvered": "louvred"}
NO_PROPERTIES = {"Description", "PredefinedType", "ElementType", "Tag"}


def read_rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            yield {heading: cell for heading, cell in row.items() if cell}


def read_peers(path: Path) -> Table:
    return {row["GlobalId"]: row for row in read_rows(path)}


def read_fitouts(path: Path) -> tuple[Table, dict[str, float]]:
    """Its properties and names by their keys, and by what each column's numbers are multiplied."""
    table, factors = {}, {}
    for row in read_rows(path):
        cells = {}
        for heading, cell in row.items():
            match = HEADING.fullmatch(heading)
            key = match["key"] if match else heading
            factors[key] = FACTORS.get(match["unit"] if match else "", 1)
            if key not in NO_PROPERTIES and not key.startswith("fitout:"):
                cells[key] = cell.removeprefix("'")
        table[row["GlobalId"]] = cells
    return table, factors


def is_same_item(theirs: str, ours: str, factor: float) -> bool:
    measure = re.fullmatch(rf"({NUMBER})(?: (m³/h))?", ours)
    # Some of the hospital's widths are labels, which Fitout understands.
    theirs = theirs.removesuffix(" mm") if measure else theirs
    if measure and re.fullmatch(NUMBER, theirs):
        factor = FACTORS.get(measure[2], factor)
        return math.isclose(float(theirs) * factor, float(measure[1]), rel_tol=1e-9)
    if years := re.fullmatch(r"(\d+) years?", ours):
        return theirs == f"P{years[1]}Y"
    if theirs.isupper() or theirs.lower() in WORDS:
        return WORDS.get(theirs.lower(), re.sub(r"\W", "", theirs.lower())) == re.sub(
            r"\W", "", ours.lower()
        )
    return theirs == ours


def is_same_cell(theirs: str, ours: str, factor: float) -> bool:
    first, second = (re.split(r"; |: |\.\.", cell) for cell in (theirs, ours))
    return len(first) == len(second) and all(
        is_same_item(their, our, factor) for their, our in zip(first, second, strict=True)
    )


def find_difference(peers: Path, fitouts: Path) -> str | None:
    theirs, (ours, factors) = read_peers(peers), read_fitouts(fitouts)
    if theirs.keys() != ours.keys():
        return f"only one has the terminal {min(theirs.keys() ^ ours.keys())}"
    for global_id, row in theirs.items():
        cells = ours[global_id]
        for heading, cell in row.items():
            name = heading.rpartition(".")[2]
            key = heading if heading in factors else FACTS.get(name, name)
            if not is_same_cell(cell, ours_cell := cells.pop(key, ""), factors.get(key, 1)):
                return f"{heading} of {global_id} is “{cell}” against “{ours_cell}”"
        if cells:
            return f"it lacks {min(cells)} of {global_id}"
    return None
