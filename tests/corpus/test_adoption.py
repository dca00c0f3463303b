"""Real models' other objects made terminals, and IfcOpenShell's view of the result."""

import shutil

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import pytest

from harness import oracle, records, validity
from harness.corpus import CORPUS, SHARED
from harness.window import work_and_save

DELIVERIES = SHARED / "deliveries"
ARCHITECTURE = DELIVERIES / "revit2026-ifc2x3-re1-architecture.ifc"
LATER = DELIVERIES / "revit2026-ifc4x3-re1-architecture-later.ifc"
TOILET = "Toilet, Two Piece - NON-COLLECTUS:-"
FIXTURES = {
    "Toilet, Two Piece": "TOILETPAN",
    "Sink, Kitchen": "SINK",
    "Sink, Lavatory": "WASHHANDBASIN",
    "Shower Stall": "SHOWER",
    "Shower Head": "SHOWER",
    "Japanese Soaking Tub": "BATH",
}


def read_shape(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    return shape.geometry.verts, shape.geometry.faces


def read_sets(element):
    sets = ifcopenshell.util.element.get_psets(element)
    return {
        (name, key): value
        for name, values in sets.items()
        for key, value in values.items()
        if key != "id" and value is not None
    }


def assert_valid(before, after, difference, copied=()):
    """No fault is new, but for a copy of one that the records `copied` have."""
    ids = [*difference.changed, *difference.added]
    for find in (validity.list_breaches, oracle.list_faults):
        known = find(before, [*difference.changed, *copied])
        inherited = {fault[1:] for fault in known if fault[0] in copied}
        assert {fault[1:] for fault in find(after, ids) - known} <= inherited


def assert_fixtures_are_adopted(original, path, entity):
    before, after = ifcopenshell.open(original), ifcopenshell.open(path)
    found = {}
    for product in after.by_type("IfcSanitaryTerminalType"):
        (element,) = ifcopenshell.util.element.get_types(product)
        former = before.by_id(element.id())
        assert (element.is_a(), element.GlobalId) == (entity, former.GlobalId)
        assert product.GlobalId == ifcopenshell.util.element.get_type(former).GlobalId
        assert read_shape(element) == read_shape(former)
        assert read_sets(former).items() <= read_sets(element).items()
        found[next(name for name in FIXTURES if product.Name.startswith(name))] = product
    assert {name: product.PredefinedType for name, product in found.items()} == FIXTURES

    values = oracle.read_values(after, found["Toilet, Two Piece"])
    assert values["Pset_SanitaryTerminalTypeToiletPan.SpilloverLevel"] == pytest.approx(0.41)
    (mounting,) = values["Pset_SanitaryTerminalTypeToiletPan.PanMounting"]
    assert mounting == ("Pedestal" if after.schema == "IFC2X3" else "PEDESTAL")

    difference = records.compare(original.read_bytes(), path.read_bytes())
    assert difference.removed == {}
    assert {after.by_id(i).is_a() for i in difference.changed} <= {
        entity,
        "IfcSanitaryTerminalType",
    }
    assert_valid(before, after, difference)


def test_an_architects_fixtures_are_filled_in_and_carried_to_the_next_export(tmp_path):
    model = shutil.copyfile(ARCHITECTURE, tmp_path / "architecture.ifc")
    later = shutil.copyfile(LATER, tmp_path / "later.ifc")
    delivered = ifcopenshell.open(model)
    (toilet,) = (t for t in delivered.by_type("IfcElementType") if t.Name == TOILET)
    (head,) = (t for t in delivered.by_type("IfcElement") if t.Name.startswith("Shower Head"))
    work_and_save(
        tmp_path,
        [model],
        [
            ("act", "win.view", "overview"),
            ("press", "Adopt…"),
            ("see", "5 of 5 selected"),
            ("respond", "Adopt"),
            ("act", "win.select", head.GlobalId),
            ("open_popover", "This is a…"),
            ("choose_from_menu", "Shower"),
            ("act", "win.select", toilet.GlobalId),
            ("choose", "Pan mounting", "Pedestal"),
            ("fill", "Spillover level", "41 cm"),
        ],
    )
    assert_fixtures_are_adopted(ARCHITECTURE, model, "IfcFlowTerminal")

    work_and_save(
        tmp_path,
        [later],
        [
            ("act", "win.carry-over"),
            ("see", "architecture.ifc"),
            ("respond", "Continue"),
            ("respond", "Carry Over"),
        ],
    )
    assert_fixtures_are_adopted(LATER, later, "IfcSanitaryTerminal")


@pytest.mark.parametrize("step", [1, 2], ids=["all", "some"])
@pytest.mark.parametrize(
    "original",
    sorted([*DELIVERIES.glob("*.ifc"), *CORPUS.glob("*.ifc")]),
    ids=lambda path: path.name,
)
def test_any_object_keeps_all_that_it_has(cli, tmp_path, original, step):
    listed = cli.json("list", original, "--others")
    if listed["file_schema"] == "IFC2X_FINAL":
        pytest.skip("IfcOpenShell cannot read it")
    ids = [t["id"] for t in listed["terminals"] if t["role"] in ("other", "candidate")][:60:step]
    if not ids:
        pytest.skip("it has no other objects")
    path = tmp_path / "adopted.ifc"
    cli.succeed("adopt", original, ",".join(ids), "--kind", "GRILLE", "-o", path)
    before, after = oracle.open_model(original), oracle.open_model(path)
    for global_id in ids:
        former, element = before.by_guid(global_id), after.by_guid(global_id)
        product = ifcopenshell.util.element.get_type(element)
        assert element.is_a() == (
            "IfcFlowTerminal" if after.schema == "IFC2X3" else "IfcAirTerminal"
        )
        assert (product.is_a(), product.PredefinedType) == ("IfcAirTerminalType", "GRILLE")
        assert [str(value) for value in element][:7] == [str(value) for value in former][:7]
        assert element.id() == former.id()
        assert read_sets(element) == read_sets(former)
    types = {ifcopenshell.util.element.get_type(before.by_guid(each)) for each in ids} - {None}
    sets = [item for product in types for item in product.HasPropertySets or ()]
    copied = {part.id() for item in sets for part in before.traverse(item)} - {0}
    assert_valid(before, after, records.compare(original.read_bytes(), path.read_bytes()), copied)
