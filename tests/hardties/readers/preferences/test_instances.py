import ast
import json
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hardties.readers.catalogue import WRITERS, render
from hardties.readers.reading import parse
from smti.errors import InputError, InputWarning
from smti.formats.numbered import numbering
from smti.instance import Instance
from tests.brute import lists

pytestmark = pytest.mark.filterwarnings("error::smti.errors.InputWarning")

NUMBERED = Instance({1: [1], 2: [[2, 1]], 3: []}, {1: [2, 1], 2: [2]})
NAMED = Instance({"m1": ["w1"], "m2": [["w1", "w2"]]}, {"w1": ["m2", "m1"], "w2": ["m2"]})
HOSPITALS = Instance({1: [1, 2], 2: [1], 3: [[1, 2]]}, {1: [3, [1, 2]], 2: [1, 3]}, {1: 2})

AWKWARD = [
    *["m'3", "w2.1", "m4^2", "x*1", "1", "2", "07", "-1", "men", "Women", "not", "Mary Ann", "Zoë"],
    *["a:b", "(x)", "#1", "%", '"', "\\", "a,b", " ", "{", "p", "man", "format", "李", "a.", ";"],
]
UNPRINTABLE = ["a\nb", "e\u0301", "\ufeff", "\x00", "\x1b[0m", "\ud800", "\u2028", "\x7f"]


def text_of(instance, format):
    return "".join(render(instance, format))


def renamed(instance, his, hers):
    def side(people, own, others):
        return {own[p]: [[others[o] for o in tie] for tie in ties] for p, ties in people.items()}

    capacities = {hers[woman]: posts for woman, posts in instance.capacities.items()}
    return Instance(side(instance.men, his, hers), side(instance.women, hers, his), capacities)


@st.composite
def instances(draw, names):
    men, women = draw(lists())
    chance = draw(st.randoms(use_true_random=True))
    posts = {w: chance.randint(0, 5) for w in women} if chance.random() < 0.4 else {}
    his, hers = (dict(zip(s, chance.sample(names, len(s)), strict=True)) for s in (men, women))
    return renamed(Instance(men, women, posts), his, hers)


@pytest.mark.parametrize("format", ["json", "paper", "asp"])
@given(data=st.data())
def test_names_and_their_order_come_back(format, data):
    instance = data.draw(instances(AWKWARD + UNPRINTABLE * (format != "asp")))
    text = text_of(instance, format).encode().decode()
    for back in parse(text), parse(text, format):
        assert back == instance
        assert list(back.people()) == list(instance.people())


@pytest.mark.parametrize("names", [[*"123456"], [n for n in AWKWARD if n not in (" ", "#1")]])
@settings(max_examples=60)
@given(data=st.data())
def test_csv_comes_back(names, data):
    instance = data.draw(instances(names).filter(lambda each: each.men or each.women))
    assert parse(text_of(instance, "csv")) == instance


@pytest.mark.parametrize("format", ["numbered", "hospitals", "algmatch-dict"])
@given(instances(AWKWARD))
def test_numbered_formats_come_back_by_content_alone(format, instance):
    assert parse(text_of(instance, format)) == renamed(instance, *numbering(instance))


@pytest.mark.parametrize("format", ["algmatch", "libstablematching"])
@settings(max_examples=200)
@given(instances(AWKWARD))
def test_unbracketed_layouts_come_back_or_name_the_option(format, instance):
    expected, text = renamed(instance, *numbering(instance)), text_of(instance, format)
    option = "hospitals" if instance.capacities or text.startswith("0\n") else "marriage"
    assert parse(text, option) == expected
    try:
        assert parse(text, "numbered") == expected
    except InputError as error:
        assert f"--from {option}" in str(error)


def test_the_bytes_of_the_numbered_format():
    assert text_of(NUMBERED, "numbered") == "0\n3\n2\n1 (1)\n2 (2 1)\n3\n1 (2) (1)\n2 (2)\n"
    assert text_of(HOSPITALS, "numbered") == (
        "0\n3\n2\n1 (1) (2)\n2 (1)\n3 (1 2)\n1 2 (3) (1 2)\n2 1 (1) (3)\n"
    )


