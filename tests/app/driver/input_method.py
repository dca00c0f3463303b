"""IBus with Mozc, the usual Japanese input method, on a test's own desktop. Not for root."""

from .waiting import wait_for

MOZC_SETTINGS = """\
engines { name: "mozc-jp" longname: "Mozc" layout: "default" }
active_on_launch: True
"""


def start_mozc(desktop):
    """Start it in hiragana mode, and return the environment that makes Fitout use it."""
    desktop.configure("mozc/ibus_config.textproto", MOZC_SETTINGS)
    desktop.environment["IBUS_ADDRESS"] = f"unix:path={desktop.home}/ibus"
    desktop.start("/usr/lib/mozc/mozc_server")
    desktop.start(
        "ibus-daemon",
        f"--address={desktop.environment['IBUS_ADDRESS']}",
        "--panel=disable",
        "--config=disable",
        "--emoji-extension=disable",
    )

    def choose():
        # Its status says whether it could also set a keyboard layout, which is not needed.
        desktop.start("ibus", "engine", "mozc-jp").wait()
        return desktop.start("ibus", "engine").stdout.read().strip() == "mozc-jp"

    wait_for(choose, "Mozc")
    return {"GTK_IM_MODULE": "ibus"}
