"""Each kind of control writes a value that fitout-cli reads back from the saved file."""

from driver import wait_equal, wait_for

from harness import models
from harness.models import AIR, CISTERN, LEVEL, PAN
from harness.values import near


def read_values(cli, model, name):
    fields = cli.fields(model, name)
    return {key: field["value"] for key, field in fields.items() if field["origin"] == "own"}


def test_text_numbers_answers_choices_and_ranges(app, cli, model):
    app.fill("Description", "Spülkasten 'タンク'")
    app.fill("Cistern capacity", "７，５")
    app.fill("Flush rate, lower limit", "2,5")
    app.fill("Flush rate, upper limit", "0.006 m3")
    app.answer("Single flush", "No")
    app.answer("Automatic flush", "Yes")
    app.choose("Cistern height", "Low-level")
    app.save()
    assert app.entry("Flush rate, upper limit").text == "6"
    assert "Spülkasten 'タンク'" in cli.succeed("show", model, "Tank").stdout
    expected = {
        f"{CISTERN}.CisternCapacity": 0.0075,
        f"{CISTERN}.FlushRate": {"lower": 0.0025, "upper": 0.006},
        f"{CISTERN}.IsSingleFlush": False,
        f"{CISTERN}.IsAutomaticFlush": True,
        f"{CISTERN}.CisternHeight": ["LOWLEVEL"],
    }
    assert read_values(cli, model, "Tank") == near(expected)

    app.answer("Single flush", "Not set")
    menu = app.open_popover("Cistern height")
    several = app.find("Choose several", lambda widget: widget.box[2] > 0, menu)
    app.key_to("Tab", "Choose several")
    app.key("space")
    wait_for(lambda: several.has_state("checked"), "the tick")
    app.hold_down("High-level", within=menu)
    app.key("Escape")
    app.save()
    del expected[f"{CISTERN}.IsSingleFlush"]
    expected[f"{CISTERN}.CisternHeight"] = ["LOWLEVEL", "HIGHLEVEL"]
    assert read_values(cli, model, "Tank") == near(expected)


def test_a_table_gains_and_loses_rows(app, cli, model):
    label = "Air flow rate versus flow control element"
    app.select("Vent")
    for number, (flow, position) in enumerate([("360", "0.25"), ("200 l/s", "0,5")], start=1):
        app.press(f"{label}, add row")
        app.fill(f"{label}, row {number}, column 1", flow)
        app.fill(f"{label}, row {number}, column 2", position)
    app.save()
    field = f"{AIR}.AirFlowrateVersusFlowControlElement"
    assert cli.value(model, "Vent", field) == near([[0.1, 0.25], [0.2, 0.5]])

    app.press(f"{label}, remove row 1")
    app.see_no(f"{label}, remove row 2")
    app.save()
    assert cli.value(model, "Vent", field) == near([[0.2, 0.5]])


def test_dates_durations_and_a_range_of_durations(app, cli, model):
    app.press("Warranty")
    app.press("Service life")
    app.fill("Warranty start date", "2024-02-10")
    app.fill("Warranty period, years", "2")
    app.fill("Warranty period, months", "6")
    app.fill("Service life duration, lower limit, years", "15")
    app.fill("Service life duration, upper limit, years", "20")
    app.fill("Service life duration, upper limit, months", "3")
    app.save()
    app.choose("Warranty start date, calendar", "2024-02-29")
    # The calendar opens at what has been typed, even before that is accepted.
    app.fill("Warranty end date", "2031-08-01")
    app.choose("Warranty end date, calendar", "2031-08-28")
    app.save()
    assert read_values(cli, model, "Tank") == {
        "Pset_Warranty.WarrantyStartDate": "2024-02-29",
        "Pset_Warranty.WarrantyEndDate": "2031-08-28",
        "Pset_Warranty.WarrantyPeriod": "P2Y6M",
        "Pset_ServiceLife.ServiceLifeDuration": {"lower": "P15Y", "upper": "P20Y3M"},
    }


def test_references_dates_and_durations_of_ifc2x3(desktop, cli, tmp_path):
    model = models.write(tmp_path, models.pavilion("#100=IFCMATERIAL('Steel');", version="IFC2X3"))
    app = desktop.launch(model)
    app.open_popover("Cistern material, pick from the model")
    steel = app.item("Steel")
    wait_for(lambda: steel.box[2] > 0, "a layout")
    app.key("Return")
    wait_equal(lambda: app.entry("Cistern material").text, "Steel")
    app.press("Warranty")
    app.fill("Point of contact", "Lindqvist & Daughters")
    app.fill("Warranty start date", "2026-03-31")
    app.fill("Warranty period, years", "2")
    app.save()
    values = read_values(cli, model, "Tank")
    assert 730 <= values.pop("Pset_Warranty.WarrantyPeriod") / (24 * 60 * 60) <= 731
    assert values == {
        f"{CISTERN}.CisternMaterial": "Steel",
        "Pset_Warranty.PointOfContact": "Lindqvist & Daughters",
        "Pset_Warranty.WarrantyStartDate": "2026-03-31",
    }
    assert app.entry("Warranty period, years").text == "2"
    assert "IFCCALENDARDATE(31,3,2026)" in model.read_text()
    assert model.read_text().count("IFCMATERIAL(") == 1


