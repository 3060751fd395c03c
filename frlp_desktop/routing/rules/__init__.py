"""Rules that a plan must meet: spacing along corridors, and a floor for each region."""

from frlp_desktop.model.network.rules import check_rules

__all__ = ["check_rules"]
