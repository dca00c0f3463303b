"""A terminal's picture and its curve, in the form."""

from driver import EXAMPLE, wait_equal, wait_for

from harness import models
from harness.shapes import Building, mapped, source
from harness.values import near

CURVE = "Air flow rate versus flow control element"


def look(app, widget):
    return app.photograph(widget).bytes


def test_a_picture_turns_and_its_size_fills_the_nominal_dimensions(desktop, cli, tmp_path):
    model = models.write(tmp_path, EXAMPLE.read_bytes())
    app = desktop.launch(model)
    app.select("WC 540 wall-hung")
    picture = app.find("Picture")
    size = "Width 360 mm · Depth 540 mm · Height 310 mm"
    wait_equal(lambda: picture.description.replace("\xa0", " "), size)
    wait_for(lambda: app.photograph(picture).count_colours() > 100, "the picture")
    # Text is grey, and only a picture is blue.
    wait_for(lambda: app.photograph(app.item("Basin 600")).count_tinted() > 200, "a thumbnail")

    front = look(app, picture)
    x, y, _, _ = picture.box
    app.drag((x + 30, y + 60), (x + 110, y + 40))
    wait_for(lambda: look(app, picture) != front, "it to turn")
    app.key("F6", "F6")
    app.tab_to("Picture")
    turned = look(app, picture)
    app.key("Left")
    wait_for(lambda: look(app, picture) != turned, "it to turn")

    offer = app.button("Use as Nominal Dimensions")
    assert "Nominal length 540 mm" in offer.description.replace("\xa0", " ")
    app.press("Use as Nominal Dimensions")
    wait_equal(lambda: app.entry("Nominal width").text, "360")
    app.see_no("Use as Nominal Dimensions")
    app.save()
    length = "Pset_SanitaryTerminalTypeCommon.NominalLength"
    assert cli.value(model, "WC 540 wall-hung", length) == near(0.54)


def test_circular_geometry_gives_the_icon(desktop, tmp_path):
    building = Building()
    building.type("Knot", building.add(source(mapped("SELF"))))
    app = desktop.launch(models.write(tmp_path, building.text()))
    wait_equal(lambda: app.find("Picture").description, "The model has no shape for it.")
    wait_for(lambda: app.photograph(app.find("Picture")).count_colours() > 10, "the icon")
    assert "Use as Nominal Dimensions" not in app.names()


def test_the_curve_follows_typing_the_range_and_undo(desktop):
    app = desktop.launch(EXAMPLE)
    app.select("Swirl diffuser 600")
    app.act("win.show-field", f"{models.AIR}.AirFlowrateVersusFlowControlElement")
    chart = app.find(f"{CURVE}, curve")
    assert chart.description.endswith("(m³/h) goes from 120 to 480.")
    app.fill(f"{CURVE}, row 4, column 1", "600")
    wait_for(lambda: chart.description.endswith("to 600."), "the curve")
    app.act("win.undo")
    wait_for(lambda: chart.description.endswith("to 480."), "the curve")

    before = look(app, chart)
    app.fill("Air flow rate range, lower limit", "300")
    app.act("win.view", "form")
    wait_for(lambda: look(app, chart) != before, "the range")
    app.act("win.undo")
