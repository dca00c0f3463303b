"""An owner's own fields: loading them, using them in each version, and remembering them."""

import shutil

import pytest

from harness import models
from harness.cli import ROOT
from harness.models import root
from harness.values import near

FIXTURES = ROOT / "tests/fixtures"
CARE = FIXTURES / "definitions-care.xml"
VERSIONS = ["IFC2X3", "IFC4", "IFC4X3"]


@pytest.fixture(autouse=True)
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    return tmp_path / "data/fitout/definitions"


def psd(name, classes, *properties, rest=""):
    body = "".join(
        f"<PropertyDef><Name>{p}</Name><PropertyType><TypePropertySingleValue>"
        '<DataType type="IfcInteger"/></TypePropertySingleValue></PropertyType></PropertyDef>'
        for p in properties
    )
    return (
        f"<PropertySetDef><Name>{name}</Name><ApplicableClasses><ClassName>{classes}</ClassName>"
        f"</ApplicableClasses>{rest}<PropertyDefs>{body}</PropertyDefs></PropertySetDef>"
    )


def add(cli, text, *options):
    path = models.write(cli.folder, text, "definition.txt")
    return cli.succeed("definitions", "add", path, *options).stdout


def set_names(cli):
    return [entry["name"] for entry in cli.json("definitions")["sets"]]


def having(cli, path, set_name):
    terminals = cli.json("show", path)["terminals"]
    return {t["name"] for t in terminals if any(p["set"] == set_name for p in t["properties"])}


@pytest.mark.parametrize("version", VERSIONS)
def test_every_kind_of_property_is_set_and_read_back(cli, tmp_path, version):
    path = models.write(tmp_path, models.pavilion(version=version))
    cli.succeed("definitions", "add", CARE)
    cases = {
        "Clearance": ("0.6 m", near(0.6)),
        "Grade": ("usé; A+", ["WORN", "A+"]),
        "Inspected": ("2026-03-31", "2026-03-31"),
        "Pressure": ("1..3 kPa", {"lower": 1000, "upper": 3000}),
        "Tools": ("brush; key", ["brush", "key"]),
        "Noise": ("1 m3/s:30", [[1, 30]]),
        "Seal": ("Rubber", "Rubber"),
        "Filter.Color": ("grey", "grey"),
        "Locked": ("true", True),
    }
    typed = [f"Owner_Care.{name}={text}" for name, (text, _) in cases.items()]
    text = cli.edit(path, "WC", *typed, "Owner_Care.Interval=P2Y")

    fields = cli.fields(path, "WC left")
    assert {name: fields[f"Owner_Care.{name}"]["value"] for name in cases} == {
        name: value for name, (_, value) in cases.items()
    }
    assert ("Owner_Care.Season" in fields) == (version != "IFC2X3")
    written = ["IFCNONNEGATIVELENGTHMEASURE(600.)", "IFCDATE('2026-03-31')", "IFCDURATION('P2Y')"]
    if version == "IFC2X3":
        written = ["IFCLENGTHMEASURE(600.)", "IFCCALENDARDATE(31,3,2026)", "IFCTIMEMEASURE("]
    for part in [*written, "IFCCOMPLEXPROPERTY('Filter'", "IFCPROPERTYENUMERATION('Owner_Grades'"]:
        assert part in text
    assert "differently" not in cli.succeed("show", path, "WC").stdout


def test_what_is_left_out_or_changed_is_said(cli):
    said = cli.succeed("definitions", "add", CARE).stdout
    assert "Owner_Care · 11 fields · Toilet" in said
    assert (
        "“Owner_Care.History” was left out. Fitout cannot edit values of the type IfcTime" in said
    )
    assert "IFC2X3 has no IfcDate, so “Owner_Care.Inspected” is stored there as IfcCalendar" in said
    assert "“Owner_Care.Season” is left out there" in said


