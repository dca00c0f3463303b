"""The form as a whole: kinds, installed terminals, units, languages and narrow windows."""

from driver import Desktop, wait_equal, wait_for

from harness import models
from harness.models import LEVEL
from harness.values import near


def test_the_form_follows_the_kind_and_the_role(app, cli, model):
    app.select("Unknown")
    app.see("Choose its kind")
    app.choose("Kind", "Urinal")
    app.choose("Urinal type", "Stall")
    app.choose("Mounting", "Wall-hung")
    app.see("A stall urinal stands on the floor.")
    app.act("win.undo")
    app.act("win.undo")
    app.choose("Kind", "Wash basin")
    app.entry("Drain size")
    assert "Urinal type" not in app.names()
    wait_for(lambda: "Unsaved changes" in app.item("Unknown").description, "the mark")

    app.press("WC, installed terminals")
    app.select("Washroom")
    app.press("From the type “WC”")
    app.find("From the type")
    app.fill("Spillover level", "480")
    app.save()
    app.see("Overrides the type: 410")
    assert cli.terminal(model, "Unknown")["kind"] == "WASHHANDBASIN"
    assert cli.value(model, "WC left", LEVEL) == near(0.48)
    assert cli.value(model, "WC right", LEVEL) == near(0.41)

    app.press("Spillover level, use the type’s value")
    wait_equal(lambda: app.entry("Spillover level").text, "410")
    app.select("Loose")
    app.see("It may be a sanitary or an air terminal.")
    app.save()
    assert cli.fields(model, "WC left")[LEVEL]["origin"] == "type"


def test_an_untyped_terminal_is_editable_and_markup_stays_text(desktop, cli, tmp_path):
    name = "<b>Vent</b> & %s_%n"
    text = models.model(models.root(20, "IFCAIRTERMINAL", name, "$,$,$,$,.GRILLE."))
    model = models.write(tmp_path, text, "<i>&amp;.ifc")
    app = desktop.launch(model)
    app.item("Terminals without a type")
    app.item(name)
    app.find(name, lambda widget: widget.role == "heading")
    app.see("This terminal has no type")
    app.fill("Air flow rate", "<u>")
    app.act("win.save")
    app.see("“<u>”")
    app.fill("Air flow rate", "360")
    app.act("win.close")
    app.see("“<i>&amp;.ifc” has unsaved changes.")
    app.respond("Save")
    app.expect_exit()
    assert cli.value(model, name, "Pset_AirTerminalOccurrence.AirFlowRate") == near(0.1)


def test_languages_and_units_switch_at_once_and_keep_edits(desktop, app, cli, model):
    app.select("WC")
    app.fill("Spillover level", "412.5")
    app.act("app.language", "ja")
    app.button("保存")
    app.button("取付方法")
    app.act("app.language", "de")
    app.button("Speichern")
    app.act("app.language", "fr")
    assert app.entry("Niveau de débordement").text == "412,5"

    app.fill("Niveau de débordement", "haut")
    app.act("app.language", "")
    assert app.entry("Spillover level").text == "haut"
    assert "“haut”" in app.entry("Spillover level").description

    app.fill("Spillover level", "508")
    app.act("app.units", "us")
    wait_equal(lambda: app.entry("Spillover level").text, "20")
    app.fill("Spillover level", "16")
    app.save()
    assert cli.value(model, "WC", LEVEL) == near(0.4064)


def test_preferences_shortcuts_and_about_open(desktop):
    app = desktop.launch(finds_leaks=False)
    for count, action in enumerate(["app.preferences", "app.shortcuts", "app.about"], start=2):
        app.act(action)
        wait_equal(lambda: len(app.windows()), count)


def test_everything_fits_in_360_pixels(tmp_path, model):
    def list_overflowing():
        widgets = [widget for widget in app.tree().walk() if widget.name and not widget.children]
        return [widget.name for widget in widgets if widget.box[0] + widget.box[2] > 360]

    with Desktop(tmp_path, size=(360, 640)) as desktop:
        app = desktop.launch("--lang", "de", model)
        app.click(app.item("Vent"))
        wait_equal(lambda: app.entry("Name").text, "Vent")
        app.button("Zurück")
        assert app.windows()[0].box[2] <= 360
        wait_equal(list_overflowing, [])

        app.press("Zurück")
        app.see_no("Zurück")
        app.click(app.item("Tank"))
        wait_equal(lambda: app.entry("Name").text, "Tank")
        wait_equal(list_overflowing, [])


def search_while_the_form_is_hidden(desktop, model, query):
    app = desktop.launch(model)
    app.item("Tank")
    app.act("win.search")
    app.wait_for_keys()
    app.type(query)
    app.screenshot(desktop.folder / "search.png")
    return app


def test_a_hidden_form_scrolls_to_the_match_once_it_is_shown(tmp_path, model):
    with Desktop(tmp_path, size=(360, 360)) as desktop:
        app = search_while_the_form_is_hidden(desktop, model, "flush rate")
        app.click(app.item("Tank"))
        top = app.locate(app.button("Back"))[1]
        match = app.find("Flush rate", lambda widget: widget.role == "label")
        wait_for(lambda: top < app.locate(match)[1] < 340, "the match to be in view")


def test_a_search_that_was_cleared_does_not_scroll_the_form(tmp_path, model):
    with Desktop(tmp_path, size=(360, 360)) as desktop:
        app = search_while_the_form_is_hidden(desktop, model, "description")
        app.key("Escape")
        app.click(app.item("Tank"))
        wait_equal(lambda: app.entry("Name").text, "Tank")
        app.screenshot(tmp_path / "form.png")
        title = app.find("Tank", lambda widget: widget.role in ("label", "heading"))
        assert app.locate(title)[1] > app.locate(app.button("Back"))[1]


def test_the_error_of_the_lowest_field_comes_into_view(tmp_path, model):
    with Desktop(tmp_path, size=(360, 360)) as desktop:
        app = desktop.launch(model)
        app.click(app.item("WC"))
        app.tab_to("Spillover level")
        app.type("high")
        app.key("Return")
        error = app.find(app.see("“high” is not a number"))
        wait_for(lambda: app.locate(error)[1] + error.box[3] < 355, "the error to be in view")
        app.key("Escape")
