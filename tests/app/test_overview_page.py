"""The Overview: its steps, its ways to terminals and tables, the keyboard and a narrow window."""

from datetime import date, timedelta

from driver import Desktop, wait_equal, wait_for

from harness import models, shapes
from harness.models import guid, root

BIDET = root(100, "IFCFLOWTERMINAL", "Bidet", "$,$,$,$")
URINAL = root(101, "IFCSANITARYTERMINALTYPE", "Urinal", "$,$,$,$,$,.NOTDEFINED.")


def test_each_step_leads_to_what_it_counts_and_follows_undo(desktop, tmp_path):
    app = desktop.launch(
        models.write(tmp_path, models.pavilion(BIDET, URINAL)), leaves_overview=False
    )
    app.see("1 fixture to adopt")
    assert app.item("Overview").has_state("selected")
    assert app.sidebar_rows(lambda row: row.has_state("selected")) == []
    assert app.unnamed_controls() == []

    for button, step in ("Adopt…", "1 fixture to adopt"), ("Accept…", "1 kind to accept"):
        app.press(button)
        app.see("1 of 1 selected")
        app.respond(button.removesuffix("…"))
        app.see_no(step)
    app.button("Bidets")
    app.act("win.undo")
    app.see("1 kind to accept")
    app.act("win.undo")

    app.see("1 fixture to adopt")
    app.press("Kind not set")
    app.see("2 rows")
    app.act("win.view", "overview")
    app.press("Choose")
    app.see_text("Name", "Unknown")
    assert app.item("Unknown").has_state("selected")
    assert not app.item("Overview").has_state("selected")
    app.click(app.item("Overview"))
    app.click(app.item("Missing Values"))
    app.see("Hint · ")


def test_the_keyboard_starts_on_it_and_is_led_to_the_question_of_the_kind(desktop, model):
    app = desktop.launch(model, leaves_overview=False)
    desktop.run("xdotool", "mousemove", 2, 2)
    wait_equal(lambda: app.focused().name, "Overview")
    for button, question in ("Identify", "This is a…"), ("Choose", "Kind"):
        app.key("alt+0")
        app.tab_to(button)
        app.key("Return")
        wait_equal(lambda: app.focused().name, question)


def test_a_narrow_window_opens_a_tidy_model_on_the_list(tmp_path_factory, tmp_path):
    model = models.write(tmp_path, models.model(models.toilet(22, "WC")))
    with Desktop(tmp_path_factory.mktemp("narrow"), (360, 720)) as desktop:
        app = desktop.launch(model, leaves_overview=False)
        app.button("Open a Model")
        assert app.view() == "form"
        assert "Back" not in app.names()


def test_what_ends_soon_leads_to_its_terminals_and_the_table(cli, desktop, model):
    start = date.today() - timedelta(days=600)
    warranty = (f"Pset_Warranty.WarrantyStartDate={start}", "Pset_Warranty.WarrantyPeriod=P2Y")
    cli.succeed("set", model, guid(30), *warranty, "--in-place")
    app = desktop.launch(model, leaves_overview=False)
    row = app.find("WC", lambda widget: "derived" in widget.description)
    assert row.description.startswith("Warranty · Ground · Washroom")
    app.click(row)
    app.see_text("Name", "WC left")

    app.key("alt+0")
    app.tab_to("Show All in the Table")
    app.key("Return")
    app.see("1 row")
    app.key("alt+0")
    app.press("Toilets")
    app.see("2 rows")


def test_a_narrow_window_opens_on_it_and_the_keyboard_goes_back(tmp_path_factory, tmp_path):
    with Desktop(tmp_path_factory.mktemp("narrow"), (360, 720)) as desktop:
        app = desktop.launch(models.write(tmp_path, shapes.services()), leaves_overview=False)
        app.find("Switch View", lambda widget: widget.description == "Overview")
        app.press("Skip This Step")
        app.see_no("Link…")
        app.press("Back")
        app.see_no("Back")
        app.click(app.entry("Search"))
        app.tab_to("Overview")
        app.key("Return")
        app.button("Back")
        app.act("win.back")
        app.select("Sink")
        wait_equal(app.view, "form")
        wait_for(lambda: "Back" not in app.names(), "the list to stay in front")
