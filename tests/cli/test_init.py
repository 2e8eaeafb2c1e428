"""That the file works is tested with the tutorial."""

from verify.cli.main import main


def test_a_file_is_overwritten_only_when_asked(tmp_path, capsys):
    draft = tmp_path / "draft.py"
    draft.write_text("mine")
    assert main(["init", str(draft)]) == 2
    assert draft.read_text() == "mine" and "--force" in capsys.readouterr().err
    assert main(["init", str(draft), "--force"]) == 0
    assert "claim(" in draft.read_text(encoding="utf-8")


def test_a_directory_gets_the_default_name_and_missing_ones_are_made(tmp_path):
    assert main(["init", str(tmp_path)]) == main(["init", str(tmp_path / "new" / "a.py")]) == 0
    assert (tmp_path / "my_paper.py").read_bytes() == (tmp_path / "new" / "a.py").read_bytes()


def test_bad_paths_are_refused(tmp_path):
    (tmp_path / "file").write_text("mine")
    assert main(["init", str(tmp_path / "paper.tex")]) == 2
    assert main(["init", str(tmp_path / "file" / "a.py")]) == 2
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
