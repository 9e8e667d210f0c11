import json
import sys

from benchmarks import largest_hole
from hardties.generating import generate


def test_the_search_confirms_each_answer_and_finds_a_false_one(tmp_path, monkeypatch, capsys):
    generate("expander", tmp_path, size=27, count=3)
    monkeypatch.setattr(sys, "argv", ["largest_hole", str(tmp_path)])
    assert not largest_hole.main()
    assert capsys.readouterr().out.count("agrees") == 3

    manifest = json.loads((tmp_path / "manifest.json").read_text())
    for entry in manifest["instances"]:
        entry["answer"] = not entry["answer"] if "bound" in entry else entry["answer"] + 1
    (tmp_path / "manifest.json").write_text(json.dumps(manifest))
    assert largest_hole.main()
    assert capsys.readouterr().out.count("DIFFERS") == 3
