"""The desktop on headless Weston. Without a keyboard or a pointer, it shows no popover either."""

from . import toolkit
from .desktop import DEFAULT_SIZE, Desktop
from .waiting import wait_for

SOCKET = "wayland-test"
SETTINGS = """\
[core]
idle-time=0
[shell]
panel-position=none
background-color=0xff808080
startup-animation=none
"""


class WaylandDesktop(Desktop):
    """With `has_gl`, GTK chooses its own renderer, and finds Mesa's software GL."""

    def __init__(self, folder, size=DEFAULT_SIZE, scale=1, has_gl=False):
        super().__init__(folder, size)
        self.scale = scale
        if has_gl:
            for name in toolkit.without_gl():
                del self.environment[name]
            self.environment["LIBGL_ALWAYS_SOFTWARE"] = "1"

    def _start_display(self):
        self.configure("weston.ini", SETTINGS)
        self.home.chmod(0o700)
        self.start(
            *("weston", "--backend=headless-backend.so", "--use-pixman", f"--socket={SOCKET}"),
            *(f"--width={self.size[0]}", f"--height={self.size[1]}", f"--scale={self.scale}"),
            "--debug",  # Allows screenshots.
        )
        wait_for((self.home / SOCKET).exists, "Weston")
        return {"GDK_BACKEND": "wayland", "WAYLAND_DISPLAY": SOCKET}

    def capture(self, path):
        """It names its file itself, in a folder that depends on its release."""
        pictures = self.folder / "pictures"
        pictures.mkdir(exist_ok=True)
        self.run("env", "-C", pictures, f"XDG_PICTURES_DIR={pictures}", "weston-screenshooter")
        (picture,) = pictures.iterdir()
        picture.rename(path)
