"""The window in a sandbox, with the real portals."""

import shutil
import subprocess

from driver import wait_equal, wait_for

from harness import models, shapes
from harness.cli import ROOT
from harness.models import CISTERN, LEVEL
from harness.values import near

CAPACITY = f"{CISTERN}.CisternCapacity"


def test_saving_outside_changes_and_printing(sandbox, cli, model, tmp_path):
    sandbox.start_dialogs()
    lent = sandbox.lend(model, permissions=["read"])
    app = sandbox.launch(lent)
    app.fill("Cistern capacity", "9")
    assert not any("/doc/" in name for name in app.names())

    # Save As gives the same file another ID.
    app.act("win.save")
    app.see("only to read")
    sandbox.choose_next(model)
    app.respond("Save As…")
    app.see("Saved “model.ifc”")
    assert cli.value(model, "Tank", CAPACITY) == near(0.009)
    assert sandbox.read_request()["current_name"] == "model.ifc"
    # A portal that tells the real path also turns a lent folder into the real one, though only
    # below /run/user. An older one would show the made-up folder.
    folder = bytes(sandbox.read_request().get("current_folder", [])).rstrip(b"\0").decode()
    assert folder == (str(lent.parent) if sandbox.tells_real_path(lent) else "")

    app.fill("Cistern capacity", "8")
    app.save()
    app.fill("Cistern capacity", "7")
    changed = cli.edit(model, "WC", f"{LEVEL}=450mm")
    app.see("Another program has changed this file.")
    app.act("win.save")
    app.dialog("The File Has Changed")
    assert model.read_text() == changed
    app.respond("Reload")
    app.see_no("Reload")
    app.wait_until_idle()
    app.save()
    assert cli.value(model, "Tank", CAPACITY) == near(0.007)
    assert cli.value(model, "WC", LEVEL) == near(0.45)
    assert list(tmp_path.iterdir()) == [model]

    app.act("win.print")
    printed = sandbox.dialogs / "printed.pdf"
    wait_for(printed.exists, "the print portal to get the pages")
    assert "Tank" in subprocess.check_output(["pdftotext", printed, "-"], text=True)
    app.quit()


def test_a_model_finds_its_edits_review_and_requirements_under_a_new_id(sandbox, model, tmp_path):
    rules = shutil.copy(ROOT / "data/example.ids", tmp_path / "rules.ids")
    state = sandbox.desktop.home / ".local/state/fitout"
    app = sandbox.launch(sandbox.lend(model))
    app.act("win.load-requirements", sandbox.lend(rules))
    met = app.see("Requirements met")
    app.act("win.view", "review")
    app.act("win.approve")
    app.act("win.save-review-to", sandbox.lend(tmp_path / "notes.bcf", persistent=True))
    app.see("Saved “notes.bcf”")
    app.act("win.view", "form")
    app.select("WC")
    app.fill("Spillover level", "455")
    app.select("Tank")
    wait_for(lambda: list(state.glob("journal/*.json")), "the journal")
    app.kill()

    sandbox.log_in_again()
    app = sandbox.launch()
    app.see("Example")
    assert "model.ifc" not in app.names()
    app.act("app.open", sandbox.lend(model))
    app.see("Fitout ended before 1 change to this model was saved.")
    app.respond("Restore")
    assert app.entry("Spillover level").text == "455"
    app.save()
    app.act("win.view", "review")
    app.open_popover("Review Menu")
    app.find("notes.bcf")
    app.choose_from_menu("Show Help")  # Which closes the menu.
    app.act("win.requirements")
    app.see(met)

    app.act("app.open", sandbox.lend(model, persistent=True))
    app.wait_until_idle()
    assert app.titles().count("model.ifc") == 1
    app.quit()


def test_a_linked_model_comes_back_until_it_is_withdrawn(sandbox, tmp_path):
    model = models.write(tmp_path, shapes.services())
    rooms = models.write(tmp_path, shapes.architecture(), "rooms.ifc")
    shell = models.write(tmp_path, shapes.architecture([]), "shell.ifc")
    sandbox.start_dialogs()
    app = sandbox.launch(sandbox.lend(model))
    sandbox.choose_next(rooms)
    app.act("win.link-model")
    app.see("Kitchen (inferred)")
    app.act("win.link-model-from", sandbox.lend(shell))
    app.see("Linked “shell.ifc”")
    app.act("win.save-to", sandbox.lend(rooms))
    app.see("That is a linked model")
    app.respond("Cancel")
    app.quit()

    sandbox.log_in_again()
    app = sandbox.launch(sandbox.lend(model))
    app.see("Kitchen (inferred)")
    app.see("“shell.ifc” cannot be read. Fitout’s access to this file has ended.")
    assert rooms.read_text() == shapes.architecture()
    app.quit()


def test_a_chosen_document_is_attached_without_its_lent_path_and_found(sandbox, model):
    # A script, since its refusal shows that it was found and read, and nothing is opened.
    sheet = model.with_name("sheet.pdf")
    sheet.write_text("#!/bin/sh\n")
    sandbox.start_dialogs()
    app = sandbox.launch(sandbox.lend(model))
    app.entry("Name")
    sandbox.choose_next(sheet)
    app.act("win.attach-document")
    app.press("Open “sheet.pdf”")
    app.see("This file is a program")
    app.respond("Close")
    app.save()
    assert "IFCDOCUMENTREFERENCE('sheet.pdf'," in model.read_text()
    app.quit()


def test_a_dropped_file_and_a_chosen_one_open_and_the_chosen_one_stays_recent(
    sandbox, model, tmp_path
):
    chosen = models.write(tmp_path, models.pavilion(), "chosen.ifc")
    sandbox.start_dialogs()
    app = sandbox.launch()
    app.act("app.open", model)
    app.see("sandbox was not given it")
    sandbox.desktop.drop(model, 500, 600, sandbox.offer(model))
    wait_equal(app.titles, ["model.ifc"])
    app.leave_overview()
    app.fill("Name", "Dropped")
    app.save()
    assert "Dropped" in model.read_text()
    sandbox.choose_next(chosen)
    app.act("win.open")
    wait_for(lambda: "chosen.ifc" in app.titles(), "the chosen model")
    app.quit()

    sandbox.log_in_again()
    app = sandbox.launch()
    app.button("chosen.ifc")
    assert "model.ifc" not in app.names()
    app.press("chosen.ifc")
    app.leave_overview()
    assert app.entry("Name").text == "Tank"
    app.quit()


def test_a_file_dialog_is_answered_before_gtk_has_read_its_folder(sandbox, cli, model, tmp_path):
    # GTK reads each folder on the way in turn, so a deep one is as slow as a network share.
    folder = sandbox.desktop.home.joinpath(*"a" * 100)
    folder.mkdir(parents=True)
    sandbox.start_dialogs()
    app = sandbox.launch(shutil.copy(model, folder))
    app.fill("Cistern capacity", "9")
    sandbox.choose_next(tmp_path / "copy.ifc")
    app.act("win.save-as")
    app.see("Saved “copy.ifc”")
    assert cli.value(tmp_path / "copy.ifc", "Tank", CAPACITY) == near(0.009)
    app.quit()
