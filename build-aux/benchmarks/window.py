"""The window's targets: starting, memory, answering the user, and stalls of the main loop."""

import re
import shutil
import subprocess
import time
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from statistics import median

from .hospital import SEARCH_WORD
from .targets import Target
from .window_session import TOOLS, Desktop, Window, WindowError, open_desktop

EXAMPLE = Path(__file__).resolve().parents[2] / "data/example.ifc"
FIELD = "Pset_ManufacturerTypeInformation.ModelLabel"
# Both models have these words. The search narrows to nothing, and widens again.
KEYS = [*"basin", "space", *"6zq", *["BackSpace"] * 9]
N_SELECTED = 8
N_EDITS = 5
N_IMPORTED = 10_000
MB = 1e6


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms"


def list_ids(model: Path, entity: bytes) -> list[str]:
    pattern = rb"=IFC(?:AIR|SANITARY)" + entity + rb"\('([^']+)'"
    return [found.decode() for found in re.findall(pattern, model.read_bytes())]


def time_start(desktop: Desktop, *files: Path) -> float:
    with desktop.launch(*files) as window:
        return window.wait_for("frame editor" if files else "frame welcome", 0).end - window.started


def measure_start(desktop: Desktop, model: Path, repeats: int) -> Target:
    time_start(desktop, model)  # Fills the caches of fonts and of the file.
    pairs = [(time_start(desktop), time_start(desktop, model)) for _ in range(repeats)]
    empty, full = (median(times) for times in zip(*pairs, strict=True))
    measured = f"{ms(full)} against {ms(empty)} to the welcome page"
    return Target("Start to a usable window, 100 MB", measured, full / empty, 2.5)


def judge_memory(name: str, model: Path, peak: int, empty: int) -> Target:
    """The window may add an empty one and 50 MB to what the command line may take."""
    limit = (1.35 * model.stat().st_size + empty) / MB + 30 + 50
    measured = f"{peak / MB:.0f} MB; an empty window takes {empty / MB:.0f} MB"
    return Target(f"Peak memory of the window, {name}", measured, peak / MB, round(limit), " MB")


def time_answer(window: Window, event: str, since: float) -> float:
    """From the last key, or else the action, to the frame that shows its effect."""
    effect = window.wait_for(event, since)
    keys = [e for e in window.events(since) if e.name == "key" and e.end <= effect.end]
    frame = window.wait_for("frame editor", effect.end)
    return frame.end - (keys[-1] if keys else effect).start


def time_selecting(window: Window, ids: list[str]) -> list[float]:
    times = []
    for global_id in ids:
        since = time.monotonic()
        window.act("win.select", global_id)
        times.append(time_answer(window, "selected", since))
        window.wait_until_quiet()
    return times


def time_editing(window: Window) -> list[float]:
    times = []
    window.act("win.show-field", FIELD)
    for _ in range(N_EDITS):
        window.key("x")
        window.wait_until_quiet()
        since = time.monotonic()
        window.key("Return")
        times.append(time_answer(window, "edited", since))
    return times


def time_searching(window: Window) -> list[float]:
    times = []
    query = ""
    window.act("win.search")
    for key in KEYS:
        before = query
        query = query[:-1] if key == "BackSpace" else query + (" " if key == "space" else key)
        window.wait_until_quiet()
        since = time.monotonic()
        window.key(key)
        if query.strip() != before.strip():
            times.append(time_answer(window, "searched", since))
    return times


