"""The ways into a model, and what the window says when there is none."""

import os

from driver import wait_equal, wait_for

from harness import models


def test_welcome_page_leads_to_the_example_and_its_search(desktop):
    app = desktop.launch()
    assert "Welcome to Fitout" in app.names()
    assert "Recent Files" not in [w.name for w in app.tree().walk() if w.name and not w.children]

    app.press("Try the Example")
    app.leave_overview()
    first = app.item("Cistern 3/6 dual flush")
    assert app.titles() == ["Example Building"]
    assert first.has_state("selected")
    wait_equal(lambda: first.description, "7 installed · Handover 50% · 85% complete")
    assert app.entry("Name").text == "Cistern 3/6 dual flush"
    assert "No Results" not in app.names()

    app.fill("Search", "kitchen")
    app.see_no("WC 540 wall-hung")
    app.item("Kitchen sink 800")
    app.fill("Search", "nothing is called this")
    app.see("No Results")


def test_a_file_from_the_command_line_becomes_a_recent_file(desktop, app, model):
    assert app.titles() == ["model.ifc"]
    assert app.item("Tank").has_state("selected")
    app.quit()

    app = desktop.launch()
    assert app.button("model.ifc").description == str(model.parent)
    app.press("model.ifc")
    app.leave_overview()
    assert app.entry("Name").text == "Tank"


def test_a_dropped_file_opens(desktop, model):
    # GTK 4.8 never frees the stream through which it reads a drop on X11.
    app = desktop.launch(finds_leaks=False)
    desktop.drop(model, 500, 600)
    app.leave_overview()
    assert app.entry("Name").text == "Tank"


def test_refusals_name_their_cause_and_a_model_without_terminals_says_so(desktop, tmp_path):
    app = desktop.launch(tmp_path / "missing.ifc")
    app.see("Could Not Open “missing.ifc”")
    for name, content, cause in [
        ("cut.ifc", models.pavilion()[:900], "cut short"),
        ("<b>&.ifc", "<?xml version='1.0'?><ifcXML/>", "This is an ifcXML file"),
        ("part.ifc", models.model(version="<i>GEARS"), "<i>GEARS"),
    ]:
        app.act("app.open", models.write(tmp_path, content, name))
        app.see(f"Could Not Open “{name}”")
        app.see(cause)

    app.act("app.open", models.write(tmp_path, models.model()))
    app.see("No Terminals in This Model")
    app.button("Open Another Model…")


def test_a_stalled_read_shows_progress_and_can_be_cancelled(desktop, model, tmp_path):
    stalled = tmp_path / "stalled.ifc"
    os.mkfifo(stalled)
    app = desktop.launch()
    app.act("app.open", stalled)
    app.see("Opening “stalled.ifc”")
    app.find("Progress")
    app.press("Cancel")
    app.see("Welcome to Fitout")

    app.act("app.open", model)
    app.item("Tank")
    # The abandoned read now ends, which must not disturb the model that was opened since.
    stalled.write_bytes(b"")
    app.select("WC")
    assert app.entry("Spillover level").text == "410"
    assert app.titles() == ["model.ifc"]


def test_damage_is_pointed_out_and_kept(desktop, tmp_path):
    damaged = "#100=IFCPROPERTYSINGLEVALUE('Broken',$,IFCREAL(1.,$);"
    text = models.pavilion(
        damaged, models.pset(101, "Extra", "#100"), models.toilet(102, "Old WC", "(#101)")
    )
    model = models.write(tmp_path, text)
    app = desktop.launch(model)
    app.select("Old WC")
    message = app.see("1 record cannot be read")
    assert "#100" in message

    app.fill("Description", "Still usable")
    app.save()
    assert damaged in model.read_text()
    app.press("Dismiss")
    app.see_no(message)


def test_a_guessed_encoding_is_announced_and_another_can_be_chosen(desktop, tmp_path):
    name = "一階の女子便所に設置する壁掛け式の大便器".encode("cp932")
    text = models.model(models.toilet(20, "NAME")).encode().replace(b"'NAME'", b"'%b'" % name)
    app = desktop.launch(models.write(tmp_path, text))
    app.see("The text encoding was guessed: Japanese (Shift_JIS).")
    assert app.entry("Name").text == name.decode("cp932")
    app.fill("Description", "Kept")

    app.press("Choose Encoding…")
    dialog = app.dialog("Text Encoding")
    app.hold_down("Text Encoding", within=dialog)
    app.find("Korean (Windows-949)", lambda widget: widget.box[2] > 0, dialog)
    # GTK's drop-down offers AT-SPI no way to choose.
    app.key("Home")
    app.key_to("Down", "Cyrillic (Windows-1251)")
    app.key("Return")
    app.see_no("Korean (Windows-949)")
    app.respond("Reload")
    wait_equal(lambda: app.entry("Name").text, name.decode("cp1251"))
    assert app.entry("Description").text == "Kept"
    wait_for(lambda: not any("was guessed" in text for text in app.names()), "the banner to go")
    app.save()
