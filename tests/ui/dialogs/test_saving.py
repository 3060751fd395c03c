import pytest
from PySide6.QtWidgets import QFileDialog

from frlp_desktop.ui.dialogs.saving import EXCEL, ask_for_target
from tests.ui.gestures import answer_with


@pytest.mark.parametrize(("answer", "kept"), [("Cancel", True), ("Replace", False)])
def test_a_file_that_the_suffix_makes_the_target_is_replaced_only_if_asked(
    window, choose_file, tmp_path, answer, kept
):
    (tmp_path / "a.xlsx").write_text("mine")
    choose_file(tmp_path / "a")
    said = answer_with(window, answer)
    target = ask_for_target(window, "Export", "", EXCEL)
    assert said == ["a.xlsx already exists. Replace it?"]
    assert target == (None if kept else tmp_path / "a.xlsx")


def test_the_first_export_is_offered_beside_what_was_imported(window, monkeypatch, tmp_path):
    window.settings.setValue("import_folder", str(tmp_path))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda parent, title, offered, kinds: (offered, ""))
    assert ask_for_target(window, "Export", "", EXCEL).parent == tmp_path
