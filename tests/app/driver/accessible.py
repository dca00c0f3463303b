"""The widgets as AT-SPI shows them.

The calls go straight over D-Bus, a level of the tree at a time. libatspi would make them one by
one, answer from a stale cache, and stay with the first bus that it saw.
"""

import math
import re
from dataclasses import dataclass, field

from gi.repository import Gio, GLib

from .waiting import DEADLINE_S

ROOT = "/org/a11y/atspi/accessible/root"
ACCESSIBLE = "org.a11y.atspi.Accessible"
PROPERTIES = "org.freedesktop.DBus.Properties"
STATES = {
    "checked": 4,
    "expanded": 10,
    "focusable": 11,
    "focused": 12,
    "pressed": 20,
    "selected": 23,
    "invalid": 0,  # What GTK 4.8 sets, rather than the next.
    "invalid entry": 36,
}
CONTROL_ROLES = {
    "button",
    "checkbox",
    "combo box",
    "grid",
    "link",
    "list item",
    "menu item",
    "menu item checkbox",
    "menu item radio",
    "progress bar",
    "radio",
    "search box",
    "slider",
    "spin button",
    "switch",
    "tab",
    "text box",
}
# What later releases of GTK tell apart.
SAME_ROLES = {"toggle button": "button"}
# GTK 4.8 names a widget that has no name after its type.
TYPE_NAME = re.compile(r"(Gtk|Adw|Fit)[A-Z][A-Za-z]*")
WINDOW_COORDINATES = 1


@dataclass
class Peer:
    """A program on a bus."""

    bus: Gio.DBusConnection
    name: str

    def _request(self, path, interface, method, signature=None, *values):
        arguments = GLib.Variant(f"({signature})", values) if signature else None
        return self.name, path, interface, method, arguments, None, 0, int(DEADLINE_S * 1000), None

    def call(self, *request):
        return self.bus.call_sync(*self._request(*request)).unpack()

    def send(self, *request):
        """Call, and wait for no reply."""
        self.bus.call(*self._request(*request), None)

    def call_each(self, paths, *request):
        """Send every call before waiting for any, and return each reply's first value, packed."""
        replies = {}
        _, _, *rest = self._request(None, *request)
        for index, path in enumerate(paths):
            self.bus.call(self.name, path, *rest, lambda _, r, i: replies.update({i: r}), index)
        context = GLib.MainContext.default()
        while len(replies) < len(paths):
            context.iteration(True)
        return [self.bus.call_finish(replies[i]).get_child_value(0) for i in range(len(paths))]


@dataclass(eq=False)
class Widget:
    """The name and children are those of the moment when it was found. The rest is asked anew."""

    peer: Peer = field(repr=False)
    path: str = field(repr=False)
    parent: "Widget | None" = field(default=None, repr=False)
    name: str = ""
    children: list["Widget"] = field(default_factory=list, repr=False)

    def _call(self, interface, *request):
        return self.peer.call(self.path, f"org.a11y.atspi.{interface}", *request)[0]

    def _get(self, interface, name):
        interface = f"org.a11y.atspi.{interface}"
        return self.peer.call(self.path, PROPERTIES, "Get", "ss", interface, name)[0]

    @property
    def role(self):
        return read_role(self._call("Accessible", "GetRoleName"))

    @property
    def description(self):
        return self._get("Accessible", "Description")

    @property
    def text(self):
        return self._call("Text", "GetText", "ii", 0, self._get("Text", "CharacterCount"))

    @property
    def maximum(self):
        """Of a scroll bar."""
        return self._get("Value", "MaximumValue")

    @property
    def box(self):
        """x, y, width and height within its window."""
        return self._call("Component", "GetExtents", "u", WINDOW_COORDINATES)

    def has_state(self, state):
        return includes(self._call("Accessible", "GetState"), state)

    def is_invalid(self):
        return self.has_state("invalid") or self.has_state("invalid entry")

    @property
    def is_named(self):
        return bool(self.name.strip()) and not TYPE_NAME.fullmatch(self.name)

    def describe_place(self):
        """Its name after those of the widgets around it."""
        return self.name if self.parent is None else f"{self.parent.describe_place()}/{self.name}"

    def is_down(self):
        """Of a toggle button. One that has gone is not."""
        try:
            return self.has_state("pressed")
        except GLib.Error:
            return False

    def is_still_there(self):
        """Whether it has the same name and place. This is far quicker than reading the tree."""
        line = [self]
        while line[-1].parent is not None:
            line.append(line[-1].parent)
        try:
            families = self.peer.call_each([w.path for w in line[1:]], ACCESSIBLE, "GetChildren")
            return self._get("Accessible", "Name") == self.name and all(
                widget.path in list_paths(family)
                for widget, family in zip(line, families, strict=False)
            )
        except GLib.Error:
            return False

    def implements(self, interface):
        return f"org.a11y.atspi.{interface}" in self._call("Accessible", "GetInterfaces")

    def is_button(self):
        """Of a menu button, the inner one. One that is not laid out would ignore a press.

        Asking for its actions would be plainer, but GTK 4.8 leaks their names.
        """
        return (
            self.role == "button"
            and not any(child.role == "button" for child in self.children)
            and self.box[2] > 0
        )

    def activate(self):
        return self._call("Action", "DoAction", "i", 0)

    def select(self):
        position = self._call("Accessible", "GetIndexInParent")
        self.parent._call("Selection", "SelectChild", "i", position)
        # In a list that can select several, that only added to the selection.
        for other in range(self.parent._get("Accessible", "ChildCount")):
            if other != position and self.parent._call("Selection", "IsChildSelected", "i", other):
                self.parent._call("Selection", "DeselectChild", "i", other)

    def set_text(self, text):
        assert self._call("EditableText", "SetTextContents", "s", text), f"{self} is read-only"

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()


