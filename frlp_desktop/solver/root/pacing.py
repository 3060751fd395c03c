"""How long the primal-dual steps are, at the root and in the tree."""

import numpy as np

PACE = 1.05  # in the longest steps that are sure to be stable; at 1.3 some search nodes never settle
# Of the steps of x against those of the shares. Shares that move little at the end give the best bounds.
BALANCE = (0.3, 4.0)
AVERAGED = 0.2  # the last part of the steps, whose mean is the solution


def schedule(steps: int) -> np.ndarray:
    """A row for each step: the pace of the shares, that of x, and its part in the mean."""
    balance, averaged = np.geomspace(*BALANCE, steps), max(1, round(AVERAGED * steps))
    return np.column_stack(
        [PACE / balance, PACE * balance, (np.arange(steps) >= steps - averaged) / averaged]
    )


def site_steps(touched: np.ndarray) -> np.ndarray:
    """Each step is the inverse of how much of the program it touches."""
    return np.asarray(1 / np.maximum(touched, 0.1 * touched.sum() / max(len(touched), 1) or 1.0))
