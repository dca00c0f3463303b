"""No edit is lost: not to closing, a failed save, another program or a crash."""

import re
import shutil

from driver import wait_equal, wait_for

from harness import models
from harness.cli import ROOT
from harness.models import CISTERN, LEVEL
from harness.values import near

CAPACITY = f"{CISTERN}.CisternCapacity"
CONFLICTS = "Some Changes Need Your Attention"
TWO_WAIT = "2 changes of yours are not in this model."
STRANGER = models.model(models.toilet(900, "Stranger"))


def list_journals(desktop):
    return list((desktop.home / ".local/state/fitout/journal").glob("*.json"))


def make_two_edits(app):
    app.fill("Cistern capacity", "9")
    app.select("WC")
    app.fill("Spillover level", "455")
    app.select("Tank")


def restore_two_edits(app, cli, model):
    app.respond("Restore")
    app.save()
    assert cli.value(model, "Tank", CAPACITY) == near(0.009)
    assert cli.value(model, "WC", LEVEL) == near(0.455)


def reload_as(app, model, text):
    model.write_text(text)
    app.see("Another program has changed this file.")
    app.press("Reload")


def test_a_value_still_being_typed_is_saved_and_undo_crosses_the_save(app, cli, model):
    original = model.read_bytes()
    capacity = app.entry("Cistern capacity")
    app.click(capacity)
    app.type("6.5")
    app.key("ctrl+s")
    wait_for(lambda: model.read_bytes() != original, "the save")
    edited = model.read_bytes()
    assert cli.value(model, "Tank", CAPACITY) == near(0.0065)

    app.select("WC")
    app.act("win.undo")
    assert app.entry("Cistern capacity").text == ""
    assert app.titles() == ["• model.ifc"]
    app.save()
    assert model.read_bytes() == original
    app.act("win.redo")
    app.save()
    assert model.read_bytes() == edited

    app.fill("Cistern capacity", "9")
    app.act("win.close")
    app.respond("Cancel")
    assert app.entry("Cistern capacity").text == "9"
    app.act("app.quit")
    app.respond("Discard")
    app.expect_exit()
    assert model.read_bytes() == edited


def test_a_failed_save_offers_save_as(desktop, cli, tmp_path):
    share = tmp_path / "share"
    share.mkdir()
    app = desktop.launch(models.write(share, models.pavilion()), finds_leaks=False)
    app.fill("Cistern capacity", "9")
    shutil.rmtree(share)
    app.act("win.save")
    app.see("Could Not Save “model.ifc”")
    app.respond("Save As…")

    rescued = tmp_path / "rescued.ifc"
    chooser = app.dialog("Save As")
    name = wait_for(
        lambda: [w for w in app.tree(chooser).walk() if w.implements("EditableText")], "an entry"
    )[0]
    name.set_text(str(rescued))
    # GTK's own button has no name, only a label.
    label = app.find("Save", lambda widget: widget.role == "label", chooser)
    wait_for(lambda: label.parent.is_button() and label.parent.activate(), "Save to be sensitive")
    wait_equal(app.titles, ["rescued.ifc"])
    assert cli.value(rescued, "Tank", CAPACITY) == near(0.009)


def test_a_change_on_disk_is_never_overwritten_unasked(app, cli, model, tmp_path):
    app.fill("Cistern capacity", "9")
    cli.edit(model, "WC", f"{LEVEL}=450mm")
    app.see("Another program has changed this file.")
    app.press("Reload")
    app.see_no("Reload")
    app.wait_until_idle()
    app.save()
    assert cli.value(model, "Tank", CAPACITY) == near(0.009)
    assert cli.value(model, "WC", LEVEL) == near(0.45)

    for side, ours, theirs, kept in [("Your value", 5, 4, 5), ("The file’s value", 7, 8, 8)]:
        app.fill("Cistern capacity", str(ours))
        changed = cli.edit(model, "Tank", f"{CAPACITY}={theirs}l")
        app.act("win.save")
        app.dialog("The File Has Changed")
        assert model.read_text() == changed
        app.respond("Reload")
        app.hold_down(f"Tank · Cistern capacity, {side}")
        app.respond("Done")
        app.save()
        assert cli.value(model, "Tank", CAPACITY) == near(kept / 1000)

    app.fill("Cistern capacity", "3")
    changed = cli.edit(model, "Tank", f"{CAPACITY}=2l")
    app.see("Another program has changed this file.")
    app.save(tmp_path / "ours.ifc")
    app.see_no("Reload")
    assert model.read_text() == changed
    assert cli.value(tmp_path / "ours.ifc", "Tank", CAPACITY) == near(0.003)


def test_edits_are_offered_back_after_a_crash(desktop, app, cli, model):
    app.select("WC")
    app.fill("Spillover level", "455")
    app.select("Tank")
    wait_for(lambda: list_journals(desktop), "the journal")
    app.kill()

    app = desktop.launch(model)
    app.see("Fitout ended before 1 change to this model was saved.")
    app.respond("Not Now")
    app.press("Restore…")
    app.respond("Restore")
    assert app.entry("Spillover level").text == "455"
    app.save()
    assert cli.value(model, "WC", LEVEL) == near(0.455)
    app.quit()
    assert list_journals(desktop) == []


