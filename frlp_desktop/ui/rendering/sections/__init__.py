"""The parts of the report. Each is a function of the pages and the subject, listed in `report.SECTIONS`."""
