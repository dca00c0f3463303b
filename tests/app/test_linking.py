"""Linked models in the window: the rooms, the list of links and a missing one."""

import pytest
from driver import wait_for

from harness import shapes

ROOM = "f0f3f7"


@pytest.fixture
def model(tmp_path):
    (tmp_path / "model.ifc").write_text(shapes.services())
    return tmp_path / "model.ifc"


@pytest.fixture
def rooms(tmp_path):
    (tmp_path / "<b>rooms.ifc").write_text(shapes.architecture())
    return tmp_path / "<b>rooms.ifc"


def test_a_link_gives_rooms_to_every_view_until_it_is_removed(app, rooms, tmp_path):
    app.select("Sink")
    app.act("win.view", "plan")
    canvas = app.find("Plan of the storey")
    app.act("win.link-model-from", rooms)
    app.see("Sink · Kitchen (inferred)")
    wait_for(lambda: app.photograph(canvas).find(ROOM), "the rooms on the plan")

    app.act("win.export-table-to", tmp_path / "out.csv")
    app.see("Exported “out.csv”")
    assert "Bath (inferred)" in (tmp_path / "out.csv").read_text("utf-8")
    app.act("win.import-table-from", tmp_path / "out.csv")
    app.see("“out.csv” has no changes to import")

    app.act("win.linked-models")
    app.see("2 rooms")
    assert app.unnamed_controls(app.dialog("Linked Models")) == []
    app.tab_to("Remove the Link to “<b>rooms.ifc”")
    app.key("space", "Escape")
    wait_for(lambda: not any("inferred" in name for name in app.names()), "the rooms to go")
    wait_for(lambda: not app.photograph(canvas).find(ROOM), "the plan to lose them")
    app.act("win.linked-models")
    app.see("No model is linked")
    app.find("Link a Model…", within=app.dialog("Linked Models"))


def test_links_come_back_and_a_missing_one_is_a_notice(desktop, model, rooms):
    app = desktop.launch(model)
    app.act("win.link-model-from", rooms)
    app.see("Linked “<b>rooms.ifc”")
    app.act("win.save-to", rooms)
    app.see("That is a linked model")
    app.respond("Cancel")
    assert rooms.read_text() == shapes.architecture()
    app.quit()

    hidden = rooms.rename(rooms.with_name("hidden"))
    app = desktop.launch(model)
    app.see("The linked model “<b>rooms.ifc” cannot be read.")
    app.press("Linked Models")
    app.button("Remove the Link to “<b>rooms.ifc”")
    app.key("Escape")
    app.quit()

    hidden.rename(rooms)
    app = desktop.launch(model)
    app.see("Kitchen (inferred)")
