"""Networks and results, written for other programs."""
