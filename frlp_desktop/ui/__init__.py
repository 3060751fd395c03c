"""Everything that uses Qt."""

import os

# pyqtgraph would prefer PyQt6 where both are installed.
os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
