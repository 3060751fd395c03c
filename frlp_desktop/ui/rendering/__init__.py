"""Pictures and the PDF report. None of it needs a window."""
