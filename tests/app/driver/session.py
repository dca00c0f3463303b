"""Stands in for GNOME's session manager, or for the portal, and notes what holds back a logout.

    session.py manager|portal FILE

FILE has a line for each hold: its flags and its reason. The portal also has an accent colour,
which its method SetAccent changes.
"""

import itertools
import sys
from pathlib import Path

from gi.repository import Gio, GLib

MANAGER = "org.gnome.SessionManager"
PORTAL = "org.freedesktop.portal"
REGISTRY = "org.freedesktop.host.portal.Registry"
PORTAL_PATH = "/org/freedesktop/portal/desktop"
ACCENT = ("org.freedesktop.appearance", "accent-color")
INTERFACES = Gio.DBusNodeInfo.new_for_xml(f"""<node>
<interface name="{MANAGER}">
  <method name="RegisterClient">
    <arg type="s"/><arg type="s"/><arg type="o" direction="out"/>
  </method>
  <method name="Inhibit">
    <arg type="s"/><arg type="u"/><arg type="s"/><arg type="u"/><arg type="u" direction="out"/>
  </method>
  <method name="Uninhibit"><arg type="u"/></method>
</interface>
<interface name="{PORTAL}.Inhibit">
  <property name="version" type="u" access="read"/>
  <method name="Inhibit">
    <arg type="s"/><arg type="u"/><arg type="a{{sv}}"/><arg type="o" direction="out"/>
  </method>
  <method name="CreateMonitor">
    <arg type="s"/><arg type="a{{sv}}"/><arg type="o" direction="out"/>
  </method>
</interface>
<interface name="{PORTAL}.Request"><method name="Close"/></interface>
<interface name="{PORTAL}.Settings">
  <property name="version" type="u" access="read"/>
  <method name="Read"><arg type="s"/><arg type="s"/><arg type="v" direction="out"/></method>
  <method name="SetAccent"><arg type="(ddd)"/></method>
</interface>
<interface name="{REGISTRY}">
  <property name="version" type="u" access="read"/>
  <method name="Register"><arg type="s"/><arg type="a{{sv}}"/></method>
</interface>
</node>""")

kind, record = sys.argv[1], Path(sys.argv[2])
bus = Gio.bus_get_sync(Gio.BusType.SESSION)
numbers = itertools.count(1)
holds = {}
settings = {ACCENT: GLib.Variant("(ddd)", (0.2, 0.5, 0.9))}


def serve(path, interface, handler):
    bus.register_object(path, INTERFACES.lookup_interface(interface), handler, get_version, None)


def on_settings_call(_bus, _sender, path, interface, method, arguments, invocation):
    if method == "SetAccent":
        settings[ACCENT] = arguments.get_child_value(0)
        change = GLib.Variant("(ssv)", (*ACCENT, settings[ACCENT]))
        bus.emit_signal(None, path, interface, "SettingChanged", change)
        invocation.return_value(None)
    elif (value := settings.get(arguments.unpack())) is not None:
        invocation.return_value(GLib.Variant("(v)", (GLib.Variant("v", value),)))
    else:
        invocation.return_dbus_error(f"{PORTAL}.Error.NotFound", "No such setting")


def get_version(*_):
    return GLib.Variant("u", 3)


def on_call(_bus, _sender, path, interface, method, arguments, invocation):
    reply = None
    if method == "RegisterClient":
        reply = GLib.Variant("(o)", ("/org/gnome/SessionManager/Client1",))
    elif method == "CreateMonitor":
        reply = GLib.Variant("(o)", (f"{path}/request/monitor",))
    elif method == "Inhibit" and interface == MANAGER:
        cookie = next(numbers)
        holds[cookie] = f"{arguments[3]} {arguments[2]}"
        reply = GLib.Variant("(u)", (cookie,))
    elif method == "Inhibit":
        request = f"{path}/request/{next(numbers)}"
        holds[request] = f"{arguments[1]} {arguments[2]['reason']}"
        serve(request, f"{PORTAL}.Request", on_call)
        reply = GLib.Variant("(o)", (request,))
    else:
        del holds[arguments[0] if method == "Uninhibit" else path]
    record.write_text("".join(f"{hold}\n" for hold in holds.values()), "utf-8")
    invocation.return_value(reply)


record.touch()
if kind == "manager":
    serve("/org/gnome/SessionManager", MANAGER, on_call)
else:
    serve(PORTAL_PATH, f"{PORTAL}.Inhibit", on_call)
    serve(PORTAL_PATH, f"{PORTAL}.Settings", on_settings_call)
    serve(PORTAL_PATH, REGISTRY, lambda *call: call[-1].return_value(None))
name = MANAGER if kind == "manager" else f"{PORTAL}.Desktop"
Gio.bus_own_name_on_connection(bus, name, 0, lambda *_: print("ready", flush=True), None)
GLib.MainLoop().run()
