"""Facts with several places, in the form."""

import shutil
from pathlib import Path

from driver.waiting import wait_equal

FIXTURES = Path(__file__).resolve().parents[1] / "fixtures"


def test_one_field_sets_and_reverts_each_place(cli, desktop, tmp_path):
    model = Path(shutil.copy(FIXTURES / "cobie-sets.ifc", tmp_path))
    app = desktop.launch(model)
    app.see("The file also says “P-2”")
    app.fill("Model label", "P-3")
    app.save()
    assert model.read_text().count("'P-3'") == 2

    app.act("win.select", cli.terminal(model, "Left")["id"])
    wait_equal(lambda: app.entry("Installation date").text, "2020-05-04")
    app.choose("Installation date, calendar", "2020-05-28")
    app.fill("Asset identifier", "A-2")
    app.choose("Serial number, help and options", "Clear")
    wait_equal(lambda: app.entry("Serial number").text, "")
    app.press("Serial number, revert")
    wait_equal(lambda: app.entry("Serial number").text, "S-1")
    app.save()
    assert cli.value(model, "Left", "Pset_Component.InstallationDate") == "2020-05-28"
    assert cli.value(model, "Left", "Pset_Component.AssetIdentifier") == "A-2"
    assert cli.value(model, "Left", "Data.COBie.Component.SerialNumber") == "n/a"
