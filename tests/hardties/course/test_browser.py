"""The pages in headless Chromium. Every test also fails on a console error or a request."""

import random
import shutil

import networkx as nx
import pytest

from hardties.course.content import worked_example
from hardties.course.explanation import explain
from hardties.course.text.lesson_files import lesson_texts
from hardties.course.whole_course import write_course
from reductions.routing.catalogue import REDUCTIONS
from smti.matching import blocking_pairs
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests.hardties.course import awkward, own

playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no chromium on PATH")

OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
# Clicks the given links of the try, and reports what the page shows after each.
CLICKS = """(clicks) => clicks.map(([side, link]) => {
  const scene = document.querySelector("article:not([hidden]) [data-scene=play]");
  const what = link === null ? "[data-clear]" : `[data-side=${side}] [data-link="${link}"]`;
  scene.querySelector(what).dispatchEvent(new MouseEvent("click", { bubbles: true }));
  const marked = (side, mark) => [...scene.querySelectorAll(`[data-side=${side}] .${mark}`)]
    .map((item) => Number(item.dataset.link));
  return Object.fromEntries(["source", "target"].map((side) => [side, {
    chosen: marked(side, "chosen"),
    blocking: marked(side, "blocking"),
    verdict: scene.querySelector(`[data-verdict=${side}]`).className,
  }]));
})"""
# The labels of the page that overlap, and whether it scrolls sideways.
FAULTS = """() => {
  const faults = document.documentElement.scrollWidth > innerWidth ? ["too wide"] : [];
  for (const figure of document.querySelectorAll("article:not([hidden]) figure, .map")) {
    const labels = [...figure.querySelectorAll("text, .cell, .head, .skipped")]
      .map((label) => [label.textContent, label.getBoundingClientRect()])
      .filter(([, box]) => box.width)
      .sort(([, a], [, b]) => a.top - b.top);
    labels.forEach(([name, a], i) => {
      for (let j = i + 1; labels[j]?.[1].top < a.bottom - 1; j++) {
        const [other, b] = labels[j];
        const shared = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        if (shared > 1) faults.push(`${name} on ${other}`);
      }
    });
  }
  return faults;
}"""


@pytest.fixture(scope="module")
def tab():
    """One for all tests, since opening it costs more than most of them."""
    with playwright.sync_playwright() as driver:
        page, faults = driver.chromium.launch(executable_path=CHROMIUM, args=OFFLINE).new_page(), []
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda r: r.is_navigation_request() or faults.append(r.url))
        yield page, faults


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return {path.stem: path for path in write_course(tmp_path_factory.mktemp("course"))}


@pytest.fixture
def page(tab):
    page, faults = tab
    faults.clear()
    page.set_viewport_size({"width": 1280, "height": 800})
    yield page
    assert not faults


@pytest.fixture
def show(page, tmp_path):
    def show(html):
        (tmp_path / "page.html").write_text(html, encoding="utf-8")
        page.goto((tmp_path / "page.html").as_uri())

    return show


def text(locator):
    return " ".join(locator.text_content().split())


def test_every_page_is_tidy_wide_and_narrow(page, course):
    # Resizing a hidden frame is much quicker than resizing the window, which is then painted.
    load = """(html) => new Promise((onload) => document.body.replaceChildren(Object.assign(
      document.createElement("iframe"), { srcdoc: html, onload, style: "visibility: hidden" })))"""
    check = f"""() => [1280, 360].flatMap((width) => {{
      frameElement.style.width = `${{width}}px`;
      frameElement.getBoundingClientRect();
      return [...document.querySelectorAll("article, .map")].flatMap(({{ id }}) => {{
        window.showStep?.(`#${{id}}`);
        return ({FAULTS})().map((fault) => `${{width}} ${{id}}: ${{fault}}`);
      }});
    }})"""
    # The steps of a route are lessons again, so one route stands for all.
    left_out = "route-to-regret", "route-to-min-short-ties"
    for path in (path for name, path in course.items() if name not in left_out):
        page.evaluate(load, path.read_text(encoding="utf-8"))
        assert page.main_frame.child_frames[-1].evaluate(check) == [], path.name


