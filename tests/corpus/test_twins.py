"""Twin types of real models merged, and the result confirmed by IfcOpenShell."""

import ifcopenshell.geom
import ifcopenshell.guid
import pytest
from ifcopenshell.util import classification, element

from harness import oracle, records, validity
from harness.corpus import CORPUS


def list_types(model):
    return [*model.by_type("IfcSanitaryTerminalType"), *model.by_type("IfcAirTerminalType")]


def describe_occurrences(model):
    """What each shows, by GlobalId."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    described = {}
    for item in (item for found in list_types(model) for item in element.get_types(found)):
        shape = item.Representation and ifcopenshell.geom.create_shape(settings, item)
        described[item.GlobalId] = (
            element.get_type(item).Name,
            shape and (shape.geometry.verts, shape.geometry.faces),
            oracle.read_values(model, item),
            str(element.get_material(item)),
            sorted(map(str, classification.get_references(item))),
        )
    return described


def merge_and_confirm(cli, path, out):
    """The names of the types that are left."""
    cli.succeed("tidy", path, "--twins", "-o", out)
    before, after = oracle.open_model(path), oracle.open_model(out)
    assert describe_occurrences(after) == describe_occurrences(before)

    difference = records.compare(path.read_bytes(), out.read_bytes())
    changed, written = list(difference.changed), [*difference.changed, *difference.added]
    assert oracle.list_faults(after, written) <= oracle.list_faults(before, changed)
    assert validity.list_breaches(after, written) <= validity.list_breaches(before, changed)
    shapes = [
        {shape.id() for found in list_types(model) for shape in found.RepresentationMaps or ()}
        for model in (before, after)
    ]
    assert shapes[0] == shapes[1]
    return [found.Name for found in list_types(after)]


@pytest.mark.parametrize(
    ("name", "twin"),
    [
        ("revit2011-ifc2x3-office-a.ifc", "9184"),
    ],
)
def test_twins_of_an_exporter_become_one(cli, tmp_path, name, twin):
    assert merge_and_confirm(cli, CORPUS / name, tmp_path / "out.ifc").count(twin) == 1


def split(model, original):
    """Move one occurrence to a twin with another material, and other texts in its sets."""

    def copy(item):
        return element.copy(model, item)

    def relate(entity, objects, **rest):
        model.create_entity(
            entity, ifcopenshell.guid.new(), original.OwnerHistory, RelatedObjects=objects, **rest
        )

    twin = copy(original)
    twin.HasPropertySets = [copy(found) for found in original.HasPropertySets or ()] or None
    for found in twin.HasPropertySets or ():
        found.HasProperties = [copy(item) for item in found.HasProperties]
        for item in found.HasProperties:
            value = getattr(item, "NominalValue", None)
            text = value and value.wrappedValue
            if isinstance(text, str) and text not in ("", "n/a", item.Name):
                item.NominalValue = model.create_entity(value.is_a(), f"{text} II")
    for link in original.HasAssociations:
        if not link.is_a("IfcRelAssociatesMaterial"):
            link.RelatedObjects = [*link.RelatedObjects, twin]
    if not element.get_material(original):
        relate(
            "IfcRelAssociatesMaterial", [original], RelatingMaterial=model.createIfcMaterial("A")
        )
    relate("IfcRelAssociatesMaterial", [twin], RelatingMaterial=model.createIfcMaterial("B"))
    (typing,) = (r for r in model.get_inverse(original) if r.is_a("IfcRelDefinesByType"))
    *typing.RelatedObjects, moved = typing.RelatedObjects
    relate("IfcRelDefinesByType", [moved], RelatingType=twin)


@pytest.mark.parametrize(
    "name", ["cobie-ifc2x3-duplex-handover.ifc", "redacted-ifc4-building-22-sanitary.ifc"]
)
def test_twins_that_differ_lose_nothing(cli, tmp_path, name):
    model = oracle.open_model(CORPUS / name)
    names = [found.Name for found in list_types(model)]
    for found in list_types(model):
        if len(element.get_types(found)) > 1:
            split(model, found)
    assert len(list_types(model)) > len(names)
    model.write(tmp_path / "split.ifc")
    assert merge_and_confirm(cli, tmp_path / "split.ifc", tmp_path / "out.ifc") == names


def test_a_shower_tray_and_its_door_are_no_twins(cli):
    model = CORPUS / "archicad11-ifc2x3-fzk-haus-german.ifc"
    assert cli.names(model).count("SHOWER") >= 2
    assert "No types are twins" in cli.succeed("tidy", model, "--twins", "--dry-run").stdout
