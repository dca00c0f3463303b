"""The table's body: groups and their sums, typing down a column, and arranging columns."""

from driver import wait_equal, wait_for

from harness import models
from harness.models import guid, pset, root, single

SERIAL = "Pset_ManufacturerOccurrence.SerialNumber"
N_ROOMS = 7


def write_offices(folder):
    """In each room, two diffusers of 90 m³/h and a grille of 144 m³/h."""
    records = []
    for number, flow, way in (20, 0.025, "SUPPLYAIR"), (23, 0.04, "EXHAUSTAIR"):
        records += [
            single(number, "AirFlowRate", f"IFCVOLUMETRICFLOWRATEMEASURE({flow})"),
            f"#{number + 1}=IFCPROPERTYENUMERATEDVALUE('AirflowType',$,(IFCLABEL('{way}')),$);",
            pset(number + 2, "Pset_AirTerminalOccurrence", f"#{number},#{number + 1}"),
        ]
    for room in range(1, N_ROOMS + 1):
        n = 100 * room
        records += [
            *(root(n + i, "IFCAIRTERMINAL", f"A{room}.{i}", "$,$,$,$,$") for i in (1, 2, 3)),
            root(n, "IFCSPACE", f"Office {room}", "$,$,$,$,.ELEMENT.,.INTERNAL.,$"),
            root(
                n + 4, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", f"(#{n + 1},#{n + 2},#{n + 3}),#{n}"
            ),
            root(n + 5, "IFCRELDEFINESBYPROPERTIES", "", f"(#{n + 1},#{n + 2}),#22"),
            root(n + 6, "IFCRELDEFINESBYPROPERTIES", "", f"(#{n + 3}),#25"),
        ]
    return models.write(folder, models.model(*records))


def office(room, supply=180):
    air = f"Supply {supply} m³/h · Extract 144 m³/h · Balance +{supply - 144} m³/h"
    return f"Office {room} · 3 terminals · {air}"


def heading(app, label):
    def find():
        return next((w for w in list_headings(app) if w.name.split(" · ")[0] == label), None)

    return wait_for(find, label)


def list_headings(app):
    headings = [widget for widget in app.tree().walk() if widget.role == "column header"]
    return sorted(headings, key=lambda widget: widget.box[0])


def test_serial_numbers_are_scanned_through_groups(desktop, cli, tmp_path):
    model = write_offices(tmp_path)
    app = desktop.launch(model)
    app.act("win.select", guid(101))
    app.act("win.view", "table")
    app.click(app.cell("A1.1 · Room · Office 1"))
    app.key("alt+Down")
    app.choose_from_menu("Group by This Column")
    app.find(office(1))
    app.click(app.cell("A1.1 · Serial number · Not set"))

    names = [f"A{room}.{i}" for room in range(1, N_ROOMS + 1) for i in (1, 2, 3)]
    serials = {name: f"Sn-{index:04}" for index, name in enumerate(names[:20])}
    scanned = "".join(f"{serial}\r" for serial in serials.values())
    desktop.run("xdotool", "type", "--delay", 0, "--", scanned)
    app.see_cursor_at("A7.3 · Serial number · Not set")
    app.cell("A7.2 · Serial number · Sn-0019")
    app.save()
    shown = cli.json("show", model)["terminals"]
    found = {
        t["name"]: p["value"]
        for t in shown
        for p in t["properties"]
        if p["value"] and f"{p['set']}.{p['name']}" == SERIAL
    }
    assert found == serials


def test_groups_are_read_folded_and_summed(desktop, tmp_path):
    app = desktop.launch(write_offices(tmp_path))
    app.act("win.table-view", "air-by-room")
    app.find("Total · 21 terminals · Supply 1260 m³/h · Extract 1008 m³/h · Balance +252 m³/h")
    app.click(app.cell("A1.3 · Air flow · 144 m³/h"))
    app.key("Down")
    app.see_cursor_at(office(2))
    app.key("Delete", "5", "Left")
    app.see_cursor_at(f"{office(2)} · Collapsed")
    assert not app.is_enabled("win.undo")

    # The block passes over two headings and the rows of the folded group.
    app.key("Up", "shift+Down")
    app.see_cursor_at("A3.1 · Air flow · 90 m³/h")
    app.see("Supply 90 m³/h · Extract 144 m³/h · Balance −54 m³/h")
    app.key("Escape")
    app.type("100\n")
    app.find(office(3, 190))
    app.act("win.undo")
    app.find(office(3))

    app.click(app.find(f"{office(2)} · Collapsed", lambda widget: widget.role == "row header"))
    app.cell("A2.1 · Air flow · 90 m³/h")
    app.key("shift+Left")
    app.find(f"{office(7)} · Collapsed")


def test_columns_are_moved_hidden_and_frozen(desktop, cli, tmp_path):
    def labels():
        return [widget.name.split(" · ")[0] for widget in list_headings(app)]

    model = write_offices(tmp_path)
    warranty = "Pset_Warranty.WarrantyStartDate=2025-03-01", "Pset_Warranty.WarrantyPeriod=P2Y"
    cli.succeed("set", model, "A1.1", *warranty, "--in-place")
    cli.succeed("set", model, "A7.3", f"Name=A7.3 {'and so on ' * 12}", "--in-place")
    app = desktop.launch(model)
    app.act("win.table-view", "air-by-room")
    wait_equal(labels, ["Name", "Air flow", "Air direction"])
    x, y = app.locate(heading(app, "Air direction"))
    left, _ = app.locate(heading(app, "Name"))
    app.drag((x + 30, y + 10), (left + 10, y + 10))
    wait_equal(labels, ["Air direction", "Name", "Air flow"])

    app.click(app.cell("A1.1 · Name · A1.1"))
    app.key("alt+shift+Right")
    wait_equal(labels, ["Air direction", "Air flow", "Name"])
    app.key("alt+Down")
    app.choose_from_menu("Hide Column")
    wait_equal(labels, ["Air direction", "Air flow"])
    app.see_cursor_at("A1.1 · Air flow · 90 m³/h")

    app.act("win.table-view", "asset-register")
    app.click(app.cell("A1.1 · Name · A1.1"))
    app.key("End", "Left", "Left", "Left")
    app.see_cursor_at("A1.1 · Warranty end · 2027-03-01 · Derived from a start and a period")
    wait_for(lambda: "Room" not in labels(), "the room to scroll under the name")
    name = heading(app, "Name")
    assert name.parent.box[2] / 4 < name.box[2] <= name.parent.box[2] / 3


def test_plain_air_flows_are_rounded_and_given_their_unit(desktop, tmp_path):
    records = [
        single(20, "AirFlowRate", "IFCREAL(8.58146401332173)"),
        pset(21, "Pset_AirTerminalOccurrence", "#20"),
        root(22, "IFCAIRTERMINALTYPE", "Supply", "$,(#21),$,$,$,.DIFFUSER."),
        *(root(30 + i, "IFCAIRTERMINAL", f"A{i}", "$,$,$,$,$") for i in (1, 2, 3, 4)),
        root(40, "IFCRELDEFINESBYTYPE", "", "(#31,#32,#33,#34),#22"),
        single(41, "AirFlowRate", "IFCREAL(1.)"),
        pset(42, "Pset_AirTerminalOccurrence", "#41"),
        root(43, "IFCRELDEFINESBYPROPERTIES", "", "(#33),#42"),
        single(44, "AirFlowRate", "IFCVOLUMETRICFLOWRATEMEASURE(0.025)"),
        pset(45, "Pset_AirTerminalOccurrence", "#44"),
        root(46, "IFCRELDEFINESBYPROPERTIES", "", "(#34),#45"),
    ]
    app = desktop.launch(models.write(tmp_path, models.model(*records)))
    app.act("win.table-view", "air-by-room")
    app.cell("A1 · Air flow · 8.58146 · From the type")
    app.press("Give a Unit…")
    app.dialog("Air flow")
    app.key_to("Tab", "Unit")
    app.key("space")
    app.see("cfm")
    app.key("Down", "Down", "Return")
    app.see("8.58146 l/s → 30.8933 m³/h")
    app.respond("Apply")
    app.see("2 numbers have a unit now")
    app.cell("A2 · Air flow · 30.8933 m³/h · From the type")
    app.see("Supply 155.387 m³/h")
    app.see_no("Give a Unit…")
    app.act("win.undo")
    app.see("3 values without a known unit")
    app.button("Give a Unit…")

    app.open_popover("Filter")
    app.press("Air flow")
    app.hold_down("Above")
    app.fill("Value to compare with", "10")
    app.press("Apply")
    app.see("3 terminals are left out, as their numbers have no known unit.")
    app.cell("A4 · Name · A4")
