"""A window from which the file named on the command line can be dragged, as from a file manager.

A second argument is a key from the file transfer portal, which is then offered too.
It calls GTK through ctypes, since the tests do without GTK's introspection data.
"""

import sys
from ctypes import CDLL, CFUNCTYPE, c_char_p, c_void_p
from pathlib import Path

ACTION_COPY = 1
gtk = CDLL("libgtk-4.so.1")
Handler = CFUNCTYPE(None, c_void_p, c_void_p, c_void_p)


def call(name, *arguments):
    function = getattr(gtk, name)
    function.restype = c_void_p
    function.argtypes = [c_char_p if isinstance(a, bytes) else c_void_p for a in arguments]
    return function(*arguments)


@Handler
def on_action_selected(drag, *_):
    if gtk.gdk_drag_get_selected_action(c_void_p(drag)) == ACTION_COPY:
        print("accepted", flush=True)


@Handler
def on_begin(source, drag, _):
    call("g_signal_connect_data", drag, b"notify::selected-action", on_action_selected, 0, 0, 0)
    print("dragging", flush=True)


def provide(mime_type, text):
    content = call("g_bytes_new", text.encode(), len(text.encode()))
    return call("gdk_content_provider_new_for_bytes", mime_type, content)


def main():
    call("gtk_init")
    uri = sys.argv[1] if "://" in sys.argv[1] else Path(sys.argv[1]).as_uri()
    offers = [provide(b"text/uri-list", f"{uri}\r\n")]
    offers += [provide(b"application/vnd.portal.filetransfer", f"{key}\0") for key in sys.argv[2:]]
    source = call("gtk_drag_source_new")
    provider = call(
        "gdk_content_provider_new_union", (c_void_p * len(offers))(*offers), len(offers)
    )
    call("gtk_drag_source_set_content", source, provider)
    call("g_signal_connect_data", source, b"drag-begin", on_begin, 0, 0, 0)
    window = call("gtk_window_new")
    call("gtk_window_set_title", window, b"Drag source")
    call("gtk_window_set_decorated", window, 0)
    call("gtk_widget_add_controller", window, source)
    call("gtk_window_present", window)
    call("g_main_loop_run", call("g_main_loop_new", 0, 0))


if __name__ == "__main__":
    main()
