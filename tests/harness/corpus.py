"""Finds the real models and the small cases in ../shared."""

import csv
import os

import pytest

from harness.cli import ROOT

SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"
CASES = SHARED / "cases"
COUNTS = ["sanitary_types", "air_types", "sanitary_occurrences", "air_occurrences"]


def require_shared() -> None:
    if SHARED.is_dir():
        return
    if os.environ.get("CI") == "true":
        pytest.fail("../shared is missing, and CI=true requires it")
    pytest.skip("../shared is missing")


def read_manifest() -> dict[str, list[int]]:
    """The COUNTS of each model that Fitout reads, by file name."""
    if not SHARED.is_dir():
        return {}
    with (CORPUS / "MANIFEST.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return {r["file"]: [int(r[c]) for c in COUNTS] for r in rows if not r["file"].endswith("xml")}