def test_labels_follow_the_language_and_choices_are_enforced(cli, path):
    cli.succeed("definitions", "add", CARE)
    for language, label in {"fr": "Dégagement", "ja": "空きスペース", "de": "Clear space"}.items():
        fields = cli.fields(path, "WC", "--lang", language)
        assert fields["Owner_Care.Clearance"]["label"] == label
        assert fields["Owner_Care.Filter.Color"]["label"] == "Color"
    cli.edit(path, "WC", "Owner_Care.Grade=worn out")
    assert "Usé" in cli.succeed("show", path, "WC", "--lang", "fr").stdout
    assert "Pflege (Owner_Care)" in cli.succeed("show", path, "WC", "--lang", "de").stdout
    assert "Worn out" in cli.refuse("set", path, "WC", "Owner_Care.Grade=A-", "--in-place")
    assert "another kind" in cli.refuse("set", path, "Tank", "Owner_Care.Grade=A", "--in-place")
    assert having(cli, path, "Owner_Care") == {"WC", "WC left", "WC right", "Vent"}


@pytest.mark.parametrize(
    ("classes", "condition", "names"),
    [
        ("IfcSanitaryTerminalType", 'IfcSanitaryTerminalType.PredefinedType="CISTERN"', {"Tank"}),
        ("", "IfcAirTerminal/DIFFUSER", {"Vent"}),
        ("ifcairterminaltype", "", {"Vent"}),
        ("IfcElement", "", {"WC", "Tank", "Vent", "Unknown", "WC left", "WC right", "Loose"}),
    ],
)
def test_applicability(cli, path, classes, condition, names):
    add(cli, psd("S", classes, "P", rest=f"<ApplicableTypeValue>{condition}</ApplicableTypeValue>"))
    assert having(cli, path, "S") == names


def test_a_built_in_set_only_gains(cli, path):
    before = cli.fields(path, "WC")
    said = add(cli, psd(models.PAN, "IfcSanitaryTerminal", "SpilloverLevel", "Bolts"))
    assert "is built in and keeps its fields. In IFC4 models it gains: Bolts\n" in said
    after = cli.fields(path, "WC")
    assert after.pop(f"{models.PAN}.Bolts")["value"] is None
    assert after == before
    assert having(cli, path, models.PAN) == {"WC", "WC left", "WC right"}


def test_a_built_in_set_is_gained_by_the_version_that_lacks_it(cli):
    said = add(cli, psd("Pset_Condition", "IfcElement", "AssessmentDate"))
    assert said.endswith("In IFC2X3 models it gains: AssessmentDate\n")


def templates(*records):
    def simple(number, name, rest):
        return root(number, "IFCSIMPLEPROPERTYTEMPLATE", name, f"{rest},$,$,$,$")

    return models.model(
        "#20=IFCPROPERTYENUMERATION('Stages',(IFCINTEGER(1),IFCINTEGER(2)),$);",
        simple(21, "Stage", ".P_ENUMERATEDVALUE.,'Stages',$,#20"),
        simple(22, "Flow", ".P_SINGLEVALUE.,'IfcVolumetricFlowRateMeasure',$,$"),
        "#23=IFCLIBRARYREFERENCE($,$,'Durchfluss','Gemessen.','de-DE',$);",
        root(24, "IFCRELASSOCIATESLIBRARY", "", "(#22),#23"),
        root(25, "IFCPROPERTYSETTEMPLATE", "Site", ".PSET_OCCURRENCEDRIVEN.,$,(#21,#22,#99)"),
        root(26, "IFCPROPERTYSETTEMPLATE", "Walls", "$,'IfcWall',(#22)"),
        *records,
    )


def test_templates_of_a_model(cli, path):
    said = add(cli, templates())
    assert "no property set for sanitary or air terminals: Walls" in said
    assert "missing or damaged" in said
    assert having(cli, path, "Site") == {"WC left", "WC right", "Loose"}
    assert cli.fields(path, "Loose", "--lang", "de")["Site.Flow"]["label"] == "Durchfluss"
    assert "(IFCINTEGER(2))" in cli.edit(path, "Loose", "Site.Stage=2")
    cli.refuse("set", path, "Loose", "Site.Stage=3", "--in-place")


