"""An owner's requirements in the window: loading, meeting, remembering and removing them."""

import shutil

from harness.cli import ROOT
from harness.requirements import write_slips

EXAMPLE = ROOT / "data/example.ifc"
RULES = ROOT / "data/example.ids"


def test_a_failure_leads_to_its_field_and_the_result_follows_the_edit(desktop):
    app = desktop.launch()
    app.press("Try the Example")
    app.act("win.requirements")
    app.see("No Requirements")
    app.press("Try the Example")
    app.see("Requirements met: 5 of 8")
    app.click(app.find(app.see("Pan mounting: found “Back to wall” (BACKTOWALL)")))
    app.see_no("Requirements met: 5 of 8")
    app.choose("Pan mounting", "Wall-hung")
    app.act("win.requirements")
    app.see("Requirements met: 6 of 8")
    app.act("win.undo")
    app.see("Requirements met: 5 of 8")

    app.click(app.find(app.see("Swirl diffuser 600 · Maintenance.CleaningInterval")))
    app.see_no("Requirements met: 5 of 8")
    app.choose("CleaningInterval", "Yearly")
    app.act("win.requirements")
    app.see("Diffusers have a cleaning interval · Not met · 1 element of 2 fails.")
    app.act("win.undo")


def test_requirements_are_remembered_until_they_are_removed(desktop, tmp_path):
    model = shutil.copy(EXAMPLE, tmp_path)
    rules = tmp_path / "rules.ids"
    rules.write_text(
        RULES.read_text("utf-8").replace("Handover of", "&lt;b>Handover &amp;"), "utf-8"
    )
    app = desktop.launch(model)
    app.act("win.load-requirements", rules)
    app.see("<b>Handover & the example building")
    app.act("win.load-requirements", model)
    app.see("This is not an IDS file")
    app.see("Requirements met: 5 of 8")
    app.quit()

    rules.unlink()
    app = desktop.launch(model)
    app.select("Swirl diffuser 600")
    app.see("Maintenance")
    app.act("win.requirements")
    app.see("Requirements met: 5 of 8")
    app.press("Remove")
    app.see("No Requirements")
    app.see_no("Maintenance")
    assert not list(desktop.home.rglob("*.ids"))


def test_hints_show_with_their_specification(desktop, tmp_path):
    app = desktop.launch(shutil.copy(EXAMPLE, tmp_path))
    app.act("win.load-requirements", write_slips(tmp_path))
    app.see("Requirements met: 1 of 1 (1 applies to nothing)")
    app.see("Hint: This applies to nothing in the model")
    app.see("Hint: In the pattern “^WC-.*$”")
    app.see("Hint: “TRUE” never matches")
