"""Grouping the sidebar, and selecting several terminals in it."""

import shutil
from pathlib import Path

from driver import wait_equal

from harness.models import LEVEL, guid
from harness.values import near


def list_selected(app):
    return app.sidebar_rows(lambda row: row.has_state("selected"))


def click_with(app, key, name):
    app.desktop.run("xdotool", "keydown", key)
    app.click(app.item(name))
    app.desktop.run("xdotool", "keyup", key)


def test_rooms_group_terminals_and_several_are_edited_together(app, cli, model):
    app.click(app.item("WC"))
    wait_equal(lambda: list_selected(app), ["WC"])
    click_with(app, "ctrl", "Vent")
    wait_equal(lambda: list_selected(app), ["WC", "Vent"])
    app.see("2 terminals")

    # A range over an expanded type leaves out its occurrences, which inherit from it.
    app.press("WC, installed terminals")
    app.item("Washroom")
    app.click(app.item("Tank"))
    wait_equal(lambda: list_selected(app), ["Tank"])
    click_with(app, "shift", "Vent")
    wait_equal(lambda: list_selected(app), ["Tank", "WC", "Vent"])

    app.act("win.select-installed")
    wait_equal(lambda: sorted(list_selected(app)), ["Washroom", "right"])
    app.act("win.grouping", "location")
    wait_equal(
        app.sidebar_rows,
        ["Ground", "Loose", "WC", "Ground · Washroom", "WC"]
        + ["Types", "Tank", "Unknown", "Vent", "WC"],
    )
    assert list_selected(app) == ["WC", "WC"]

    app.press("From the type “WC”")
    app.fill("Spillover level", "455")
    app.save()
    assert cli.value(model, "WC left", LEVEL) == near(0.455)
    assert cli.value(model, "WC right", LEVEL) == near(0.455)
    assert cli.value(model, "WC", LEVEL) == near(0.41)

    app.fill("Search", "ＷＡＳＨＲＯＯＭ")
    wait_equal(app.sidebar_rows, ["Ground · Washroom", "WC", "Types", "WC"])


def test_the_selection_and_the_clicks_follow_the_lines_of_a_search(app):
    app.click(app.item("Tank"))
    wait_equal(lambda: list_selected(app), ["Tank"])
    app.fill("Search", "vent")
    wait_equal(lambda: app.sidebar_rows()[1:], ["Vent"])
    assert list_selected(app) == []

    app.click(app.item("Vent"))
    wait_equal(lambda: app.entry("Name").text, "Vent")
    app.fill("Search", "t")
    app.item("Tank")
    assert list_selected(app) == ["Vent"]


def test_settings_of_the_first_version_still_hold(desktop, model):
    fixture = Path(__file__).parents[1] / "fixtures/settings-v1.keyfile"
    shutil.copyfile(fixture, desktop.home / ".config/glib-2.0/settings/keyfile")
    app = desktop.launch(model)
    app.item("Ground · Washroom")
    app.act("win.select", guid(22))
    wait_equal(lambda: app.entry("Überlaufhöhe").text, "16,1417")
