"""How a form is laid out: its order, what is folded, its columns and its long notes."""

from driver import Desktop, wait_for

from harness import models
from harness.models import LEVEL, MAKER, PAN, guid
from harness.values import near

# GTK 4.18 leaves padding out of a place, though not out of a size.
SLACK = 14
PRODUCT = "From the type “WC”"
LEFT, RIGHT, WC, TANK = guid(30), guid(31), guid(22), guid(23)


def show(app, terminal, name):
    app.act("win.select", terminal)
    app.find(name, lambda widget: widget.role == "heading")


def test_an_installed_terminal_starts_with_its_own_and_folds_the_rest(desktop, cli, tmp_path):
    text = models.pavilion(
        models.root(100, "IFCSANITARYTERMINAL", "Broken", "$,$,$,$,$"),
        models.root(101, "IFCRELDEFINESBYTYPE", "", "(#100),#25"),
        models.single(102, "NominalDepth", "IFCPOSITIVELENGTHMEASURE(-5.)"),
        models.pset(103, "Pset_SanitaryTerminalTypeCommon", "#102"),
        models.root(104, "IFCRELDEFINESBYPROPERTIES", "", "(#100),#103"),
    )
    model = models.write(tmp_path, text)
    cli.succeed("set", model, "WC", f"{MAKER}.Manufacturer=Acme", "--in-place")
    cli.succeed(
        "set", model, "WC left", f"{LEVEL}=480 mm", f"{PAN}.PanMounting=pedestal", "--in-place"
    )
    app = desktop.launch(model)
    show(app, LEFT, "WC left")
    assert app.button(PRODUCT).description.startswith("Acme · ")
    assert app.button(PRODUCT).description.endswith("1 overridden · 1 set here")
    names = app.names()
    assert names.index("Room") < names.index("Serial number") < names.index(PRODUCT)
    assert "Spillover level" not in names

    app.act("win.show-field", LEVEL)
    wait_for(lambda: app.entry("Spillover level").has_state("focused"), "the field")
    show(app, RIGHT, "WC right")
    app.see_text("Spillover level", "410")
    app.press(PRODUCT)
    app.see_no("Spillover level")

    # An error opens what the user has closed, for that terminal alone.
    show(app, guid(100), "Broken")
    app.fill("Nominal depth", "5")
    app.save()
    app.see_text("Nominal depth", "5")
    show(app, LEFT, "WC left")
    app.see_no("Nominal depth")
    assert "Spillover level" not in app.names()

    show(app, guid(100), "Broken")
    assert "Accept" not in app.names()
    app.press("Choose the Kind on the Type")
    app.find("Unknown", lambda widget: widget.role == "heading")
    app.button("Kind")


def test_the_flow_of_an_ifc2x3_diffuser_is_among_its_own(desktop, cli, tmp_path):
    text = models.pavilion(
        models.root(100, "IFCFLOWTERMINAL", "Outlet", "$,$,$,$"),
        models.root(101, "IFCRELDEFINESBYTYPE", "", "(#100),#24"),
        version="IFC2X3",
    )
    model = models.write(tmp_path, text)
    app = desktop.launch(model)
    show(app, guid(100), "Outlet")
    app.fill("Air flow rate", "360")
    app.save()
    app.see_text("Air flow rate", "360")
    assert cli.value(model, "Outlet", "AirTerminalOccurrence.AirFlowRate") == near(0.1)


def test_columns_follow_the_width_and_the_place_is_kept(tmp_path, model):
    def is_beside(name, other):
        first, second = app.button(name).box, app.button(other).box
        return second[0] >= first[0] + first[2] > 0

    def resize(width):
        window = desktop.run("xdotool", "search", "--onlyvisible", "--name", "model.ifc")
        desktop.run("xdotool", "windowsize", window.split()[-1], width, 500)

    with Desktop(tmp_path, size=(1366, 500)) as desktop:
        app = desktop.launch(model)
        resize(1366)
        show(app, LEFT, "WC left")
        wait_for(lambda: is_beside("As installed", PRODUCT), "two columns")
        app.act("win.show-field", "Tag")
        app.tab_to("Tag number")
        app.type("T-")
        resize(900)
        wait_for(lambda: not is_beside("As installed", PRODUCT), "one column")
        resize(1366)
        wait_for(lambda: is_beside("As installed", PRODUCT), "two columns")
        app.type("1")
        app.see_text("Tag number", "T-1")

        app.screenshot(tmp_path / "still.png")
        top = app.entry("Tag number").box[1]
        assert app.button("As installed").box[1] < 150
        show(app, RIGHT, "WC right")
        app.screenshot(tmp_path / "still.png")
        assert app.entry("Tag number").box[1] == top
        show(app, TANK, "Tank")
        wait_for(lambda: app.button("More Actions").box[1] > 40, "the top of another form")
        app.act("win.undo")
        app.save()


def test_long_notes_wrap_within_their_card(tmp_path, cli, model):
    maker = "The Consolidated Sanitary Ware Works of the North"
    cli.succeed("set", model, "WC left,WC right", f"{MAKER}.Manufacturer={maker}", "--in-place")
    with Desktop(tmp_path, size=(360, 1200)) as desktop:
        app = desktop.launch("--lang", "ja", model)
        app.act("win.select", WC)
        app.act("win.view", "form")
        app.act("win.show-field", f"{MAKER}.Manufacturer")
        app.see(maker)
        app.screenshot(tmp_path / "still.png")
        labels = [widget for widget in app.tree().walk() if widget.role == "label"]
        note = next(label for label in labels if maker in label.name)
        title = app.find("メーカー", lambda widget: widget.role == "label")
        one_line = next(label for label in labels if label.name == "タイプに移動").box[3]
        assert note.box[3] > one_line

        def reaches_out(label):
            x, y, width, height = label.box
            outer = label.parent
            while outer.role not in ("window", "frame", "scroll pane"):
                left, top, outer_width, outer_height = outer.box
                if outer_width > 0 and (
                    x + width > left + outer_width + SLACK
                    or y + height > top + outer_height + SLACK
                ):
                    return True
                outer = outer.parent
            return False

        bottom = app.windows()[0].box[3] - 100
        in_sight = [label for label in labels[labels.index(title) :] if 0 < label.box[1] < bottom]
        assert note in in_sight
        assert [label.name for label in in_sight if reaches_out(label)] == []


def test_the_fields_found_stand_under_the_find_bar(tmp_path, model):
    def measure_offset():
        (left, _), (bar_left, _) = app.locate(card), app.locate(bar)
        return abs(left + card.box[2] / 2 - bar_left - bar.box[2] / 2)

    with Desktop(tmp_path, size=(1366, 500)) as desktop:
        app = desktop.launch(model)
        window = desktop.run("xdotool", "search", "--onlyvisible", "--name", "model.ifc")
        desktop.run("xdotool", "windowsize", window.split()[-1], 1366, 500, "mousemove", 2, 2)
        show(app, LEFT, "WC left")
        app.press("Find a Field")
        bar, card = app.entry("Find a field"), app.button("As installed")
        wait_for(lambda: measure_offset() > 200, "the left of two columns")
        app.fill("Find a field", "serial")
        wait_for(lambda: measure_offset() < 60, "one column in the middle")
        app.press("Show All Fields")
        wait_for(lambda: app.locate(app.button(PRODUCT))[0] > 800, "two columns again")
