"""Going through the terminals, judging them, and keeping what was said."""

from driver import wait_equal, wait_for

from harness import models
from harness.models import LEVEL
from harness.values import near


def read_markup(path):
    members = models.read_zip(path)
    return "".join(text.decode() for name, text in members.items() if name.endswith("markup.bcf"))


def test_a_review_by_keyboard_lapses_reverts_and_is_saved(app, model, tmp_path):
    original = model.read_bytes()
    app.act("win.view", "review")
    app.see("0 of ")
    app.key("ctrl+k")
    app.see("Approved: 1")
    app.key("ctrl+j")
    app.see("2 / ")
    app.key("ctrl+r")
    app.see("Needs changes: 1")
    app.type("Too <low>")
    app.key("Return")
    app.button("Delete Comment, Too <low>")
    app.key("alt+Up")
    app.see("1 / ")

    app.act("win.view", "form")
    app.fill("Cistern capacity", "9")
    app.act("win.view", "review")
    app.see("The values have changed since they were approved.")
    app.find("9 l")
    app.press("Revert This Change, Cistern capacity")
    app.see("Approved: 1")
    app.act("win.undo")
    app.see("Approval lapsed: 1")
    app.act("win.undo")

    app.act("win.close")
    app.see("The review of “model.ifc” has unsaved comments")
    app.respond("Cancel")
    review = tmp_path / "review.bcf"
    app.act("win.save-review-to", str(review))
    wait_equal(app.titles, ["model.ifc"])
    assert "Too &lt;low&gt;" in read_markup(review)
    assert b'"2.1"' in models.read_zip(review)["bcf.version"]

    app.fill("Comment", "Still being typed")
    app.act("win.reload")
    app.wait_until_idle()
    app.act("app.language", "de")
    assert app.entry("Kommentar").text == "Still being typed"
    app.act("win.save")
    wait_for(lambda: "Still being typed" in read_markup(review), "the save")
    app.wait_until_idle()
    assert model.read_bytes() == original


def test_comments_survive_a_crash_and_a_review_comes_back_with_its_model(desktop, model, tmp_path):
    review = tmp_path / "review.bcf"
    app = desktop.launch(model)
    app.act("win.view", "review")
    app.act("win.approve")
    app.act("win.save-review-3-to", str(review))
    app.see("Saved “review.bcf”")
    assert b'"3.0"' in models.read_zip(review)["bcf.version"]
    app.fill("Comment", "Keep this")
    app.act("win.post-comment")
    wait_for(
        lambda: any(b"Keep this" in p.read_bytes() for p in desktop.home.rglob("*") if p.is_file()),
        "the journal",
    )
    app.kill()

    app = desktop.launch(model)
    app.respond("Restore")
    app.find("Keep this")
    app.see("Approved: 1")
    app.act("win.merge-review-from", str(review))
    app.see("Merged, with no new comments or verdicts")
    app.act("win.save")
    wait_equal(app.titles, ["model.ifc"])
    assert read_markup(review).count("Keep this") == 1


def test_a_dropped_review_opens_and_the_next_is_merged(desktop, cli, model, tmp_path):
    # GTK 4.8 never frees the stream through which it reads a drop on X11.
    app = desktop.launch(model, finds_leaks=False)
    app.act("win.view", "review")
    first, second = tmp_path / "first.bcf", tmp_path / "second.BCFZIP"
    for review, comment in ((first, "Too low"), (second, "Trop bas")):
        cli.succeed("review", model, review, "Tank", "--comment", comment, "--author", "Sato")
        desktop.drop(review, 500, 600)
        app.find(comment)

    app.act("win.save")
    wait_equal(app.titles, ["model.ifc"])
    assert "Too low" in read_markup(first)
    assert "Trop bas" in read_markup(first)


def test_another_version_is_compared_and_reverted_to(app, cli, model, tmp_path):
    gone = models.root(100, "IFCSANITARYTERMINAL", "Old bidet", "$,$,$,$,$")
    old = models.write(tmp_path, models.pavilion(gone), "old.ifc")
    cli.edit(old, "WC", f"{LEVEL}=380mm")
    app.act("win.compare-with", str(old))
    app.see("Against “old.ifc”")
    app.see("Changed: 1")
    app.open_popover("Review Menu")
    app.choose_from_menu("Only Changed")
    app.find("380 mm")
    app.find("1 / 1")
    app.press("No longer in the model")
    app.find("Old bidet")
    app.press("Revert This Change, Spillover level")
    app.find("– / 0")
    app.press("Show All Terminals")
    app.see_no("Show All Terminals")
    app.save()
    assert cli.value(model, "WC", LEVEL) == near(0.38)
    app.act("win.compare-with-opened")
    app.find("410 mm")


def test_a_review_is_opened_over_unsaved_comments_which_are_edited_and_deleted(
    app, cli, model, tmp_path
):
    bidet = models.root(100, "IFCSANITARYTERMINAL", "Old bidet", "$,$,$,$,$")
    old = models.write(tmp_path, models.pavilion(bidet), "old.ifc")
    review = tmp_path / "review.bcf"
    cli.succeed("review", old, review, "Tank,Old bidet", "--comment", "Theirs", "--author", "Sato")

    app.act("win.comment")
    for text in ("Mine", "Mistaken"):
        app.fill("Comment", text)
        app.act("win.post-comment")
    app.act("win.open-review-from", review)
    app.respond("Merge")
    app.find("Theirs")
    app.see("1 topic")
    assert "Delete Comment, Theirs" not in app.names()

    app.press("Delete Comment, Mistaken")
    app.see_no("Mistaken")
    app.press("Edit Comment, Mine")
    app.see("Editing a comment")
    # GTK's own input method composes a character from its number. That Enter must not post.
    app.key("ctrl+shift+u", "3", "0", "4", "2", "Return", "exclam")
    wait_equal(lambda: app.entry("Comment").text, "Mineあ!")
    app.key("Return")
    app.press("Edit Comment, Mineあ!")
    app.see("Editing a comment")
    app.key("x", "Escape")
    app.see_no("Editing a comment")

    app.open_popover("Review Menu")
    app.find("review.bcf · Not saved")
    app.choose_from_menu("Save Review")
    wait_equal(app.titles, ["model.ifc"])
    markup = read_markup(review)
    assert (markup.count("<Comment>Theirs\n"), markup.count("<Comment>Mineあ!\n")) == (2, 1)
    assert "Mistaken" not in markup

    app.act("win.report-to", tmp_path / "report.html")
    app.see("Saved “report.html”")
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "Mineあ!" in page and "Sato" in page


def test_a_fact_in_two_places_is_one_change_and_a_code_reads_as_text(app, cli, model, tmp_path):
    old = models.write(tmp_path, model.read_text(), "old.ifc")
    for place in ("COBie_Specification", "Pset_ManufacturersTypeInformation"):
        cli.edit(old, "Tank", f"{place}.Manufacturer=Former", "--add")
    cli.edit(old, "Tank", "Classification=Uniformat:D2010 | Fixtures")
    app.act("win.compare-with", str(old))
    app.act("win.view", "review")
    app.find("D2010 Fixtures (Uniformat)")
    app.open_popover("Review Menu")
    app.choose_from_menu("Show Help")
    app.see("What sort of terminal it is.")
    assert app.names().count("Former") == 1
    app.press("Revert This Change, Manufacturer")
    app.see_no("Revert This Change, Manufacturer")
    app.save()
    assert model.read_text().count("'Former'") == 2
