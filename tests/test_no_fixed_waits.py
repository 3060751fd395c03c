import re
from pathlib import Path

# It sleeps to choose a moment for a kill, and passes at any moment.
EXEMPT = {"test_killed_writer.py", Path(__file__).name}


def test_tests_wait_for_conditions_and_not_for_the_clock():
    waiting = [
        str(file)
        for file in Path(__file__).parent.rglob("*.py")
        if file.name not in EXEMPT
        and "benchmarks" not in file.parts[-2:]
        and re.search(r"\b(qtbot\.wait|qWait|qSleep|sleep)\(", file.read_text(encoding="utf-8"))
    ]
    assert waiting == []
