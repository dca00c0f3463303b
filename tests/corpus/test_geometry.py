"""Positions, boxes and rooms, against IfcOpenShell's geometry."""

import warnings

import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy
import pytest
import shapely

from harness import models, oracle, shapes
from harness.corpus import CORPUS, read_manifest

TOLERANCE = 0.01
# Each has a terminal that is an advanced B-rep or a boolean result.
APPROXIMATED = [
    "revit-ifc4-product-s6966.ifczip",
    "spec-ifc4-basin-advanced-brep.ifc",
    "spec-ifc4-bath-csg-solid.ifc",
    "spec-ifc4x3-basin-advanced-brep.ifc",
    "spec-ifc4x3-bath-csg-solid.ifc",
]
# IfcOpenShell lets a face of this model's basin run from 0.56 m above the floor to 0.33 m below it,
# though none of its vertices is lower than 0.56 m. The pan stands on the floor.
TRUE_LOWEST = {"revit-ifc4-product-s6966.ifczip": 0}


def triangulate(element):
    """Its points in metres, and its triangles."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    # Its geometry misses the unit of a project that has a library too.
    settings.set("convert-back-units", True)
    bodies = [
        shape
        for shape in element.Representation.Representations
        if shape.RepresentationIdentifier == "Body"
        and getattr(shape.ContextOfItems, "TargetView", "MODEL_VIEW") == "MODEL_VIEW"
    ]
    shape = ifcopenshell.geom.create_shape(settings, element, *bodies[:1])
    points = numpy.array(shape.geometry.verts).reshape(-1, 3)
    points *= ifcopenshell.util.unit.calculate_unit_scale(element.file)
    return points, numpy.array(shape.geometry.faces).reshape(-1, 3)


def straighten_hollow_tapers(model):
    """IfcOpenShell fails on the standard's example of one. It narrows, so it has the box of the
    plain extrusion without fillets."""
    for solid in model.by_type("IfcExtrudedAreaSolid"):
        if solid.is_a("IfcExtrudedAreaSolidTapered") and "Hollow" in solid.SweptArea.is_a():
            assert solid.EndSweptArea.Operator.Scale < 1
            solid.SweptArea.InnerFilletRadius = solid.SweptArea.OuterFilletRadius = None
            plain = model.createIfcExtrudedAreaSolid(*list(solid)[:4])
            for holder in model.get_inverse(solid):
                ifcopenshell.util.element.replace_attribute(holder, solid, plain)


def compare(cli, path):
    """For each terminal with a shape: its name, whether that is exact, and how far it is off, as a
    share of its longest side."""
    terminals = [t for t in cli.json("measure", path)["terminals"] if t["role"] != "type"]
    # IfcOpenShell has no schema for IFC2x, whose geometry is that of IFC2x3.
    text = oracle.read_text(path).replace(b"IFC2X_FINAL", b"IFC2X3")
    if not terminals:
        return []
    model = oracle.open_model(models.write(cli.folder, text, "theirs.ifc"))
    straighten_hollow_tapers(model)
    results = []
    for terminal in terminals:
        element = model.by_guid(terminal["id"])
        if element.Representation is None:
            assert terminal["box"] is None
            continue
        points, _ = triangulate(element)
        placement = ifcopenshell.util.placement.get_local_placement(element.ObjectPlacement)
        position = placement[:3, 3] * ifcopenshell.util.unit.calculate_unit_scale(model)
        theirs = numpy.array([points.min(0), points.max(0), position])
        theirs[0, 2] = TRUE_LOWEST.get(path.name, theirs[0, 2])
        ours = numpy.array([terminal["box"]["low"], terminal["box"]["high"], terminal["position"]])
        error = abs(ours - theirs).max() / (theirs[1] - theirs[0]).max()
        results.append((terminal["name"], terminal["shape"] == "exact", error))
    return results


def test_boxes_and_positions_agree_to_a_hundredth_of_their_size(cli):
    found = {name: compare(cli, CORPUS / name) for name in read_manifest()}
    results = [(name, *result) for name, terminals in found.items() for result in terminals]
    assert [result for result in results if result[3] > TOLERANCE] == []
    assert sorted({name for name, _, is_exact, _ in results if not is_exact}) == APPROXIMATED
    exact = [error for _, _, is_exact, error in results if is_exact]
    assert len(exact) > 100
    # A warning is what pytest prints of a test that passes.
    warnings.warn(
        f"{len(exact)} exact shapes are off by at most {max(exact):.2%}. Approximated:"
        + "".join(
            f"\n  {file}: {error:.2%}" for file, _, is_exact, error in results if not is_exact
        ),
        stacklevel=1,
    )


def test_each_sort_of_shape_is_where_ifcopenshell_has_it(cli):
    # It fails on the first three, and scales the last by 3.17 where the file says 2.
    beyond_ifcopenshell = {"spline", "cylinder", "cone", "derived"}
    cases = {name: case for name, case in shapes.EXACT.items() if name not in beyond_ifcopenshell}
    results = compare(cli, models.write(cli.folder, shapes.showroom(cases)))
    assert len(results) == len(cases)
    assert [(name, error) for name, _, error in results if error > TOLERANCE] == []


@pytest.mark.parametrize(
    "name, count",
    [
        ("redacted-ifc4-building-22-sanitary.ifc", 22),
        ("blenderbim-ifc4-untyped-air-terminals.ifc", 2),
    ],
)
def test_a_terminal_stands_in_its_inferred_room(cli, name, count):
    model = oracle.open_model(CORPUS / name)
    inferred = [
        t for t in cli.json("measure", CORPUS / name)["terminals"] if t["space_is_inferred"]
    ]
    assert len(inferred) == count
    for terminal in inferred:
        (room,) = [space for space in model.by_type("IfcSpace") if space.Name == terminal["space"]]
        points, triangles = triangulate(room)
        floor = shapely.union_all([shapely.Polygon(points[t, :2]).buffer(1e-4) for t in triangles])
        own, _ = triangulate(model.by_guid(terminal["id"]))
        assert floor.contains(shapely.Point((own.min(0) + own.max(0))[:2] / 2))
