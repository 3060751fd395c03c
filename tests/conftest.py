import os
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":  # where the offscreen platform finds no font by itself
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
# Compiled kernels outlive each test's home folder, so that they compile once.
os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(__file__).parents[1] / ".pytest_cache" / "kernels"))
# Covers what runs outside a test, such as imports and module fixtures. Windows cannot delete its open log.
_session_home = tempfile.TemporaryDirectory(prefix="frlp-tests-", ignore_cleanup_errors=True)
os.environ["FRLP_HOME"] = _session_home.name

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    """Compile once, before any worker or child process would each do it."""
    from frlp_desktop.solver.warm_up import compile_unless_cached

    compile_unless_cached()


def pytest_make_parametrize_id(val):
    """pytest puts a test's name in the environment, where Windows takes 32,767 characters."""
    return ascii(val[:40]) if isinstance(val, str | bytes) and len(val) > 400 else None


@pytest.fixture(autouse=True)
def frlp_home(tmp_path_factory, monkeypatch):
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("FRLP_HOME", str(home))
    return home


@pytest.fixture
def hold_studies(monkeypatch):
    """After `hold_studies()` each chain solves one point and waits to be stopped. It returns its undoing."""
    from frlp_desktop.studies import running

    work = running._work

    def held(kind, instance, chain, solved, stop):
        work(kind, instance, chain[:1], solved, stop)
        stop.wait()
        work(kind, instance, chain[1:], solved, stop)

    def hold():
        monkeypatch.setattr(running, "_work", held)
        return lambda: monkeypatch.setattr(running, "_work", work)

    return hold


@pytest.fixture(scope="session")
def shared():
    from tests.support import SHARED

    if not SHARED.is_dir():
        pytest.skip("the public networks are not in ../shared or FRLP_SHARED")
    return SHARED
