import pytest

from frlp_desktop.routing.compiling import jit, kernel_cache


def double(number):
    return 2 * number


def flip_a_bit(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for module in (jit, kernel_cache):
        monkeypatch.setattr(module, "kernel_folder", lambda: tmp_path)
    assert not is_loaded_from_the_cache()
    kernel_cache.mark_as_compiled()
    assert kernel_cache.kernels_are_cached() and is_loaded_from_the_cache()
    return tmp_path


def is_loaded_from_the_cache():
    compiled = jit.kernel(double)
    assert compiled(21) == 42
    return bool(compiled.stats.cache_hits)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [flip_a_bit, lambda content: content[:-40], lambda content: b""])
def test_a_damaged_file_is_compiled_again_once(folder, suffix, damage):
    (file,) = folder.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert not is_loaded_from_the_cache()
    assert is_loaded_from_the_cache()


def test_damage_is_noticed_before_the_compiler_is_loaded(folder):
    (file,) = folder.rglob("*.nbc")
    file.write_bytes(flip_a_bit(file.read_bytes()))
    assert not kernel_cache.kernels_are_cached()
    assert not file.exists() and not kernel_cache.kernels_are_cached()


def test_a_file_that_cannot_be_replaced_only_costs_time(folder):
    (file,) = folder.rglob("*.nbi")
    file.unlink()
    file.mkdir()
    assert not is_loaded_from_the_cache()
