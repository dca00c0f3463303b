"""Findings: a value that breaks only a rule of the trade is saved, and then pointed out."""

import json

import pytest

from harness import models
from harness.models import AIR, CISTERN, LEVEL, PAN, guid, pset, single, toilet

BASIN = "Pset_SanitaryTerminalTypeWashHandBasin"
URINAL = "Pset_SanitaryTerminalTypeUrinal"
BIDET = "Pset_SanitaryTerminalTypeBidet"
RATE = f"{CISTERN}.FlushRate"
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
    findings = json.loads(done.stdout)["findings"]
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
        (PAN, "PanMounting", "IFCLABEL('Floating')", "invalid-value", "error"),
        (PAN, "PanColor", "IFCTEXT('White')", "not-in-this-version", "warning"),
        (CISTERN, "IsSingleFlush", "IFCBOOLEAN(.T.)", "set-does-not-apply", "warning"),
    ],
)
def test_what_differs_from_the_standard(cli, tmp_path, set_name, name, value, rule, severity):
    records = [single(20, name, value), pset(21, set_name, "#20"), toilet(22, "WC", "(#21)")]
    path = models.write(tmp_path, models.model(*records))
    (finding,) = check(cli, path)
    assert (finding["rule"], finding["severity"]) == (rule, severity)
    assert finding["message"] in cli.run("check", path).stdout
