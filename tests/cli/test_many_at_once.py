"""The commands number, property and replace."""

import pytest

from harness import models
from harness.models import MAKER, pset, root, single

EXPORTED = [
    single(100, "Maker", "IFCLABEL('Acme')"),
    single(101, "Rim", "IFCREAL(1.25)"),
    single(102, "Seriennummer", "IFCLABEL('S-1')"),
    pset(103, "Revit", "#100,#101,#102"),
    root(104, "IFCRELDEFINESBYPROPERTIES", "", "(#30),#103"),
]


@pytest.fixture
def model(tmp_path):
    return models.write(tmp_path, models.pavilion(*EXPORTED))


def list_tags(cli, path):
    return {t["name"]: t["tag"] for t in cli.json("list", path)["terminals"] if t["tag"]}


def test_number_takes_all_or_some(cli, model):
    into = ("--into", "Tag", "--in-place")
    cli.succeed("number", model, "WC left", "--pattern", "{room}", *into)
    done = cli.succeed("number", model, "--pattern", "WC-{storey}-{01}", "--keep", *into)
    assert done.stdout.endswith("Numbered 1 terminal\n")
    assert list_tags(cli, model) == {"WC left": "Washroom", "WC right": "WC-Ground-01"}
    done = cli.succeed("number", model, "WC", "--pattern", "A{1}", "--dry-run")
    assert done.stdout.count("Asset") == 2


def test_property_is_renamed_moved_and_removed(cli, model):
    cli.succeed("property", model, "Revit.Maker", "--rename", " Firm ", "--in-place")
    assert cli.value(model, "WC left", "Revit.Firm") == "Acme"
    move = ("property", model, "Revit.Rim", "--move-to", models.LEVEL, "--unit", "ft", "--in-place")
    assert "Stays. The field holds another value: 410 mm" in cli.succeed(*move).stdout
    cli.succeed("set", model, "WC", f"{models.LEVEL}=", "--in-place")
    assert "Moved 1 value" in cli.succeed(*move).stdout
    assert cli.value(model, "WC left", models.LEVEL) == 0.381
    cli.succeed("property", model, "Revit.Firm", "--remove", "--in-place")
    assert "Acme" not in model.read_text()


@pytest.mark.parametrize("value", ["$", "IFCTEXT('')"])
def test_a_renamed_property_without_a_value_is_carried_over(cli, tmp_path, value):
    model = models.write(tmp_path, models.pavilion(single(100, "Maker", value), *EXPORTED[1:]))
    edited, carried, changes = (tmp_path / name for name in ["a.ifc", "b.ifc", "c.json"])
    said = cli.succeed("property", model, "Revit.Maker", "--rename", "Firm", "-o", edited).stdout
    assert "Empty property added" in said
    for source in [edited, carried]:
        changes.write_text(cli.succeed("changes", source, "--json").stdout)
        cli.succeed("apply", model, changes, "-o", carried)
        assert f"('Firm',$,{value},$)" in carried.read_text()
        assert "'Maker'" not in carried.read_text()
    cli.succeed("property", edited, "Revit.Firm", "--remove", "--in-place")
    assert "Firm" not in cli.succeed("changes", edited).stdout
    cli.succeed("set", model, "WC left", "Tag=1", "-o", edited)
    assert "Maker" not in cli.succeed("changes", edited).stdout


def test_replace_makes_a_type_and_spares_exceptions(cli, model):
    cli.succeed("set", model, "WC left", "Manufacturer=Old", "ModelLabel=540", "--in-place")
    new = ("--new-type", "WC 700", "--date", "31.03.2026", "--except", "Manufacturer")
    assert "Replaced 2 terminals" in cli.succeed("replace", model, "WC", *new, "--in-place").stdout
    assert cli.terminal(model, "WC left")["type"] == cli.terminal(model, "WC 700")["id"]
    assert cli.terminal(model, "WC 700")["kind"] == "TOILETPAN"
    assert cli.value(model, "WC left", f"{MAKER}.Manufacturer") == "Old"
    assert cli.value(model, "WC left", f"{MAKER}.ModelLabel") is None
    assert model.read_text().count("'2026-03-31") == 2
    assert "S-1" not in model.read_text()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("number", "Usage"),
        ("number --pattern {room}", "“WC right” cannot be numbered"),
        ("number --pattern {1} --into Name", "AssetIdentifier|TagNumber|Tag"),
        ("property Revit.Rim", "Give one of"),
        ("property Revit.Rim --remove --unit ft", "Give one of"),
        ("property Revit.Rim --rename Maker", "“Maker” already"),
        (f"property Revit.Rim --move-to {models.LEVEL}", "Give --unit with one of mm, cm"),
        ("property Revit.Rim --move-to Manufactuer", "The nearest is Manufacturer"),
        ("replace WC --type Tank", "--date 2026-03-31"),
        ("replace WC --type Tank --date soon", "“soon” is not a date"),
        ("replace WC --date 2026-03-31", "either --type"),
        ("replace WC --type Vent --date 2026-03-31", "cannot have this type"),
        ("replace Tank --type WC --date 2026-03-31", "None of these terminals is installed"),
        ("replace WC --new-type X --kind Grille --date 2026-03-31", "Grille"),
        ("replace WC --type Tank --date 2026-03-31 --except Serial", "no field Serial"),
    ],
)
def test_a_refusal_names_its_cause(cli, model, call, cause):
    command, *rest = call.split()
    assert cause in cli.refuse(command, model, *rest, "--in-place")
