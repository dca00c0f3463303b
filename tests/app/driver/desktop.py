"""A private desktop: a display server, a D-Bus session, the AT-SPI registry and a home folder."""

import os
import shutil
import subprocess
from contextlib import ExitStack
from pathlib import Path

from gi.repository import Gio

from . import toolkit
from .accessible import Peer
from .app import App
from .waiting import DEADLINE_S, wait_for

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parents[2]
BUILD_DIR = Path(os.environ.get("FITOUT_BUILD_DIR", PROJECT / "_build")).resolve()
EXAMPLE = PROJECT / "data" / "example.ifc"
DEFAULT_SIZE = (1100, 900)
INHERITED = ("PATH", "ASAN_OPTIONS", "UBSAN_OPTIONS", "G_SLICE")
GTK_SETTINGS = "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n"


def end(process):
    """A helper that does not end when it is asked to must not hold up the tests."""
    process.terminate()
    try:
        process.wait(5)
    except subprocess.TimeoutExpired:
        process.kill()


class Desktop:
    """Use it in a `with` block. `folder` takes the home folder and the logs."""

    def __init__(self, folder, size=DEFAULT_SIZE):
        self.folder = Path(folder)
        self.home = self.folder / "home"
        self.size = size
        self.apps = []
        self._drag_source = None
        self.environment = {name: os.environ[name] for name in INHERITED if name in os.environ} | {
            "HOME": str(self.home),
            "XDG_CONFIG_HOME": str(self.home / ".config"),
            "XDG_DATA_HOME": str(self.home / ".local/share"),
            "XDG_STATE_HOME": str(self.home / ".local/state"),
            "XDG_CACHE_HOME": str(self.home / ".cache"),
            "XDG_RUNTIME_DIR": str(self.home),
            "LANG": "C",
            **toolkit.without_gl(),
            "GSETTINGS_BACKEND": "keyfile",
            # With glib-networking installed, GIO leaks while it lists its modules.
            "GIO_MODULE_DIR": str(self.home / "no-modules"),
            "GIO_USE_VFS": "local",
            "GIO_USE_VOLUME_MONITOR": "unix",
        }

    def __enter__(self):
        width, height = self.size
        self.configure("gtk-4.0/settings.ini", GTK_SETTINGS)
        self.configure(
            "glib-2.0/settings/keyfile",
            f"[io/github/fitout/Fitout]\nwindow-size=({width}, {height})\n",
        )
        with ExitStack() as self._cleanup:
            self.environment |= self._start_display()
            address = self._start_bus()
            self.environment |= {"DBUS_SESSION_BUS_ADDRESS": address, "AT_SPI_BUS_ADDRESS": address}
            flags = Gio.DBusConnectionFlags
            self.bus = Gio.DBusConnection.new_for_address_sync(
                address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION, None, None
            )
            self._cleanup.callback(self.bus.close_sync)
            self.start("/usr/libexec/at-spi2-registryd")
            wait_for(lambda: self.ask_bus("NameHasOwner", "org.a11y.atspi.Registry"), "AT-SPI")
            self._cleanup = self._cleanup.pop_all()
        return self

    def _start_display(self):
        """Returns the environment that leads to it."""
        screen = f"{self.size[0] + 300}x{self.size[1] + 100}x24"
        # -r: on a busy machine a key may stay down long enough to repeat.
        server = self.start("Xvfb", "-r", "-noreset", "-displayfd", "1", "-screen", "0", screen)
        return {"GDK_BACKEND": "x11", "DISPLAY": f":{self._read_line(server)}"}

    def _start_bus(self):
        (self.folder / "services").mkdir(exist_ok=True)
        configuration = shutil.copy(HERE / "bus.conf", self.folder)
        daemon = self.start("dbus-daemon", "--print-address", f"--config-file={configuration}")
        return self._read_line(daemon)

    def list_as_service(self, name):
        """GTK 4.22 asks for no portal that the bus could not start."""
        text = f"[D-BUS Service]\nName={name}\nExec=/bin/false\n"
        (self.folder / f"services/{name}.service").write_text(text)
        daemon = Peer(self.bus, "org.freedesktop.DBus")
        daemon.call("/org/freedesktop/DBus", daemon.name, "ReloadConfig")

    def capture(self, path):
        """A picture of the whole screen."""
        self.run("import", "-window", "root", path)

    def __exit__(self, kind, error, traceback):
        with self._cleanup:
            for app in self.apps:
                if error is None:
                    app.quit()
                else:
                    error.add_note(f"Fitout printed: {app.log.read_text(errors='replace')}")

    def configure(self, name, text):
        path = self.home / ".config" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def look_like_gnome(self):
        """Its font and its one window button."""
        look = "gtk-font-name=Cantarell 11\ngtk-decoration-layout=:close\n"
        self.configure("gtk-4.0/settings.ini", GTK_SETTINGS + look)

    def enlarge_text(self):
        """As GNOME's Large Text does. On X11, GTK ignores a resolution in its own settings."""
        (self.home / ".Xdefaults").write_text("Xft.dpi: 120\n")

    def _read_line(self, process):
        line = process.stdout.readline().strip()
        assert line, f"{process.args[0]} did not start: see {self.folder / 'desktop.log'}"
        return line

    def ask_bus(self, method, name):
        daemon = Peer(self.bus, "org.freedesktop.DBus")
        return daemon.call("/org/freedesktop/DBus", daemon.name, method, "s", name)[0]

    def start(self, *command, log=None, environment=None):
        """Start a program that ends with the desktop."""
        with open(log or self.folder / "desktop.log", "a") as errors:
            process = subprocess.Popen(
                command,
                env=self.environment | (environment or {}),
                cwd=self.home,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
            )
        self._cleanup.enter_context(process)
        self._cleanup.callback(end, process)
        return process

    def run(self, *command):
        """Run a program to its end, and return what it printed."""
        return subprocess.run(
            [str(word) for word in command],
            env=self.environment | {"LANG": "C.UTF-8"},
            stdout=subprocess.PIPE,
            text=True,
            check=True,
            timeout=DEADLINE_S,
        ).stdout

    def launch(self, *arguments, environment=None, finds_leaks=True, leaves_overview=True):
        """Start Fitout with these arguments, and return once it has a window.

        The toolkit's ready-made dialogs leave blocks behind. Without frame pointers in GLib, their
        stacks end at g_malloc, so no suppression can single them out: hence `finds_leaks`.
        """
        log = self.folder / f"fitout-{len(self.apps) + 1}.log"
        checks = {
            "G_DEBUG": "fatal-warnings",
            "LSAN_OPTIONS": f"suppressions={HERE}/toolkit-leaks.txt:print_suppressions=0",
        }
        if not finds_leaks:
            checks["LSAN_OPTIONS"] = "detect_leaks=0"
        process = self.start(
            BUILD_DIR / "src/app/fitout",
            *arguments,
            log=log,
            environment=toolkit.LIBRARIES | checks | (environment or {}),
        )
        self.apps.append(App(self, process, log, leaves_overview))
        return self.apps[-1]

    def drop(self, path, x, y, *transfer_key):
        """Drag a file from a small window beside Fitout's, and let go at x, y."""
        if self._drag_source is not None:
            end(self._drag_source)
        source = self._drag_source = self.start(
            *("/usr/bin/python3", HERE / "drag_source.py", path, *transfer_key),
            environment={"GTK_A11Y": "none"},
        )
        window = self.run("xdotool", "search", "--sync", "--onlyvisible", "--name", "^Drag source$")
        left = self.size[0] + 50
        self.run("xdotool", "windowmove", "--sync", window.strip(), left, 0)
        self.run("xdotool", "mousemove", left + 20, 20, "mousedown", 1)
        os.set_blocking(source.stdout.fileno(), False)
        offset = 0

        def move_until(word, to_x, to_y):
            nonlocal offset
            offset = (offset + 1) % 20
            self.run("xdotool", "mousemove", to_x + offset, to_y)
            return word in source.stdout.readline()

        wait_for(lambda: move_until("dragging", left + 50, 50), "the drag to begin")
        wait_for(lambda: move_until("accepted", x, y), "the window to accept the file")
        self.run("xdotool", "mouseup", 1)
