"""Several terminals in one form, a type and what overrides it, suggestions and offers."""

from driver import wait_equal, wait_for

from harness import models
from harness.models import AIR, LEVEL, MAKER, guid
from harness.values import near

RANGE = f"{AIR}.AirFlowrateRange"
CURVE = f"{AIR}.AirFlowrateVersusFlowControlElement"


def test_several_terminals_share_one_form(desktop, cli, tmp_path):
    duct = models.root(100, "IFCAIRTERMINALTYPE", "Duct", "$,$,$,$,$,.GRILLE.")
    model = models.write(tmp_path, models.pavilion(duct))
    values = [f"{AIR}.Shape=round", f"{AIR}.HasThermalInsulation=true", f"{CURVE}=1 m3/s:0.5"]
    cli.succeed("set", model, "Vent", f"{RANGE}=360..3600 m3/h", *values, "--in-place")
    cli.succeed("set", model, "Duct", f"{RANGE}=36..7200 m3/h", "--in-place")
    original = model.read_bytes()
    app = desktop.launch(model)
    app.act("win.select-several", f"{guid(24)} {guid(100)}")
    app.see("2 terminals")
    app.see("Mixed. Rows that you add")
    assert app.entry("Name").description == "Mixed"
    assert app.button("Shape").description == "Mixed"
    assert app.button("Has thermal insulation, Mixed").is_down()
    assert app.entry("Description").description == ""
    app.fill("Name", " ")
    app.save()
    assert model.read_bytes() == original

    app.fill("Air flow rate range, lower limit", "720")
    app.choose("Shape", "Not set")
    app.answer("Has thermal insulation", "No")
    app.choose("Kind", "Register")
    app.save()
    for name, upper in [("Vent", 1), ("Duct", 2)]:
        assert cli.value(model, name, RANGE) == {"lower": near(0.2), "upper": near(upper)}
        assert cli.value(model, name, f"{AIR}.Shape") is None
        assert cli.value(model, name, f"{AIR}.HasThermalInsulation") is False
        assert cli.terminal(model, name)["kind"] == "REGISTER"
    for _ in range(4):
        app.act("win.undo")
    app.save()
    assert model.read_bytes() == original


def test_a_type_shows_its_overrides_suggestion_and_offers(desktop, cli, tmp_path):
    text = models.pavilion(
        models.single(100, "Model", "IFCLABEL('K1121')"),
        models.pset(101, "Identity Data", "#100"),
        models.single(102, "Manufacturer", "IFCLABEL('Manufacturer')"),
        models.pset(103, MAKER, "#102"),
        models.root(104, "IFCSANITARYTERMINALTYPE", "Lavatory", "$,(#101,#103),$,$,$,$"),
    )
    model = models.write(tmp_path, text)
    cli.succeed("set", model, "WC left,WC right", f"{MAKER}.Manufacturer=Acme", "--in-place")
    cli.succeed("set", model, "WC left", f"{LEVEL}=480 mm", "--in-place")
    app = desktop.launch(model)
    app.act("win.select", guid(22))
    app.see("1 value is the same on every installed terminal")
    app.press("Move to the Type…")
    app.see("Manufacturer: Acme")
    app.respond("Move")
    app.see("Value moved to the type")
    menu = app.open_popover("Spillover level, Overridden on 1 of 2 installed")
    app.find("Ground · Washroom, 480 mm", within=menu).activate()
    app.see("Overrides the type: 410")
    app.press("Spillover level, Apply to All Installed")
    app.see_no("Spillover level, Apply to All Installed")

    app.act("win.select", guid(104))
    app.see("From the name “Lavatory”")
    app.press("Accept")
    app.entry("Drain size")
    app.press("Manufacturer")
    wait_for(lambda: "1 value found" in app.button("Manufacturer").description, "the sign")
    app.press("Manufacturer")
    app.see("Found as Model: K1121")
    assert app.entry("Manufacturer").text == ""
    app.press("Model label, Use")
    wait_equal(lambda: app.entry("Model label").text, "K1121")
    app.save()
    assert cli.value(model, "WC", f"{MAKER}.Manufacturer") == "Acme"
    assert cli.value(model, "WC right", LEVEL) == near(0.48)
    assert cli.fields(model, "WC left")[LEVEL]["origin"] == "type"
    assert cli.terminal(model, "Lavatory")["kind"] == "WASHHANDBASIN"
    assert cli.value(model, "Lavatory", f"{MAKER}.ModelLabel") == "K1121"
    assert "IFCLABEL('Manufacturer')" in model.read_text()
