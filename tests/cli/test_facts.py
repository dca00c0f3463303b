"""Facts that a model keeps in several places, in JSON, tables, checks and reviews."""

import csv
import json
import shutil
from pathlib import Path

import pytest

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"
MAKER = "Pset_ManufacturerTypeInformation.Manufacturer"
COBIE_MAKER = "Pset_ManufacturersTypeInformation.Manufacturer"


@pytest.fixture
def path(tmp_path):
    return Path(shutil.copy(FIXTURES / "cobie-sets.ifc", tmp_path))


def read_rows(table):
    with table.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(table, rows):
    with table.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0].keys())
        writer.writeheader()
        writer.writerows(rows)
    return table


def heading(rows, key):
    (found,) = (name for name in rows[0] if name.endswith(f"[{key}]") or name == key)
    return found


def test_json_has_each_property_and_each_fact(cli, path):
    fields = cli.fields(path, "Left")
    assert (fields[MAKER]["value"], fields[COBIE_MAKER]["value"]) == ("n/a", "Aqua")
    assert fields["Pset_Component.InstallationDate"]["value"] == "2020-05-04T09:00:00"
    assert fields["COBie_Component.TagNumber"]["origin"] is None
    facts = cli.terminal(path, "Left")["facts"]
    assert {name: fact["value"] for name, fact in facts.items()} == {
        "Manufacturer": "Aqua",
        "ModelLabel": "P-1",
        "SerialNumber": "S-1",
        "InstallationDate": "2020-05-04",
        "WarrantyPeriod": "P24M",
    }
    assert "“P-2”" in facts["ModelLabel"]["note"]


def test_a_contradiction_is_only_a_hint(cli, path):
    findings = cli.json("check", path)["findings"]
    assert [(f["property"], f["severity"]) for f in findings if f["rule"] == "places-differ"] == [
        ("ModelLabel", "hint")
    ]


@pytest.mark.parametrize("schema", ["IFC4", "IFC4X3_ADD2"])
def test_approvals_of_the_last_release_hold(cli, path, tmp_path, schema):
    path.write_text(path.read_text().replace("'IFC4'", f"'{schema}'"))
    review = shutil.copy(FIXTURES / "review-v1-cobie.bcf", tmp_path)

    def approved():
        terminals = cli.json("review", path, review)["terminals"]
        return {t["name"] for t in terminals if t["state"] == "approved"}

    assert approved() == {"Pan", "Left", "Middle", "Right"}
    # A place that the form does not show counts all the same.
    cli.edit(path, "Left", "Data.COBie.Component.SerialNumber=S-2")
    cli.edit(path, "Right", "AssetIdentifier=A-1")
    assert approved() == {"Pan", "Middle"}


@pytest.mark.parametrize("has_fingerprints", [True, False])
def test_a_table_of_the_last_release_names_single_properties(cli, path, tmp_path, has_fingerprints):
    original = path.read_bytes()
    rows = read_rows(FIXTURES / "table-v1-cobie.csv")
    if not has_fingerprints:
        rows = [{k: v for k, v in row.items() if "fitout:fingerprint" not in k} for row in rows]
    cli.succeed("import", path, write_rows(tmp_path / "old.csv", rows), "--in-place")
    assert path.read_bytes() == original

    rows[0][heading(rows, MAKER)] = "Borea"
    rows[1][heading(rows, "Pset_Component.SerialNumber")] = "S-2"
    cli.succeed("import", path, write_rows(tmp_path / "old.csv", rows), "--in-place")
    assert [cli.value(path, "Pan", name) for name in (MAKER, COBIE_MAKER)] == ["Borea", "Aqua"]
    assert path.read_text().count("'S-2'") == 1


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_exporting_and_importing_changes_nothing(cli, path, tmp_path, suffix):
    original = path.read_bytes()
    cli.succeed("export", path, "-o", tmp_path / f"all.{suffix}")
    cli.succeed("import", path, tmp_path / f"all.{suffix}", "--in-place")
    assert path.read_bytes() == original


def test_a_fact_has_one_column_which_sets_each_place(cli, path, tmp_path):
    table = tmp_path / "all.csv"
    cli.succeed("export", path, "-o", table)
    rows = read_rows(table)
    assert [name for name in rows[0] if "SerialNumber" in name] == ["Serial number [SerialNumber]"]
    assert [row[heading(rows, "Manufacturer")] for row in rows] == ["Aqua"] * 4

    rows[0][heading(rows, "Manufacturer")] = "Borea"
    rows[1][heading(rows, "SerialNumber")] = ""
    rows[3][heading(rows, "SerialNumber")] = "S-3"
    rows[3][heading(rows, "InstallationDate")] = "2026-03-31"
    cli.succeed("import", path, write_rows(table, rows), "--in-place")
    assert path.read_text().count("'Borea'") == 2
    assert "SerialNumber" not in cli.terminal(path, "Left")["facts"]
    assert cli.value(path, "Right", "Pset_ManufacturerOccurrence.SerialNumber") == "S-3"
    assert cli.value(path, "Right", "COBie_Component.InstallationDate") == "2026-03-31"


def test_short_names_labels_and_names_of_places_are_headings(cli, path, tmp_path):
    row = {
        "GlobalId": cli.terminal(path, "Left")["id"],
        "AssetIdentifier": "A-2",
        "Seriennummer": "S-2",
        "設置日": "2026/3/31",
        "COBie_Component.TagNumber": "T-2",
        "WarrantyDurationParts": "6",
        "Tag": "WC-1",
    }
    cli.succeed("import", path, write_rows(tmp_path / "own.csv", [row]), "--in-place")
    terminal = cli.terminal(path, "Left")
    names = ["AssetIdentifier", "SerialNumber", "InstallationDate", "TagNumber", "WarrantyPeriod"]
    values = [terminal["facts"][name]["value"] for name in names]
    assert values == ["A-2", "S-2", "2026-03-31", "T-2", "P6M"]
    assert terminal["tag"] == "WC-1"
    assert path.read_text().count("'S-2'") == 2


def test_a_stored_change_to_a_home_goes_to_this_versions(cli, path, tmp_path):
    changes = FIXTURES / "change-set-v1-fact.json"
    assert json.loads(changes.read_text())["changes"][0]["set"] == "COBie_Component"
    path.write_text(path.read_text().replace("'IFC4'", "'IFC4X3_ADD2'"))
    cli.succeed("apply", path, changes, "--in-place")
    assert cli.value(path, "Right", "Pset_ConstructionOccurence.InstallationDate") == "2026-03-31"
