"""From files to an instance: `survey` them, apply the user's `choosing`, then `assemble` and run `checks`."""
