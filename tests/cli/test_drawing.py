"""The command draw, and the pictures of reports and BCF files."""

import base64
import math
import re
from xml.etree import ElementTree

import pytest

from harness import models
from harness.cli import ROOT
from harness.pictures import Picture, find_box, find_middle
from harness.reports import Page, poppler, read_unbroken
from harness.shapes import EXACT, SLAB, Building, axes, block, representation, showroom

EXAMPLE = ROOT / "data/example.ifc"
ROOM, WALL, TOILET, GREEN, RED = "f0f3f7", "6b7583", "3584e4", "26a269", "e01b24"


def draw(cli, model, *arguments):
    cli.succeed("draw", model, *arguments, "-o", cli.folder / "picture.png")
    return Picture(cli.folder / "picture.png")


def washroom(site=None):
    """A room of 8 by 4 m, with a wall and its door along the north, and a toilet at 6, 1."""
    building = Building(site=site)
    building.room("Wash \\X2\\6D17\\X0\\ &amp", block(0, 0, 8000, 4000, 2500))
    wall = building.wall(block(0, 4000, 8000, 4400, 2500))
    door = [representation(block(1000, 3900, 2000, 4500, 2100))]
    opening = building.element("IFCOPENINGELEMENT", "Door", door)
    building.rooted("IFCRELVOIDSELEMENT", "", f"{wall},{opening}")
    building.type("Pan", None, building.terminal("WC", SLAB, place=axes(6000, 1000)))
    return building.text()


def locate_in_room(picture, colour):
    """In metres from the room's south-west corner. The legend lies below the room."""
    left, top, right, bottom = find_box(picture.find(ROOM))
    x, y = find_middle([place for place in picture.find(colour) if place[1] <= bottom])
    scale = max(right - left, bottom - top) / 8
    return (x - left) / scale, (bottom - y) / scale


def test_a_plan_has_each_thing_in_its_place(cli):
    picture = draw(cli, models.write(cli.folder, washroom()))
    assert locate_in_room(picture, TOILET) == pytest.approx((6, 1), abs=0.05)
    assert locate_in_room(picture, WALL) == pytest.approx((4, 4.2), abs=0.05)
    left, top, right, _ = find_box(picture.find(ROOM))
    metre = (right - left) / 8
    along_wall = [picture[left + x * metre, top - 0.2 * metre] for x in (0.5, 1.5, 2.5)]
    assert along_wall == [WALL, "ffffff", WALL]


def test_a_plan_is_the_same_far_from_the_origin_and_turns_with_its_site(cli):
    near = draw(cli, models.write(cli.folder, washroom()))
    far = draw(cli, models.write(cli.folder, washroom(axes(6.91e8, 5.334e9, 5e5))))
    assert far.find(TOILET) == near.find(TOILET)
    assert find_box(far.find(WALL)) == find_box(near.find(WALL))
    turned = draw(cli, models.write(cli.folder, washroom(axes(6.91e8, 5.334e9, degrees=90))))
    assert locate_in_room(turned, TOILET) == pytest.approx((3, 6), abs=0.05)


def test_markers_can_show_systems(cli):
    building = Building()
    building.room("Room", block(0, 0, 8000, 4000, 2500))
    building.system("Cold", building.terminal("A", SLAB, place=axes(1000, 1000)))
    building.system("Hot", building.terminal("B", SLAB, place=axes(6000, 3000)))
    picture = draw(cli, models.write(cli.folder, building.text()), "--colour", "system")
    assert locate_in_room(picture, "3584e4") == pytest.approx((1, 1), abs=0.05)
    assert locate_in_room(picture, "e66100") == pytest.approx((6, 3), abs=0.05)


def test_another_object_can_be_drawn(cli):
    building = Building()
    building.contain(building.element("IFCBUILDINGELEMENTPROXY", "Thing", [representation(SLAB)]))
    model = models.write(cli.folder, building.text())
    assert cli.succeed("draw", model, "Thing", "-o", cli.folder / "thing.png").stderr == ""
    assert (cli.folder / "thing.png").exists()


def test_a_stray_terminal_does_not_shrink_the_plan(cli):
    building = Building(site=axes(6.91e8, 5.334e9))
    building.room("Room", block(0, 0, 8000, 4000, 2500))
    building.terminal("Here", SLAB, place=axes(1000, 1000))
    building.terminal("There", SLAB, place=axes(2000, 1000))
    building.terminal("Stray", SLAB, placement=f"<IFCLOCALPLACEMENT($,{axes()})>")
    picture = draw(cli, models.write(cli.folder, building.text()))
    left, _, right, _ = find_box(picture.find(ROOM))
    assert right - left > 0.8 * picture.width


def test_markers_show_what_is_asked_for(cli):
    model, review = models.write(cli.folder, washroom()), cli.folder / "review.bcf"
    assert locate_in_room(draw(cli, model, "--colour=findings"), GREEN)[0] > 5
    assert locate_in_room(draw(cli, model, "--colour=completeness"), RED)[0] > 5
    cli.succeed("review", model, review, "Pan", "--verdict=approved")
    assert locate_in_room(draw(cli, model, "--review", review), GREEN)[0] > 5
    cli.succeed("review", model, review, "WC", "--verdict=needs-changes")
    picture = draw(cli, model, "--review", review)
    assert picture.find(RED) and not picture.find(GREEN)


def test_the_storey_is_the_fullest_unless_one_is_named(cli):
    fullest = draw(cli, EXAMPLE).bytes
    assert draw(cli, EXAMPLE, "--storey", "ground FLOOR").bytes == fullest
    assert draw(cli, EXAMPLE, "--storey", "First floor").bytes != fullest


