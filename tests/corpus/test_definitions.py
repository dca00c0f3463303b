"""Definitions as buildingSMART publishes them, with IfcOpenShell as the oracle."""

from pathlib import Path

import ifcopenshell
import pytest

from harness import models, oracle
from harness.cli import ROOT
from harness.corpus import CORPUS, SHARED
from harness.values import near

PSD = SHARED / "standard/psd"


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


@pytest.mark.parametrize(
    ("name", "terminal", "assignment", "value"),
    [
        ("IFC2X3-Pset_SanitaryTerminalTypeCistern", "Tank", "FlushType=unset", ["Unset"]),
        ("IFC4-Pset_SanitaryTerminalTypeToiletPan", "WC", "ToiletType=Chemical", ["CHEMICAL"]),
        ("IFC4-Pset_AirTerminalTypeCommon", "Vent", "ThrowLength=3 m", near(3)),
        ("IFC4X3-Pset_SanitaryTerminalTypeWashHandBasin", "Basin", "DrainSize=32 mm", near(0.032)),
    ],
)
def test_each_dialect_gives_the_fields_of_the_built_in_set(
    cli, tmp_path, name, terminal, assignment, value
):
    version, set_name = name.split("-")
    basin = models.root(100, "IFCSANITARYTERMINALTYPE", "Basin", "$,$,$,$,$,.WASHHANDBASIN.")
    path = models.write(tmp_path, models.pavilion(basin, version=version))
    copy = (PSD / f"{name}.xml").read_bytes().replace(set_name.encode(), b"Own")
    cli.succeed("definitions", "add", models.write(tmp_path, copy, "own.xml"))

    fields = cli.fields(path, terminal).values()
    own, built_in = (
        {f["name"]: f["unit"] for f in fields if f["set"] == wanted} for wanted in ("Own", set_name)
    )
    assert own == built_in
    assert not any(name.startswith("Own.") for name in cli.fields(path, "Unknown"))
    cli.edit(path, terminal, f"Own.{assignment}")
    assert cli.value(path, terminal, f"Own.{assignment.split('=')[0]}") == value


def test_the_standards_own_templates_change_no_form(cli):
    path = CORPUS / "spec-ifc4-air-terminal-library-object.ifc"
    before = cli.json("show", path)
    result = cli.json("definitions", "add", path)
    loaded = [entry["name"] for entry in result["sets"]]
    templates = oracle.open_model(path).by_type("IfcPropertySetTemplate")
    assert sorted(loaded + result["not_for_terminals"]) == sorted(t.Name for t in templates)
    assert "Pset_AirTerminalTypeCommon" in loaded
    assert cli.json("show", path) == before


def test_translations_in_a_library_of_templates(cli, tmp_path):
    library = Path(ifcopenshell.__file__).parent / "util/schema/Pset_IFC4_ADD2.ifc"
    cli.succeed("definitions", "add", library)
    fields = cli.fields(models.write(tmp_path, models.pavilion()), "WC", "--lang", "ja")
    assert fields["Pset_EnvironmentalImpactValues.WaterConsumption"]["label"] == "水消費量"


@pytest.mark.parametrize("version", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_what_is_written_is_valid(cli, tmp_path, version):
    path = models.write(tmp_path, models.pavilion(version=version))
    cli.succeed("definitions", "add", ROOT / "tests/fixtures/definitions-care.xml")
    faults = oracle.list_faults(oracle.open_model(path))
    values = ["Clearance=0.6 m", "Grade=A+", "Inspected=2026-03-31", "Interval=P2Y", "Seal=Rubber"]
    values += ["Pressure=1..3 kPa", "Tools=a; b", "Noise=1 m3/s:30", "Filter.Color=grey"]
    cli.edit(path, "WC", *(f"Owner_Care.{value}" for value in values))

    model = oracle.open_model(path)
    assert oracle.list_faults(model) <= faults
    assert oracle.read_values(model, model.by_id(22))["Owner_Care.Clearance"] == near(0.6)
