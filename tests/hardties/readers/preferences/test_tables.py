"""Preferences as spreadsheets, forms, R and pandas save them."""

import warnings

import openpyxl
import pytest

import hardties
from hardties.readers.reading import parse, read, read_instance
from smti.errors import InputError, InputWarning
from smti.instance import Instance

pytestmark = pytest.mark.filterwarnings("error::smti.errors.InputWarning")

MEN = {"Ada": ["North", "St Luke"], "Ben": ["North"], "Cy": ["St Luke", "North"]}
WOMEN = {"North": [["Ada", "Cy"], "Ben"], "St Luke": ["Cy", "Ada"]}
MARRIAGE, HOSPITALS = Instance(MEN, WOMEN), Instance(MEN, WOMEN, {"North": 2})

ROWS = "Ada,North,St Luke\nBen,North,\nCy,St Luke,North\n"
HER_ROWS = "North,Ada / Cy,Ben\nSt Luke,Cy,Ada\n"
LONG = "Ada,North,1\nAda,St Luke,2\nBen,North,1\nCy,North,2\nCy,St Luke,1\n"
HER_LONG = "North,Ada,1\nNorth,Cy,1\nNorth,Ben,3\nSt Luke,Cy,1\nSt Luke,Ada,2\n"
FIRST_SIDES = {
    "choices": "resident,first,second\n" + ROWS,
    "no header": ROWS,
    "title": "Placements 2026\n\nName;Choice 1;Choice 2\n" + ROWS.replace(",", ";"),
    "pandas": ",0,1\n" + ROWS,
    "R": '"","name","X1st","X2nd"\n"1","Ada","North","St Luke"\n"2","Ben","North",NA\n'
    '"3","Cy","St Luke","North"\n',
    "write.table": '"name" "pref1" "pref2"\n"1" "Ada" "North" "St Luke"\n"2" "Ben" "North" NA\n'
    '"3" "Cy" "St Luke" "North"\n',
    "shuffled": "id\tchoice 2\tname\tchoice 1\n1\tSt Luke\tAda\tNorth\n2\t\tBen\tNorth\n"
    "3\tNorth\tCy\tSt Luke\n",
    "form": "Timestamp,Email Address,Your name,What is your 1st choice?,"
    "What is your 2nd choice?,Any comments?\n"
    '9/1/2026 10:15:00,a@x.org,Ada,North,St Luke,"two\nlines"\n'
    "9/1/2026 10:16:00,b@x.org,Ben,North,,\n9/1/2026 10:17:00,c@x.org,Cy,St Luke,North,\n",
    "form by place": "Timestamp,Name,Your top 2 [First],Your top 2 [Second]\n"
    + "".join(f"9/1/2026 10:15:00,{row}\n" for row in ROWS.splitlines()),
    "form by hospital": "Timestamp,Name,Hospitals [North],Hospitals [St Luke]\n"
    "1/9 1:00,Ada,1st choice,2nd choice\n1/9 1:01,Ben,1st choice,\n"
    "1/9 1:02,Cy,2nd choice,1st choice\n",
    "one cell": "name,ranking\nAda,North;St Luke;\nBen,North;\nCy,St Luke;North;\n",
    "printed lists": "name,preferences\nAda,\"['North', 'St Luke']\"\nBen,['North']\n"
    "Cy,\"['St Luke', 'North']\"\n",
    "ranks": "student,school,rank\n" + LONG,
    "melted": ",name,rank,choice\n0,Ada,1,North\n1,Ben,1,North\n2,Cy,1,St Luke\n"
    "3,Ada,2,St Luke\n4,Ben,2,\n5,Cy,2,North\n",
    "table": "rank,North,St Luke\nAda,1,2.0\nBen,1,\nCy,2,1.0\n",
    "dictionary": str(MEN),
    "paper": 'Ada: North "St Luke"\nBen: North\nCy: "St Luke" North\n',
}
SECOND_SIDES = {
    "choices": 'hospital,capacity,1,2\nNorth,2.0,"Ada, Cy",Ben\nSt Luke,1,Cy,Ada\n',
    "quotas": "hospital,min,upper quota,preferences\nNorth,0,2,(Ada Cy) Ben\nSt Luke,0,1,Cy Ada\n",
    "ranks": "hospital,resident,rank,places\nNorth,Ada,1,2\nNorth,Cy,1,2\nNorth,Ben,2,2\n"
    "St Luke,Cy,1,1\nSt Luke,Ada,2,1\n",
    "table": "rank,Capacity,Ada,Ben,Cy\nNorth,2,1,3,1\nSt Luke,1,2,NA,1\n",
    "turned table": "rank,North,St Luke\nAda,1,2\nBen,3,\nCy,1,1\ncapacity,2,1\n",
}


