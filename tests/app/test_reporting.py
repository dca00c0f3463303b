"""Saving and printing a report."""

from driver.waiting import wait_for

from harness.models import guid
from harness.reports import Page, read_pages


def find_toolkit_button(app, dialog, name):
    """GTK's own buttons have no name, only a label."""

    def is_on_button(widget):
        return widget.role == "label" and widget.parent.is_button()

    return app.find(name, is_on_button, dialog).parent


def test_a_report_has_the_chosen_parts_and_the_unsaved_edits(desktop, model, tmp_path):
    app = desktop.launch(model, finds_leaks=False)
    app.act("win.select", guid(22))
    app.fill("Spillover level", "420")
    app.act("win.report")
    dialog = app.dialog("Report")
    sheets = app.find("Data sheets", lambda widget: widget.role == "checkbox", dialog)
    app.click(sheets)
    wait_for(lambda: not sheets.has_state("checked"), "the tick to go")
    app.press("Save…")
    chooser = app.dialog("Save the Report")
    name = wait_for(
        lambda: [w for w in app.tree(chooser).walk() if w.implements("EditableText")], "an entry"
    )[0]
    name.set_text(str(tmp_path / "r.pdf"))
    wait_for(find_toolkit_button(app, chooser, "Save").activate, "Save to be sensitive")
    app.see("Saved “r.pdf”")
    lines = sum(read_pages(tmp_path / "r.pdf"), [])
    assert "Spillover level 410 mm 420 mm" in lines
    assert "Data sheets" not in lines

    app.act("win.report-to", tmp_path / "r.html")
    app.wait_until_idle()
    assert ["Spillover level", "410 mm", "420 mm"] in Page(tmp_path / "r.html").rows
    app.act("win.report-to", model)
    app.see("The report is made from that file")
    app.respond("Close")
    app.save()


def test_chapters_and_empty_fields_are_remembered(desktop, model, tmp_path):
    app = desktop.launch(model, finds_leaks=False)
    app.act("win.report")
    dialog = app.dialog("Report")
    assert app.unnamed_controls(dialog) == []
    for name in ("Show empty fields", "Asset register"):
        app.tab_to(name)
        app.key("space")
    app.press("Print…")
    app.dialog("Print")
    app.key("Escape")
    app.quit()

    app = desktop.launch(model, finds_leaks=False)
    app.act("win.report-to", tmp_path / "r.html")
    app.see("Saved “r.html”")
    page = Page(tmp_path / "r.html")
    assert "Asset register" not in page.headings and "Data sheets" in page.headings
    assert ["Manufacturer", "—"] in page.rows


def test_printing_gives_the_pages_of_the_pdf(desktop, model, tmp_path):
    with (desktop.home / ".config/gtk-4.0/settings.ini").open("a") as settings:
        settings.write("gtk-print-backends=file\n")
    app = desktop.launch(model, finds_leaks=False)
    app.act("win.report-to", tmp_path / "r.pdf")
    app.see("Saved “r.pdf”")
    app.act("win.print")
    dialog = app.dialog("Print")
    button = find_toolkit_button(app, dialog, "Print")

    def choose_printer_and_print():
        """The only printer's row lies here, once GTK has found it."""
        desktop.run("xdotool", "mousemove", 90, 95, "click", 1)
        return button.activate()

    wait_for(choose_printer_and_print, "Print to be sensitive")
    printed = desktop.home / "model report.pdf"
    wait_for(lambda: printed.exists() and printed.read_bytes().endswith(b"%%EOF\n"), "the pages")

    def read_without_times(path):
        return [[line for line in lines if "UTC" not in line] for lines in read_pages(path)]

    assert read_without_times(printed) == read_without_times(tmp_path / "r.pdf")