@pytest.mark.parametrize(
    "arguments",
    [
        # Every kind of problem, and every goal.
        *([name] for name in ["from-sat", "from-edge-domination", "cover-to-max", "tied-min"]),
        *([name] for name in ["stable-pair", "stable-person", "regret", "bihole-to-max"]),
        ["egalitarian", StableMatchingProblem(awkward.INSTANCE, "complete")],
        ["max-smti", None, 1],
        ["two-ties", nx.path_graph(3), 2],
        ["swap-sides", StableMatchingProblem(awkward.INSTANCE, "size", size=1)],
        ["swap-sides", StableMatchingProblem(awkward.INSTANCE, "sex-equal", bound=1)],
        [own.Complement(), nx.diamond_graph(), 3],
        [own.ToPartition(), own.SubsetSum((3, 5, 8, 2), 10)],
    ],
    ids=lambda arguments: str(arguments[0]),
)
def test_the_verdicts_and_images_are_those_of_python(page, show, arguments):
    explanation = explain(*arguments)
    show(explanation.html())
    example, chance = explanation._lessons[0].playable_example, random.Random(0)
    views = {"source": example.source, "target": example.target}
    maps = {"source": example.reduced.forward, "target": example.reduced.backward}
    clicks = []
    for side, solutions in (
        ("source", example.source_solutions),
        ("target", example.target_solutions),
    ):
        # Enter some solutions link by link, and stray from each at random.
        for solution in [*solutions[-5:], ()]:
            links = views[side].numbers_of(solution)
            links += chance.choices(range(len(views[side].choices)), k=15)
            clicks += [(side, None), *((side, link) for link in links)]

    def elements(side, numbers):
        return frozenset(list(views[side].choices)[number] for number in numbers)

    seen = set()
    for (side, link), shown in zip(clicks, page.evaluate(CLICKS, clicks), strict=True):
        chosen = {name: elements(name, shown[name]["chosen"]) for name in views}
        for name in filter(chosen.get, views):
            problem = views[name].problem
            if shown[name]["verdict"] == "unjudged":
                assert not views[name].rules and len(views[name].choices) > 10
                continue
            assert shown[name]["verdict"] == ("flawed" if problem.flaw(chosen[name]) else "solved")
            if isinstance(problem, StableMatchingProblem):
                blocking = set(blocking_pairs(problem.instance, chosen[name]))
                assert elements(name, shown[name]["blocking"]) == blocking
            elif isinstance(problem, MaximalMatchingProblem):
                assert elements(name, shown[name]["blocking"]) == addable(problem, chosen[name])
        if link is not None and shown[side]["verdict"] == "solved":
            (other,) = views.keys() - {side}
            assert chosen[other] == maps[side](chosen[side])
        seen.add((side, shown[side]["verdict"]))
    verdicts = ["flawed", "solved"] if example.answer == "yes" else ["flawed"]
    assert seen >= {(side, verdict) for side in views for verdict in verdicts}


def addable(problem, halves):
    free = [edge for edge in problem.edges if not halves & {edge, edge[::-1]}]
    return {half for edge in free for half in (edge, edge[::-1]) if half[0] not in dict(halves)}


def test_a_solution_beyond_the_table_is_judged_but_not_mapped(page, show, monkeypatch):
    example = explain("max-smti", nx.cycle_graph(5), 4)._lessons[0].example
    solutions = example.target_solutions
    monkeypatch.setattr(worked_example, "MOST_SOLUTIONS", 1)
    show(explain("max-smti", nx.cycle_graph(5), 4).html())
    outcomes = set()
    for solution in solutions:
        clicks = [("target", link) for link in (None, *example.target.numbers_of(solution))]
        shown = page.evaluate(CLICKS, clicks)[-1]
        assert shown["target"]["verdict"] == "solved"
        outcomes.add((shown["source"]["verdict"], len(shown["source"]["chosen"])))
        if shown["source"]["verdict"] == "unmapped":
            assert "hardties map-back" in text(page.locator("[data-verdict=source]"))
    assert outcomes == {("solved", 4), ("unmapped", 0)}


def test_pointing_lights_up_what_a_part_became(page, course):
    page.goto(course["max-smti"].as_uri())
    scene = page.locator("[data-scene=explore]")
    scene.get_by_role("button", name="edge e2").hover()
    assert scene.locator("tr.lit .head").all_text_contents() == ["m2", "m\N{PRIME}2", "y2"]
    scene.get_by_role("button", name="w3").hover()
    assert text(scene.locator(".node.lit")) == "v3"
    scene.get_by_role("button", name="z1").hover()
    assert scene.locator(".node.lit").count() == 0
    assert "stands for no single part" in text(scene.locator(".status"))


def test_the_mouse_causes_a_blocking_pair(page, course):
    page.goto(course["max-smti"].as_uri())
    scene = page.locator("[data-scene=play]")
    scene.get_by_role("button", name="Clear").click()
    for half in "{e1, v1}", "{e3, v2}":
        scene.get_by_role("button", name=half).click()
    assert "{e2, v3} can be added" in text(scene.locator("[data-verdict=source]"))
    assert "(m2, w3) blocks: he prefers w3 to z1" in text(scene.locator("[data-verdict=target]"))
    scene.get_by_role("button", name="Show a solution").click()
    assert scene.locator(".solved").count() == 2


