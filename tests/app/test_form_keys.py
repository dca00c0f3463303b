"""Going from field to field, a field's popover, and finding a field by its name."""

from driver import wait_equal, wait_for

from harness import models
from harness.models import AIR, CISTERN, LEVEL, PAN, guid
from harness.pictures import Picture
from harness.values import near

CURVE = "Air flow rate versus flow control element"
SERIAL = "Pset_ManufacturerOccurrence.SerialNumber"


def focus_is(app, name):
    app.find(name, lambda widget: widget.has_state("focused"))


def show(app, field, name):
    app.act("win.show-field", field)
    focus_is(app, name)


def own_values(cli, model, terminal):
    fields = cli.fields(model, terminal)
    return {key: field["value"] for key, field in fields.items() if field["origin"] == "own"}


def test_enter_and_tab_go_through_every_kind_of_control(app, cli, model):
    show(app, f"{CISTERN}.CisternHeight", "Cistern height")
    app.type("low l\n9\nno\nlemon\n7\n3\n")
    wait_for(app.entry("Flush rate, upper limit").is_invalid, "the refusal")
    focus_is(app, "Flush rate, upper limit")
    app.key("shift+Return")
    app.type("x\t")
    app.see("“x” is not a number")
    focus_is(app, "Flush rate, lower limit")
    app.key("BackSpace")
    app.type("3\t6\t")
    focus_is(app, "Automatic flush, Not set")
    app.key("Left", "Left", "shift+Tab")
    focus_is(app, "Flush rate, upper limit")

    app.tab_to("Warranty")
    app.key("Return")
    focus_is(app, "Warranty identifier")
    app.type("W-1\n2024-02-10\t")
    focus_is(app, "Warranty end date")
    app.key("shift+Return", "Menu")
    app.key_to("Down", "Choose a Date…")
    app.key("Return")
    focus_is(app, "2024-02-10")
    app.key("Down", "Return")
    focus_is(app, "Warranty start date")

    app.act("win.select", guid(24))
    show(app, f"{AIR}.AirFlowrateVersusFlowControlElement", f"{CURVE}, add row")
    app.type("360\n0.25\n720\t0.5\n")
    focus_is(app, f"{CURVE}, add row")
    app.key("shift+Tab", "shift+Tab", "shift+Tab", "shift+F10")
    app.key_to("Down", "Remove Row")
    app.key("Return")
    app.see_no(f"{CURVE}, row 2, column 1")
    app.save()
    assert own_values(cli, model, "Tank") == near(
        {
            f"{CISTERN}.CisternHeight": ["LOWLEVEL"],
            f"{CISTERN}.CisternCapacity": 0.009,
            f"{CISTERN}.IsSingleFlush": False,
            f"{CISTERN}.FlushRate": {"lower": 0.003, "upper": 0.006},
            f"{CISTERN}.IsAutomaticFlush": True,
            "Pset_Warranty.WarrantyIdentifier": "W-1",
            "Pset_Warranty.WarrantyStartDate": "2024-02-17",
        }
    )
    assert list(own_values(cli, model, "Vent").values()) == near([[[0.2, 0.5]]])


def test_passing_through_changes_nothing_and_help_is_a_key_away(desktop, cli, tmp_path):
    text = models.pavilion(
        models.single(100, "PanMounting", "IFCLABEL('Wall hung')"),
        models.single(101, "SerialNumber", "IFCINTEGER(9010)"),
        models.pset(102, PAN, "#100"),
        models.pset(104, "Pset_ManufacturerOccurrence", "#101"),
        models.root(105, "IFCRELDEFINESBYPROPERTIES", "", "(#30),#104"),
        models.root(103, "IFCRELDEFINESBYPROPERTIES", "", "(#30),#102"),
    )
    model = models.write(tmp_path, text)
    app = desktop.launch(model)
    app.act("win.select", guid(30))
    show(app, SERIAL, "Serial number")
    show(app, LEVEL, "Spillover level")
    app.key(*["shift+Return"] * 12, *["Return"] * 30, *["shift+Tab"] * 6)
    app.wait_for_keys()
    assert not app.is_enabled("win.undo")

    show(app, LEVEL, "Spillover level")
    app.type("4")
    app.key("F1")
    focus_is(app, "Spillover level, Help")
    assert "How high the water" in app.focused().description
    app.key("Escape")
    focus_is(app, "Spillover level")
    assert app.titles() == ["model.ifc"]
    app.type("50\n")
    app.see("Overrides the type")
    assert app.entry("Spillover level").text == "450"
    app.key("shift+Return", "Menu")
    app.key_to("Tab", "Use the Type’s Value")
    app.key("Return")
    app.see_text("Spillover level", "410")
    focus_is(app, "Spillover level")
    app.save()
    assert LEVEL not in own_values(cli, model, "WC left")
    assert "IFCLABEL('Wall hung')" in model.read_text()
    assert "IFCINTEGER(9010)" in model.read_text()


