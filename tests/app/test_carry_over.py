"""Carrying edits over to the next export, in the window."""

import json

from harness import models
from harness.exports import placed, renew, washroom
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
    models.write(tmp_path, export("Theirs", "430.").replace("IFCFLOWTERMINAL", "IFCWALL"))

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
    app.respond("Continue")
    app.see("Same name")
    app.respond("Continue")
    app.see("1 change fits this model.")
    app.respond("Carry Over")
    app.save()
    assert cli.value(path, guid(99), BRAND) == "Mine"


def test_matches_are_confirmed_declined_or_made_by_hand(desktop, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(desktop.home / ".local/state"))
    may = models.write(tmp_path, washroom(*placed(60, "<b>Spare", "703", 3000)), "may.ifc")
    cli.edit(may, "WC wall", f"{LEVEL}=410mm")
    for name in ("WC-1", "<b>Spare"):
        cli.edit(may, name, f"{BRAND}=For {name}")
    cli.succeed("review", may, "r.bcf", "WC-2", "--verdict", "approved")
    cli.succeed("review", may, "r.bcf", "<b>Spare", "--comment", "Is it needed?")
    text = renew(washroom(*placed(60, "Reserve", "900", 9000), is_split=True))
    june = models.write(tmp_path, text, "june.ifc")

    app = desktop.launch(june)
    app.act("win.carry-over")
    app.see("may.ifc")
    app.respond("Continue")
    app.see("Twin type of “WC-2”")
    app.see("3 of 4 selected")
    assert app.unnamed_controls(app.dialog("Match Terminals")) == []
    app.tab_to("WC-1")
    app.key("space")
    app.see("2 of 4 selected")
    app.press("<b>Spare, Choose the Match")
    app.see("Which terminal of this model is “<b>Spare”?")
    app.click(app.find("Reserve", within=app.dialog("Choose the Match")))
    app.respond("Choose")
    app.see("Chosen by you")
    app.respond("Continue")
    app.see("3 changes fit this model.\n1 change will be left out.")
    app.respond("Carry Over")
    app.see("1 change of yours is not in this model")

    app.act("win.open-review-from", cli.folder / "r.bcf")
    app.see("1 of 1 selected")
    app.respond("Continue")
    app.see("The review has followed 1 terminal")
    app.save()
    app.wait_until_idle()
    assert [cli.value(june, name, BRAND) for name in ("WC-1", "Reserve")] == [None, "For <b>Spare"]
    assert cli.value(june, "WC-2", LEVEL) == 0.41
    reviewed = {t["name"]: t for t in cli.json("review", june, "r.bcf")["terminals"]}
    assert reviewed["WC-2"]["state"] == "approved"
    assert reviewed["Reserve"]["comments"][0]["text"] == "Is it needed?"
    app.act("win.match-review")
    app.see("No terminal of the review needs a match")
