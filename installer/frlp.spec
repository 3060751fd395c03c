# The PyInstaller application for Linux, Windows and macOS. installer/build.py runs this.
import re
import sys
import tomllib
from pathlib import Path

CHECKOUT = Path(SPECPATH).parent
sys.path.insert(0, str(CHECKOUT))

from PyInstaller.utils.hooks import collect_data_files, collect_delvewheel_libs_directory, collect_submodules
from PySide6.QtGui import QImageReader

from frlp_desktop import __version__
from installer.notices import MissingNotice, notices

UNUSED_MODULES = [
    *("PIL", "_distutils_hack", "curses", "distributed", "pkg_resources", "readline", "setuptools", "tkinter"),
    *("PySide6.QtDBus", "PySide6.QtNetwork", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool"),
]
UNUSED_FILES = re.compile(
    r"Qt6?(EglFS|Network|Pdf|Qml|Quick|VirtualKeyboard)|/translations/|opengl32sw"
    r"|/plugins/(egldevice|generic|network|tls|wayland-graphics|xcbgl)"
    r"|/(lib)?q(eglfs|gtk3|linuxfb|minimal|pdf|tvirtualkeyboard|vkkhrdisplay|vnc)",
    re.IGNORECASE,
)
# Linux keeps its own graphics, font and C++ libraries, which must match its drivers and settings.
# What Python needs is carried, and so are the small X helpers that many desktops lack.
CARRIED_LIBRARIES = re.compile(
    r"lib(python|bz2|crypto|expat|ffi|lzma|sqlite3|ssl|uuid|xcb-(cursor|icccm|image|keysyms|render-util|util))"
)


def is_wanted(target, source, kind):
    if UNUSED_FILES.search(Path(target).as_posix()):
        return False
    is_systems = sys.platform == "linux" and re.match(r"(/usr)?/lib(64)?/(?!python)", source)
    return not (kind == "BINARY" and is_systems) or CARRIED_LIBRARIES.match(target)


sources = [file.relative_to(CHECKOUT) for file in (CHECKOUT / "frlp_desktop").rglob("*.py")]
modules = [".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in sources]
project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))
datas = [
    (str(CHECKOUT / source), target if (CHECKOUT / source).is_dir() else str(Path(target).parent))
    for source, target in project["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"].items()
]
# On Linux and macOS the extension module links to SCIP, so PyInstaller finds it unaided.
binaries = []
for package in ("pyscipopt", "osmium", "pyogrio"):
    datas, binaries = collect_delvewheel_libs_directory(package, datas=datas, binaries=binaries)
# pyogrio has no hook. Its compiled modules import one another, and GDAL and its PROJ read their own data.
datas += collect_data_files("pyogrio", includes=["gdal_data", "proj_data"])
compiled_imports = collect_submodules("pyogrio", lambda name: "tests" not in name)

analysis = Analysis(
    [str(CHECKOUT / "frlp_desktop" / "__main__.py")],
    pathex=[str(CHECKOUT)],
    datas=datas,
    binaries=binaries,
    hiddenimports=modules + compiled_imports,  # commands, features, readers and migrations are imported by name
    excludes=UNUSED_MODULES,
    # Alembic reads its scripts as files. Kernels run from their files, because numba names its cache
    # after the source's path, which for an archived module is relative to the launch folder.
    module_collection_mode={"frlp_desktop": "pyz+py"} | {name: "py" for name in modules if name.endswith("_kernels")},
)
binaries = [entry for entry in analysis.binaries if is_wanted(*entry)]
datas = [entry for entry in analysis.datas if is_wanted(*entry)]

notices_file = Path(workpath, "NOTICES.txt")
credits = (CHECKOUT / "resources" / "credits.md").read_text("utf-8")
carried = [Path(source) for _, source, _ in analysis.scripts + analysis.pure + binaries + datas if source]
libraries = [Path(source) for _, source, kind in binaries if kind == "BINARY"]
try:
    notices_file.write_text(notices(credits, carried, libraries), "utf-8")
except MissingNotice as error:
    sys.exit(str(error))
datas.append(("frlp_desktop/NOTICES.txt", str(notices_file), "DATA"))

icon = Path(workpath, "icon.png")
drawing = QImageReader(str(CHECKOUT / "resources" / "icons" / "app.svg"))
drawing.setScaledSize(drawing.size() * 8)
assert drawing.read().save(str(icon)), drawing.errorString()

archive = PYZ(analysis.pure)
# Only Linux makes no difference between a program with a console and one without.
consoles = {"frlp": True} if sys.platform == "linux" else {"frlp-desktop": False, "frlp": True}
programs = [
    EXE(
        archive,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=None if sys.platform == "linux" else str(icon),
    )
    for name, console in consoles.items()
]
folder = COLLECT(*programs, binaries, datas, name="frlp-desktop")

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="FRLP Desktop.app",
        icon=str(icon),
        bundle_identifier="frlp-desktop",
        version=__version__,
        info_plist={
            "CFBundleExecutable": "frlp-desktop",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            # macOS goes by the last suffix alone, so this offers to open JSON without claiming it.
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "FRLP network",
                    "CFBundleTypeRole": "Viewer",
                    "LSHandlerRank": "Alternate",
                    "LSItemContentTypes": ["public.json"],
                }
            ],
        },
    )
