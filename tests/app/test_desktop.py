"""Fitout among other programs: its windows, what it remembers, logging out, and help."""

from pathlib import Path

import pytest
from driver import EXAMPLE, toolkit, wait_equal, wait_for
from driver.accessible import Peer

from harness import models

SESSION = Path(__file__).parent / "driver/session.py"
PORTAL = "org.freedesktop.portal.Desktop"
LOGOUT = 1
NARROW = 360
PINK_FILL, PINK_LINE = "d56199", "a2326c"


def start_session(desktop, kind):
    """Returns a function that lists what holds back logging out."""
    record = desktop.folder / "holds"
    assert desktop.start("/usr/bin/python3", SESSION, kind, record).stdout.readline() == "ready\n"
    if kind == "portal":
        desktop.list_as_service(PORTAL)
    return lambda: record.read_text("utf-8").splitlines()


def start_window_manager(desktop):
    """Returns a function that gives the title of the window that has the keyboard."""
    desktop.start("openbox")
    wait_for(lambda: "window id" in desktop.run("xprop", "-root", "_NET_SUPPORTING_WM_CHECK"), "it")
    return lambda: desktop.run("sh", "-c", "xdotool getactivewindow getwindowname || true").strip()


def test_each_model_has_one_window_and_the_next_start_is_like_the_last(desktop, model, tmp_path):
    active = start_window_manager(desktop)
    other, link = tmp_path / "other.ifc", tmp_path / "link.ifc"
    other.write_bytes(model.read_bytes())
    link.symlink_to(model)
    app = desktop.launch(model)

    def open_from_outside(path):
        desktop.run(app.process.args[0], path)

    open_from_outside(other)
    wait_equal(active, "other.ifc")
    app.act("app.open-example")
    wait_equal(active, "Example Building")
    open_from_outside(link)
    wait_equal(active, "model.ifc")
    app.act("app.open-example")
    wait_equal(active, "Example Building")
    open_from_outside(other.as_uri())
    wait_equal(active, "other.ifc")
    assert sorted(app.titles()) == ["Example Building", "model.ifc", "other.ifc"]

    def size(title):
        return app.dialog(title).box[2:]

    before = size("other.ifc")
    desktop.run("xdotool", "getactivewindow", "windowsize", 900, 640)
    resized = wait_for(lambda: size("other.ifc") != before and size("other.ifc"), "the new size")
    app.act("app.units", "us")
    app.act("app.language", "fr")
    app.quit()

    app = desktop.launch(model)
    wait_equal(lambda: size("model.ifc"), resized)
    app.entry("Capacité du réservoir")
    app.find("gal")

    # Logging out ends Fitout without closing its windows.
    settings = desktop.home / ".config/glib-2.0/settings/keyfile"
    wait_equal(active, "model.ifc")
    desktop.run("xdotool", "getactivewindow", "windowsize", 950, 660)
    wait_for(lambda: "window-size=(950, 660)" in settings.read_text(), "the size to be noted")


def test_logging_out_is_held_back_while_any_work_is_unsaved(desktop, model, tmp_path):
    # Newer releases speak only to the portal.
    holds = start_session(desktop, "manager" if toolkit.gtk_release() < (4, 20) else "portal")
    edits = [f"{LOGOUT} “model.ifc” has unsaved changes"]
    review = [f"{LOGOUT} The review of “model.ifc” is not saved"]
    app = desktop.launch(model)
    assert holds() == []

    app.fill("Cistern capacity", "9")
    wait_equal(holds, edits)
    app.save()
    wait_equal(holds, [])
    app.act("win.undo")
    wait_equal(holds, edits)
    app.act("win.redo")
    wait_equal(holds, [])

    app.act("win.view", "review")
    app.see("0 of ")
    app.key("ctrl+m")
    app.type("x")
    wait_equal(holds, review)
    app.key("BackSpace")
    wait_equal(holds, [])
    app.act("win.approve")
    wait_equal(holds, review)
    app.act("win.save-review-to", tmp_path / "review.bcf")
    wait_equal(holds, [])


def test_the_portal_gets_a_translated_reason_until_the_window_closes(desktop, model):
    holds = start_session(desktop, "portal")
    app = desktop.launch(model)
    app.fill("Cistern capacity", "9")
    app.act("app.language", "de")
    wait_equal(holds, [f"{LOGOUT} „model.ifc“ hat ungespeicherte Änderungen"])
    app.act("app.open-example")
    app.act("win.close")
    app.respond("Verwerfen")
    wait_equal(holds, [])
    assert app.titles() == ["Beispielgebäude"]


def test_controls_and_drawings_follow_the_accent_colour(desktop):
    if toolkit.adwaita_release() < (1, 6):
        pytest.skip("Accent colours came with libadwaita 1.6")
    start_session(desktop, "portal")
    app = desktop.launch(EXAMPLE)

    def turns_pink(widget, shade):
        for colour, is_pink in [((0.2, 0.5, 0.9), False), ((0.84, 0.38, 0.6), True)]:
            Peer(desktop.bus, PORTAL).call(
                "/org/freedesktop/portal/desktop",
                "org.freedesktop.portal.Settings",
                *("SetAccent", "(ddd)", colour),
            )
            wait_equal(lambda: app.photograph(widget).count_near(shade) > 50, is_pink)

    turns_pink(app.button("Single flush, No"), PINK_FILL)
    app.select("Swirl diffuser 600")
    app.act("win.show-field", f"{models.AIR}.AirFlowrateVersusFlowControlElement")
    turns_pink(app.find("Air flow rate versus flow control element, curve"), PINK_LINE)
    app.act("win.view", "plan")
    turns_pink(app.find("Plan of the storey"), PINK_LINE)


def test_help_works_by_keyboard_in_a_narrow_window_and_follows_the_language(desktop, model):
    active = start_window_manager(desktop)
    app = desktop.launch(model)
    wait_equal(active, "model.ifc")
    desktop.run("xdotool", "getactivewindow", "windowsize", "--sync", NARROW, 700)
    app.act("win.view", "table")
    wait_for(lambda: app.dialog("model.ifc").box[2] <= NARROW, "the window to shrink")
    app.key("F1")
    wait_equal(active, "Help")
    assert app.dialog("Help").box[2] <= NARROW
    app.key("Return")
    app.see("The menu above the table has its views")
    app.key("alt+Left")
    app.key_to("Down", "Use a Spreadsheet")
    app.key("Return")
    app.see("Choose Export ▸ Table in the main menu")
    app.key("alt+Left", "End", "Return")
    app.see("Save As in the main menu")

    app.act("app.language", "ja")
    wait_equal(active, "ヘルプ")
    app.see("メインメニューの「名前を付けて保存」では")
    app.key("Escape")
    wait_equal(app.titles, ["model.ifc"])
    # Left open, it must not keep Fitout running.
    app.act("app.help")
    wait_equal(active, "ヘルプ")