def test_a_name_that_is_a_number_keeps_it():
    instance = Instance({"2": ["b"], "x": ["a"], "1": []}, {"b": ["2"], "a": ["x"]})
    assert numbering(instance) == ({"1": 1, "2": 2, "x": 3}, {"b": 1, "a": 2})
    assert text_of(instance, "numbered") == "0\n3\n2\n1\n2 (1)\n3 (2)\n1 (2)\n2 (3)\n"


def test_json_has_a_version_and_algmatch_has_integers():
    assert json.loads(text_of(NAMED, "json")) == {
        "format": 1,
        "men": {"m1": ["w1"], "m2": [["w1", "w2"]]},
        "women": {"w1": ["m2", "m1"], "w2": ["m2"]},
    }
    assert ast.literal_eval(text_of(HOSPITALS, "algmatch-dict"))["hospitals"] == {
        1: {"capacity": 2, "preferences": [3, [1, 2]]},
        2: {"capacity": 1, "preferences": [1, 3]},
    }


@pytest.mark.parametrize("format", WRITERS["an instance"])
def test_writers_ask_for_one_list_at_a_time(format):
    people, built = [f"p{i}" for i in range(600)], []
    instance = Instance.complete(people, people, *[lambda p: built.append(p) or people] * 2)
    pieces = render(instance, format)
    while not built:
        next(pieces)
    assert built == ["p0"]


def test_facts_refuse_a_name_that_they_cannot_hold():
    with pytest.raises(InputError, match=r"cannot hold the name 'a\\tb'"):
        text_of(Instance({"a\tb": []}, {}), "asp")


@pytest.mark.parametrize(
    "text",
    [
        "0\n3\n2\n1 (1)\n2 (2 1)\n3\n1 (2) (1)\n2 (2)",
        "0\n3\n2\n1 1\n2 [2 1]\n3\n1 1 2 1\n2 1 2\n",
        "0\n3\n2\n1 1\n2 (2 1)\n3\n1 2 1\n2 2\n",
        "3\n2\n3\n2 (1 2)\n1 1\n2 2\n1 2 1\n",
        "3\n2\n1: 1\n2 : ( 1 2 )\n3:\n1: 2, 1\n2: 2\n",
        "3 2\n1 1\n2 (1 2)\n3\n1 2 1\n2 2",
        "Instance 7\n\n3;2;\n01;1;\n2;(1;2)\n3;;\n;;\n1;2.0;1 # her list\n2;2;\n",
        "1: 1\n2: (1 2)\n3:\n\n1: 2 1\n2: 2\n",
        "1: 1\n2: (1 2)\n3:\n1: 2 1\n2: 2\n",
        '{"men": {"1": [1], "2": [[1, 2]], "3": []}, "women": {"1": [2, 1], "2": ["2"]}}',
        '{"format": "1", "men": {"1": [1], "2": [[1, 2]], "3": []}, "women": {1: [2, 1], 2: [2]}}',
        "# a note\nd = {'men': {1: [1], 2: [{1, 2}], 3: []}, # m\n 'women': {1: [2, 1], 2: [2],}}",
        "%* a\nb\nc\nd\ne *% man(1..3). woman(1;2).\nmrank(1,1,1). mrank(2,1,4). mrank(2,2,4).\n"
        "wrank(1, 1, 9). wrank(1,2,3). % hers\nwrank(2,2,1).",
    ],
)
def test_dialects_of_one_instance(text):
    assert parse(text) == NUMBERED


@pytest.mark.parametrize(
    "text",
    [
        "m1: w1\nm2: (w1 w2)\nw1: m2 m1\nw2: m2",
        "A small example\nm1: w1\n\nm2: (w1, w2)\n\nw1: m2, m1\n\nw2: m2  # last\n",
        "m1: w1        w1: m2 m1\nm2: (w1 w2)   w2: m2\n",
        "Men's preferences     Women's preferences\nm1: w1  w1: m2 m1\nm2: (w1 w2)  w2: m2\n",
        "Women:\nw1: m2 m1\nw2: m2\nMen:\nm1: w1\nm2: (w1 w2)\n",
        "# women\nw1: m2 m1\nw2: m2\n# men\nm1: w1\nm2: (w1 w2)\n",
        "women\nw1: m2 m1\nw2: m2\nm1: w1\nm2: (w1 w2)\n",
        "m1: w1\nm2: (w1 w2)\nwomen\nw1: m2 m1\nw2: m2\n",
    ],
)
def test_ways_to_type_the_papers_notation(text):
    assert parse(text) == NAMED


