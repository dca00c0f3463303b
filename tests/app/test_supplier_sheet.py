"""A supplier's own table: choosing its columns, and finding them remembered."""

SHEET = "Delivery\nWhere,Code,Make,Height\nWC left,S1,<b>Nord</b>,40\nWC right,S2,<b>Nord</b>,40\n"


def choose_field(app, heading, label):
    app.tab_to(f"{heading} · Field")
    app.key("space")
    app.see("Warranty period")
    app.key("shift+Tab")
    app.type(label[:6])
    app.see_no("Warranty period")
    app.key_to("Tab", label)
    app.key("Return")
    app.wait_for_keys()


def choose(app, name, option, key="Down"):
    app.tab_to(name)
    app.key("space")
    app.key_to(key, option)
    app.key("Return")


def test_columns_are_chosen_once(app, cli, model, tmp_path):
    table = tmp_path / "delivery.csv"
    table.write_text(SHEET + "Pump,S3,Other,1\n")
    app.act("win.import-table-from", table)
    app.see("2 of 3 rows match a terminal")
    app.see("Row 5: “Pump” matches no terminal")
    app.see("S1 · S2 · S3")
    assert app.unnamed_controls() == []
    choose_field(app, "Code", "Serial number")
    choose_field(app, "Height", "Spillover level · Toilet pan")
    app.see("Choose the unit")
    app.press("Preview")
    app.see("3 changes · 2 rejected cells")
    app.press("Choose Columns…")
    choose(app, "Height · Unit", "cm")
    app.press("Preview")
    app.see("4 changes · 1 note")
    app.press("Import")
    app.see("Imported 4 changes")
    app.save()
    assert cli.value(model, "WC", "Pset_ManufacturerTypeInformation.Manufacturer") == "<b>Nord</b>"
    assert cli.value(model, "WC", "Pset_SanitaryTerminalTypeToiletPan.SpilloverLevel") == 0.4

    table.write_text(SHEET.replace("S2", "S9"))
    app.act("win.import-table-from", table)
    app.see("as you last chose")
    app.press("Import")
    app.see("Imported 1 change")
    app.save()
    assert cli.value(model, "WC right", "Pset_ManufacturerOccurrence.SerialNumber") == "S9"


def test_the_matches_follow_the_key(app, tmp_path):
    table = tmp_path / "delivery.csv"
    table.write_text(SHEET)
    app.act("win.import-table-from", table)
    app.see("2 of 2 rows match")
    choose(app, "Key column", "Code")
    app.see("0 of 2 rows match")
    app.see("“S2” matches no terminal")
    choose(app, "Key column", "Where", "Up")
    app.see("2 of 2 rows match")
    app.press("Cancel")


def test_globalids_below_unknown_headings_are_mapped_too(app, tmp_path):
    table = tmp_path / "delivery.csv"
    table.write_text(f"GUID,S/N\n{30:022d},S1\n")
    app.act("win.import-table-from", table)
    app.see("1 of 1 row matches")
    app.press("Preview")
    app.press("Import")
    app.see("Imported 1 change")
    app.save()
