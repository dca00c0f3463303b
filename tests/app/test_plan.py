"""The Plan view, and the rooms that are found from the geometry."""

import pytest
from driver import Desktop, wait_equal, wait_for

from harness import models
from harness.pictures import find_box, find_middle
from harness.shapes import SLAB, Building, axes, block

ROOM, TOILET = "f0f3f7", "3584e4"


@pytest.fixture
def model(tmp_path):
    """Two rooms of 4 by 4 m, a toilet in the first, and three sinks in the second."""
    building = Building(site=axes(6.91e8, 5.334e9))
    building.room("Cloakroom", block(0, 0, 4000, 4000, 2500))
    building.room("Kitchen", block(4000, 0, 8000, 4000, 2500))
    building.type("Pan", None, building.terminal("WC", SLAB, place=axes(1000, 1000)))
    sinks = [building.terminal(f"S{x}", SLAB, place=axes(1000 * x, 1000)) for x in (5, 6, 7)]
    building.type("Basin", None, *sinks, kind="SINK")
    building.system("Cold", *sinks)
    building.system("Hot & soft", sinks[0])
    upstairs = building.rooted("IFCBUILDINGSTOREY", "Upstairs", "$,$,$,$,.ELEMENT.,3000.")
    building.terminal("Lost", room=upstairs)
    return models.write(tmp_path, building.text())


class Plan:
    def __init__(self, app):
        self.app = app
        app.act("win.view", "plan")
        app.button("Sink (3)")
        self.canvas = app.find("Plan of the storey")
        self.rooms = self.find_rooms()

    def find_rooms(self):
        return find_box(wait_for(lambda: self.app.photograph(self.canvas).find(ROOM), "rooms"))

    def find_toilet(self):
        """A button that is down, at the right edge, has the same colour."""
        picture = self.app.photograph(self.canvas)
        return find_middle([at for at in picture.find(TOILET) if at[0] < picture.width - 60])

    def locate(self, x, y):
        """On the screen, from metres."""
        left, _, right, bottom = self.rooms
        metre = (right - left) / 8
        origin = self.app.locate(self.canvas)
        return origin[0] + left + x * metre, origin[1] + bottom - y * metre

    def expect(self, selection):
        wait_equal(lambda: self.canvas.description, selection)


def test_selection_goes_both_ways_and_a_box_edits_several(app, cli, model):
    plan = Plan(app)
    app.click_at(plan.locate(6, 1))
    plan.expect("S6 · Basin · Kitchen (inferred)")
    app.find(
        "Kitchen (inferred)", lambda row: row.has_state("selected") and "S6" in row.description
    )
    app.click_at(plan.locate(1, 1), "ctrl")
    plan.expect("2 terminals")

    before = app.photograph(plan.canvas).bytes
    app.select("Pan")
    plan.expect("Pan")
    wait_for(lambda: app.photograph(plan.canvas).bytes != before, "other rings")
    app.select("Lost")
    app.see("1 terminal is not shown, because the model gives it no position.")
    app.select("Pan")
    app.press("Sink (3)")
    plan.expect("3 terminals")

    app.drag(plan.locate(4.5, 2), plan.locate(6.5, 0.5))
    plan.expect("2 terminals")
    app.press("Edit")
    app.fill("Description", "Boxed")
    app.save()
    described = [t["name"] for t in cli.json("list", model)["terminals"] if t["description"]]
    assert described == ["S5", "S6"]
    assert model.read_text().count("IFCRELCONTAINEDINSPATIALSTRUCTURE") == 5


def test_zooming_panning_and_fitting(app):
    app.select("Basin")
    plan = Plan(app)
    toilet = plan.find_toilet()
    app.desktop.run("xdotool", "mousemove", *map(int, plan.locate(1, 1)), "click", 4, "click", 4)
    wait_for(lambda: plan.find_rooms() != plan.rooms, "it to zoom")
    assert plan.find_toilet() == pytest.approx(toilet, abs=3)

    x, y = plan.locate(2, 2)
    app.drag((x, y), (x + 80, y - 50), button=3)
    wait_equal(plan.find_toilet, pytest.approx((toilet[0] + 80, toilet[1] - 50), abs=3))
    app.hold_down("Drag to Move the Plan")
    app.drag((x, y), (x + 40, y))
    wait_equal(plan.find_toilet, pytest.approx((toilet[0] + 120, toilet[1] - 50), abs=3))
    plan.expect("Basin")
    app.press("Show All")
    wait_equal(plan.find_rooms, plan.rooms)


