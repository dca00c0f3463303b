"""What a screen reader is told: a name for every control, and what is wrong with a field."""

from driver import EXAMPLE, wait_equal, wait_for

from harness import models
from harness.models import CISTERN, guid

TABLE = "Air flow rate versus flow control element"


def is_named_throughout(app, within=None):
    assert app.unnamed_controls(within) == []


def look_into(app, button):
    menu = app.open_popover(button)
    is_named_throughout(app, menu)
    app.key("Escape")
    wait_for(lambda: not menu.children[0].is_down(), "the popover to close")


def test_every_control_has_a_name(desktop):
    app = desktop.launch()
    is_named_throughout(app)
    app.press("Try the Example")
    app.select("WC 540 wall-hung")
    app.press("Warranty")
    app.entry("Warranty start date")
    is_named_throughout(app)
    for button in (
        "Main Menu",
        "Language",
        "Grouping",
        "Identifiers",
        "More Actions",
        "Pan mounting",
        "Pan mounting, help and options",
        "Warranty start date, calendar",
    ):
        look_into(app, button)
    app.select("Kitchen sink 800")
    app.act("win.findings")
    app.find("Search findings")
    is_named_throughout(app)
    app.act("win.view", "table")
    app.button("Columns")
    is_named_throughout(app)
    app.act("win.findings")
    app.fill("Search", "nothing is called this")
    app.see("0 rows")
    app.find("Table", lambda widget: widget.role == "grid")
    is_named_throughout(app)


def is_in_error(app, widget, words):
    wait_for(widget.is_invalid, f"{widget.name} to be invalid")
    assert words in widget.description
    assert widget.description in app.names()


def test_refused_input_is_invalid_and_described_by_its_message(app):
    def refuse(name, text, words):
        entry = app.entry(name)
        before = entry.description
        assert not entry.is_invalid()
        entry.set_text(text)
        app.act("win.save")
        is_in_error(app, entry, words)
        app.act("win.undo")
        wait_equal(lambda: (entry.is_invalid(), entry.description), (False, before))

    app.press("Warranty")
    assert app.entry("Cistern capacity").description == "l"
    refuse("Cistern capacity", "much", "“much”")
    refuse("Flush rate, upper limit", "fast", "“fast”")
    refuse("Warranty start date", "2024-02-30", "2024-02-30")
    refuse("Warranty period, months", "-1", "negative")
    app.select("Vent")
    app.press(f"{TABLE}, add row")
    app.fill(f"{TABLE}, row 1, column 1", "5")
    app.act("win.save")
    is_in_error(app, app.entry(f"{TABLE}, row 1, column 1"), "both columns")
    app.act("win.undo")

    app.act("win.select", guid(22))
    app.act("win.view", "table")
    app.click(app.cell("WC · Name · WC"))
    app.key_to("Right", "WC · Spillover level · 410 mm")
    app.see_cursor_at("WC · Spillover level · 410 mm")
    app.type("low")
    app.key("Return")
    entry = app.entry("Spillover level")
    is_in_error(app, entry, "“low”")
    app.key("BackSpace")
    wait_equal(entry.is_invalid, False)
    app.key("Escape")


def test_errors_in_the_file_are_told_by_every_kind_of_control(desktop, tmp_path):
    text = models.model(
        models.single(20, "CisternHeight", "IFCLABEL('sideways')"),
        models.single(21, "IsSingleFlush", "IFCLABEL('perhaps')"),
        models.single(22, "FlushRate", "IFCLABEL('fast')"),
        models.pset(23, CISTERN, "#20,#21,#22"),
        models.root(24, "IFCSANITARYTERMINALTYPE", "Tank", "$,(#23),$,$,$,.CISTERN."),
    )
    app = desktop.launch(models.write(tmp_path, text))
    is_in_error(app, app.entry("Flush rate, lower limit"), "“fast”")
    is_in_error(app, app.button("Single flush, Not set"), "“perhaps”")
    height = app.button("Cistern height")
    assert height.is_invalid()
    assert app.see("“sideways” is not one of the choices") in height.description
    assert not any(name.startswith("The file has") for name in app.names())
    app.choose("Cistern height", "Low-level")
    wait_equal(lambda: (height.is_invalid(), height.description), (False, "Low-level"))
    app.act("win.undo")

    app.act("win.view", "table")
    cell = app.cell("Tank · Cistern height · sideways")
    assert cell.is_invalid()
    assert "not a value that the standard allows" in cell.description


def test_a_required_field_says_so(desktop):
    app = desktop.launch(EXAMPLE)
    app.select("WC 540 wall-hung")
    assert app.button("Pan mounting").description == "Wall-hung"
    app.act("win.load-requirements", EXAMPLE.with_suffix(".ids"))
    wait_equal(lambda: app.button("Pan mounting").description, "Wall-hung · Required")
    app.act("win.view", "table")
    app.see("Basin 600 · Manufacturer · Example Ceramics · Required")
