"""Every scene of the gallery, on a narrow screen, in large text and the wordiest language."""

import pytest
from driver import EXAMPLE, Desktop, wait_equal, wait_for
from gallery.scenes import SCENES
from gallery.stage import Stage

# The entry in error, and a part of its message.
REFUSALS = {
    "other-kind": ("Name of the kind", "255"),
    "duplicate-type": ("Name", "255"),
    "add-field": ("Name of the new set", "Give the set a name."),
}


@pytest.fixture
def desktop(tmp_path_factory):
    with Desktop(tmp_path_factory.mktemp("desktop"), (360, 720)) as desktop:
        yield desktop


def expect_refusal(stage, label, part):
    def is_invalid(widget):
        return widget.implements("EditableText") and widget.is_invalid()

    entry = stage.find(stage.translate(label), is_invalid, stage.front())
    assert stage.translate(part) in entry.description
    entry.set_text("Short")
    wait_for(lambda: not entry.is_invalid(), "the error to go")
    assert not entry.description


def test_each_scene_fits_has_named_controls_and_is_left_by_keyboard(desktop):
    faults = []
    desktop.enlarge_text()
    with Stage(desktop, "de") as stage:
        for scene in SCENES:
            stage.play(scene.steps)
            found = [*stage.unnamed_controls(stage.front()), stage.describe_overflow()]
            faults += [f"{scene.name}: {fault}" for fault in found if fault is not None]
            if scene.name in REFUSALS:
                expect_refusal(stage, *REFUSALS[scene.name])
            stage.play(scene.leaving)
    assert not faults, "\n".join(faults)


def test_large_text_and_high_contrast_are_followed(desktop):
    def look(environment=None):
        app = desktop.launch(environment=environment)
        heading = app.find("Welcome to Fitout", lambda w: w.role == "label" and w.box[3] > 0)
        app.screenshot(path := desktop.folder / "welcome.png")
        height = heading.box[3]
        app.kill()
        return height, path.read_bytes()

    usual_height, usual_picture = look()
    assert look() == (usual_height, usual_picture)
    assert look({"ADW_DEBUG_HIGH_CONTRAST": "1"})[1] != usual_picture
    desktop.enlarge_text()
    assert look()[0] >= 1.2 * usual_height


def test_the_first_comment_is_whole_where_it_wraps(desktop):
    comment = "The data sheet gives another height than the drawing does. " * 4 + "Please check."
    with Stage(desktop) as stage:
        stage.act("app.open", EXAMPLE)
        stage.leave_overview()
        stage.select("Basin 600")
        stage.act("win.view", "review")
        entry = stage.entry("Comment")
        wait_for(lambda: entry.box[3] > 0, "a layout")
        entry.set_text(comment)
        stage.app.press("Add Comment")
        label = stage.find(comment, lambda widget: widget.role == "label")
        wait_for(lambda: label.box[3] > 60, "several lines")
        wait_equal(stage.list_clipped, [])