@pytest.fixture
def saved(tmp_path):
    def save(text, name="second"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return save


@pytest.mark.parametrize("first", FIRST_SIDES)
def test_any_layout_of_one_side_goes_with_any_of_the_other(first, saved):
    for second, text in SECOND_SIDES.items():
        assert parse(FIRST_SIDES[first], other_side=saved(text)) == HOSPITALS, second


def test_the_side_with_capacities_is_the_second(saved):
    assert parse(SECOND_SIDES["choices"], other_side=saved(FIRST_SIDES["choices"])) == HOSPITALS


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,first,second\n" + ROWS + HER_ROWS, MARRIAGE),
        ("person,choice,rank\n" + "".join(sorted((LONG + HER_LONG).splitlines(True))), MARRIAGE),
        (
            "role,name,choice 1,choice 2\n"
            + "".join(f"woman,{row}\n" for row in HER_ROWS.splitlines())
            + "".join(f"man,{row}\n" for row in ROWS.splitlines()),
            MARRIAGE,
        ),
        (
            "name,capacity,pref_1,pref_2\nNorth,2,Ada = Cy,Ben\nSt Luke,1,Cy,Ada\n"
            "Ada,,North,St Luke\nBen,,North\nCy,,St Luke,North\n",
            HOSPITALS,
        ),
        (
            "resident,hospital,rank,capacity\n"
            + "".join(f"{row},{1 + ('North' in row)}\n" for row in LONG.splitlines())
            + "\nhospital,resident,rank\n"
            + HER_LONG,
            HOSPITALS,
        ),
        (FIRST_SIDES["choices"] + ",,\nHospitals\n" + SECOND_SIDES["choices"], HOSPITALS),
    ],
)
def test_both_sides_in_one_file(text, expected, saved):
    assert parse(text) == read_instance(saved(text)) == expected


@pytest.mark.parametrize(
    ("text", "options", "warning"),
    [
        ("wer,a,b\n" + ROWS + HER_ROWS, {"header": True}, "as a header; .* --no-header"),
        (LONG + HER_LONG, {"better": "low"}, "as ranks, 1 best; .* --better high"),
        (
            "person,choice,score\n" + (LONG + HER_LONG).replace("1", "9.5").replace("3", "0.5"),
            {"better": "high"},
            "high scores as better; .* --better low",
        ),
        (
            ",Ada,Ben,Cy,North,St Luke\nAda,,,,1,2\nBen,,,,1,\nCy,,,,2,1\nNorth,1,3,1\n"
            "St Luke,2,,1\n",
            {"better": "low"},
            "--better high",
        ),
        (
            "resident,hospital,resident rank,hospital rank\nAda,North,1,1\nAda,St Luke,2,2\n"
            "Ben,North,1,3\nCy,North,2,1\nCy,St Luke,1,1\n",
            {"columns": [1, 2, 3, 4]},
            "'resident rank' as given by each 'resident'; .* --columns",
        ),
    ],
)
def test_a_guess_names_the_option_that_decides(text, options, warning, saved):
    with pytest.warns(InputWarning, match=warning):
        assert read_instance(saved(text)) == MARRIAGE
    assert read_instance(saved(text), **options) == MARRIAGE


def test_scores_without_a_heading_are_not_guessed(saved):
    first, second = ",x,y\na,80,95\nb,70,70\n", saved(",a,b\nx,3,9\ny,4,2\n")
    with pytest.raises(InputError, match="--better low or --better high"):
        parse(first, other_side=second)
    high = Instance({"a": ["y", "x"], "b": [["x", "y"]]}, {"x": ["b", "a"], "y": ["a", "b"]})
    assert parse(first, other_side=second, better="high") == high
    assert parse(first, other_side=second, better="low").men["a"] == (("x",), ("y",))


