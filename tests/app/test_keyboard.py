"""The whole job with keys alone. AT-SPI is only used to see where the focus is."""

from driver import wait_equal, wait_for

from harness import models
from harness.models import CISTERN, LEVEL, PAN
from harness.values import near


def focus_is(app, name):
    app.find(name, lambda widget: widget.has_state("focused"))


def open_terminal(app, name):
    app.key("ctrl+f", "Escape")
    app.type(name)
    app.key("Return")
    wait_equal(lambda: app.entry("Name").text, name)
    app.key("F6")


def pick(app, name, option):
    app.tab_to(name)
    app.key("space")
    app.tab_to(option)
    app.key("Return")
    focus_is(app, name)


def enter(app, name, text):
    app.tab_to(name)
    app.type(text)


def test_the_whole_job_by_keyboard(desktop, cli, tmp_path):
    text = models.pavilion(
        "#100=IFCPROPERTYENUMERATEDVALUE('ToiletType',$,(IFCLABEL('Close coupled')),$);",
        models.pset(101, PAN, "#100"),
        models.toilet(102, "Odd", "(#101)"),
    )
    model = models.write(tmp_path, text)
    app = desktop.launch(model)

    open_terminal(app, "Unknown")
    pick(app, "Kind", "Cistern")
    enter(app, "Description", "By keys")
    pick(app, "Cistern height", "Low-level")
    enter(app, "Cistern capacity", "9")
    app.tab_to("Single flush, Not set")
    app.key("Left")
    wait_for(app.button("Single flush, No").is_down, "the answer")
    enter(app, "Flush rate, lower limit", "3\t6")
    app.tab_to("Warranty")
    app.key("Return")
    enter(app, "Warranty start date", "2024-02-10")
    app.key("Menu")
    app.key_to("Down", "Choose a Date…")
    app.key("Return")
    focus_is(app, "2024-02-10")
    app.key("Down", "Left", "Return")
    wait_equal(lambda: app.entry("Warranty start date").text, "2024-02-16")
    enter(app, "Warranty period, years", "2\n")

    open_terminal(app, "Vent")
    app.tab_to("Air flow rate versus flow control element, add row")
    app.key("space")
    focus_is(app, "Air flow rate versus flow control element, row 1, column 1")
    app.type("360\t0.25\n")

    app.key("F8")
    focus_is(app, "Search findings")
    app.type("Odd\n")
    focus_is(app, "Toilet type")
    app.key("shift+F10")
    app.key_to("Tab", "Rewrite")
    app.key("Return")
    focus_is(app, "Toilet type")
    app.key("F8")

    open_terminal(app, "WC")
    app.key("alt+2")
    focus_is(app, "WC · Name · WC")
    app.key_to("Tab", "WC · Spillover level · 410 mm")
    app.type("450\n")
    focus_is(app, "WC · Spillover level · 450 mm")
    app.type("500\n")
    focus_is(app, "WC · Spillover level · 500 mm")
    app.key("ctrl+z")
    focus_is(app, "WC · Spillover level · 450 mm")
    app.key("ctrl+shift+Tab")
    wait_for(lambda: app.focused().role != "grid", "the focus to leave the table")
    app.key("F6")
    focus_is(app, "WC")
    app.key("ctrl+s")
    wait_equal(app.titles, ["model.ifc"])

    fields = cli.fields(model, "Unknown")
    assert {key: f["value"] for key, f in fields.items() if f["origin"] == "own"} == near(
        {
            f"{CISTERN}.CisternHeight": ["LOWLEVEL"],
            f"{CISTERN}.CisternCapacity": 0.009,
            f"{CISTERN}.IsSingleFlush": False,
            f"{CISTERN}.FlushRate": {"lower": 0.003, "upper": 0.006},
            "Pset_Warranty.WarrantyStartDate": "2024-02-16",
            "Pset_Warranty.WarrantyPeriod": "P2Y",
        }
    )
    curve = cli.value(model, "Vent", f"{models.AIR}.AirFlowrateVersusFlowControlElement")
    assert curve == near([[0.1, 0.25]])
    assert cli.value(model, "WC", LEVEL) == near(0.45)
    assert "By keys" in model.read_text()
    assert "Close coupled" not in model.read_text()
