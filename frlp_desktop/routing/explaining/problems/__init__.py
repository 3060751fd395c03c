"""What is wrong with a network, or will keep trips from being served, and where."""

from frlp_desktop.routing.explaining.problems.checks import network_problems
from frlp_desktop.routing.explaining.problems.problem import Problem
from frlp_desktop.routing.explaining.problems.unservable import unservable_trips

__all__ = ["Problem", "network_problems", "unservable_trips"]