def test_numbers_under_numbers_may_be_ranks_or_choices(saved):
    text = ",1,2,3\n1,2,3,1\n2,1,2,3\n3,1,2,3\n"
    with pytest.raises(InputError, match="--from rank-table or --from choices"):
        parse(text, other_side=saved(text))
    assert parse(text, "choices", other_side=saved(text)).men["1"] == (("2",), ("3",), ("1",))
    with pytest.warns(InputWarning, match="same names"):
        table = parse(text, "rank-table", other_side=saved(text), better="low")
    assert table.men["1"] == (("3",), ("1",), ("2",))


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (ROWS, HER_ROWS, MARRIAGE),
        ("7,2,1\n8,2\n", "1,7\n2,8,7\n", Instance({7: [2, 1], 8: [2]}, {1: [7], 2: [8, 7]})),
    ],
)
def test_a_header_of_unknown_words_that_both_files_have(first, second, expected, saved):
    header = "name,p1,p2\n"
    assert parse(header + first, other_side=saved(header + second)) == expected


def test_a_row_of_sums_is_nobody(saved):
    with pytest.warns(InputWarning, match="line 4: read Total as a row of sums"):
        assert parse(ROWS, other_side=saved(SECOND_SIDES["choices"] + "Total,3\n")) == HOSPITALS


def test_numbers_with_gaps_come_from_pandas_with_decimals(saved):
    first, second = "id,choice_1,choice_2\n1,2,1.0\n2,2,\n", "id,choice_1,choice_2\n1,1,\n2,2,1.0\n"
    expected = Instance({1: [2, 1], 2: [2]}, {1: [1], 2: [2, 1]})
    assert parse(first, other_side=saved(second)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "hospital,capacity\nNorth,2\nSt Luke,1\n",
        "North;2,0\nSt Luke;1,0\n",
        ",0\nNorth,2.0\nSt Luke,1.0\n",
        ",name,lower quota,upper quota,town\n0,North,0,2,Ayr\n1,St Luke,0,1,Oban\n",
        "North,St Luke\n2,1\n",
        "capacity,name\n2,North\n1,St Luke\n",
        'North: 2\n"St Luke": 1\n',
        '{"North": "2", "St Luke": 1.0}',
    ],
)
def test_files_of_capacities(text, saved):
    assert parse("name,first,second\n" + ROWS + HER_ROWS, capacities=saved(text)) == HOSPITALS


@pytest.mark.parametrize(
    ("text", "other", "message"),
    [
        (FIRST_SIDES["choices"], None, "--other-side"),
        (FIRST_SIDES["ranks"], None, "--other-side"),
        (FIRST_SIDES["table"], None, "--other-side"),
        (FIRST_SIDES["form"], None, "--other-side"),
        (FIRST_SIDES["dictionary"], None, "--other-side"),
        (ROWS, None, "--other-side"),
        (ROWS, "name,1st\nNorth,Eve\nSt Luke,Cy\n", "second, line 2: woman North lists Eve"),
        (ROWS + "Ada,North\n", HER_ROWS, "first, line 4: man Ada has two lists"),
        (ROWS, "name,lower,capacity,1st\nNorth,1,2,Ada\n", "North has a lower quota of 1"),
        (ROWS, "name,capacity,1st\nNorth,1.5,Ada\n", "line 2: .* '1.5', not a whole number"),
        (ROWS, "name,capacity,1st\nNorth,2,Ada\nSt Luke,many,Cy\n", "line 3: .* not a whole"),
        (ROWS, "project,capacity,supervisor\nNorth,2,Dr X\n", "student-project"),
        ("who,choice,rank\nAda,North,top\nBen,North,1\n", HER_ROWS, "line 2: expected a rank"),
        (",North,St Luke\nAda,1,x\nBen,1,2\n", HER_ROWS, "line 2: expected a rank"),
        ("name,choice 1,choice 2\na,b,c\nb,a,c\nc,a,b\n", None, "no two sides"),
    ],
)
def test_refusals_name_the_cause(text, other, message, saved):
    with pytest.raises(InputError, match=message):
        read_instance(saved(text, "first"), other_side=other and saved(other))


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append([None, *(float(c) if c.isdigit() else c or None for c in line.split(","))])
    book.save(path)
    return path


