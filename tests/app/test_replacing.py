"""What the window does about a file in its way: another sort, a review, or a stuck save."""

import fcntl
import os
import shutil

from harness.cli import ROOT

OUTPUTS = {
    "win.save-to": "out.ifc",
    "win.export-table-to": "out.csv",
    "win.export-cobie-to": "out.xlsx",
    "win.export-changes-to": "out.json",
    "win.report-to": "out.html",
    "win.save-review-to": "out.bcf",
}


def test_each_output_asks_once_about_another_sort(app, tmp_path):
    rules = ROOT / "data/example.ids"
    for action, name in OUTPUTS.items():
        output = shutil.copy(rules, tmp_path / name)
        for response in ("Cancel", "Replace"):
            assert output.read_bytes() == rules.read_bytes()
            app.act(action, output)
            app.see("This would replace requirements")
            app.respond(response)
            app.wait_until_idle()
        written = output.stat().st_mtime_ns
        assert output.read_bytes() != rules.read_bytes()
        app.act(action, output)
        app.wait_until_idle()
        assert output.stat().st_mtime_ns != written


def test_a_review_is_replaced_only_on_request(app, cli, model, tmp_path):
    review = tmp_path / "theirs.bcf"
    cli.succeed("review", model, review, "WC", "--comment", "Theirs")
    for action, response in [("win.report-to", "Cancel"), ("win.save-review-3-to", "Replace")]:
        assert "Theirs" in cli.succeed("review", model, review).stdout
        app.act(action, review)
        app.see("comments and verdicts would be lost")
        app.respond(response)
    app.see("Saved “theirs.bcf”")
    assert "Theirs" not in cli.succeed("review", model, review).stdout


def test_the_name_of_another_sort_is_refused(app, tmp_path):
    for action, name, advice, response in [
        ("win.save-to", "new.bcf", "End a model’s name in .ifc", "Cancel"),
        ("win.save-review-to", "new.ifc", "ends in .bcf", "Cancel"),
        ("win.export-changes-to", "new.ids", "exported changes in .json", "Close"),
    ]:
        app.act(action, tmp_path / name)
        app.see(advice)
        app.respond(response)
        assert not (tmp_path / name).exists()


def test_the_window_works_on_while_another_program_is_stuck_in_a_save(app, model):
    folder = os.open(model.parent, os.O_RDONLY)
    fcntl.lockf(folder, fcntl.LOCK_SH)
    app.act("win.save")
    app.select("WC")
    app.see("Spillover level")
    assert app.is_enabled("win.cancel")
    app.see("Another program is saving this file")
    app.respond("Cancel")
    os.close(folder)
    app.save()
