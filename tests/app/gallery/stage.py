"""Fitout in one language, with the steps that scenes are made of."""

import gettext

from driver import BUILD_DIR, Widget, wait_for
from driver.accessible import list_boxes

from harness.models import LEVEL

from .props import WC, Props


def read_catalogue(language):
    if language == "en":
        return gettext.NullTranslations()
    with (BUILD_DIR / f"po/{language}.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


def sign_as(desktop, name):
    """Or comments would bear the name of whoever makes the pictures."""
    with (desktop.home / ".config/glib-2.0/settings/keyfile").open("a") as settings:
        settings.write(f"author='{name}'\n")


def is_scrolled(widget):
    """A viewport may stand between it and the scrolled window."""
    neighbours = widget.parent.children + widget.parent.parent.children
    return any(other.role == "scroll bar" for other in neighbours)


class Stage:
    """Labels are given in English. A step that is not defined here is one of App's."""

    def __init__(self, desktop, language="en", environment=None):
        self.desktop = desktop
        self.props = Props(desktop)
        self._catalogue = read_catalogue(language)
        self._language = language
        self._environment = environment
        sign_as(desktop, "Facility management")
        self._launch()
        self.app.act("app.language", language)
        # Keys go to the window under the pointer, and every window starts in this corner.
        desktop.run("xdotool", "mousemove", 2, 2)

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        """The scenes leave unsaved work."""
        self.app.kill()

    def _launch(self, *arguments):
        self.app = self.desktop.launch(*arguments, environment=self._environment, finds_leaks=False)

    def __getattr__(self, name):
        return getattr(self.app, name)

    def play(self, steps):
        for method, *arguments in steps:
            getattr(self, method)(*arguments)

    def translate(self, label):
        """A label with a context is written "context::label"."""
        context, _, label = label.rpartition("::")
        text = (
            self._catalogue.pgettext(context, label) if context else self._catalogue.gettext(label)
        )
        return text.replace("_", "")

    def dialogs(self):
        return self.app.windows()[1:]

    def front(self):
        return self.app.windows()[-1]

    def list_clipped(self):
        """What reaches below a container that cannot be scrolled, in the window in front."""

        def measure():
            """A toast may go between the walk and the measuring."""
            widgets = list(self.app.tree(self.front()).walk())[1:]
            return list(zip(widgets, list_boxes(widgets), strict=True))

        boxes = wait_for(measure, "the widgets' boxes")
        spans = {widget: (y, y + height) for widget, (_, y, _, height) in boxes if height > 0}
        faults = []
        for widget, (top, bottom) in spans.items():
            outer_top, outer_bottom = spans.get(widget.parent, (top, bottom))
            # A header bar's title reaches beyond both ends, by its negative margins.
            excess = bottom - outer_bottom - max(outer_top - top, 0)
            # GTK 4.18 gives a page that was never shown a box of stray numbers.
            is_excused = excess <= 1 or widget.parent.name or widget.role == "tab panel"
            if not is_excused and not is_scrolled(widget):
                faults.append(f"{widget.describe_place()} is cut by {excess} px")
        return faults

    def describe_overflow(self):
        """None if the window in front fits the screen."""
        size = self.front().box[2:]
        if any(needed > room for needed, room in zip(size, self.desktop.size, strict=True)):
            return "is {} × {} px".format(*size)
        return None

    def act(self, action, parameter=None):
        """A parameter may start with {folder}, where the props are."""
        self.app.act(action, parameter and str(parameter).format(folder=self.props.folder))

    def await_dialogs(self, count=1):
        def are_up():
            dialogs = self.dialogs()
            return len(dialogs) == count and all(dialog.box[2] > 0 for dialog in dialogs)

        wait_for(are_up, lambda: f"{count} dialogs, and saw {self.app.titles()}")

    def ask(self, action, parameter=None):
        """Activate an action that brings up a dialog."""
        self.act(action, parameter)
        self.await_dialogs()

    def escape(self):
        """Close every dialog as a keyboard user would."""
        for left in reversed(range(len(self.dialogs()))):
            self.app.key("Escape")
            self.await_dialogs(left)

    def see(self, label):
        self.app.see(self.translate(label))

    def press(self, label):
        button = self.app.find(self.translate(label), Widget.is_button, self.front())
        wait_for(button.activate, f"{label!r} to be sensitive")

    def open_popover(self, label):
        self.app.open_popover(self.translate(label))

    def choose(self, label, option):
        self.app.choose(self.translate(label), self.translate(option))

    def fill(self, label, text):
        name = self.translate(label)
        self.app.find(name, lambda w: w.implements("EditableText"), self.front()).set_text(text)

    def edit_behind_its_back(self):
        self.props.cli("set", self.props.model, WC, f"{LEVEL}=450mm", "--in-place")

    def crash_and_reopen(self):
        journals = self.desktop.home / ".local/state/fitout/journal"
        wait_for(lambda: list(journals.glob("*.json")), "the journal")
        self.app.kill()
        self._launch("--lang", self._language, self.props.model)

    def damage_the_file(self):
        self.props.model.write_text("ISO-10303-21;")

    def show(self, terminal, view):
        self.app.act("win.select", terminal)
        self.app.act("win.view", view)

    def show_second_language(self):
        self.app.act("app.second-language", "ja" if self._language == "en" else "en")

    def hold_down(self, label):
        self.app.hold_down(self.translate(label))

    def respond(self, label):
        self.app.respond(self.translate(label))

    def press_first(self, pattern):
        """Press the first button of the dialog whose name is the pattern with anything for %s."""
        start, end = self.translate(pattern).split("%s")
        widgets = self.app.tree(self.front()).walk()
        self.app.press(
            next(w.name for w in widgets if w.name.startswith(start) and w.name.endswith(end))
        )
