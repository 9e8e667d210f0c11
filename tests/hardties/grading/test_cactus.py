import subprocess
import sys
from xml.etree import ElementTree

import pytest

from hardties.grading.cactus import _figure, write_cactus
from smti.errors import InputError


def test_labels_stay_text(tmp_path):
    path = tmp_path / "plot.svg"
    write_cactus(path, {"_a $\\x^$ <b>&": [0, 2], "\x1b": []}, title="$5 or $6", time_limit=60)
    texts = {text.strip() for text in ElementTree.parse(path).getroot().itertext()}
    assert {"_a $\\x^$ <b>& (2 solved)", "(0 solved)", "$5 or $6", "time limit, 60 s"} <= texts


def test_the_same_times_give_the_same_bytes_in_any_order(tmp_path):
    write_cactus(tmp_path / "a.svg", {"x": [3, 1, 2]})
    write_cactus(tmp_path / "b.svg", {"x": [1, 2, 3]})
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()


def test_lines_count_instances_and_differ_in_marker():
    lines = _figure({str(i): [0.5, 4] for i in range(9)}, "", None).axes[0].lines
    assert lines[0].get_xydata().tolist() == [[1, 0.5], [2, 4]]
    assert len({line.get_marker() for line in lines}) == 9


def test_an_empty_png(tmp_path):
    write_cactus(tmp_path / "plot.PNG", {})
    assert (tmp_path / "plot.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "time", "message"),
    [("p.jpg", 1, "svg or .png"), ("p.svg", -1, "negative"), ("p.svg", float("nan"), "finite")],
)
def test_bad_input_writes_nothing(tmp_path, name, time, message):
    with pytest.raises(InputError, match=message):
        write_cactus(tmp_path / name, {"x": [time]})
    assert not list(tmp_path.iterdir())


def test_matplotlib_is_imported_on_first_use():
    program = "import sys, hardties.grading.cactus; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