def test_a_workbook_with_a_sheet_for_each_side_and_one_of_capacities(tmp_path):
    sheets = {"R": FIRST_SIDES["ranks"], "H": "name,1st,2nd\n" + HER_ROWS}
    path = workbook(tmp_path / "book.xlsx", **sheets, C="name,posts\nNorth,2\nSt Luke,1")
    assert read(path) == HOSPITALS


def test_other_sheets_are_not_passed_over_in_silence(tmp_path):
    path = workbook(tmp_path / "book.xlsx", A="from,to\n1,2", B="from,to\n1,2\n2,3")
    with pytest.warns(InputWarning, match="ignored the sheet B; --sheet"):
        assert list(read(path)) == [1, 2]
    assert list(read(path, sheet="B")) == [1, 2, 3]
    with pytest.raises(InputError, match="no sheet C: use A, B"):
        read(path, sheet="C")


def test_a_formula_without_a_value_is_no_empty_cell(tmp_path):
    with pytest.raises(InputError, match="formula in cell C2 has no value"):
        read(workbook(tmp_path / "book.xlsx", A="name,first\nAda,=B3\nNorth,Ada"))


def test_no_name_becomes_a_formula():
    names = ["=1+1", "+x", "-y", "@z", "'=a", "-3"]
    instance = Instance({name: [name] for name in names}, {name: [name] for name in names})
    matching = {name: name for name in names[1:]}
    text = hardties.convert(instance, "csv", matching=matching)
    assert text == "man,woman\n'=1+1,\n'+x,'+x\n'-y,'-y\n'@z,'@z\n''=a,''=a\n-3,-3\n"
    lists = hardties.convert(instance, "csv")
    assert "man,'=1+1,'=1+1,1\n" in lists
    assert parse(lists) == instance


def test_from_two_files_to_csv_and_back(run, saved):
    options = saved(FIRST_SIDES["form"], "first"), "--other-side", saved(HER_ROWS)
    with warnings.catch_warnings(action="default"):
        solved = run("solve", *options, "--goal", "max", "--format", "csv")
        assert solved.out == "man,woman\nAda,North\nBen,\nCy,St Luke\n"
        assert "status: optimal" in solved.err
        assert run("check", options[0], saved(solved.out, "result"), *options[1:]).code == 0
        posts = "--capacities", saved("North,2\nSt Luke,1\n", "posts")
        assert run("solve", *options, *posts, "--goal", "max", "--json").json["value"] == 3


@pytest.mark.parametrize("position", [1, 2, 3])
def test_a_table_of_ranks_with_a_column_of_sides_and_a_row_of_capacities(position):
    rows = ["side,rank,a,x", "man,a,,1", "woman,x,1,"]
    rows.insert(position, "woman,capacity,,2")
    assert parse("\n".join(rows), "rank-table") == Instance({"a": ["x"]}, {"x": ["a"]}, {"x": 2})


@pytest.mark.parametrize("format", ["choices", "rank-table", "ranks"])
@pytest.mark.parametrize("text", ["capacity\n2\n", "side,capacity\nman,1\nwoman,2\n"])
def test_a_table_needs_a_column_for_its_people(text, format):
    with pytest.raises(InputError, match="line 1: there is no column of names"):
        parse(text, format, header=True)


def test_a_table_without_people_does_not_stop_detection():
    assert len(parse("side,capacity\n1,2\n2,3\n", header=True)) == 3


@pytest.mark.parametrize("word", ["F\u0130RST", "f\u0131rst", "\u017fecond"])
def test_letters_that_only_resemble_those_of_an_ordinal(word):
    with pytest.raises(InputError, match="line 3: expected a rank or a score"):
        parse(f"person,choice,rank\na,x,1\nx,a,{word}\n", "ranks")
