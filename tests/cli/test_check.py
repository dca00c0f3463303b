"""Findings: a value that breaks only a rule of the trade is saved, and then pointed out."""

import json
import shutil

import pytest

from harness import models
from harness.cli import ROOT
from harness.models import AIR, CISTERN, LEVEL, PAN, guid, pset, single, toilet

BASIN = "Pset_SanitaryTerminalTypeWashHandBasin"
URINAL = "Pset_SanitaryTerminalTypeUrinal"
BIDET = "Pset_SanitaryTerminalTypeBidet"
RATE = f"{CISTERN}.FlushRate"
AUTOMATIC = f"{CISTERN}.IsAutomaticFlush"
NO_CISTERN = f"{CISTERN}.CisternHeight=None"
HAND_RINSE = ["PredefinedType=WASHHANDBASIN", f"{BASIN}.WashHandBasinType=HandRinse"]
SLOT = [f"{AIR}.Shape=Slot", f"{AIR}.SlotWidth=2 in"]

# The rule, the terminal, what is given, and a field with a bad value and a good one.
RULES = [
    ("single-flush", "Tank", [f"{CISTERN}.IsSingleFlush=true"], RATE, "3..6 l", "6 l"),
    ("dual-flush", "Tank", [f"{CISTERN}.IsSingleFlush=false"], RATE, "6 l", "3..6 l"),
    ("flush-valve-rate", "Tank", [NO_CISTERN], RATE, "1..1.6 gal", "1.6 gal"),
    ("flush-valve-capacity", "Tank", [NO_CISTERN], f"{CISTERN}.CisternCapacity", "9 l", ""),
    ("hand-rinse-mounting", "Unknown", HAND_RINSE, f"{BASIN}.Mounting", "Pedestal", "WallHung"),
    (
        "bidet-mounting",
        "Unknown",
        ["PredefinedType=BIDET"],
        f"{BIDET}.Mounting",
        "CounterTop",
        "Pedestal",
    ),
    (
        "squat-mounting",
        "WC",
        [f"{PAN}.ToiletPanType=Squat"],
        f"{PAN}.PanMounting",
        "WallHung",
        "Other",
    ),
    ("slot-proportions", "Vent", SLOT, f"{AIR}.SlotLength", "508 mm", "509 mm"),
    ("flush-exceeds-capacity", "Tank", [f"{CISTERN}.CisternCapacity=6 l"], RATE, "9 l", "6 l"),
    ("sensor-flush", "Tank", [f"{CISTERN}.FlushType=Sensor"], AUTOMATIC, "false", "true"),
    ("diffusion-index", "Vent", [], f"{AIR}.AirDiffusionPerformanceIndex", "101", "100"),
]
LATER_RULES = [
    (
        "hand-rinse-width",
        "Unknown",
        HAND_RINSE,
        "Pset_SanitaryTerminalTypeCommon.NominalWidth",
        "20 in",
        "50 cm",
    ),
    (
        "mounting-offset",
        "Unknown",
        [f"{BASIN}.MountingOffset=20 mm"],
        f"{BASIN}.Mounting",
        "WallHung",
        "CounterTop",
    ),
    (
        "urinal-mounting",
        "Unknown",
        [f"{URINAL}.UrinalType=Trough"],
        f"{URINAL}.Mounting",
        "Pedestal",
        "WallHung",
    ),
    (
        "urinal-mounting",
        "Unknown",
        [f"{URINAL}.UrinalType=Stall"],
        f"{URINAL}.Mounting",
        "WallHung",
        "Pedestal",
    ),
]
OLDER_RULES = [
    ("hand-rinse-width", "Unknown", HAND_RINSE, f"{BASIN}.NominalWidth", "501 mm", "500 mm")
]


def check(cli, path):
    done = cli.run("check", path, "--json")
    findings = [f for f in json.loads(done.stdout)["findings"] if f["severity"] != "hint"]
    assert done.returncode == (1 if findings else 0)
    return findings


@pytest.mark.parametrize("version", models.VERSIONS)
def test_each_rule_warns_until_it_is_kept(cli, tmp_path, version):
    rules = RULES + (OLDER_RULES if version == "IFC2X3" else LATER_RULES)
    for rule, name, given, field, bad, good in rules:
        path = models.write(tmp_path, models.pavilion(version=version))
        cli.edit(path, name, *given, f"{field}={bad}")
        assert [(f["rule"], f["severity"]) for f in check(cli, path)] == [(rule, "warning")]
        cli.edit(path, name, f"{field}={good}")
        assert check(cli, path) == [], rule