def test_the_keyboard_reaches_everything(page, course):
    page.goto(course["two-ties"].as_uri())

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    page.locator(".assumes a").last.focus()
    press("Tab", "ArrowDown", "ArrowDown")
    assert text(page.locator(".status")) == "Woman w1 becomes a1, b1, w1, c1 and d1."
    press("Tab", "Tab", "Tab", "Enter", "ArrowRight", "ArrowLeft")
    assert text(page.locator(".walk .caption.current")).endswith(
        "(m1, w1) becomes (m1, w1), (a1, c1) and (b1, d1)."
    )
    press("Tab", "Tab", "Space")
    assert "2 of 2" in text(page.locator(".mistakes .caption.current"))
    press("Tab", "Tab", "Tab", "ArrowDown", "Enter")
    assert "it leaves m1 and w2 single" in text(page.locator("[data-verdict=source]"))
    assert page.locator(":focus").get_attribute("aria-pressed") == "true"
    press("Space")
    assert page.locator(":focus").get_attribute("aria-pressed") == "false"


def test_the_map_leads_to_pages_and_routes_to_their_steps(page, course):
    page.goto(course["index"].as_uri())
    page.locator(".map").get_by_role("link", name="egalitarian").click()
    rows = page.locator(".construction [data-side=target] tr[data-part]:visible")
    assert rows.count() == 10
    page.locator(".construction").get_by_role("button", name="Show all dummies").click()
    assert rows.count() == 18
    page.get_by_role("link", name="All lessons").click()
    page.get_by_role("link", name="From a formula to max-smti").click()
    page.get_by_role("link", name="3. max-smti").click()
    playwright.expect(page.locator("h1:visible")).to_have_text("Marrying everybody is hard")
    page.go_back()
    playwright.expect(page.locator("h1:visible")).to_have_text("The route to max-smti")


def test_lesson_0_has_an_instance_to_play_with_and_leads_on(page, course):
    page.goto(course["basics"].as_uri())
    scene = page.locator("[data-scene=play]")
    scene.locator("[data-link]").first.click()
    assert "(m3, w3) blocks: he is single and she is single" in text(scene.locator(".verdicts"))
    sizes = set()
    for _ in range(6):
        scene.get_by_role("button", name="Show a solution").click()
        sizes.add(text(scene.locator(".solved")).rpartition(" ")[2])
    assert sizes == {"2.", "3.", "4."}
    page.get_by_role("link", name="Next: lesson 1").click()
    playwright.expect(page.locator(".assumes")).to_have_text("This lesson assumes lesson 0.")


def test_partial_orders_are_judged_as_such(page, course):
    page.goto(course["partial-orders"].as_uri())
    scene = page.locator("[data-scene=play]")
    for link in 2, 3, 4:
        scene.locator(f'[data-link="{link}"]').first.dispatch_event("click")
    assert "(m1, w1) is a blocking pair" in text(scene.locator(".flawed"))


def test_no_text_of_a_figure_meets_another(page, show):
    figures = (explain(name).svg() for name in lesson_texts() if name in REDUCTIONS)
    # The widest of the usual serif fonts, which a system without Times falls back on.
    style = "<meta charset=utf-8><style>svg { font-family: 'DejaVu Serif', serif }</style>"
    show(style + "<article>" + "".join(f"<figure>{svg}</figure>" for svg in figures))
    page.set_viewport_size({"width": 3000, "height": 800})
    assert page.evaluate(FAULTS) == []


def test_names_stay_text_when_the_script_writes_them(page, show):
    show(explain("stable-pair", awkward.INSTANCE).html())
    page.locator(".construction .head").first.hover()
    assert text(page.locator(".status")) == f"Man {awkward.MARKUP} is carried over."
    page.locator(".play [data-key]").first.click()
    assert awkward.MARKUP in text(page.locator("[data-verdict=source]"))
    assert page.locator("img").count() == 0
    page.set_viewport_size({"width": 360, "height": 800})
    assert page.evaluate(FAULTS) == []


def test_a_route_works_in_the_frame_of_a_notebook(page, show):
    show('<meta charset="utf-8">' + explain("two-ties", nx.path_graph(2), 1)._repr_html_())
    frame = page.frame_locator("iframe")
    frame.get_by_role("link", name="1. max-smti").click()
    playwright.expect(frame.locator("h1:visible")).to_have_text("Marrying everybody is hard")
    frame.locator(".walk:visible").get_by_role("button", name="Next").click()
    assert "2 of" in text(frame.locator(".walk:visible .caption.current"))