@pytest.mark.parametrize(
    "text",
    [
        "3 2\n1 1 2\n2 1\n3 (1 2)\n1 2 3 (1 2)\n2 1 1 3",
        "0\n3\n2\n1 1 2\n2 1\n3 [1 2]\n1 2 3 [1 2]\n2 1 1 3\n",
        "3\n2\n1: 1 2\n2: 1\n3: (1 2)\n1: 2: 3 (1 2)\n2: 1: 1 3\n",
        "residents\n1: 1 2\n2: 1\n3: (1 2)\nhospitals\n1 (2): 3 (1 2)\n2: 1 3\n",
    ],
)
def test_dialects_with_capacities(text):
    assert parse(text) == HOSPITALS


def test_a_number_that_could_be_a_capacity_is_not_guessed():
    text = "2\n1\n1 1\n2\n1 2 1\n"
    with pytest.raises(InputError, match=r"line 5: .* --from hospitals or --from marriage"):
        parse(text)
    assert parse(text, "hospitals") == Instance({1: [1], 2: []}, {1: [1]}, {1: 2})
    with pytest.warns(InputWarning, match="woman 1 lists 2, who does not list 1"):
        assert parse(text, "marriage") == Instance({1: [1], 2: []}, {1: [1]})


def test_empty_lists_stay_on_their_side():
    expected = Instance({"Al": ["Di"], "Bo": []}, {"Cy": [], "Di": ["Al"]})
    assert parse("Al: Di\nBo:\n\nCy:\nDi: Al\n") == expected
    with pytest.raises(InputError, match="cannot tell the men from the women"):
        parse("Al: Di\nBo:\nCy:\nDi: Al\n")
    assert parse("m1: w2\nm2:\nw1:\nw2: m1\n").size == (2, 2, 1)


def test_women_on_top_without_headings_get_a_warning():
    with pytest.warns(InputWarning, match="w1 comes first, so is read as a man"):
        assert list(parse("w1: m1\nm1: w1\n").men) == ["w1"]


