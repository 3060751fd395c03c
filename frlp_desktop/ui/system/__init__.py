"""What the window needs from the system, and the desktop's own programs. Works without Qt."""
