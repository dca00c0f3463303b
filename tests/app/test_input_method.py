"""Japanese typed through IBus and Mozc: the keys that steer a conversion do nothing else."""

import os
import pwd
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from driver import BUILD_DIR, Desktop, wait_equal
from driver.input_method import start_mozc

from harness import models


def convert(app, reading):
    app.type(reading)
    app.key("space")


def type_in_a_field(app):
    app.act("win.show-field", "Description")
    description = app.find("Description", lambda widget: widget.has_state("focused"))
    convert(app, "nihongo")
    app.key("Return")
    wait_equal(lambda: description.text, "日本語")
    # The first Esc goes back to the reading, and the second drops that.
    convert(app, "toukyou")
    app.key("Escape", "Escape")
    app.type("no")
    app.key("Return")
    wait_equal(lambda: description.text, "日本語の")
    assert app.titles() == ["model.ifc"]
    assert description.has_state("focused")
    app.key("Return")
    wait_equal(app.titles, ["• model.ifc"])


def type_in_the_search(app):
    app.select("WC")
    app.key("ctrl+f")
    convert(app, "nihongo")
    app.key("Return")
    app.see_no("Vent")
    convert(app, "toukyou")
    app.key("Escape", "Escape")
    app.type("no")
    app.key("Return")
    wait_equal(lambda: app.entry("Search").text, "日本語の")
    assert app.entry("Name").text == "WC"
    app.key("Return")
    wait_equal(lambda: app.entry("Name").text, "Tank")
    app.key("Escape")


def type_in_the_table(app):
    app.save()
    app.key("F6", "alt+2")
    app.act("win.table-view", "types")
    app.find("Tank · Name · Tank", lambda widget: widget.has_state("focused"))
    # Typing opens the cell, and its first key belongs to the reading too.
    convert(app, "nihongo")
    app.key("Return")
    convert(app, "toukyou")
    app.key("Escape", "Escape")
    app.type("no")
    app.key("Return")
    wait_equal(lambda: app.entry("Name").text, "日本語の")
    assert app.titles() == ["model.ifc"]
    app.key("Return")
    app.item("日本語の")
    # As fast as a barcode scanner: one Enter ends the reading, and the other the cell.
    app.desktop.run("xdotool", "type", "--delay", 0, "kasa\r\rsora\r\r")
    app.cell("かさ · Name · かさ")
    app.cell("そら · Name · そら")
    app.save()


def type_a_comment(app):
    app.act("win.view", "review")
    app.see("0 of ")
    app.key("ctrl+r")
    app.see("Needs changes: 1")
    convert(app, "toukyou")
    app.key("Return")
    convert(app, "nihongo")
    app.key("Escape", "Escape")
    app.type("no")
    app.key("Return", "Return")
    app.button("Delete Comment, 東京の")


def play(folder):
    model = models.write(folder, models.pavilion())
    with Desktop(folder) as desktop:
        # IBus's module keeps its connection to the end.
        app = desktop.launch(model, environment=start_mozc(desktop), finds_leaks=False)
        type_in_a_field(app)
        type_in_the_search(app)
        type_in_the_table(app)
        type_a_comment(app)
        app.act("win.save-review-to", folder / "review.bcf")
        wait_equal(app.titles, ["model.ifc"])


def test_enter_and_escape_within_a_conversion_leave_the_field_open(cli):
    """Mozc does not serve root, so root has the whole desktop run by an ordinary account."""
    nobody = pwd.getpwnam("nobody")
    account = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
    account = account if os.getuid() == 0 else {}
    needed = ["test", "-r", __file__, "-a", "-x", BUILD_DIR / "src/app/fitout"]
    if subprocess.run(needed, check=False, **account).returncode != 0:
        pytest.skip("Mozc needs an ordinary account that can read the build")
    with tempfile.TemporaryDirectory() as folder:
        if account:
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
        paths = {"PYTHONPATH": str(Path(__file__).parents[1]), "FITOUT_BUILD_DIR": str(BUILD_DIR)}
        command = [sys.executable, "-B", __file__, folder]
        subprocess.run(command, env=os.environ | paths, cwd=folder, check=True, **account)
        shown = cli.succeed("show", Path(folder) / "model.ifc", "日本語の").stdout
        assert shown.count("日本語の") >= 2


if __name__ == "__main__":
    play(Path(sys.argv[1]))
