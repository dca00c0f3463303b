"""The list of findings: it follows edits, filters, leads to the field and fixes."""

import shutil
from pathlib import Path

from driver import wait_equal, wait_for

from harness.cli import ROOT
from harness.models import model, toilet, write

IRREGULAR = Path(__file__).parents[1] / "fixtures" / "irregular.ifc"


def list_findings(app):
    return [row for row in app.tree().walk() if row.role == "list item" and " · " in row.name]


def show_hints(app):
    def list_toggles():
        return [w for w in app.tree().walk() if w.name.endswith(" hints") and w.is_button()]

    app.click(wait_for(list_toggles, "the hints' button")[0])


def test_a_hint_leads_to_its_field_and_goes_once_it_is_filled(app):
    app.act("win.findings")
    app.see("No errors or warnings")
    show_hints(app)
    app.fill("Search findings", "vent throw")
    wait_equal(lambda: [row.name for row in list_findings(app)], ["Hint · Throw length · Vent"])
    app.click(list_findings(app)[0])
    wait_equal(lambda: app.entry("Throw length").has_state("focused"), True)
    app.fill("Throw length", "3 mm")
    app.key("Return")
    wait_equal(lambda: [row.name for row in list_findings(app)], ["Warning · Throw length · Vent"])
    app.save()


def test_serial_numbers_raise_the_handover_figure_and_a_repeat_is_noted(desktop, cli, tmp_path):
    example = shutil.copyfile(ROOT / "data/example.ifc", tmp_path / "example.ifc")
    listed = cli.json("list", example)["terminals"]
    (urinal,) = (t["id"] for t in listed if t["name"] == "Urinal 360 bowl")
    left, right = (t["id"] for t in listed if t["type"] == urinal)
    app = desktop.launch(str(example))
    app.act("win.select", urinal)
    app.see("2 installed · Handover 16%")
    for terminal in left, right:
        app.act("win.select", terminal)
        app.fill("Serial number", "S-1")
    app.save()
    app.see("has the same value")
    app.see("2 notes")
    app.act("win.select", urinal)
    app.see("2 installed · Handover 33%")


def test_fix_all_is_one_step(desktop):
    app = desktop.launch(str(IRREGULAR))
    app.act("win.findings")
    app.see("Fix All")
    wait_for(lambda: not any("Checking" in name for name in app.names()), "the check to end")
    before = len(list_findings(app))
    app.act("win.fix-all")
    wait_equal(lambda: len(list_findings(app)) < before, True)
    app.act("win.undo")
    wait_equal(lambda: len(list_findings(app)), before)


def test_a_search_from_far_down_the_list_leaves_no_old_findings(desktop, tmp_path):
    toilets = [toilet(number, f"Toilet {number}") for number in range(1000, 1100)]
    app = desktop.launch(write(tmp_path, model(toilet(20, "Alpha"), *toilets)))
    app.act("win.findings")
    show_hints(app)

    def list_terminals():
        return {row.name.split(" · ")[-1] for row in list_findings(app)}

    wait_for(lambda: "Alpha" in list_terminals(), "the first findings")
    app.click(list_findings(app)[0])
    app.key("F6", "End")
    wait_for(lambda: "Toilet 1099" in list_terminals(), "the last findings")
    app.fill("Search findings", "alpha")
    wait_equal(list_terminals, {"Alpha"})
