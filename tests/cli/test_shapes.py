"""What is read from the geometry: sizes, places and rooms, and what broken geometry gives."""

import math

import pytest

from harness import models
from harness.shapes import (
    APPROXIMATE,
    EXACT,
    POINTS,
    SLAB,
    UP,
    Building,
    axes,
    block,
    enclosed,
    extrude,
    mapped,
    polyline,
    profile,
    representation,
    ring,
    segment,
    showroom,
    source,
)


def measure(cli, text):
    path = models.write(cli.folder, text)
    return {terminal["name"]: terminal for terminal in cli.json("measure", path)["terminals"]}


def get_size(terminal):
    return [1000 * terminal["size"][side] for side in ("width", "depth", "height")]


@pytest.mark.parametrize("cases, shape", [(EXACT, "exact"), (APPROXIMATE, "approximate")])
def test_each_sort_of_shape_has_its_size(cli, cases, shape):
    found = measure(cli, showroom(cases))
    assert {name: found[name]["shape"] for name in cases} == dict.fromkeys(cases, shape)
    assert {name: get_size(found[name]) for name in cases} == {
        name: pytest.approx(size, abs=1) for name, (_, size) in cases.items()
    }


def test_a_type_and_its_occurrences_lend_each_other_a_shape(cli):
    building = Building()
    building.type("Shaped", building.add(source(SLAB)), building.terminal("Bare"))
    own = building.terminal("Own", block(0, 0, 10, 20, 30))
    building.type("Shapeless", None, building.terminal("First"), own)
    building.type("Unused", None)
    found = measure(cli, building.text())
    assert get_size(found["Bare"]) == get_size(found["Shaped"]) == [300, 200, 100]
    assert get_size(found["Shapeless"]) == get_size(found["Own"]) == [10, 20, 30]
    assert (found["Unused"]["shape"], found["Bare"]["box"]) == (None, None)


def test_the_body_is_taken_and_a_box_only_for_want_of_one(cli):
    building = Building()
    box = representation(
        "<IFCBOUNDINGBOX(<IFCCARTESIANPOINT((0.,0.,0.))>,7.,8.,9.)>", identifier="Box"
    )
    space = representation(block(0, 0, 900, 900, 900), identifier="Clearance")
    building.element("IFCSANITARYTERMINAL", "Both", [space, box, representation(SLAB)])
    building.element("IFCSANITARYTERMINAL", "Boxed", [space, box])
    found = measure(cli, building.text())
    assert (get_size(found["Both"]), found["Both"]["shape"]) == ([300, 200, 100], "exact")
    assert (get_size(found["Boxed"]), found["Boxed"]["shape"]) == ([7, 8, 9], "approximate")


@pytest.mark.parametrize(
    "up, size",
    [((0, -1, 0), [300, 100, 200]), ((0, 1, 0), [300, 100, 200]), ((0, 0, -1), [300, 200, 100])],
)
def test_the_height_is_what_is_upright_in_the_building(cli, up, size):
    building = Building()
    shape = building.add(source(SLAB))
    building.type(
        "Holder", shape, building.terminal("On the wall", mapped(shape), place=axes(up=up))
    )
    found = measure(cli, building.text())
    assert get_size(found["Holder"]) == get_size(found["On the wall"]) == size


FOOT = (
    "IFCCONVERSIONBASEDUNIT(<IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)>,.LENGTHUNIT.,'FOOT',"
    "<IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),<IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)>)>)"
)


@pytest.mark.parametrize(
    "unit, metres",
    [
        ("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)", 0.001),
        ("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", 1),
        (FOOT, 0.3048),
    ],
)
def test_a_turned_building_far_from_the_origin_in_any_unit(cli, unit, metres):
    def scaled(*lengths):
        return [length / metres for length in lengths]

    building = Building(unit, site=axes(*scaled(691_000, 5_334_000, 520), degrees=90))
    building.room("West", block(*scaled(0, 0, 3, 4, 2.5)))
    building.room("East", block(*scaled(3, 0, 6, 4, 2.5)))
    building.terminal(
        "Sink", block(*scaled(0, 0, 0.6, 0.4, 0.2)), place=axes(*scaled(4, 1, 0.8), 180)
    )
    sink = measure(cli, building.text())["Sink"]
    assert sink["position"] == pytest.approx([690_999, 5_334_004, 520.8], abs=1e-5)
    assert sink["box"]["low"] == pytest.approx([690_999, 5_334_003.4, 520.8], abs=1e-5)
    assert sink["box"]["high"] == pytest.approx([690_999.4, 5_334_004, 521], abs=1e-5)
    assert (sink["space"], get_size(sink)) == ("East", pytest.approx([600, 400, 200]))


