"""What a plan does for each trip and station, and what others would."""
