"""Every scene of the gallery, on a narrow screen and in the language with the longest words."""

import pytest
from driver import Desktop, wait_for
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
        return widget.implements("EditableText") and widget.has_state("invalid")

    entry = stage.find(stage.translate(label), is_invalid, stage.front())
    assert stage.translate(part) in entry.description
    entry.set_text("Short")
    wait_for(lambda: not entry.has_state("invalid"), "the error to go")
    assert not entry.description


def test_each_scene_fits_has_named_controls_and_is_left_by_keyboard(desktop):
    faults = []
    with Stage(desktop, "de") as stage:
        for scene in SCENES:
            stage.play(scene.steps)
            found = [*stage.unnamed_controls(stage.front()), stage.describe_overflow()]
            faults += [f"{scene.name}: {fault}" for fault in found if fault is not None]
            if scene.name in REFUSALS:
                expect_refusal(stage, *REFUSALS[scene.name])
            stage.play(scene.leaving)
    assert not faults, "\n".join(faults)
