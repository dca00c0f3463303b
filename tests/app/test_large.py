"""A model with enough terminals that lines are made late, and edits go to a thread."""

import pytest
from driver import wait_equal, wait_for

from harness import models
from harness.models import LEVEL, MAKER, guid
from harness.values import near

NUMBERS = range(1000, 1250)


def write_toilets(folder, numbers, *records):
    entity, rest = "IFCSANITARYTERMINALTYPE", "$,$,$,$,$,.NOTDEFINED."
    types = [models.root(number, entity, f"Toilet {number}", rest) for number in numbers]
    return models.write(folder, models.pavilion(*types, *records))


@pytest.fixture
def model(tmp_path):
    return write_toilets(tmp_path, NUMBERS)


def test_each_long_edit_is_one_step(app, cli, model, tmp_path):
    original = model.read_bytes()
    app.act("win.accept-kinds")
    app.see("Accepted 250 suggested kinds")

    table = tmp_path / "table.csv"
    rows = "".join(f"{guid(number)},M-{number}\n" for number in NUMBERS)
    table.write_text(f"GlobalId,{MAKER}.ModelLabel\n{rows}")
    app.act("win.import-table-from", table)
    app.press("Import")
    app.see("Imported 250 changes")

    app.act("win.select-several", " ".join(map(guid, NUMBERS)))
    app.click(app.entry("Spillover level"))
    app.type("high")
    app.key("Return")
    app.see("“high” is not a number")
    app.key("ctrl+a")
    app.type("420")
    app.key("Return")
    app.button("Spillover level, revert")
    app.save()
    for name in ("Toilet 1000", "Toilet 1249"):
        assert cli.terminal(model, name)["kind"] == "TOILETPAN"
        assert cli.value(model, name, f"{MAKER}.ModelLabel") == f"M-{name[-4:]}"
        assert cli.value(model, name, LEVEL) == near(0.42)

    for _ in range(3):
        app.act("win.undo")
    app.save()
    assert model.read_bytes() == original


@pytest.mark.parametrize(
    ("button", "kind"), [("Accept", "TOILETPAN"), ("Urinal", "URINAL"), ("Other", "USERDEFINED")]
)
def test_the_kind_of_many_is_one_step(app, cli, model, button, kind):
    original = model.read_bytes()
    app.act("win.select-several", " ".join(map(guid, NUMBERS)))
    app.see("Suggested: Toilet pan")
    if button == "Accept":
        app.press(button)
    else:
        app.choose("Kind", button)
    if kind == "USERDEFINED":
        app.fill("Name of the kind", "y" * 256)
        app.see("255")
        app.fill("Name of the kind", "Dry toilet")
        app.respond("Set Kind")
    app.see_no("Suggested: Toilet pan")
    app.save()
    for name in ("Toilet 1000", "Toilet 1249"):
        assert cli.terminal(model, name)["kind"] == kind
    assert model.read_text().count("'Dry toilet'") == (250 if kind == "USERDEFINED" else 0)

    app.act("win.undo")
    app.save()
    assert model.read_bytes() == original