@pytest.mark.parametrize("title", ["Example:", "Example: two sizes"])
def test_a_title_with_a_colon_is_nobody(title):
    with pytest.warns(InputWarning, match="line 1: .* as a title"):
        assert parse(f"{title}\nm1: w1\nm2: (w1 w2)\nw1: m2 m1\nw2: m2\n") == NAMED


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("0\n3\n2\n1 (2) (1)\n2 (2 1)\n3\n1 (2) (1)\n2 (2)\n", 4),
        ("3 2\n1 2 1\n2 (2 1)\n3\n1 2 1\n2 2\n", 2),
        ("1: 2 1\n2: (1 2)\n3:\n\n1: 2 1\n2: 2\n", 1),
        ('{"men": {\n"1": [2, 1], "2": [[1, 2]], "3": []}, "women": {"1": [2, 1], "2": [2]}}', 2),
    ],
)
def test_a_one_sided_entry_is_dropped_with_one_warning(text, line):
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert parse(text) == NUMBERED
    assert [str(warning.message) for warning in caught] == [
        f"line {line}: dropped 1 one-sided entry: man 1 lists 2, who does not list 1"
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "the input is empty"),
        ("# only this\n", "nothing but comments"),
        ("0\n1\n1\n1 (2)\n1 (1)\n", "line 4: man 1 lists 2, but there is no woman 2"),
        ("0\n1\n1\n1 (1) (1)\n1 (1)\n", "line 4: man 1 lists 1 twice"),
        ("0\n2\n1\n1 (1)\n1 (1)\n1 (1)\n", "line 5: man 1 has two lists"),
        ("0\n1\n1\n1 (1\n1 (1)\n", "line 4: unbalanced brackets: a tie lacks its ')'"),
        ("0\n1\n1\n1 1)\n1 (1)\n", "line 4: unbalanced brackets: ')' closes no tie"),
        ("0\n1\n1\n1 ((1))\n1 (1)\n", "line 4: unbalanced brackets: '(' stands inside"),
        ("0\n1\n1\n1 (1]\n1 (1)\n", "line 4: unbalanced brackets: ']' stands inside"),
        ("0\n1\n1\n1 (x)\n1 (1)\n", "line 4: expected a person's number, found 'x'"),
        ("0\n1\n-1\n1 (1)\n", "line 3: expected the number of men or women, found '-1'"),
        ("0\n2\n", "line 2: the file is cut off within its header"),
        (
            "0\n2\n2\n1 (1)\n",
            "line 2: the header counts 2 men and 2 women, but the file has 1 list",
        ),
        ("0\n1\n1\n1 (1)\n1 (1)\n2 (1)\n", "1 man and 1 woman, but the file has 3 lists"),
        ("0\n2\n1\n1 (1)\n2 (1)\n1 (1)", "line 6: the file seems cut off"),
        ("0\n1000000000\n1000000000\n1 (1)\n", "the header counts 1,000,000,000 men"),
        ("1000000000 1000000000\n1 1\n1 1\n", "the header counts 1,000,000,000 men"),
        ("0\n" + "9" * 5000 + "\n1\n", "line 2: expected the number of men or women"),
        ("2 2\n1 1 2\n2 1 2\n1 1 1\n2 1 2\n", "line 4: woman 1 lists 1 twice"),
        ("m1: w1 w9\nw1: m1\n", "line 1: m1 lists w9, who has no list"),
        ("m1: w9\nw1:\n", "line 1: m1 lists w9, who has no list"),
        ("m1: w1\nm1: w1\nw1: m1\n", "line 2: m1 has two lists"),
        ("m1: w1 m2\nm2: w1\n\nw1: m1 m2\n", "line 1: man m1 lists m2, but there is no woman m2"),
        ("m1 w1\nm2: w1\nw1: m1 m2\n", "line 1: expected a name, a colon and a list"),
        ("men\nMary Ann: w1\nwomen\nw1:\n", "put a name with spaces in double quotes"),
        ("m1: [w1 w2]\nw1: m1\nw2: m1\n", "line 1: square brackets mean any strict order"),
        ('m1: "w1\nw1: m1\n', "line 1: '\"w1' has an open quote"),
        ("men\nm1 (2): w1\nwomen\nw1: m1\n", "line 2: only the second side can have capacities"),
        ('{"men": {"a": [],\n"a": []}, "women": {}}', "line 2: the key a is repeated"),
        ("{'men': {1: [],\n1: []}, 'women': {}}", "line 2: the key 1 is repeated"),
        ('{"men": {\n"a": ["x"]}, "women": {}}', "line 2: man a lists x, but there is no woman x"),
        ('{"men": {"a": [[["x"]]]}, "women": {}}', "ties cannot be nested"),
        ('{"men": {"a": "x"}, "women": {"x": []}}', "a needs a list"),
        ('{"men": {"a": [true]}, "women": {}}', "'True' is not a name"),
        ('{"men": {}, "women": {}, "capacities": {"x": 2}}', "x has a capacity but no list"),
        ('{"men": {}, "women": {"x": []}, "capacities": {"x": -2}}', "not a whole number"),
        ('{"format": 2, "men": {}, "women": {}}', "this version reads 1"),
        ('{"men": {}}', 'expected "men" and "women"'),
        ('{"men": {\n"a": [', "line 2: neither JSON nor a Python dictionary: the file is cut off"),
        ("{'men': open('x')}", "neither JSON nor a Python dictionary"),
        ('{"men": ' + "[" * 100_000, "nested too deeply"),
        ("man(1).\nmrank(1,2,1).", "line 2: there is no woman 2"),
        ("man(1). woman(1).\nmrank(1,1,1).\nmrank(1,1,2).", "line 3: man 1 gives 1 two ranks"),
        ("man(1).\nmrank(1,1).", "line 2: 'mrank(1,1).' does not fit mrank/3"),
        ("man(1).\nwoman(1", "line 2: expected a whole fact"),
        ("man(1..1000000000).", "line 1: 1,000,000,000 people are past the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_errors_give_the_line_and_the_cause(text, message):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert message in str(caught.value)