def test_edits_wait_until_the_right_file_is_reloaded(desktop, app, cli, model):
    original = model.read_text()
    make_two_edits(app)
    reload_as(app, model, STRANGER)
    app.see("Changes that cannot be made are kept")
    app.respond("Done")
    app.see(TWO_WAIT)

    reload_as(app, model, original)
    app.dialog("Restore Unsaved Changes?")
    restore_two_edits(app, cli, model)
    app.see_no("Restore…")
    app.quit()
    assert list_journals(desktop) == []


def test_waiting_edits_outlast_kills_saves_and_closing(desktop, app, cli, model):
    original = model.read_text()
    make_two_edits(app)
    reload_as(app, model, STRANGER)
    app.dialog(CONFLICTS)
    app.kill()

    app = desktop.launch(model)
    app.see(TWO_WAIT)
    app.press("Restore…")
    app.respond("Restore")
    app.dialog(CONFLICTS)
    app.kill()

    app = desktop.launch(model)
    app.press("Restore…")
    app.respond("Restore")
    app.respond("Done")
    app.fill("Spillover level", "300")
    app.save()
    app.fill("Spillover level", "310")
    app.act("app.quit")
    app.respond("Discard")
    app.expect_exit()

    model.write_text(original)
    app = desktop.launch(model)
    app.see(TWO_WAIT)
    restore_two_edits(app, cli, model)


def test_a_choice_outlasts_a_kill_and_is_settled_by_the_user(desktop, app, cli, model):
    make_two_edits(app)
    cli.edit(model, "Tank", f"{CAPACITY}=4l")
    app.see("Another program has changed this file.")
    app.press("Reload")
    app.dialog(CONFLICTS)
    app.kill()

    app = desktop.launch(model)
    app.see("Fitout ended before 2 changes to this model were saved.")
    app.respond("Restore")
    app.hold_down("Tank · Cistern capacity, The file’s value")
    app.respond("Done")
    app.see_no("Restore…")
    app.save()
    app.quit()
    assert cli.value(model, "Tank", CAPACITY) == near(0.004)
    assert cli.value(model, "WC", LEVEL) == near(0.455)
    assert list_journals(desktop) == []


def test_waiting_edits_can_be_discarded(desktop, app, model):
    make_two_edits(app)
    reload_as(app, model, STRANGER)
    app.respond("Done")
    app.press("Restore…")
    app.respond("Discard")
    app.see_no("Restore…")
    assert list_journals(desktop) == []


def test_what_a_carry_over_leaves_out_waits(desktop, cli, model, tmp_path):
    original = model.read_text()
    edited = tmp_path / "edited.ifc"
    edited.write_text(original)
    cli.edit(edited, "Tank", f"{CAPACITY}=9l")
    cli.edit(edited, "WC", f"{LEVEL}=455mm")
    changes = tmp_path / "changes.json"
    changes.write_text(cli.run("diff", model, edited, "--json").stdout)
    model.write_text(original.replace(cli.terminal(model, "WC")["id"], models.guid(901)))

    app = desktop.launch(model)
    app.act("win.carry-over-from", changes)
    app.see("1 of 1 selected")
    app.key_to("Tab", "WC")
    app.key("space")
    app.see("0 of 1 selected")
    app.respond("Continue")
    app.respond("Carry Over")
    app.see("1 change of yours is not in this model.")
    app.kill()

    model.write_text(original)
    restore_two_edits(desktop.launch(model), cli, model)


def test_a_duplicate_keeps_its_shape_through_a_reload_and_a_crash(desktop, cli, tmp_path):
    text = (ROOT / "tests/fixtures/detailed.ifc").read_text()
    model = models.write(tmp_path, re.sub(r"/\* IFC2X3 .*\n", "", text))
    app = desktop.launch(model)
    app.select("Tank")
    app.act("win.duplicate-type")
    dialog = app.dialog("Duplicate Type")
    app.find("Name", lambda widget: widget.implements("EditableText"), dialog).set_text("Twin")
    app.respond("Duplicate")
    cli.edit(model, "Swirl", "Description=Theirs")
    app.see("Another program has changed this file.")
    app.press("Reload")
    app.see("Reloaded, with your unsaved changes")
    app.kill()

    app = desktop.launch(model)
    app.respond("Restore")
    app.save()
    saved = model.read_text()
    twin = re.search(r"(#\d+)=IFCSANITARYTERMINALTYPE\(.*'Twin'.*,\(#17\),", saved)
    assert twin is not None
    assert f"(#20,#21,{twin[1]}),#80" in saved and f"(#21,{twin[1]}),#81" in saved
    assert saved.count("'When full',IFCVOLUMEMEASURE(9.),#9") == 2