def test_the_form_of_thousands_knows_of_the_last_one(desktop, cli, tmp_path):
    numbers = range(1000, 4000)
    last = models.root(4000, "IFCSANITARYTERMINALTYPE", "Last", "$,$,$,$,$,.NOTDEFINED.")
    model = write_toilets(tmp_path, numbers, last)
    cli.edit(model, "Last", "Description=Only here")
    original = model.read_bytes()
    app = desktop.launch(model)

    def description_is(text, hint=""):
        entry = app.entry("Description")
        wait_equal(lambda: (entry.text, entry.description), (text, hint))

    app.act("win.select-several", " ".join(map(guid, [*numbers, 4000])))
    app.see("3001 types")
    description_is("", "Mixed")
    app.click(app.entry("Manufacturer"))
    app.tab_to("Description")
    app.type("All alike\n")
    app.button("Description, revert")
    description_is("All alike")
    assert any(w.has_state("focused") for w in app.tree().walk() if w.implements("EditableText"))
    app.press("Description, revert")
    app.see_no("Description, revert")
    description_is("", "Mixed")
    app.act("win.undo")
    description_is("All alike")
    app.act("win.undo")
    description_is("", "Mixed")

    app.fill("Name", "y" * 256)
    app.act("app.language", "de")
    app.see("Speichern")
    assert app.entry("Name").text == "y" * 256
    app.act("win.undo")
    app.act("app.language", "en")
    app.see_no("Speichern")

    app.act("win.view", "review")
    app.find("Mixed")
    app.act("win.approve")
    app.find("Approved", lambda label: label.role == "label")
    app.see("Approved: 3001")
    app.act("win.withdraw-verdict")
    app.see_no("Approved")
    app.save()
    assert model.read_bytes() == original


def test_a_cancelled_long_edit_leaves_nothing_behind(desktop, cli, tmp_path):
    model = write_toilets(tmp_path, range(1000, 5000))
    original = model.read_bytes()
    app = desktop.launch(model)
    app.act_at_once("win.accept-kinds", "win.cancel")
    app.fill("Cistern capacity", "9")
    app.save()
    assert cli.terminal(model, "Toilet 1000")["kind"] is None

    app.act("win.undo")
    assert not app.is_enabled("win.undo")
    app.save()
    assert model.read_bytes() == original


@pytest.mark.parametrize("closing", ["win.close", "app.quit"])
def test_closing_waits_for_a_long_edit_and_asks_to_save_it(app, cli, model, closing):
    app.act_at_once("win.accept-kinds", closing)
    app.respond("Save")
    app.expect_exit()
    for name in ("Toilet 1000", "Toilet 1249"):
        assert cli.terminal(model, name)["kind"] == "TOILETPAN"


def await_all_lines(app):
    """The first results of a search come alone. GTK 4.8 tells of 200 lines around those in view,
    and later releases only of the scroll bar."""

    def is_long():
        around = app.tree(app.find("Terminals").parent).children
        bars = [widget for widget in around if widget.implements("Value")]
        return len(around[0].children) > 150 or any(bar.maximum > 30 * len(NUMBERS) for bar in bars)

    wait_for(is_long, "all the lines")


def test_a_line_is_made_when_it_comes_into_view(desktop, model, tmp_path):
    trace = tmp_path / "trace"
    app = desktop.launch(model, environment={"FITOUT_TRACE": str(trace)})
    await_all_lines(app)
    assert "Toilet 1100, installed terminals" not in app.names()
    app.act("win.select", guid(1100))
    app.button("Toilet 1100, installed terminals")

    def events():
        return [line.split(" ", 2)[2] for line in trace.read_text().split("\n")[:-1]]

    wait_for(lambda: "frame editor" in events()[events().index("selected") :], "the traced frame")


def test_a_wider_search_starts_at_the_top(app):
    app.fill("Search", "toilet 124")
    app.see_no("WC")
    app.fill("Search", "toilet")
    await_all_lines(app)
    top = app.locate(app.find("Terminals"))[1]
    wait_for(lambda: 0 <= app.locate(app.item("Toilets"))[1] - top < 20, "the first line")


def test_later_results_do_not_pull_the_list_to_the_selection(app):
    app.act("win.select", guid(NUMBERS[-1]))
    app.fill("Search", "tank")
    wait_equal(app.sidebar_rows, ["Cisterns", "Tank"])
    app.fill("Search", "toilet")
    await_all_lines(app)
    # GTK has rows only for the 200 lines around those in view.
    assert "Toilets" in app.names()


