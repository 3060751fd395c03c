"""No test can build for Windows or macOS, but the libraries of their wheels must not stop the build."""

from pathlib import Path

import pytest

from frlp_desktop.places import resource
from installer.notices import read_credits, speaker_for

LIBRARIES = {
    "pyscipopt.libs/coinmumps-3-179ba8bf.dll": "MUMPS",
    "pyscipopt.libs/ipopt-3-9948be00.dll": "Ipopt",
    "pyscipopt.libs/libifcoremd-0f996d3c.dll": "Intel compiler runtime",
    "numpy.libs/msvcp140-a4c2229b.dll": "Visual C++ runtime",
    "PySide6/VCRUNTIME140_1.dll": "Visual C++ runtime",
    "pyogrio.libs/gdal-9fa6a530.dll": "GDAL",
    "pyogrio.libs/geos_c-05968ceb.dll": "GEOS",
    "pyogrio.libs/iconv-2-ec6407dc.dll": "libiconv",
    "pyogrio.libs/Lerc-c10f5743.dll": "LERC",
    "pyproj.libs/proj_9-c635a7dc.dll": "PROJ",
    "osmium.libs/z-071dc640.dll": "zlib",
    "h5py/hdf5_hl.dll": "HDF5",
    "pyproj/.dylibs/libzstd.1.5.7.dylib": "Zstandard",
    "PySide6/Qt6Core.dll": "Qt",
    "pyscipopt/.dylibs/libgcc_s.1.1.dylib": "libgcc",
    "PySide6/Qt/lib/QtCore.framework/Versions/A/QtCore": "Qt",
}


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_library_of_another_system_has_its_row(library):
    components, _ = read_credits(resource("credits.md").read_text("utf-8"))
    assert speaker_for(Path("site-packages", library)) == LIBRARIES[library]
    assert LIBRARIES[library] in components