def time_answers(window: Window, model: Path) -> dict[str, list[float]]:
    """Types and installed terminals take turns. The edit is of the last, a type."""
    types, installed = list_ids(model, b"TERMINALTYPE"), list_ids(model, b"TERMINAL")
    ids = [each for i in range(N_SELECTED // 2) for each in (installed[i], types[i + 1])]
    return {
        "Selecting a terminal": time_selecting(window, ids),
        "Committing an edit": time_editing(window),
        "A keystroke in search": time_searching(window),
    }


def judge_answer(what: str, large: list[float], small: list[float]) -> Target:
    measured = (
        f"{ms(median(large))} against {ms(median(small))} in the example; "
        f"slowest {ms(max(large))} against {ms(max(small))}"
    )
    return Target(f"{what}, among 50,000", measured, median(large) / median(small), 3)


def measure_answers(desktop: Desktop, hospital: Path, repeats: int) -> list[Target]:
    """The models take turns, so that a slow spell of the machine touches both."""
    small: dict[str, list[float]] = {}
    large: dict[str, list[float]] = {}
    for model, times in [(EXAMPLE, small), (hospital, large)] * repeats:
        with desktop.launch(model) as window:
            window.wait_for("checked", 0)
            window.wait_until_quiet()
            for what, seconds in time_answers(window, model).items():
                times.setdefault(what, []).extend(seconds)
    return [judge_answer(what, large[what], small[what]) for what in large]


def report_stall(window: Window, what: str, start: float, end: float) -> Target:
    busy = [e.end - e.start for e in window.events(start) if e.name == "busy" and e.start <= end]
    longest = max(busy, default=0)
    measured = f"{ms(longest)}, in {ms(end - start)} of work"
    return Target(f"Longest stall while {what}", measured, longest * 1000, None, " ms")


def watch_opening(window: Window, name: str, model: Path) -> list[Target]:
    """From the welcome page, so that the toolkit's own start does not count as a stall."""
    window.wait_for("frame welcome", 0)
    window.wait_until_quiet()
    empty = window.peak_bytes()
    since = time.monotonic()
    window.act("app.open", model)
    shown = window.wait_for("frame editor", since).end
    checked = window.wait_for("checked", since).end
    window.wait_until_quiet()
    return [
        judge_memory(name, model, window.peak_bytes(), empty),
        report_stall(window, f"opening {name}", since, shown),
        report_stall(window, f"checking {name}", shown + 0.01, max(checked, shown + 0.01)),
    ]


def watch_saving(window: Window, what: str, path: Path) -> Target:
    since = time.monotonic()
    window.act("win.save-to", path)
    end = window.wait_for("frame editor", window.wait_for("saved", since).end).end
    window.wait_until_quiet()
    path.unlink()
    return report_stall(window, f"saving {what}", since, end)


def watch_importing(window: Window, model: Path, table: Path) -> Target:
    ids = list_ids(model, b"TERMINAL")[:N_IMPORTED]
    rows = "".join(f"{global_id},M-{i}\n" for i, global_id in enumerate(ids))
    table.write_text(f"GlobalId,{FIELD}\n{rows}")
    since = time.monotonic()
    window.act("win.import-table-from", table)
    window.wait_for("task-done", since)
    window.wait_until_quiet()
    window.key("alt+i")
    window.wait_for("edited", since)
    window.wait_until_quiet()
    return report_stall(window, f"importing {len(ids):,} changes", since, time.monotonic())


def watch_many(window: Window, model: Path) -> list[Target]:
    """The form of all the terminals that the command line's long edit is about."""
    pattern = rb"=IFC\w+TERMINALTYPE\('([^']+)',[^,]+,'[^']*" + SEARCH_WORD.encode()
    types = [found.decode() for found in re.findall(pattern, model.read_bytes())]
    window.act("win.select-several", " ".join(types))
    window.wait_until_quiet()

    def watch(what: str, event: str, step: Callable[[], None]) -> Target:
        since = time.monotonic()
        step()
        window.wait_for(event, since)
        window.wait_until_quiet()
        return report_stall(window, what, since, time.monotonic())

    def rename() -> None:
        for key in ("x", "Return"):
            window.key(key)

    selecting = watch(
        "selecting 10,000 terminals", "selected", lambda: window.act("win.select-installed")
    )
    for key in ("ctrl+shift+f", *"name", "Return", "Escape"):
        window.key(key)
    window.wait_until_quiet()
    return [
        selecting,
        watch("editing them", "edited", rename),
        watch("undoing that", "edited", lambda: window.act("win.undo")),
    ]


def disguise(hospital: Path, path: Path, n_proxies: int) -> None:
    """The hospital with its first terminals as proxies, and no name that says what they are."""

    def rewrite(found: re.Match[bytes]) -> bytes:
        number, kind, start, rest = found.groups()
        last = b".NOTDEFINED." if kind else b"$"
        return b"#%s=IFCBUILDINGELEMENTPROXY%s(%s,'Item %s',%s,%s);" % (
            (number, kind, start, number, rest, last)
        )

    record = rb"#(\d+)=IFC(?:AIR|SANITARY)TERMINAL(%s)\(('[^']+',[^,]+),'[^']*',(.*),[^,]+\);"
    text = re.sub(record % b"TYPE", rewrite, hospital.read_bytes())
    text = re.sub(record % b"", rewrite, text, count=n_proxies)
    path.write_bytes(text)


def time_others(window: Window) -> tuple[float, list[float], Target]:
    """Opening Other Objects, each keystroke in its search, and the longest stall."""

    def time_listing(step: Callable[[], None]) -> float:
        window.wait_until_quiet()
        since = time.monotonic()
        step()
        listed = window.wait_for("others-listed", since).end
        return listed - min(event.start for event in window.events(since))

    start = time.monotonic()
    opening = time_listing(lambda: window.act("win.other-objects"))
    keys = [time_listing(partial(window.key, key)) for key in [*"item7zq", *["BackSpace"] * 7]]
    what = "listing and searching 50,000 proxies"
    return opening, keys, report_stall(window, what, start, time.monotonic())


def measure_others(desktop: Desktop, hospital: Path) -> list[Target]:
    path = desktop.scratch / "proxies.ifc"
    results = []
    for n_proxies in (500, 50_000):
        disguise(hospital, path, n_proxies)
        with desktop.launch(path) as window:
            window.wait_for("checked", 0)
            window.wait_until_quiet()
            results.append(time_others(window))
    (few, few_keys, _), (many, many_keys, stall) = results
    return [
        Target(f"{what}, among 50,000 proxies", f"{ms(a)} against {ms(b)} among 500", a / b, None)
        for what, a, b in [
            ("Opening Other Objects", many, few),
            ("A keystroke in its search", median(many_keys), median(few_keys)),
        ]
    ] + [stall]


def measure_all(desktop: Desktop, office: Path, hospital: Path, repeats: int) -> list[Target]:
    copy = desktop.scratch / "saved-by-window.ifc"
    targets = [measure_start(desktop, office, repeats)]
    with desktop.launch() as window:
        targets += watch_opening(window, "100 MB", office)
        targets.append(watch_saving(window, "100 MB", copy))
    with desktop.launch() as window:
        targets += watch_opening(window, "50,000 terminals", hospital)
        targets.append(watch_importing(window, hospital, desktop.scratch / "window.csv"))
        targets.append(watch_saving(window, "those changes", copy))
        targets += watch_many(window, hospital)
        targets.append(watch_saving(window, "with them selected", copy))
    targets += measure_answers(desktop, hospital, repeats)
    targets += measure_others(desktop, hospital)
    return sorted(targets, key=lambda target: target.limit is None)


def measure(build: Path, models: Mapping[str, Path], scratch: Path, repeats: int) -> list[Target]:
    missing = [tool for tool in TOOLS if shutil.which(tool) is None]
    if missing:
        return [Target("The window", f"needs {', '.join(missing)}", None, 1)]
    office, hospital = models["office-100mb"].resolve(), models["terminals-50000"].resolve()
    try:
        with open_desktop(build.resolve() / "src/app/fitout", scratch.resolve()) as desktop:
            return measure_all(desktop, office, hospital, repeats)
    except (WindowError, subprocess.CalledProcessError) as error:
        return [Target("The window", str(error), None, 1)]
