"""Answers the portal's file and print dialogs as a user would: backend.py BUS_NAME FOLDER.

It chooses the address in FOLDER/choice, and leaves request.json and printed.pdf there.
"""

import json
import os
import sys
from pathlib import Path

from gi.repository import Gio, GLib

FOLDER = Path(sys.argv[2])
INTERFACES = {
    "FileChooser": {"OpenFile": "o s s s a{sv}", "SaveFile": "o s s s a{sv}"},
    "Print": {"PreparePrint": "o s s s a{sv} a{sv} a{sv}", "Print": "o s s s h a{sv}"},
}
PAPER = {"Name": "iso_a4", "DisplayName": "A4", "Orientation": "portrait"}
SIZES = {"Width": 210, "Height": 297}
MARGINS = {f"Margin{side}": 6 for side in ("Top", "Bottom", "Left", "Right")}


def describe(interface, methods):
    text = ""
    for name, signature in methods.items():
        inputs = "".join(f"<arg type='{kind}'/>" for kind in signature.split())
        outputs = "<arg type='u' direction='out'/><arg type='a{sv}' direction='out'/>"
        text += f"<method name='{name}'>{inputs}{outputs}</method>"
    return Gio.DBusNodeInfo.new_for_xml(
        f"<node><interface name='org.freedesktop.impl.portal.{interface}'>{text}</interface></node>"
    )


def answer(method, arguments, descriptors):
    if method == "PreparePrint":
        setup = {key: GLib.Variant("s", text) for key, text in PAPER.items()}
        setup |= {key: GLib.Variant("d", size) for key, size in (SIZES | MARGINS).items()}
        return {
            "settings": GLib.Variant("a{sv}", {"output-file-format": GLib.Variant("s", "pdf")}),
            "page-setup": GLib.Variant("a{sv}", setup),
            "token": GLib.Variant("u", 1),
        }
    if method == "Print":
        with os.fdopen(descriptors.get(arguments[4]), "rb") as document:
            (FOLDER / "printing").write_bytes(document.read())
        (FOLDER / "printing").rename(FOLDER / "printed.pdf")
        return {}
    (FOLDER / "request.json").write_text(json.dumps(arguments[4]))
    return {
        "uris": GLib.Variant("as", [(FOLDER / "choice").read_text()]),
        "writable": GLib.Variant("b", True),
    }


def on_call(bus, sender, path, interface, method, arguments, invocation):
    results = answer(method, arguments.unpack(), invocation.get_message().get_unix_fd_list())
    invocation.return_value(GLib.Variant("(ua{sv})", (0, results)))


def main():
    bus = Gio.bus_get_sync(Gio.BusType.SESSION)
    nodes = [describe(*interface) for interface in INTERFACES.items()]
    for node in nodes:
        bus.register_object("/org/freedesktop/portal/desktop", node.interfaces[0], on_call)
    Gio.bus_own_name_on_connection(bus, sys.argv[1], Gio.BusNameOwnerFlags.NONE)
    GLib.MainLoop().run()


if __name__ == "__main__":
    main()