def test_a_room_is_inferred_only_where_the_file_names_none(cli):
    building = Building()
    corner = ring((0, 0), (6000, 0), (6000, 2000), (2000, 2000), (2000, 6000), (0, 6000))
    hall = building.room("Hall", extrude(enclosed(corner), 2500))
    building.room("Flat", block(0, 0, 6000, 6000, 2500))
    building.room("Nook", block(2100, 2100, 4000, 4000, 2500))
    outline = ring((9000, 0), (12000, 0), (12000, 3000), (9000, 3000))
    building.room("Outlined", f"<IFCGEOMETRICCURVESET(({outline}))>", "FootPrint")
    expected = {
        "in the arm": ((5000, 1000, 0), "Hall"),
        "in the crook": ((3000, 3000, 0), "Nook"),
        "in neither": ((5000, 5000, 0), "Flat"),
        "in the wall": ((12100, 1000, 500), "Outlined"),
        "above the ceiling": ((3000, 3000, 3200), "Nook"),
        "two storeys up": ((3000, 3000, 7000), None),
        "outside": ((7500, 1000, 0), None),
    }
    for name, (at, _) in expected.items():
        building.terminal(name, SLAB, place=axes(*at))
    building.terminal("stated", SLAB, place=axes(3000, 3000), room=hall)
    building.terminal("only placed", place=axes(3000, 3000))
    building.terminal("nowhere")
    found = measure(cli, building.text())
    assert {name: (t["space"], t["space_is_inferred"]) for name, t in found.items()} == {
        **{name: (room, room is not None) for name, (_, room) in expected.items()},
        "stated": ("Hall", False),
        "only placed": ("Nook", True),
        "nowhere": (None, False),
    }
    path = cli.folder / "model.ifc"
    assert "Nook (inferred)" in cli.succeed("measure", path, "in the crook").stdout
    assert cli.terminal(path, "in the crook")["space"] is None


def fan_out(building, wrap, leaf):
    """Forty levels that each use the next twice."""
    for _ in range(40):
        leaf = building.add(wrap(leaf))
    return leaf


def list_broken(building):
    def composite(curve):
        return f"<IFCCOMPOSITECURVE(({segment(curve)},{segment(curve)}),.F.)>"

    def doubled(shape):
        return source(mapped(shape), mapped(shape))

    rectangle = profile("RECTANGLE", 300, 200)
    trimmed = "<IFCTRIMMEDCURVE(SELF,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.)),.T.,$)>"
    spline = "<IFCBSPLINECURVEWITHKNOTS(9,(#1),.UNSPECIFIED.,.F.,.F.,(999999999),(0.),$)>"
    return {
        "map in itself": mapped(building.add(source(mapped("SELF")))),
        "cut from itself": building.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,SELF,{SLAB})"),
        "tree of itself": building.add("IFCCSGSOLID(SELF)"),
        "shell in itself": building.add("IFCCLOSEDSHELL((SELF))"),
        "profile of itself": extrude(building.add("IFCDERIVEDPROFILEDEF(.AREA.,$,SELF,$,$)")),
        "curve of itself": extrude(enclosed(building.add(trimmed))),
        "maps that double": mapped(fan_out(building, doubled, building.add(source(SLAB)))),
        "curves that double": extrude(
            enclosed(fan_out(building, composite, building.add(polyline((0, 0), (1, 0), (0, 1)))))
        ),
        "missing record": extrude("#99999999"),
        "wrong entity": extrude(enclosed("<IFCPOLYLINE((#1,#2,#3))>")),
        "no depth": f"<IFCEXTRUDEDAREASOLID({rectangle},$,{UP},$)>",
        "too deep": f"<IFCEXTRUDEDAREASOLID({rectangle},$,{UP},1.E300)>",
        "index too high": f"<IFCTRIANGULATEDFACESET({POINTS},$,$,((1,2,5)),$)>",
        "index zero": f"<IFCTRIANGULATEDFACESET({POINTS},$,$,((0,1,2)),$)>",
        "no size": extrude(profile("RECTANGLE", 0, 0), 0),
        "bad spline": extrude(enclosed(spline)),
        "only a curve": polyline((0, 0, 0), (1, 1, 1)),
    }


def test_broken_or_circular_geometry_gives_the_icon(cli):
    building = Building()
    broken = list_broken(building)
    for name, item in broken.items():
        building.terminal(name, item, place=axes(1000, 1000))
        building.room(name, item)
        building.wall(item)
    building.terminal("shapeless")
    loop = building.add(f"IFCLOCALPLACEMENT(SELF,{axes(1)})")
    building.terminal("placed in itself", SLAB, placement=loop)
    building.terminal("sound", SLAB)
    found = measure(cli, building.text())
    assert {name: found[name]["shape"] for name in broken} == dict.fromkeys(broken)
    assert found["placed in itself"]["position"] is None
    assert found["placed in itself"]["shape"] == found["sound"]["shape"] == "exact"

    path = cli.folder / "model.ifc"
    drawn = cli.succeed("draw", path, "map in itself", "-o", cli.folder / "icon.png")
    assert "no shape" in drawn.stderr
    assert "2 terminals are not shown" in cli.succeed("draw", path, "-o", "plan.png").stderr


def test_a_wall_that_is_cut_a_thousand_times_keeps_its_shape(cli):
    building = Building()
    item, cutter = building.add(SLAB), building.add(block(0, 0, 1, 1, 1))
    for _ in range(1000):
        item = building.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,{item},{cutter})")
    building.terminal("Sieve", item)
    assert math.isclose(get_size(measure(cli, building.text())["Sieve"])[0], 300)
