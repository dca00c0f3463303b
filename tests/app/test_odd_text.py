"""Odd characters in a model and its name: each view and a report are drawn without a warning."""

from harness.models import guid, write
from harness.odd_text import ODD, make_odd_model
from harness.reports import read_unbroken


def test_each_view_shows_the_rest_of_the_text(desktop, tmp_path):
    app = desktop.launch(write(tmp_path, make_odd_model(), f"File{ODD}.ifc"))
    app.act("win.select", guid(9006))
    app.see("Choice\ufffd")
    for view in ("table", "plan", "review", "form"):
        app.act("win.view", view)
        app.see("WC\ufffd")
        app.screenshot(tmp_path / f"{view}.png")
    app.act("win.report-to", tmp_path / "r.pdf")
    app.see("r.pdf")
    assert "Maker\ufffd" in read_unbroken(tmp_path / "r.pdf")
