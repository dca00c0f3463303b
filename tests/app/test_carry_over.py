"""Carrying edits over to the next export, in the window."""

import json

from harness import models
from harness.models import LEVEL, MAKER, guid, pset, single, toilet

BRAND = f"{MAKER}.Manufacturer"
NUMBERS = range(200, 225)


def export(maker, level):
    """The pavilion, with more types than a list shows at first."""
    return models.pavilion(
        single(100, "Manufacturer", f"IFCLABEL('{maker}')"),
        pset(101, MAKER, "#100"),
        *(toilet(number, f"<b>{number}", "(#101)") for number in NUMBERS),
    ).replace("410.", level)


def test_changes_follow_an_export_over_the_same_path(desktop, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(desktop.home / ".local/state"))
    path = models.write(tmp_path, export("First", "410."))
    cli.edit(path, "WC", f"{LEVEL}=420mm")
    cli.edit(path, ",".join(["Tank", "Loose", *map(guid, NUMBERS)]), f"{BRAND}=Mine")
    models.write(tmp_path, export("Theirs", "430.").replace(guid(33), guid(99)))

    app = desktop.launch(path)
    app.act("win.carry-over")
    app.see("28 changes · ")
    app.respond("Continue")
    app.see("1 change fits this model.\n26 changes need your choice.\n1 change will be left out.")
    app.hold_down("<b>200 · Manufacturer, The file’s value")
    app.press("Keep All of the File’s")
    app.find("WC · Spillover level, The file’s value", lambda widget: widget.is_down())
    app.hold_down("WC · Spillover level, Your value")
    app.press("Show More")
    app.see("The terminal is no longer in the model.")
    app.hold_down("<b>224 · Manufacturer, Your value")
    app.respond("Carry Over")
    app.see("Carried over 3 changes")

    exported = tmp_path / "changes.json"
    app.act("win.export-changes-to", exported)
    app.see("Exported 3 changes")
    names = {change["name"] for change in json.loads(exported.read_text())["changes"]}
    assert names == {"WC", "Tank", "<b>224"}

    app.act("win.undo")
    assert not app.is_enabled("win.undo")
    app.act("win.carry-over-from", exported)
    app.see("3 changes fit this model.")
    app.respond("Carry Over")
    app.save()
    assert [cli.value(path, name, BRAND) for name in ("<b>223", "<b>224")] == ["Theirs", "Mine"]
    assert len(cli.json("changes", path)["changes"]) == 3

    app.act("win.carry-over-from", path)
    app.see("not a change set")
    app.respond("Close")


def test_changes_to_a_type_with_a_new_id_are_offered(desktop, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(desktop.home / ".local/state"))
    path = models.write(tmp_path, models.pavilion())
    cli.edit(path, "WC", f"{BRAND}=Mine")
    models.write(tmp_path, models.pavilion().replace(guid(22), guid(99)).replace(guid(9), guid(8)))

    app = desktop.launch(path)
    app.see("This model lacks changes that you saved")
    app.act("win.carry-over")
    app.see("1 of its terminals is not in this model.")
    app.respond("Continue")
    app.see("no longer in the model")
    app.respond("Cancel")
