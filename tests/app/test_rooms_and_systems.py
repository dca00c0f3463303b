"""Rooms and systems in the window."""

import pytest
from driver import wait_equal, wait_for

from harness.models import guid, pavilion, root, write
from harness.shapes import SLAB, Building, axes, block


@pytest.fixture
def model(tmp_path):
    text = pavilion(
        root(100, "IFCSPACE", "B104", "$,$,$,'Bathroom 1',.ELEMENT.,.INTERNAL.,$"),
        root(101, "IFCRELAGGREGATES", "", "#40,(#100)"),
        root(110, "IFCSYSTEM", "Waste", "$"),
        root(111, "IFCSYSTEM", "Cold", "$"),
        root(112, "IFCRELASSIGNSTOGROUP", "", "(#30,#31),$,#110"),
        root(113, "IFCRELASSIGNSTOGROUP", "", "(#30),$,#111"),
    )
    return write(tmp_path, text)


def list_selected(app):
    return app.sidebar_rows(lambda row: row.has_state("selected"))


def test_a_room_is_searched_for_picked_and_undone(app, cli, model):
    app.act("win.grouping", "location")
    app.act("win.select", guid(22))
    app.act("win.select-installed")
    app.open_popover("Room, pick from the model")
    wait_for(lambda: app.item("Washroom").box[2] > 0, "a layout")
    app.type("wash")
    app.see_no("B104 Bathroom 1")
    app.key("Return")
    wait_equal(lambda: app.sidebar_rows()[:5], ["Ground", "Loose", "Ground · Washroom", "WC", "WC"])
    app.act("win.undo")
    wait_equal(lambda: app.sidebar_rows()[:5], ["Ground", "Loose", "WC", "Ground · Washroom", "WC"])

    app.act("win.select", guid(33))
    app.fill("Room", "B104")
    app.save()
    wait_equal(lambda: app.entry("Room").text, "B104 Bathroom 1")
    assert cli.terminal(model, "Loose")["space"] == "B104"
    app.fill("Search", "bathroom")
    wait_equal(app.sidebar_rows, ["Ground · B104 Bathroom 1", "Loose"])


def test_a_move_is_recovered_after_a_crash(desktop, app, cli, model):
    app.act("win.select", guid(30))
    app.fill("Room", "B104")
    app.act("win.select", guid(31))
    wait_for(
        lambda: any("set-place" in path.read_text() for path in desktop.home.rglob("*.json")),
        "the journal",
    )
    app.kill()
    app = desktop.launch(model)
    app.respond("Restore")
    app.save()
    assert cli.terminal(model, "WC left")["space"] == "B104"


def test_systems_are_shown_searched_and_grouped_by(app):
    app.act("win.select", guid(30))
    app.find("Cold, Waste")
    app.fill("Search", "cold")
    wait_equal(lambda: app.sidebar_rows()[1:], ["WC", "Washroom"])
    app.fill("Search", "")
    app.act("win.grouping", "system")
    wait_equal(
        lambda: app.sidebar_rows()[:8],
        ["Cold", "WC", "Waste", "WC", "WC", "In no system", "Loose", "Types"],
    )
    assert list_selected(app) == ["WC", "WC"]
    app.desktop.run("xdotool", "keydown", "ctrl")
    app.click(app.item("Loose"))
    wait_equal(lambda: list_selected(app), ["WC", "WC", "Loose"])
    app.see("2 terminals")
    app.click(app.item("WC"))
    app.desktop.run("xdotool", "keyup", "ctrl")
    wait_equal(lambda: list_selected(app), ["Loose"])


def test_the_plan_follows_a_terminal_to_another_storey(desktop, tmp_path):
    building = Building()
    building.room("Kitchen", block(0, 0, 4000, 4000, 2500))
    sinks = [building.terminal(f"S{x}", SLAB, place=axes(1000 * x, 1000)) for x in (1, 2, 3)]
    building.type("Basin", None, *sinks, kind="SINK")
    upstairs = building.rooted("IFCBUILDINGSTOREY", "Upstairs", "$,$,$,$,.ELEMENT.,3000.")
    attic = building.rooted("IFCSPACE", "Attic", "$,$,$,$,.ELEMENT.,.INTERNAL.,$")
    building.rooted("IFCRELAGGREGATES", "", f"{upstairs},({attic})")
    app = desktop.launch(write(tmp_path, building.text(), "two.ifc"))
    app.act("win.view", "plan")
    app.button("Sink (3)")

    app.fill("Search", "S1")
    app.select("Kitchen (inferred)")
    app.act("win.view", "form")
    app.fill("Room", "Attic")
    app.act("win.view", "plan")
    app.button("Sink (1)")
    app.see("Upstairs (1)")
    app.act("win.undo")
    app.see("Upstairs (0)")
    app.act("win.view", "form")
    app.act("win.view", "plan")
    app.button("Sink (3)")
    app.see("Ground (3)")
