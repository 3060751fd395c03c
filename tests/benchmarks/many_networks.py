"""The exhaustive property tests at length: python -m tests.benchmarks.many_networks [COUNT]

Half of the networks go through the devices for large ones, and for half of those the tree gets no help.
"""

import multiprocessing
import sys
import time

import pytest

from frlp_desktop.solver.warm_up import compile_kernels
from tests.solver.as_if_large import assert_exact_at_random, leave_all_to_the_tree, treat_all_as_large

FIRST_SEED = 100_000


def fault_of(seed):
    as_if_large = seed // 2 % 2
    with pytest.MonkeyPatch.context() as patch:
        if as_if_large:
            treat_all_as_large(patch)
        if as_if_large and seed // 4 % 2:
            leave_all_to_the_tree(patch)
        try:
            assert_exact_at_random(seed, minimal_cuts=not as_if_large)
        except Exception as error:
            return f"seed {seed}: {error!r}"
    return None


if __name__ == "__main__":
    count, started = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000, time.perf_counter()
    compile_kernels()
    with multiprocessing.get_context("spawn").Pool() as pool:
        faults = list(filter(None, pool.imap(fault_of, range(FIRST_SEED, FIRST_SEED + count), 20)))
    print(
        *faults, f"{count:,} networks, {len(faults)} faults, {time.perf_counter() - started:.0f} s", sep="\n"
    )
    sys.exit(bool(faults))
