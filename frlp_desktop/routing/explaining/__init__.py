"""What a plan does for each trip and station, and why."""
