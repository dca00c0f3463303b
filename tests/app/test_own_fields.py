"""Adding, loading and forgetting an owner's own fields in the window."""

from driver import wait_equal

from harness.cli import ROOT
from harness.models import guid

CARE = ROOT / "tests/fixtures/definitions-care.xml"


def test_a_field_is_added_by_hand_and_remembered(desktop, app, cli, model):
    app.act("win.select", guid(22))
    app.act("win.add-field", "")
    app.fill("Name of the field", "Key <b> & co")
    app.press("Add")
    app.see("Give the set a name.")
    app.fill("Name of the new set", "Pset_Access")
    warning = app.see("reserved for the standard")
    app.fill("Name of the new set", "Access & <i>")
    app.see_no(warning)
    app.fill("Value (optional)", "K-007")
    app.press("Add")
    app.see_no("Add a Field")
    app.see("Added the field")
    wait_equal(lambda: app.entry("Key <b> & co").text, "K-007")
    app.act("win.undo")
    wait_equal(lambda: app.entry("Key <b> & co").text, "")
    assert not app.is_enabled("win.undo")

    app.act("win.select", guid(23))
    app.fill("Key <b> & co", "K-8")
    app.save()
    env = {"XDG_DATA_HOME": desktop.environment["XDG_DATA_HOME"]}
    name = "Access & <i>.Key <b> & co"
    assert cli.fields(model, "Tank", env=env)[name]["value"] == "K-8"
    assert cli.fields(model, "WC", env=env)[name]["value"] is None
    assert name not in cli.fields(model, "Vent", env=env)

    app.act("win.definitions")
    app.press("Forget “Access & <i>”")
    app.press("Forget")
    app.see("You have no fields of your own yet.")
    assert cli.json("definitions", env=env)["sets"] == []


def test_definitions_are_loaded_and_a_damaged_copy_is_reported(desktop, model):
    store = desktop.home / ".local/share/fitout/definitions"
    store.mkdir(parents=True)
    (store / "cut.xml").write_text("<PropertySetDef>")
    app = desktop.launch(model)
    app.act("win.select", guid(22))
    app.act("win.load-definitions", CARE)
    app.see("Loaded 1 set of fields")
    app.see("“Owner_Care.History” was left out.")
    app.see("cut.xml” are not in use.")
    app.entry("Clear space")
    app.press("Load from This Model")
    app.see("it has no property set templates")
    app.act("app.language", "fr")
    app.entry("Dégagement")