def test_an_override_is_found_on_its_occurrence_alone(cli, tmp_path):
    path = models.write(tmp_path, models.pavilion())
    cli.edit(path, "WC", f"{PAN}.PanMounting=WallHung")
    cli.edit(path, "WC left", f"{PAN}.ToiletPanType=Squat")
    assert [(f["id"], f["set"], f["property"]) for f in check(cli, path)] == [
        (guid(30), PAN, "PanMounting")
    ]


@pytest.mark.parametrize(
    ("set_name", "name", "value", "rule", "severity"),
    [
        (*LEVEL.split("."), "IFCPOSITIVELENGTHMEASURE(0.)", "out-of-range", "error"),
        (*LEVEL.split("."), "IFCREAL(1.3)", "no-unit", "error"),
        (*LEVEL.split("."), "IFCLENGTHMEASURE(400.)", "wrong-type", "warning"),
        (PAN, "PanMounting", "IFCLABEL('Floating')", "unknown-choice", "error"),
        (PAN, "PanColor", "IFCTEXT('White')", "retired-property", "warning"),
        (CISTERN, "IsSingleFlush", "IFCBOOLEAN(.T.)", "set-does-not-apply", "warning"),
    ],
)
def test_what_differs_from_the_standard(cli, tmp_path, set_name, name, value, rule, severity):
    records = [single(20, name, value), pset(21, set_name, "#20"), toilet(22, "WC", "(#21)")]
    path = models.write(tmp_path, models.model(*records))
    (finding,) = check(cli, path)
    assert (finding["rule"], finding["severity"]) == (rule, severity)
    assert finding["message"] in cli.run("check", path).stdout


@pytest.mark.parametrize(
    ("name", "assignment", "meant"),
    [
        ("Tank", f"{RATE}=6 m3", "6 l"),
        ("Vent", f"{AIR}.TemperatureRange=20..30 K", "20 °C"),
        ("Vent", f"{AIR}.AirFlowrateRange=100..250 m3/s", "100 m³/h"),
        ("Vent", f"{AIR}.CoreSetVertical=45 rad", "45 °"),
        ("WC", f"{LEVEL}=0.4 mm", "0.4 m"),
    ],
)
def test_an_implausible_value_names_the_unit_that_was_meant(
    cli, model_path, name, assignment, meant
):
    cli.edit(model_path, name, assignment)
    (finding,) = [f for f in check(cli, model_path) if f["rule"] == "implausible-value"]
    assert f"; {meant} was probably meant" in finding["message"]


@pytest.fixture
def model_path(tmp_path):
    return models.write(tmp_path, models.pavilion())


def test_missing_values_are_hints_and_count_against_completeness(cli, tmp_path):
    path = models.write(tmp_path, models.model(toilet(22, "WC", "$")))
    cli.edit(path, "WC", f"{LEVEL}=400 mm")
    result = cli.json("check", path)
    assert [f["severity"] for f in result["findings"]] == ["hint"] * 3
    assert result["completeness"]["percent"] == result["completeness"]["types"][0]["percent"] == 40
    assert "missing-value" not in cli.run("check", path).stdout
    assert cli.run("check", path, "--hints").stdout.count("missing-value") == 3


def test_the_handover_figure_stands_beside_the_completeness(cli, tmp_path):
    example = shutil.copyfile(ROOT / "data/example.ifc", tmp_path / "example.ifc")
    before = cli.json("check", example)
    left, right = [t["id"] for t in cli.json("list", example)["terminals"] if t["type"]][-2:]
    cli.succeed("set", example, f"{left},{right}", "SerialNumber=S-1", "--in-place")
    after = cli.json("check", example, "--hints")
    assert after["completeness"] == before["completeness"]
    assert after["handover"]["filled"] == before["handover"]["filled"] + 2
    assert sum(t["expected"] for t in after["handover"]["types"]) == after["handover"]["expected"]
    missing = [f for f in after["findings"] if f["rule"] == "missing-for-handover"]
    assert [f["property"] for f in missing if f["id"] == left] == ["InstallationDate"]
    repeats = [f for f in after["findings"] if f["rule"] == "repeated-serial-number"]
    assert [(f["id"], f["severity"]) for f in repeats] == [(left, "hint"), (right, "hint")]
    assert "\nHandover\n" in cli.run("check", example).stdout


def test_fix_keeps_to_its_rule(cli, tmp_path):
    records = [
        single(19, "PanColor", "IFCTEXT('White')"),
        single(20, "PanMounting", "IFCLABEL('Wall hung')"),
        pset(21, PAN, "#19,#20"),
        toilet(22, "WC", "(#21)"),
    ]
    path = models.write(tmp_path, models.model(*records))
    assert cli.run("fix", path, "--rule", "no-unit", "--in-place").returncode == 2
    assert cli.run("fix", path, "--rule", "retired-property", "--in-place").returncode == 0
    assert [(f["rule"], f["fixable"]) for f in check(cli, path)] == [("wrong-kind", True)]
