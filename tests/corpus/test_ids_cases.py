"""buildingSMART's cases for IDS, and real models with IfcTester as an oracle."""

import json

import ifcopenshell
import pytest
from ifctester import ids

from harness.cli import ROOT
from harness.corpus import CORPUS, SHARED

CASES = SHARED / "ids/cases"
STATUSES = {"pass": {0}, "fail": {1}, "invalid": {1, 2}}
CONTAINED = "IFCRELCONTAINEDINSPATIALSTRUCTURE"
FOLDERS = "attribute classification entity ids material partof property restriction tolerance"
LARGEST_MODEL = 5_000_000


@pytest.mark.parametrize("folder", FOLDERS.split())
def test_every_case_has_its_verdict(cli, folder):
    cases = sorted((CASES / folder).glob("*.ids"))
    assert cases
    wrong = {}
    for case in cases:
        done = cli.run("check", case.with_suffix(".ifc"), "--ids", case)
        if done.returncode not in STATUSES[case.name.partition("-")[0]]:
            wrong[case.name] = done.stdout + done.stderr
    assert wrong == {}


def test_no_folder_of_cases_is_left_out():
    assert sorted(path.name for path in CASES.iterdir()) == FOLDERS.split()


def pattern(text):
    return ids.Restriction(options={"pattern": text})


def make_rules():
    """Requirements on which IfcTester and the documents of IDS say the same."""
    walls = pattern("IFC(WALL|WALLSTANDARDCASE|SLAB|DOOR|WINDOW|COLUMN|BEAM|SPACE)")
    services = pattern("IFC(FLOW|SANITARY|AIR)TERMINAL(TYPE)?")
    requirements = [
        ids.Attribute("Name", pattern("[A-M].*")),
        ids.Attribute("Description"),
        ids.Material(),
        ids.Material(pattern(".*[Cc]oncrete.*|.*[Bb]eton.*")),
        ids.Classification(system=pattern(".+")),
        ids.Property("Pset_WallCommon", "IsExternal", "true", "IFCBOOLEAN"),
        ids.Property("Pset_ManufacturerTypeInformation", "Manufacturer"),
        ids.PartOf("IFCBUILDINGSTOREY", relation=CONTAINED),
        ids.PartOf("IFCBUILDING", relation="IFCRELAGGREGATES"),
    ]
    rules = ids.Ids(title="Oracle")
    for entities in (walls, services):
        for requirement in requirements:
            specification = ids.Specification(name=str(len(rules.specifications)), minOccurs=0)
            specification.applicability.append(ids.Entity(entities))
            specification.requirements.append(requirement)
            rules.specifications.append(specification)
    return rules


def list_models():
    """Without the odd ones, on whose schemas and texts readers differ."""
    models = (path for path in sorted(CORPUS.glob("*.ifc")) if not path.name.startswith("odd-"))
    return [path for path in models if path.stat().st_size < LARGEST_MODEL]


@pytest.mark.parametrize("model", list_models(), ids=lambda path: path.name)
def test_real_models_fail_where_ifctester_says(cli, tmp_path, model):
    path = tmp_path / "rules.ids"
    make_rules().to_xml(path)
    rules = ids.open(path)
    try:
        opened = ifcopenshell.open(model)
    except ifcopenshell.Error as error:
        pytest.skip(f"The oracle cannot read it: {error}")
    rules.validate(opened, should_filter_version=False)
    results = json.loads(cli.run("check", model, "--ids", path, "--json").stdout)["specifications"]
    for ours, theirs in zip(results, rules.specifications, strict=True):
        # In one model IfcTester also selects an IfcMember, which the pattern does not name.
        named = theirs.applicability[0].name
        applicable = {e.id() for e in theirs.applicable_entities if named == e.is_a().upper()}
        assert ours["applicable"] == len(applicable), ours["name"]
        failed = {failure["record"] for failure in ours["failures"]}
        expected = {e.id() for e in theirs.failed_entities}
        # IfcTester puts a part where its whole is, but IDS follows only the named relation.
        if getattr(theirs.requirements[0], "relation", None) == CONTAINED:
            expected |= {e.id() for e in opened.by_type("IfcElement") if not e.ContainedInStructure}
        assert failed == expected & applicable, ours["name"]


def test_the_example_is_valid_and_ifctester_agrees_on_it(cli):
    model, path = ROOT / "data/example.ifc", ROOT / "data/example.ids"
    rules = ids.open(path, validate=True)
    opened = ifcopenshell.open(model)
    rules.validate(opened)
    results = json.loads(cli.run("check", model, "--ids", path, "--json").stdout)["specifications"]
    assert [ours["passed"] for ours in results] == [s.status for s in rules.specifications]
