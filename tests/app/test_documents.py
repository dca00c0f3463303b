"""Classifications and documents in the form. Opening reaches only a handler of the test's own."""

import pytest
from driver import wait_for

PDF = "%PDF-1.7\n"


@pytest.fixture
def opened(desktop, tmp_path):
    """A function that lists what the desktop has been asked to open."""
    log = tmp_path / "opened.log"
    log.touch()
    handler = tmp_path / "handler"
    handler.write_text(f'#!/bin/sh\necho "$1" >> "{log}"\n')
    handler.chmod(0o700)
    types = ("application/pdf", "x-scheme-handler/https")
    entry = desktop.home / ".local/share/applications/mock.desktop"
    entry.parent.mkdir(parents=True, exist_ok=True)
    entry.write_text(
        f"[Desktop Entry]\nType=Application\nName=Mock\nExec={handler} %u\n"
        f"MimeType={';'.join(types)};\n"
    )
    defaults = "".join(f"{name}=mock.desktop\n" for name in types)
    desktop.configure("mimeapps.list", f"[Default Applications]\n{defaults}")
    return lambda: log.read_text().splitlines()


def confirm(app, button):
    app.press(button)
    wait_for(lambda: len(app.windows()) == 1, "the dialog to go")


def list_state(desktop):
    return (desktop.home / ".local/state/fitout").rglob("[!.]*.json")


def shown(cli, model, name, what):
    return cli.terminal(model, name)[what]


def test_documents_are_attached_opened_renamed_and_removed(desktop, opened, cli, model, tmp_path):
    (tmp_path / "docs").mkdir()
    sheet, script = tmp_path / "docs/<b>sheet.pdf", tmp_path / "script.pdf"
    sheet.write_text(PDF)
    script.write_text("#!/bin/sh\n")
    # GTK 4.8 never frees the stream through which it reads a drop on X11.
    app = desktop.launch(model, finds_leaks=False)
    app.entry("Name")
    desktop.drop(sheet, 600, 400)
    app.see("Attached “<b>sheet.pdf”")
    desktop.drop("https://example.invalid/a%20b?c=d", 600, 400)
    app.button("Open “a b”")
    app.see("https://example.invalid/a%20b?c=d")
    app.act("win.undo")
    app.act("win.attach-document-from", script)
    app.act("win.add-document")
    app.fill("Name (optional)", "Maker’s page")
    assert app.unnamed_controls(app.dialog("Add a Document")) == []
    app.press("Add")
    app.see("needs a web address or a path")
    app.fill("Web address or path", "https://example.invalid/wc")
    confirm(app, "Add")
    app.button("Open “Maker’s page”")
    assert app.unnamed_controls() == []
    assert opened() == []

    app.press("Open “script.pdf”")
    app.see("This file is a program")
    app.respond("Close")
    app.press("Open “<b>sheet.pdf”")
    wait_for(opened, "the file to open")
    app.press("Open “Maker’s page”")
    wait_for(lambda: len(opened()) == 2, "the address to open")
    assert opened() in (
        [path, "https://example.invalid/wc"] for path in (str(sheet), sheet.as_uri())
    )
    sheet.unlink()
    app.press("Open “<b>sheet.pdf”")
    app.see("does not exist")
    app.respond("Close")

    app.press("Remove “script.pdf”")
    app.see_no("Remove “script.pdf”")
    app.press("Edit “<b>sheet.pdf”")
    app.fill("Name (optional)", "Data sheet")
    confirm(app, "Apply")
    app.save()
    assert shown(cli, model, "Tank", "documents") == [
        {"name": "Maker’s page", "location": "https://example.invalid/wc"},
        {"name": "Data sheet", "location": "docs/<b>sheet.pdf"},
    ]


def test_a_code_is_typed_and_then_chosen_and_inherited(app, cli, model):
    app.act("win.show-field", "Classification")
    app.press("Add a Classification…")
    app.fill("Classification system", "ISO 81346:2019")
    app.fill("Code", "XKA")
    app.fill("Name (optional)", "Toilets")
    confirm(app, "Add")
    app.see("ISO 81346:2019 · XKA")

    app.select("WC")
    app.act("win.classify")
    app.fill("Search the model", "toilets")
    app.item("Toilets")
    app.key("Return")
    app.see_text("Code", "XKA")
    confirm(app, "Add")
    app.act("win.select-installed")
    app.see("From the type")
    assert "Remove “Toilets”" not in app.names()
    app.act("win.classify-as", "DIN 276:412")
    app.button("Remove “412”")
    app.press("Revert to the Saved Value")
    app.see_no("Remove “412”")
    app.save()
    assert shown(cli, model, "WC", "classifications") == [
        {"system": "ISO 81346:2019", "code": "XKA", "name": "Toilets"}
    ]
    assert "DIN 276" not in model.read_text()


def test_they_are_recovered_and_reverted_in_the_review(desktop, model):
    app = desktop.launch(model)
    app.act("win.classify-as", "DIN 276:412 | Water")
    app.see("DIN 276 · 412")
    wait_for(
        lambda: any("Water" in path.read_text() for path in list_state(desktop)), "the journal"
    )
    app.kill()
    app = desktop.launch(model)
    app.respond("Restore")
    app.button("Remove “Water”")
    app.act("win.view", "review")
    app.see("412 Water (DIN 276)")
    app.press(app.see("Revert"))
    app.see_no("412 Water (DIN 276)")
    app.save()
    assert "DIN 276" not in model.read_text()