def test_a_terminal_is_shaded_and_a_hole_shows_what_is_behind_it(cli):
    model = models.write(
        cli.folder, showroom({"holed": EXACT["holed"], "full": (block(0, 0, 300, 200, 100), None)})
    )
    holed, full = draw(cli, model, "holed"), draw(cli, model, "full")
    assert holed.count_colours() > 200
    above_middle = (holed.width / 2, holed.height * 0.42)
    assert "ffffff" not in (holed[above_middle], full[above_middle])
    assert holed[above_middle] < full[above_middle]
    assert holed[holed.width / 2, holed.height * 0.8] == full[full.width / 2, full.height * 0.8]


@pytest.mark.parametrize("subject", [(), ("WC 540 wall-hung",)])
def test_an_svg_is_well_formed_and_needs_no_other_file(cli, subject):
    cli.succeed("draw", EXAMPLE, *subject, "-o", cli.folder / "picture.SVG", "--lang", "ja")
    root = ElementTree.parse(cli.folder / "picture.SVG").getroot()
    links = [v for e in root.iter() for name, v in e.attrib.items() if name.endswith("href")]
    assert root.tag.endswith("svg") and links
    assert all(link.startswith(("#", "data:")) for link in links)
    assert any(link.startswith("data:") for link in links) == bool(subject)


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["-o", "plan.jpg"], "must end in .png or .svg"),
        (["-o", "gone/plan.png"], "Cannot save"),
        (["--storey", "Roof", "-o", "plan.png"], "Ground floor, First floor"),
        (["--colour", "mood", "-o", "plan.png"], "completeness"),
        (["--review", "gone.bcf", "-o", "plan.png"], "gone.bcf"),
        (["Jacuzzi", "-o", "plan.png"], "Jacuzzi"),
        (["WC-01", "--storey", "First floor", "-o", "plan.png"], "--storey is for a plan"),
    ],
)
def test_a_refusal_names_the_cause(cli, arguments, cause):
    assert cause in cli.refuse("draw", EXAMPLE, *arguments)


def test_a_model_without_places_has_no_plan(cli):
    model = models.write(cli.folder, models.model(models.toilet(20, "WC")))
    assert "has no plan" in cli.refuse("draw", model, "-o", "plan.png")


def test_a_report_has_pictures_curves_and_plans(cli):
    pdf, page = cli.folder / "report.pdf", cli.folder / "report.html"
    cli.succeed("report", EXAMPLE, "-o", pdf, "--lang", "en,ja")
    text = read_unbroken(pdf)
    for part in (
        "Width360mm",
        "Airflow/風量(m³/h)",
        "Toiletpan/大便器(4)",
        "Stairs",
    ):
        assert part in "".join(text.split())
    assert poppler("pdfimages", "-list", pdf).count(" rgb ") == 10

    cli.succeed("report", EXAMPLE, "-o", page)
    images = re.findall(
        r'<img [^>]*src="data:image/(\S+);base64,(\S+)" alt="([^"]+)"', page.read_text()
    )
    assert [alt for sort, _, alt in images if sort == "svg+xml"] == [
        "Damper position, 1 = open goes from 0.25 to 1 as Air flow (m³/h) goes from 120 to 480.",
        "Plan of Ground floor",
        "Plan of First floor",
    ]
    shapes = [base64.b64decode(data) for sort, data, _ in images if sort == "png"]
    assert len(set(shapes)) == 10 and Picture(shapes[0]).count_colours() > 100
    cli.succeed("report", EXAMPLE, "-o", page, "--parts", "sheets")
    assert "Plan of" not in page.read_text()


def test_a_report_marks_an_inferred_room_in_both_languages(cli):
    page = cli.folder / "report.html"
    cli.succeed("report", models.write(cli.folder, washroom()), "-o", page, "--lang", "en,de")
    assert ["Ground", "Wash 洗 &amp (inferred) Wash 洗 &amp (ermittelt)", "1"] in Page(page).rows


def read_vector(camera, name):
    return [float(axis.text) for axis in camera.find(name)]


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_each_viewpoint_has_a_snapshot_and_a_camera_that_looks_at_the_terminal(cli, version):
    model = models.write(cli.folder, washroom(axes(1e6, 2e6, degrees=90)))
    review = cli.folder / "review.bcf"
    cli.succeed("review", model, review, "WC,Pan", "--comment=Loose", "--bcf-version", version)
    members = models.read_zip(review)
    topics = [name.removesuffix("markup.bcf") for name in members if name.endswith("markup.bcf")]
    assert len(topics) == 2
    for topic in topics:
        assert b"<Snapshot>snapshot.png</Snapshot>" in members[f"{topic}markup.bcf"]
        assert Picture(members[f"{topic}snapshot.png"]).count_colours() > 50
        camera = ElementTree.fromstring(members[f"{topic}viewpoint.bcfv"]).find("PerspectiveCamera")
        eye, way = read_vector(camera, "CameraViewPoint"), read_vector(camera, "CameraDirection")
        middle = [999, 2006, 0.05]
        reached = [
            start + math.dist(eye, middle) * step for start, step in zip(eye, way, strict=True)
        ]
        assert reached == pytest.approx(middle, abs=1e-4)
        assert read_vector(camera, "CameraUpVector")[2] > 0.5


def test_the_findings_of_a_terminal_without_a_shape_have_its_icon(cli):
    wrong = models.single(20, "SpilloverLevel", "IFCLABEL('high')")
    text = models.model(wrong, models.pset(21, models.PAN, "#20"), models.toilet(22, "WC", "(#21)"))
    cli.succeed("report", models.write(cli.folder, text), "-o", cli.folder / "findings.bcf")
    members = models.read_zip(cli.folder / "findings.bcf")
    (snapshot,) = [data for name, data in members.items() if name.endswith("snapshot.png")]
    assert len(Picture(snapshot).find(WALL)) > 400
