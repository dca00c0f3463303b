"""A supplier's own table: choosing its columns, and finding them remembered."""

from driver import Desktop, wait_for

SHEET = "Delivery\nWhere,Code,Make,Height\nWC left,S1,<b>Nord</b>,40\nWC right,S2,<b>Nord</b>,40\n"


def choose_field(app, heading, label):
    app.tab_to(f"{heading} · Field")
    app.key("space")
    app.see("Bar code")
    # GTK 4.8 starts in the list, and later releases in the search above it.
    if not app.focused().implements("EditableText"):
        app.key("shift+Tab")
    app.type(label[:6])
    app.see_no("Bar code")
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


def test_long_texts_stay_readable_in_a_narrow_window(tmp_path_factory, model, tmp_path):
    table = tmp_path / "delivery.csv"
    rows = f"WC left,{'Serial number ' * 12}\n{'Circulating pump ' * 3},S3\n"
    table.write_text("Name,Serial number\n" + rows)

    def measure(part, title="Choose Columns"):
        def find():
            labels = (w for w in app.tree(app.dialog(title)).walk() if w.role == "label")
            return max((w.box[3] for w in labels if part in w.name), default=0)

        return wait_for(find, part)

    with Desktop(tmp_path_factory.mktemp("narrow"), (360, 720)) as desktop:
        app = desktop.launch(model, finds_leaks=False)
        app.act("win.import-table-from", table)
        line = measure("1 of 2 rows")
        reason = measure("matches no terminal")
        assert reason > 2 * line
        row = app.find("1 of 2 rows match a terminal", lambda widget: widget.role != "label")
        assert row.box[3] > line + reason
        app.press("Preview")
        app.see("1 change")
        assert measure("Not set", "Import a Table") < 1.5 * line
        app.kill()
