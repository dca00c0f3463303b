"""Runs the real window on a private X server, and reads the trace that src/app/fit-trace.h
describes. Accessibility is off, since answering its questions would take the window's time."""

import os
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

APPLICATION_ID = "io.github.fitout.Fitout"
BUS_CONFIG = Path(__file__).resolve().parents[2] / "tests/app/driver/bus.conf"
GTK_SETTINGS = "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n"
TOOLS = ("Xvfb", "dbus-daemon", "gdbus", "xdotool")
PATIENCE_S = 120
POLL_S = 0.02
QUIET_S = 0.15


class WindowError(Exception):
    pass


@dataclass(frozen=True)
class Event:
    """Times are in seconds of the monotonic clock."""

    start: float
    end: float
    name: str


@dataclass
class Window:
    process: subprocess.Popen[bytes]
    environment: dict[str, str]
    started: float

    def events(self, since: float) -> list[Event]:
        lines = Path(self.environment["FITOUT_TRACE"]).read_text().split("\n")[:-1]
        fields = (line.split(" ", 2) for line in lines)
        events = (Event(int(start) / 1e6, int(end) / 1e6, name) for start, end, name in fields)
        return [event for event in events if event.end >= since]

    def wait_for(self, name: str, since: float) -> Event:
        deadline = time.monotonic() + PATIENCE_S
        while self.process.poll() is None and time.monotonic() < deadline:
            for event in self.events(since):
                if event.name == name:
                    return event
            time.sleep(POLL_S)
        raise WindowError(f"the window never reported “{name}”")

    def wait_until_quiet(self) -> None:
        deadline = time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline:
            before = self._cpu_ticks()
            time.sleep(QUIET_S)
            if self._cpu_ticks() - before <= 1:
                return
        raise WindowError("the window never came to rest")

    def _cpu_ticks(self) -> int:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
        return int(fields[11]) + int(fields[12])

    def peak_bytes(self) -> int:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024

    def _run(self, *command: str) -> None:
        subprocess.run(command, env=self.environment, stdout=subprocess.DEVNULL, check=True)

    def act(self, action: str, argument: str | Path | None = None) -> None:
        scope, name = action.split(".")
        path = "/" + APPLICATION_ID.replace(".", "/") + ("/window/1" if scope == "win" else "")
        quoted = str(argument).replace("\\", "\\\\").replace("'", "\\'")
        arguments = "[]" if argument is None else f"[<'{quoted}'>]"
        call = ("gdbus", "call", "--session", "--dest", APPLICATION_ID, "--object-path", path)
        self._run(*call, "--method", "org.gtk.Actions.Activate", name, arguments, "{}")

    def key(self, key: str) -> None:
        """With no window manager, keys go to the window under the pointer."""
        self._run("xdotool", "mousemove", "320", "20", "key", key)


@dataclass
class Desktop:
    program: Path
    scratch: Path
    environment: dict[str, str]

    @contextmanager
    def launch(self, *files: Path) -> Iterator[Window]:
        """Each window has a home of its own, so that none finds what the last one left."""
        home = Path(tempfile.mkdtemp(dir=self.scratch))
        (home / ".config/gtk-4.0").mkdir(parents=True)
        (home / ".config/gtk-4.0/settings.ini").write_text(GTK_SETTINGS)
        (home / "trace").touch()
        environment = self.environment | {"HOME": str(home), "FITOUT_TRACE": str(home / "trace")}
        started = time.monotonic()
        with subprocess.Popen([self.program, *files], env=environment, cwd=home) as process:
            try:
                yield Window(process, environment, started)
            finally:
                process.kill()


@contextmanager
def open_desktop(program: Path, scratch: Path) -> Iterator[Desktop]:
    with ExitStack() as cleanup:

        def start(*command: str) -> str:
            process = subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
            )
            cleanup.enter_context(process)
            cleanup.callback(process.terminate)
            line = process.stdout.readline().strip() if process.stdout else ""
            if not line:
                raise WindowError(f"{command[0]} did not start")
            return str(line)

        # -r: on a busy machine a key may stay down long enough to repeat.
        display = start("Xvfb", "-r", "-noreset", "-displayfd", "1", "-screen", "0", "1400x1000x24")
        address = start("dbus-daemon", "--print-address", f"--config-file={BUS_CONFIG}")
        yield Desktop(
            program,
            scratch,
            {
                "PATH": os.environ["PATH"],
                "DISPLAY": f":{display}",
                "DBUS_SESSION_BUS_ADDRESS": address,
                "XDG_CACHE_HOME": str(scratch / "cache"),
                "LANG": "C.UTF-8",
                "GDK_BACKEND": "x11",
                "GDK_DEBUG": "gl-disable",
                "GSK_RENDERER": "cairo",
                "GSETTINGS_BACKEND": "memory",
                "GIO_USE_VFS": "local",
                "GIO_USE_VOLUME_MONITOR": "unix",
                "GTK_A11Y": "none",
            },
        )
