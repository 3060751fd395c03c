"""The kinds of dialog that features share."""
