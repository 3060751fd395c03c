import shutil
import subprocess

import pytest


def text_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    command = [
        "pdftotext",
        "-layout",
        "-enc",
        "UTF-8",
        "-eol",
        "unix",
        pdf,
        "-",
    ]  # Git for Windows has other defaults
    return subprocess.run(command, capture_output=True, check=True).stdout.decode()