def test_the_end_of_a_search_goes_back_to_the_selection(app):
    app.act("win.select", guid(1100))
    # A row that was once in view may keep its button.
    app.fill("Search", "tank")
    wait_equal(app.sidebar_rows, ["Cisterns", "Tank"])
    app.fill("Search", "toilet")
    await_all_lines(app)
    app.see_no("Toilet 1100, installed terminals")
    app.fill("Search", "")
    app.button("Toilet 1100, installed terminals")


def test_lines_out_of_view_follow_a_search(app):
    await_all_lines(app)
    app.fill("Search", "toilet 11")
    app.see_no("Tank, installed terminals")
    app.click(app.item("Toilet 1100"))
    app.key("End")
    wait_equal(lambda: app.entry("Name").text, "Toilet 1211")
    app.item("Toilet 1199")
    assert "Toilet 1099" not in app.names()


def test_a_search_from_far_down_the_list_leaves_no_old_lines(app):
    app.act("win.select", guid(NUMBERS[-1]))
    app.button("Toilet 1249, installed terminals")
    app.fill("Search", "tank")
    wait_equal(app.sidebar_rows, ["Cisterns", "Tank"])


def test_refused_text_in_the_table_waits_for_a_column_that_is_found_late(desktop, tmp_path):
    model = write_toilets(
        tmp_path,
        range(1000, 5000),
        models.single(5000, "Reach", "IFCLENGTHMEASURE(90.)"),
        models.pset(5001, "Workshop", "#5000"),
        models.root(5002, "IFCSANITARYTERMINALTYPE", "Last", "$,(#5001),$,$,$,.URINAL."),
    )
    app = desktop.launch(model)
    app.act("win.select", guid(5002))
    app.act("win.view", "table")
    app.open_popover("Columns")
    app.fill("Search columns", "Reach")
    app.see("Workshop")
    app.key("Return", "Escape")
    app.click(app.cell("Last · Name · Last"))
    app.key("End")
    app.see_cursor_at("Last · Reach · 90 mm")
    app.type("far\n")
    app.see("“far”")
    app.act("app.language", "de")
    app.see("Speichern")
    app.act("app.language", "en")
    app.see_no("Speichern")
    app.act("win.save")
    app.see("Correct this value")
    assert app.entry("Reach").text == "far"
    app.key("Escape")


def test_a_type_with_many_installed_shows_its_overrides_once_all_are_read(desktop, cli, tmp_path):
    numbers = range(1000, 1400)
    installed = [models.root(n, "IFCSANITARYTERMINAL", f"Stall {n}", "$,$,$,$,$") for n in numbers]
    members = ",".join(f"#{number}" for number in numbers)
    model = models.write(
        tmp_path,
        models.pavilion(
            models.toilet(100, "Stall"),
            *installed,
            models.root(101, "IFCRELDEFINESBYTYPE", "", f"({members}),#100"),
            models.single(102, "Manufacturer", "IFCLABEL('Acme')"),
            models.pset(103, MAKER, "#102"),
            models.root(104, "IFCRELDEFINESBYPROPERTIES", "", f"({members}),#103"),
        ),
    )
    cli.succeed("set", model, "Stall 1000,Stall 1399", f"{LEVEL}=480 mm", "--in-place")
    app = desktop.launch(model)
    app.act("win.select", guid(100))
    app.button("Spillover level, Set on 2 of 400 installed: 480 mm")
    app.see("1 value is the same on every installed terminal")
    app.press("Move to the Type…")
    app.respond("Move")
    app.see("Value moved to the type")
    app.button("Spillover level, Set on 2 of 400 installed: 480 mm")
    app.see_no("1 value is the same on every installed terminal")
    app.save()
    assert cli.value(model, "Stall", f"{MAKER}.Manufacturer") == "Acme"

    app.click(app.entry("Spillover level"))
    app.type("400\n")
    app.press("Spillover level, Apply to All Installed")
    app.see("Value applied to all installed")
    app.see_no("Spillover level, Set on 2 of 400 installed: 480 mm")
    app.save()
    assert cli.value(model, "Stall 1399", LEVEL) == near(0.4)