LOOP = templates(
    root(30, "IFCCOMPLEXPROPERTYTEMPLATE", "Loop", "$,$,(#30,#30)"),
    root(31, "IFCPROPERTYSETTEMPLATE", "Loops", "$,$,(#30)"),
)
REFUSALS = {
    "terminals: Walls": psd("Walls", "IfcWall", "P"),
    "no property that": psd("Empty", "IfcElement"),
    "1 to 255 characters": psd("x" * 256, "IfcElement", "P"),
    "cut short": psd("S", "IfcElement", "P")[:-9],
    "DOCTYPE": '<!DOCTYPE a [<!ENTITY b "c">]>' + psd("&b;", "IfcElement", "P"),
    "not in UTF-8": psd("Größe", "IfcElement", "P").encode("cp1252"),
    "no PropertySetDef": "<html/>",
    "neither": "Name;Type",
    "no property set templates": models.pavilion(),
    "too large": LOOP,
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_useless_file_is_refused_and_nothing_is_loaded(cli, tmp_path, cause):
    bad = models.write(tmp_path, REFUSALS[cause], "bad.xml")
    said = cli.refuse("definitions", "add", CARE, bad)
    assert cause in said
    assert "bad.xml" in said


def test_encodings_and_leading_blank_lines(cli):
    text = CARE.read_text()
    forms = [b"\r\n " + text.encode(), ("\n" + text).encode("utf-8-sig"), text.encode("utf-16")]
    for form in [*forms, text.replace("UTF-8", "UTF-16").encode()]:
        assert '"Dégagement"' in add(cli, form, "--json", "--lang", "fr")


def test_forgetting_keeps_the_values(cli, path):
    name = "../Größe <b>"
    add(cli, psd(name.replace("<", "&lt;"), "IfcElement", "P", "Q"))
    (cli.folder / "definition.txt").unlink()
    cli.edit(path, "WC", f"{name}.P=4")
    assert "not one of your own" in cli.refuse("definitions", "remove", name, "Other")
    cli.succeed("definitions", "remove", name)
    assert set_names(cli) == []
    fields = cli.fields(path, "WC")
    assert fields[f"{name}.P"]["value"] == 4
    assert f"{name}.Q" not in fields


def test_version_1_is_read_and_reloading_keeps_fields_added_by_hand(cli, path, store):
    store.mkdir(parents=True)
    shutil.copy(FIXTURES / "definitions-v1.xml", store)
    assert cli.fields(path, "WC", "--lang", "fr")["Keys.Lock"]["label"] == "Serrure"
    assert "which also had: Lock" in add(cli, psd("Keys", "IfcElement", "Count"))
    (keys,) = cli.json("definitions")["sets"]
    assert [entry["name"] for entry in keys["properties"]] == ["Count", "Holder"]


def test_a_damaged_or_newer_copy_is_reported_and_harms_nothing(cli, path, store):
    cli.succeed("definitions", "add", CARE)
    copy = (FIXTURES / "definitions-v1.xml").read_text()
    (store / "cut.xml").write_text(copy[:200])
    (store / "new.xml").write_text(copy.replace('fitout-version="1"', 'fitout-version="2"'))
    done = cli.succeed("show", path, "WC")
    assert "Clear space" in done.stdout
    assert "cut.xml” are not in use. The XML is damaged" in done.stderr
    assert "newer version" in done.stderr
    assert set_names(cli) == ["Owner_Care"]


def test_a_folder_that_cannot_be_written_is_named(cli, tmp_path):
    (tmp_path / "data").write_text("")
    assert "Cannot change the remembered fields" in cli.refuse("definitions", "add", CARE)
    assert "add FILE" in cli.refuse("definitions", "add")
