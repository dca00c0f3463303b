"""A real services model with its architecture, against IfcOpenShell's geometry."""

import shutil

import ifcopenshell
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import pytest
import shapely
from test_geometry import triangulate

from harness.corpus import SHARED
from harness.window import work_and_save

DELIVERIES = SHARED / "deliveries"
MECHANICAL = DELIVERIES / "revit2026-ifc2x3-re1-mechanical.ifc"
ARCHITECTURES = [
    DELIVERIES / "revit2026-ifc2x3-re1-architecture.ifc",
    DELIVERIES / "revit2026-ifc4x3-re1-architecture-later.ifc",
]


def find_rooms(architecture):
    """Each air terminal, with the one room that its placement lies over."""
    services, building = ifcopenshell.open(MECHANICAL), ifcopenshell.open(architecture)
    metres = ifcopenshell.util.unit.calculate_unit_scale(services)
    floors = {}
    for room in building.by_type("IfcSpace"):
        points, triangles = triangulate(room)
        faces = [shapely.Polygon(points[corners, :2]).buffer(1e-3) for corners in triangles]
        floors[room.Name, room.LongName] = shapely.union_all(faces)
    found = {}
    for product in services.by_type("IfcAirTerminalType"):
        for terminal in product.ObjectTypeOf[0].RelatedObjects:
            place = ifcopenshell.util.placement.get_local_placement(terminal.ObjectPlacement)
            spot = shapely.Point(place[:2, 3] * metres)
            (room,) = [names for names, floor in floors.items() if floor.contains(spot)]
            found[terminal.GlobalId, terminal.Name] = room
    assert len(set(found.values())) == 7
    return found


@pytest.mark.parametrize("architecture", ARCHITECTURES, ids=["IFC2X3", "IFC4X3"])
def test_list_gives_each_diffuser_its_room(cli, architecture):
    listed = cli.json("list", MECHANICAL, "--with", architecture)["terminals"]
    assert {
        (t["id"], t["name"]): (t["space"], t["space_description"])
        for t in listed
        if t["space_is_inferred"]
    } == find_rooms(architecture)


@pytest.mark.parametrize("architecture", ARCHITECTURES, ids=["IFC2X3", "IFC4X3"])
def test_each_diffuser_is_found_by_its_room_in_the_window(tmp_path, architecture):
    model = shutil.copyfile(MECHANICAL, tmp_path / "mechanical.ifc")
    linked = shutil.copyfile(architecture, tmp_path / "architecture.ifc")
    rooms = find_rooms(architecture)
    steps = [
        ("act", "win.view", "overview"),
        ("see", "7 terminals without a room"),
        ("act", "win.link-model-from", str(linked)),
        ("see", "Linked “architecture.ifc”"),
        ("act", "win.grouping", "location"),
    ]
    for (_, name), (number, long_name) in rooms.items():
        steps += [
            ("fill", "Search", long_name),
            ("select_only_match", f"{number} {long_name} (inferred)"),
            ("see_text", "Name", name),
        ]
    work_and_save(tmp_path, [model], steps)
    assert model.read_bytes() == MECHANICAL.read_bytes()
    assert linked.read_bytes() == architecture.read_bytes()
