"""A study's curves and map as files. It needs no window."""

from pathlib import Path

from frlp_desktop.model.study import Study
from frlp_desktop.studies.findings import Findings
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.features.studies.curve_plot import CurvePlot
from frlp_desktop.ui.features.studies.layer import StudyLayer
from frlp_desktop.ui.rendering.pictures import start_qt, write_map, write_plot


def write_charts(findings: Findings, target: Path) -> list[Path]:
    """A second chart goes beside the first, as NAME-CHART."""
    start_qt()
    files: list[Path] = []
    for name, chart in findings.charts.items():
        files.append(target.with_stem(f"{target.stem}-{name}") if files else target)
        plot = CurvePlot()
        plot.show_chart(chart)
        try:
            write_plot(plot, files[-1])
        finally:
            plot.deleteLater()
    return files


def write_study_map(study: Study, findings: Findings, target: Path) -> None:
    start_qt()
    drawing, layer = MapDrawing.of(study.instance), StudyLayer()
    layer.set(study, findings)
    drawing.layers.append(layer)
    write_map(drawing, target)