def read_role(name):
    return SAME_ROLES.get(name, name)


def includes(states, state):
    word, bit = divmod(STATES[state], 32)
    return bool(states[word] >> bit & 1)


def list_boxes(widgets):
    """Each one's `box`, in one exchange."""
    request = ("org.a11y.atspi.Component", "GetExtents", "u", WINDOW_COORDINATES)
    return [box.unpack() for box in widgets[0].peer.call_each([w.path for w in widgets], *request)]


def filter_by_state(widgets, state):
    states = widgets[0].peer.call_each([w.path for w in widgets], ACCESSIBLE, "GetState")
    return [w for w, has in zip(widgets, states, strict=True) if includes(has.unpack(), state)]


def list_unnamed_controls(tree):
    """A menu button counts as named if the button inside it, which gets the focus, is."""
    unnamed = [widget for widget in tree.walk() if not widget.is_named]
    focusable = filter_by_state(unnamed, "focusable") if unnamed else []
    roles = tree.peer.call_each([w.path for w in unnamed], ACCESSIBLE, "GetRoleName")
    return [
        f"{role} {widget.describe_place()}"
        for widget, role in zip(unnamed, (read_role(r.get_string()) for r in roles), strict=True)
        if (role in CONTROL_ROLES or (widget in focusable and not widget.children))
        and not any(child.is_named and child.role == "button" for child in widget.children[:1])
        and not is_inner_part(widget, role)
    ]


def is_inner_part(widget, role):
    """What no key reaches: a closed expander row's empty list, and a combo row's shown value."""
    if role == "list":
        return not widget.children
    around = widget.parent
    while role == "list item" and around is not None and around.role != "combo box":
        around = around.parent
    return role == "list item" and around is not None


def list_paths(family):
    children = (family.get_child_value(i) for i in range(family.n_children()))
    return [child.get_child_value(1).get_string() for child in children]


def read_tree(top, depth=math.inf):
    """A widget as it is now, with all the visible widgets below it."""
    peer = top.peer
    root = Widget(peer, top.path, top.parent)
    level = [root]
    while level and depth > 0:
        depth -= 1
        families = peer.call_each([widget.path for widget in level], ACCESSIBLE, "GetChildren")
        for widget, family in zip(level, families, strict=True):
            widget.children = [Widget(peer, path, widget) for path in list_paths(family)]
        level = [child for widget in level for child in widget.children]
    widgets = list(root.walk())
    names = peer.call_each([w.path for w in widgets], PROPERTIES, "Get", "ss", ACCESSIBLE, "Name")
    for widget, name in zip(widgets, names, strict=True):
        widget.name = name.get_variant().get_string()
    return root