def test_lists_complex_parts_and_irregular_values(desktop, cli, tmp_path):
    text = models.model(
        "#20=IFCPROPERTYLISTVALUE('Spares',$,(IFCLABEL('Seal'),IFCLABEL('Hinge')),$);",
        models.single(21, "Bore", "IFCLENGTHMEASURE(90.)"),
        "#22=IFCCOMPLEXPROPERTY('Outlet',$,'Connection',(#21));",
        models.pset(23, "Workshop", "#20,#22"),
        models.single(24, "PanMounting", "IFCLABEL('Wall hung')"),
        models.single(25, "SpilloverLevel", "IFCLABEL('n/a')"),
        "#26=IFCPROPERTYENUMERATEDVALUE('ToiletType',$,(IFCLABEL('Close coupled')),$);",
        models.pset(27, PAN, "#24,#25,#26"),
        models.toilet(28, "WC", "(#23,#27)"),
    )
    model = models.write(tmp_path, text)
    app = desktop.launch(model)
    assert "“n/a”" in app.entry("Spillover level").description
    app.choose("Pan mounting", "Wall-hung")
    app.choose("Toilet type", "Close-coupled")
    app.click(app.entry("Spillover level"))
    app.key("Return")

    app.press("From the exporter (2)")
    app.press("Spares, add row")
    app.fill("Spares, row 3", "Lid; white")
    app.press("Spares, remove row 1")
    app.see_no("Spares, row 3")
    app.fill("Bore", "4 in")
    app.save()
    assert cli.value(model, "WC", "Workshop.Spares") == ["Hinge", "Lid; white"]
    assert cli.value(model, "WC", "Workshop.Outlet.Bore") == near(0.1016)
    saved = model.read_text()
    assert "IFCPROPERTYENUMERATEDVALUE('PanMounting',$,(IFCLABEL('WALLHUNG'))" in saved
    assert "IFCLABEL('CLOSECOUPLED')" in saved
    assert "Close coupled" not in saved
    assert "IFCLABEL('n/a')" in saved


def test_an_error_stays_beside_its_field_and_clear_and_revert_work(app, cli, model):
    original = model.read_bytes()
    app.select("WC")
    level = app.entry("Spillover level")
    level.set_text("0")
    app.act("win.save")
    assert "greater than 0" in wait_for(lambda: level.description, "an error")
    assert level.description in app.names()
    app.select("Tank")
    assert app.item("WC").has_state("selected")
    assert level.text == "0"
    assert model.read_bytes() == original

    app.click(level)
    app.key("Escape")
    wait_equal(lambda: (level.text, level.description), ("410", "mm"))

    app.choose("Spillover level, help and options", "Clear")
    wait_equal(lambda: level.text, "")
    app.press("Spillover level, revert")
    wait_equal(lambda: level.text, "410")
    app.save()
    assert cli.value(model, "WC", LEVEL) == near(0.41)

    app.choose("Spillover level, help and options", "Clear")
    app.save()
    assert cli.value(model, "WC", LEVEL) is None


def test_a_set_point_and_a_period_in_years(desktop, cli, tmp_path):
    text = models.model(
        "#20=IFCPROPERTYBOUNDEDVALUE('FlushRate',$,$,$,$,IFCVOLUMEMEASURE(4.5));",
        "#21=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);",
        "#22=IFCMEASUREWITHUNIT(IFCREAL(31557600.),#21);",
        "#23=IFCCONVERSIONBASEDUNIT($,.TIMEUNIT.,'year',#22);",
        models.single(24, "Life", "$", "#23"),
        models.pset(25, CISTERN, "#20,#24"),
        models.root(26, "IFCSANITARYTERMINALTYPE", "Tank", "$,(#25),$,$,$,.CISTERN."),
    )
    model = models.write(tmp_path, text)
    app = desktop.launch(model)
    wait_equal(lambda: app.entry("Flush rate, Set point").text, "4.5")
    app.fill("Flush rate, upper limit", "4")
    app.fill("Life, years", "5")
    app.save()
    app.see("The set point is outside the range.")
    assert "'Life',$,IFCTIMEMEASURE(5.),#23" in model.read_text()
    assert cli.fields(model, "Tank")[f"{CISTERN}.FlushRate"]["set_point"] == near(0.0045)

    app.fill("Flush rate, Set point", "")
    app.save()
    assert "'FlushRate',$,IFCVOLUMEMEASURE(4.),$,$,$" in model.read_text()
