"""Class lists as teachers have them, and the IDs that their students get."""

import pytest

from hardties.homework.students import read_students, sheet_ids
from smti.errors import InputError

STUDENTS = ["Ann Lee", "Zoë O'Neil", "Bo van Dam"]


@pytest.fixture
def students_in(tmp_path):
    def read(text, encoding="utf-8"):
        path = tmp_path / "class.csv"
        path.write_bytes(text.encode(encoding))
        return read_students(path)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_the_delimiter_and_the_encoding_do_not_matter(delimiter, encoding, students_in):
    text = "First name|Group|Surname\r\nAnn|A|Lee\r\nZoë||O'Neil\r\nBo|B|van Dam\r\n"
    assert students_in(text.replace("|", delimiter), encoding) == STUDENTS


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee\nZoë O'Neil\nBo van Dam",
        "Name\nAnn Lee\nZoë O'Neil\nBo van Dam\n",
        "Ann,Lee\nZoë,O'Neil\nBo,van,Dam\n",
        "# autumn\nAnn  Lee\n\nZoë O'Neil,,\n Bo van Dam\n",
        '"Name","Group"\n"Ann Lee","A, late"\n"Zoë\nO\'Neil","B"\n"Bo van Dam"\n',
        "Algorithms II, autumn\nGroup;Full name\nA;Ann Lee\nA;Zoë O'Neil\nB\nB;Bo van Dam\n",
    ],
)
def test_layouts_of_one_class(text, students_in):
    assert students_in(text) == STUDENTS


@pytest.mark.parametrize(
    "text",
    [
        'Name,Group\n"Lee, Ann",A\n"Dam, Bo",B\n',
        "Name;Group\nLee, Ann;A\nDam, Bo;B\n",
        "Name\tGroup\nLee, Ann\tA\nDam, Bo\tB\n",
        '"Lee, Ann"\n"Dam, Bo"\n',
    ],
)
def test_a_comma_within_a_name_is_kept(text, students_in):
    assert students_in(text) == ["Lee, Ann", "Dam, Bo"]


def test_of_two_equally_common_delimiters_the_comma_is_taken(students_in):
    assert students_in("Ann,Lee;1\nBo,Dam;2\n") == ["Ann Lee;1", "Bo Dam;2"]


@pytest.mark.parametrize("text", ["", "# nobody yet\n", "Name,Group\n,A\n"])
def test_a_list_without_students_is_refused(text, students_in):
    with pytest.raises(InputError, match=r"class\.csv: there is no student in it"):
        students_in(text)


def test_an_enormous_cell_is_refused(students_in):
    with pytest.raises(InputError, match="this is no class list"):
        students_in("x" * 200_000)


def test_ids_differ_in_more_than_hyphens():
    names = ["Ann Lee", "Annlee", "李明", "", ""]
    assert sheet_ids(names) == ["ann-lee", "annlee-002", "sheet-003", "sheet-004", "sheet-005"]


def test_a_long_name_is_cut_without_a_hyphen_at_its_end():
    assert sheet_ids(["a" * 39 + " b"]) == ["a" * 39]


def test_a_student_who_is_listed_twice_is_refused():
    with pytest.raises(InputError, match="'Ann' is listed 2 times"):
        sheet_ids(["Ann", "Bo", "Ann"])
