import pytest

from frlp_desktop.ui.system.packages import package_for


@pytest.mark.parametrize(
    ("library", "manager", "package"),
    [
        ("libxcb-icccm.so.4", "apt-get", "libxcb-icccm4"),
        ("libEGL.so.1", "apt-get", "libegl1"),
        ("libX11.so.6", "apt-get", "libx11-6"),
        ("libgthread-2.0.so.0", "apt-get", "libglib2.0-0"),
        ("libxcb-cursor.so.0", "dnf", "libxcb-cursor.so.0()(64bit)"),
        ("libxcb-icccm.so.4", "pacman", "xcb-util-wm"),
        ("libxcb-shm.so.0", "pacman", "libxcb"),
    ],
)
def test_packages_for_libraries(library, manager, package):
    assert package_for(library, manager) == package