def test_the_keyboard_goes_from_marker_to_marker(app):
    app.select("Pan")
    plan = Plan(app)
    app.tab_to("Plan of the storey")
    app.key("Right")
    plan.expect("S5 · Basin · Kitchen (inferred)")
    app.key("Right", "shift+Right")
    plan.expect("2 terminals")
    app.key("ctrl+a")
    plan.expect("4 terminals")
    app.key("minus")
    wait_for(lambda: plan.find_rooms() != plan.rooms, "it to zoom")
    app.key("0")
    wait_equal(plan.find_rooms, plan.rooms)
    app.key("Return")
    app.entry("Description")


def test_markers_follow_edits_and_verdicts(app):
    app.select("Pan")
    Plan(app)
    app.tab_to("Markers")
    app.key("space", "End", "Return")
    app.button("Not reviewed (4)")
    app.act("win.approve")
    app.act("win.view", "plan")
    app.button("Approved (1)")
    app.select("Pan")
    app.act("win.view", "form")
    app.fill("Spillover level", "400")
    app.act("win.view", "plan")
    app.button("Approval lapsed (1)")
    app.act("app.language", "de")
    app.button("Freigabe erloschen (1)")
    app.kill()


def test_markers_show_their_systems(app):
    plan = Plan(app)
    app.tab_to("Markers")
    app.key("space", "Down", "Return")
    app.button("Cold (2)")
    app.button("In no system (1)")
    app.press("Cold, Hot & soft (1)")
    wait_for(lambda: plan.canvas.description.startswith("S5"), "the sink that is in both")


def open_toilets(desktop, tmp_path, places):
    building = Building()
    for number, place in enumerate(places):
        building.terminal(f"WC{number}", SLAB, kind="TOILETPAN", place=axes(*place))
    app = desktop.launch(models.write(tmp_path, building.text()))
    app.select("WC0")
    app.act("win.view", "plan")
    app.button(f"Toilet pan ({len(places)})")
    canvas = app.find("Plan of the storey")
    return app, canvas


def test_terminals_at_one_spot_can_each_be_picked(desktop, tmp_path):
    app, canvas = open_toilets(desktop, tmp_path, [(1000, 1000)] * 2)
    left, top = app.locate(canvas)
    places = wait_for(lambda: app.photograph(canvas).find(TOILET), "markers")
    x, y = max(places)
    app.click_at((left + x - 2, top + y))
    wait_equal(lambda: canvas.description, "WC1")
    for key, name in [("Left", "WC0"), ("Right", "WC1"), ("Next", "WC0"), ("Prior", "WC1")]:
        app.key(key)
        wait_equal(lambda: canvas.description, name)


def test_two_of_one_type_at_one_spot_get_a_note(desktop, cli, tmp_path):
    building = Building()
    building.type("Pan", None, *(building.terminal(n, SLAB, place=axes(900, 900)) for n in "AB"))
    model = models.write(tmp_path, building.text())
    found = [f for f in cli.json("check", model)["findings"] if f["rule"] == "same-spot"]
    assert [finding["severity"] for finding in found] == ["hint", "hint"]
    assert cli.succeed("check", model).stdout.count("[same-spot]") == 2

    app = desktop.launch(model)
    app.see("2 notes")
    app.press("Show Findings")
    app.see("stands at the same spot")


def test_the_buttons_cover_no_marker_in_a_narrow_window(tmp_path_factory, tmp_path):
    with Desktop(tmp_path_factory.mktemp("narrow"), (360, 720)) as desktop:
        edge = [(20000, y) for y in range(0, 30001, 2000)]
        app, canvas = open_toilets(desktop, tmp_path, [(0, 0), *edge])
        places = wait_for(lambda: app.photograph(canvas).find(TOILET), "markers")
        buttons_from = app.locate(app.button("Zoom In"))[0] - app.locate(canvas)[0]
        _, _, right, _ = find_box(places)
        assert buttons_from - 60 < right < buttons_from - 6


def test_an_inferred_room_is_in_the_sidebar_the_search_and_the_table(app):
    app.fill("Search", "kitchen")
    app.see_no("Pan")
    app.select("Kitchen (inferred)")
    app.see("Ground · Kitchen (inferred)")
    app.act("win.view", "table")
    app.see("S5 · Room · Kitchen (inferred)")
    assert app.titles() == ["model.ifc"]


def test_a_search_outlasts_a_reload_and_finds_the_rooms_inferred_after_it(app, model):
    app.fill("Search", "kitchen")
    app.item("Kitchen (inferred)")
    model.write_text(model.read_text().replace("'Basin'", "'Trough'"))
    app.act("win.reload")
    wait_equal(lambda: app.sidebar_rows()[1:], ["Trough", *["Kitchen (inferred)"] * 3])