def test_the_menu_button_shows_on_hover_and_focus_and_after_a_long_press(app, desktop):
    def count_colours():
        """Where the dots are, but not the control. GTK 4.18 reports the button too far left."""
        left, top = app.locate(button)
        path = desktop.folder / "strip.png"
        desktop.run(
            "import", "-window", "root", "-crop", f"28x34+{left + 14}+{top}", "+repage", path
        )
        return Picture(path).count_colours()

    desktop.run("xdotool", "mousemove", 2, 2)
    app.select("WC")
    show(app, LEVEL, "Spillover level")
    app.screenshot(desktop.folder / "still.png")
    button = app.button("Pan mounting, help and options")
    box, without_dots = button.box, count_colours()
    x, y = app.locate(app.find("Pan mounting", lambda widget: widget.role == "label"))
    x, y = x + 25, y + 10
    desktop.run("xdotool", "mousemove", x, y)
    wait_for(lambda: count_colours() > without_dots, "the dots")
    app.click_at((x, y))
    focus_is(app, "Pan mounting")
    desktop.run("xdotool", "mousemove", 2, 2, "sleep", 0.3)
    assert count_colours() > without_dots
    assert button.box == box
    desktop.run("xdotool", "mousemove", x, y, "sleep", 0.2, "mousedown", 1)
    wait_for(button.is_down, "the popover")
    desktop.run("xdotool", "mouseup", 1)
    focus_is(app, "Pan mounting, Help")
    app.key("Escape")
    focus_is(app, "Pan mounting")


def test_a_field_is_found_and_filled_in_for_one_terminal_after_another(app, cli, model):
    app.act("win.select", guid(31))
    show(app, "Description", "Description")
    assert "Warranty identifier" not in app.names()
    app.key("ctrl+shift+f")
    app.type("garantie")
    app.entry("Warranty identifier")
    app.see_no("Description")
    app.key("Return")
    wait_for(lambda: "arranty" in app.focused().name, "the focus in a field that matches")
    app.key("Escape")
    focus_is(app, "Description")
    app.see_no("Warranty identifier")

    app.key("ctrl+shift+f")
    app.type("SERIENNUMMER\nS-2")
    app.key("alt+Down")
    app.type("S-1")
    app.key("alt+Up")
    app.type("S-3\n")
    app.see_text("Serial number", "S-3")
    app.see_no("Description")
    app.act("app.language", "de")
    app.see_text("Feld suchen", "SERIENNUMMER")
    app.act("app.language", "en")
    app.see_text("Find a field", "SERIENNUMMER")
    # What leads to another field, as a finding does, shows them all again.
    show(app, "Description", "Description")
    app.see_no("Find a field")
    app.save()
    assert [cli.value(model, name, SERIAL) for name in ("WC right", "WC left")] == ["S-3", "S-1"]

    app.tab_to("Find a Field")
    app.type("Flavour\n")
    app.see("No field here is called “Flavour”.")
    focus_is(app, "Add a Field…")
    app.key("Return")
    dialog = app.dialog("Add a Field")
    wait_for(
        lambda: any(
            w.implements("EditableText") and w.text == "Flavour" for w in app.tree(dialog).walk()
        ),
        "the name",
    )
    app.press("Cancel")
    wait_equal(app.titles, ["model.ifc"])
