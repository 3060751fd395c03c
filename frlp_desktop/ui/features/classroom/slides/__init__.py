"""What each topic says, slide by slide."""
