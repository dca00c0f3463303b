"""A running Fitout, and what a user can do to it."""

import signal
from contextlib import suppress
from pathlib import Path

from gi.repository import GLib

from harness.pictures import Picture

from .accessible import (
    ACCESSIBLE,
    ROOT,
    Peer,
    Widget,
    filter_by_state,
    list_unnamed_controls,
    read_tree,
)
from .waiting import DEADLINE_S, wait_for

APPLICATION_ID = "io.github.fitout.Fitout"
APPLICATION_PATH = "/io/github/fitout/Fitout"
MOST_PRESSES = 100
# Without a compositor, the window has a frame that AT-SPI's coordinates leave out.
FRAME = 5
# GLib abandons its first table of quarks when the 2,048th comes, as it may in a long run. The stack
# ends at g_malloc, so only the size tells this block from a leak of ours.
ONLY_QUARK_TABLE_LEAKED = "SUMMARY: AddressSanitizer: 16384 byte(s) leaked in 1 allocation(s)."


class App:
    def __init__(self, desktop, process, log, leaves_overview=True):
        self.desktop = desktop
        self.process = process
        self.log = log
        self.window_number = 1  # The window that takes "win." actions.
        self._is_ended = False
        self._actions = Peer(desktop.bus, APPLICATION_ID)
        self._root = wait_for(self._find_on_bus, "Fitout to start")
        self._last_tree = self._root
        wait_for(self.titles, "a window")
        self.wait_until_idle()
        if leaves_overview and self.is_enabled("win.view"):
            self.leave_overview()

    def _check_alive(self):
        assert self.process.poll() is None, f"Fitout ended: {self.log.read_text(errors='replace')}"

    def _find_on_bus(self):
        self._check_alive()
        registry = Peer(self.desktop.bus, "org.a11y.atspi.Registry")
        for name, _ in registry.call(ROOT, ACCESSIBLE, "GetChildren")[0]:
            if self.desktop.ask_bus("GetConnectionUnixProcessID", name) == self.process.pid:
                return Widget(Peer(self.desktop.bus, name), ROOT)
        return None

    # Looking

    def tree(self, within=None):
        def read():
            self._check_alive()
            return read_tree(within or self._root)

        tree = wait_for(read, "the widgets to hold still")
        if within is None:
            self._last_tree = tree
        return tree

    def names(self):
        """Every label and accessible name that is there now, in order."""
        return [widget.name for widget in self.tree().walk() if widget.name]

    def unnamed_controls(self, within=None):
        """The role and place of each control that has no name, or only its type's."""

        def read():
            return wait_for(lambda: [list_unnamed_controls(self.tree(within))], "the controls")[0]

        # A control that goes while the tree is read has no name, and is not there the next time.
        return read() and read()

    def focused(self):
        """The innermost widget that has the keyboard's focus."""
        return wait_for(lambda: filter_by_state(list(self.tree().walk()), "focused"), "a focus")[-1]

    def windows(self):
        """Dialogs too."""
        self._check_alive()
        return wait_for(lambda: read_tree(self._root, depth=1), "the windows").children

    def titles(self):
        return [window.name for window in self.windows()]

    def find(self, name, fits=lambda widget: True, within=None):
        def search(tree):
            return next((w for w in tree.walk() if w.name == name and fits(w)), None)

        def look():
            with suppress(GLib.Error):
                known = search(self._last_tree) if within is None else None
                if known is not None and known.is_still_there():
                    return known
            return search(self.tree(within))

        return wait_for(look, lambda: f"{name!r} among {list(dict.fromkeys(self.names()))}")

    def see(self, part):
        """Wait for a name that contains `part`, and return it."""
        return wait_for(
            lambda: next((name for name in self.names() if part in name), None),
            lambda: f"{part!r} in {list(dict.fromkeys(self.names()))}",
        )

    def see_no(self, name):
        wait_for(lambda: name not in self.names(), f"{name!r} to go")

    def see_text(self, name, text):
        wait_for(lambda: self.entry(name).text == text, f"{text!r} in the entry {name!r}")

    def entry(self, name):
        return self.find(name, lambda widget: widget.implements("EditableText"))

    def button(self, name):
        return self.find(name, Widget.is_button)

    def item(self, name):
        """A row of the sidebar or of another list."""
        return self.find(name, lambda widget: widget.role == "list item")

    def sidebar_rows(self, fits=lambda row: True):
        """The names of those that exist now, headings included."""
        widgets = self.tree(self.find("Terminals")).walk()
        return [row.name for row in widgets if row.role == "list item" and fits(row)]

    def cell(self, name):
        """A cell of the table. The cursor's lends its name to the sheet and the status line."""
        return self.find(name, lambda widget: widget.role == "grid cell")

    def see_cursor_at(self, name):
        self.find(name, lambda widget: widget.role == "grid")

    def toggle_column(self, label):
        """Hide a column of the table, or show it at the end."""
        self.open_popover("Columns")
        self.entry("Search columns")
        self.type(label)
        self.key("Return", "Escape")
        wait_for(lambda: not self.button("Columns").is_down(), "the columns to close")

    def dialog(self, title):
        return wait_for(lambda: [w for w in self.windows() if w.name == title], title)[0]

    def screenshot(self, path):
        """Save the window's picture once it has stopped changing."""
        area = ("-window", "root", "-crop", "{}x{}+0+0".format(*self.desktop.size), "+repage")
        pictures = []

        def is_still():
            self.wait_for_keys()  # A program that gets no time holds still too.
            self.desktop.run("import", *area, "-strip", path)
            pictures.append(Path(path).read_bytes())
            return pictures[-3:] == [pictures[-1]] * 3

        wait_for(is_still, "the picture to hold still")

    def photograph(self, widget):
        """As it is now, in the main window."""
        path = self.desktop.folder / "widget.png"
        area = "{2}x{3}+{0}+{1}".format(*self.locate(widget), *widget.box[2:])
        self.desktop.run("import", "-window", "root", "-crop", area, "+repage", path)
        return Picture(path)

    # Actions

    def _address_action(self, action, method, signature, *values):
        self._check_alive()
        scope, name = action.split(".")
        path = APPLICATION_PATH + (f"/window/{self.window_number}" if scope == "win" else "")
        return path, "org.gtk.Actions", method, signature, name, *values

    def _call_action(self, *request):
        return self._actions.call(*self._address_action(*request))

    def is_enabled(self, action):
        return self._call_action(action, "Describe", "s")[0][0]

    def get_parameter_type(self, action):
        """Such as "s", or "" if it takes none."""
        return self._call_action(action, "Describe", "s")[0][1]

    def act(self, action, parameter=None):
        """Activate an action, such as "win.undo", as soon as it is enabled."""
        wait_for(lambda: self.is_enabled(action), f"{action} to be enabled")
        parameters = [] if parameter is None else [GLib.Variant("s", str(parameter))]
        self._call_action(action, "Activate", "sava{sv}", parameters, {})

    def act_at_once(self, *actions):
        """Queue the actions while the program is stopped, so that each follows the last before
        any work that it started can end."""
        self.process.send_signal(signal.SIGSTOP)
        try:
            for action in actions:
                self._actions.send(*self._address_action(action, "Activate", "sava{sv}", [], {}))
            self.desktop.ask_bus("NameHasOwner", APPLICATION_ID)  # The bus has passed them on.
        finally:
            self.process.send_signal(signal.SIGCONT)

    def wait_until_idle(self):
        wait_for(lambda: not self.is_enabled("win.cancel"), "loading or saving to end")

    def view(self):
        return self._call_action("win.view", "Describe", "s")[0][2][0]

    def leave_overview(self):
        """An untidy model opens on the Overview. Go on to where a tidy one opens."""
        wait_for(lambda: self.is_enabled("win.view"), "a model")
        if self.view() == "overview":
            self.act("win.view", "form")
            if self.is_enabled("win.back"):
                self.act("win.back")

    def save(self, path=None):
        """Save, to `path` if given, and expect it to succeed."""
        self.act("win.save" if path is None else "win.save-to", path)
        self.wait_until_idle()
        assert not any(title.startswith("•") for title in self.titles()), self.names()

    def select(self, name):
        """Select a row of the sidebar. The action "win.select" takes a GlobalId instead."""
        self.item(name).select()

    def select_only_match(self, heading):
        """Wait for one row before the types, under a heading that ends so, and select it."""

        def find_row():
            rows = self.sidebar_rows()
            return rows[2:3] == ["Types"] and rows[0].endswith(heading) and rows[1]

        self.select(wait_for(find_row, lambda: f"{heading!r} alone in {self.sidebar_rows()}"))

    # Widgets

    def fill(self, name, text):
        """Put text in an entry. It counts as still being typed until a save or a selection."""
        self.entry(name).set_text(text)

    def press(self, name):
        """GTK shows the button pressed for a moment before it acts, so wait for the effect."""
        wait_for(self.button(name).activate, f"{name!r} to be sensitive")

    def open_popover(self, name):
        """Return the menu button, within which the popover's widgets are found."""
        button = self.button(name)
        button.activate()
        wait_for(button.is_down, f"the popover of {name!r} to open")
        return button.parent

    def choose(self, name, option):
        """Open a popover, press one of its buttons, and wait for it to close."""
        menu = self.open_popover(name)
        self.find(option, Widget.is_button, menu).activate()
        wait_for(lambda: not menu.children[0].is_down(), f"the popover of {name!r} to close")

    def choose_from_menu(self, name):
        self.find(name, lambda widget: "menu item" in widget.role).activate()

    def hold_down(self, name, within=None):
        """Press a toggle button, and wait until it stays down."""
        button = self.find(name, Widget.is_button, within)
        if not button.is_down():
            button.activate()
            wait_for(button.is_down, f"{name!r} to stay down")

    def answer(self, label, answer):
        self.hold_down(f"{label}, {answer}")

    def respond(self, response):
        """Press a dialog's button, and wait for the dialog to go."""
        dialog = wait_for(lambda: [w for w in self.windows() if w.role != "window"], "a dialog")[-1]
        button = self.find(response, Widget.is_button, within=dialog)
        button.activate()
        wait_for(
            lambda: self.process.poll() is not None or not dialog.is_still_there(),
            "the dialog to close",
        )

    # The real pointer and keyboard

    def click(self, widget):
        """Click a widget that is in view in the main window, which lies at 0, 0.

        GTK misreports where a popover's widgets are, so reach those with keys.
        """
        _, _, width, height = wait_for(lambda: widget.box[2] > 0 and widget.box, "a layout")
        x, y = self.locate(widget)
        self.click_at((x + width // 2, y + height // 2))

    def click_on(self, sort, name):
        """For a list of steps. `sort` is the method that finds it, such as "cell"."""
        self.click(getattr(self, sort)(name))

    def locate(self, widget):
        """Its top left corner, on the screen. GTK 4.18 leaves out the padding of what it is in."""
        x, y, _, _ = wait_for(lambda: widget.box[2] > 0 and widget.box, "a layout")
        left, top, _, _ = self.windows()[0].box
        return x - left + FRAME, y - top + FRAME

    def click_at(self, place, modifier=None):
        click = ("keydown", modifier, "click", 1, "keyup", modifier) if modifier else ("click", 1)
        self.desktop.run("xdotool", "mousemove", *map(int, place), *click)

    def drag(self, start, end, button=1):
        middle = [(a + b) / 2 for a, b in zip(start, end, strict=True)]
        moves = [("mousemove", *map(int, place), "sleep", 0.05) for place in (start, middle, end)]
        press, release = ("mousedown", button), ("mouseup", button)
        self.desktop.run("xdotool", *moves[0], *press, *moves[1], *moves[2], *release)

    def key(self, *keys):
        """With no window manager, keys go to the window under the pointer."""
        self.desktop.run("xdotool", "key", *keys)

    def tab_to(self, name):
        """Press Tab until the focus is there, which fails at a trap."""
        target = self.find(name, lambda widget: widget.has_state("focusable") and widget.box[2] > 0)
        self.tab_to_widget(target)

    def tab_to_widget(self, target):
        self._press_until("Tab", target.name, lambda: target.has_state("focused"))

    def key_to(self, key, name):
        """Press a key until what has the focus is called `name`, as the table is after its cursor.

        A row without a name goes by its first label.
        """

        def is_there():
            return next((w.name for w in self.focused().walk() if w.is_named), None) == name

        self._press_until(key, name, is_there)

    def _press_until(self, key, name, is_there):
        for _ in range(MOST_PRESSES):
            self.wait_for_keys()
            if is_there():
                return
            self.key(key)
        raise AssertionError(f"{key} does not reach {name!r}, and is at {self.focused()}")

    def wait_for_keys(self):
        """Keys come by way of the X server, which the program reads before it answers the bus."""
        self.is_enabled("win.cancel")

    def type(self, text):
        """For a line feed xdotool would press a key of that name, and not Return."""
        self.desktop.run("xdotool", "type", "--", text.replace("\n", "\r"))

    # Ending

    def kill(self):
        self._is_ended = True
        self.process.kill()
        self.process.wait()
        wait_for(lambda: not self.desktop.ask_bus("NameHasOwner", APPLICATION_ID), "the bus")

    def expect_exit(self):
        """Wait for a clean end. A warning, a crash or a leak gives another status."""
        self._is_ended = True
        status = self.process.wait(DEADLINE_S)
        log = self.log.read_text(errors="replace")
        assert status == 0 or ONLY_QUARK_TABLE_LEAKED in log, f"Fitout ended with {status}: {log}"

    def quit(self):
        """Quit, which needs every change to be saved or undone."""
        if not self._is_ended:
            self.act("app.quit")
            self.expect_exit()
