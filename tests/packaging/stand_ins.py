"""Stand-ins for GNOME's runtime and SDK, made of the installed packages. CI's are Debian 13's."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from debian import list_files, with_dependencies

# Each is among the elements of GNOME's runtime or SDK, but for the CJK font, which Flatpak takes
# from the host. Neither has uchardet or libxlsxwriter, so a missing module fails the build.
PLATFORM = [
    *("bash", "dash", "coreutils", "libc-bin", "libstdc++6", "libgtk-4-1", "libadwaita-1-0"),
    *("libarchive13", "libxml2", "libjson-glib-1.0-0", "librsvg2-common", "adwaita-icon-theme"),
    *("libnettle8", "fonts-cantarell", "fonts-noto-cjk"),
]
SDK = [
    *PLATFORM,
    *("gcc", "g++", "ccache", "cmake", "meson", "ninja-build", "pkg-config", "gettext", "sed"),
    *("grep", "libgtk-4-dev", "libadwaita-1-dev", "libarchive-dev", "libxml2-dev", "libxml2-utils"),
    *("libjson-glib-dev", "nettle-dev", "zlib1g-dev", "desktop-file-utils"),
]
LEFT_OUT = tuple(f"/usr/share/{name}/" for name in ("doc", "man", "info", "locale", "gir-1.0"))
LIBRARIES = f"/usr/lib/{sysconfig.get_config_var('MULTIARCH')}"
# What the packages' scripts make, which dpkg does not list.
GENERATED = [
    f"{LIBRARIES}/gdk-pixbuf-2.0/2.10.0/loaders.cache",
    "/usr/share/glib-2.0/schemas/gschemas.compiled",
    "/usr/share/icons/Adwaita/icon-theme.cache",
    "/usr/share/mime/mime.cache",
    "/usr/bin/cc",
    "/usr/bin/c++",
]


def link(source, target):
    target.parent.mkdir(parents=True, exist_ok=True)
    if os.path.islink(source):
        text = os.readlink(source)
        target.symlink_to(os.path.realpath(source) if "/alternatives/" in text else text)
        return
    # A new link changes a file's ctime, and the system's GIO would then distrust its module cache.
    if "/gio/modules/" in str(source):
        shutil.copy2(source, target)
        return
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def fill(files, packages):
    sources = [*list_files(with_dependencies(packages)), *GENERATED]
    sources += [str(p) for p in Path("/etc/fonts/conf.d").iterdir()]
    sources += [
        f"{folder}/__pycache__/{name[:-3]}.{sysconfig.get_config_var('SOABI')[:11]}.pyc"
        for folder, name in map(os.path.split, sources)
        if name.endswith(".py")
    ]
    # /bin and /lib are links into /usr, and a runtime keeps its /etc there too.
    places = {source.removeprefix("/usr").lstrip("/"): source for source in sources}
    for place, source in places.items():
        is_folder = os.path.isdir(source) and not (os.path.islink(source) and "/" in place)
        if os.path.exists(source) and not is_folder and not source.startswith(LEFT_OUT):
            link(source, files / place)


def replace_cmake(sdk, release):
    """`release` is a folder with CMake's bin and share."""
    for program in ("cmake", "ctest", "cpack"):
        (sdk / "bin" / program).unlink()  # It is the system's own file.
        shutil.copy2(release / "bin" / program, sdk / "bin")
    shutil.copytree(release / "share", sdk / "share", dirs_exist_ok=True, ignore=only_modules)


def only_modules(folder, names):
    """The rest of its share would overwrite the system's own files, through their links."""
    return [name for name in names if folder.endswith("/share") and not name.startswith("cmake-")]


def install_empty(flatpak, folder, name, manifest):
    """Filling a runtime after it is installed saves hashing and compressing a gigabyte."""
    version = manifest["runtime-version"]
    tree = folder / name
    (tree / "usr").mkdir(parents=True)
    (tree / "files").mkdir()
    arch = flatpak("--default-arch").strip()
    (tree / "metadata").write_text(
        f"[Runtime]\nname={name}\nruntime={manifest['runtime']}/{arch}/{version}\n"
        f"sdk={manifest['sdk']}/{arch}/{version}\n"
    )
    flatpak("build-export", "--runtime", folder / "repo", tree, version)
    flatpak(
        "remote-add", "--user", "--if-not-exists", "--no-gpg-verify", "stand-ins", folder / "repo"
    )
    flatpak("install", "--user", "--noninteractive", "stand-ins", f"{name}//{version}")
    return Path(flatpak("info", "--user", "--show-location", name).strip()) / "files"


def install(flatpak, folder, manifest):
    """Returns the folder of the SDK's files."""
    platform = install_empty(flatpak, folder, manifest["runtime"], manifest)
    fill(platform, PLATFORM)
    japanese = platform / "lib/locale/ja_JP.UTF-8"
    subprocess.run(["localedef", "-i", "ja_JP", "-f", "UTF-8", japanese], check=True)

    sdk = install_empty(flatpak, folder, manifest["sdk"], manifest)
    fill(sdk, SDK)
    return sdk
