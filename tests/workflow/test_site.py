"""The web page, opened from disk in Chromium.

It is the small project's page. If WAVES_BUILT names a folder where `site` was built, it is that
folder's, and the browser must be there.
"""

import json
import os
import re
import shlex
from contextlib import ExitStack
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import Error, expect

import decision_waves as dw
from browser import chromium
from decision_waves.claims.findings import main_findings, ordered_differences
from decision_waves.pipeline.config.scenarios import folder_name
from decision_waves.pipeline.figures import catalogue, further_figures
from decision_waves.site.article_html import article_parts
from decision_waves.storage.csv_files import read_claims
from workflows import COMMAND, call, snakemake, stand_in_figures

pytestmark = pytest.mark.xdist_group("built")


@pytest.fixture(scope="module")
def browser():
    with ExitStack() as stack:
        try:
            found = stack.enter_context(chromium())
        except Error:
            if "WAVES_BUILT" in os.environ:
                raise
            pytest.skip("no Chromium: install one, or run `envs/run playwright install chromium`")
        yield found


@pytest.fixture
def built(request):
    return Path(os.environ.get("WAVES_BUILT") or request.getfixturevalue("pristine")[0])


@pytest.fixture
def visit(browser, built):
    """Opens the page. Afterwards, it must have logged no error and asked only for its own files."""
    page, problems, homes = browser.new_page(offline=True), [], []
    page.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page.on("pageerror", problems.append)
    page.on("requestfailed", problems.append)
    page.on("request", lambda sent: sent.url.startswith(homes[-1]) or problems.append(sent.url))

    def open_page(query="", folder=built, width=1280):
        homes.append((folder / "results/site").as_uri())
        page.set_viewport_size({"width": width, "height": 720})
        page.goto(f"{homes[-1]}/index.html{query}")
        return page

    yield open_page
    page.close()
    assert problems == []


def data(page):
    return json.loads(page.locator("#data").text_content())


def shown(page):
    cells = page.locator("#values dd").all()
    texts = {cell.get_attribute("data-series"): cell.inner_text() for cell in cells}
    assert len(texts) == 7
    return {name: float(text.replace("%", "e-2")) for name, text in texts.items()}


@pytest.mark.parametrize("width", [360, 1280])
def test_the_page_opens_on_the_replay_and_the_findings_and_nothing_overflows(visit, built, width):
    page = visit(width=width)
    expect(page.locator("#paths")).to_be_in_viewport(ratio=1)
    expect(page.locator("#stage")).to_have_text("First decision.")
    findings = page.locator(".findings > li").all()
    said = main_findings(read_claims(built / "results/claims.csv"))
    for finding, each in zip(findings, said, strict=True):
        expect(finding).to_contain_text(each.summary)
        assert finding.bounding_box()["y"] < page.locator("#article").bounding_box()["y"]
        if width > 1000:
            expect(finding).to_be_in_viewport(ratio=1)
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_page_carries_the_article_and_prints_it_alone(visit, built):
    page, markdown = visit(), (built / "results/article.md").read_text(encoding="utf-8")
    headings = re.findall(r"^#+ (.*)", markdown, re.MULTILINE)
    visible = page.locator("main :is(h1, h2, h3, h4):visible")
    assert set(headings) - set(visible.all_inner_texts()) == {"Summary"}
    assert page.locator("#article img").first.evaluate("(image) => image.naturalWidth") > 0
    page.emulate_media(media="print")
    assert visible.all_inner_texts() == headings
    assert page.locator(":is(nav, button, input):visible").count() == 0


def test_html_in_the_article_stays_text():
    (part,) = article_parts("<b>bold</b>")
    assert part.html == "<p>&lt;b&gt;bold&lt;/b&gt;</p>\n"


def test_a_thumbnail_opens_its_figure_by_keyboard_or_by_address(visit):
    page = visit()
    thumbnail, figure = page.locator("#figure-fig4 > a"), page.locator("#figure-fig4 dialog")
    expect(figure).to_be_hidden()
    thumbnail.press("Enter")
    expect(figure.locator("img")).to_be_in_viewport()
    expect(figure.get_by_role("link", name="Fig. 4 as CSV")).to_be_visible()
    page.keyboard.press("Escape")
    expect(figure).to_be_hidden()
    expect(thumbnail).to_be_focused()
    expect(visit("?size=3#figure-fig4").locator("#figure-fig4 dialog")).to_be_visible()
    page.mouse.click(5, 300)
    expect(figure).to_be_hidden()


def test_sliders_and_boxes_keep_in_step(visit):
    page = visit("?threshold=2")
    slider, box = page.locator("#slider-threshold"), page.locator("[name=threshold]")
    before = shown(page)
    slider.press("ArrowRight")
    expect(box).to_have_value("2.5")
    expect(slider).to_have_attribute("aria-valuetext", "2.5")
    assert shown(page)["accuracy"] > before["accuracy"]
    assert "threshold=2.5" in page.evaluate("location.search")
    box.fill("0.52")
    expect(box).to_have_value("0.52")
    slider.press("ArrowLeft")
    expect(box).to_have_value("0.4")
    for key, size in (("Home", "1"), ("End", "100000")):
        page.press("#slider-size", key)
        expect(page.locator("#place")).to_contain_text(f"κ = 0.4 and N = {size}:")


def test_the_differences_come_first_and_a_link_unfolds_any_statement(visit, built):
    page, claims = visit(), read_claims(built / "results/claims.csv")
    assert page.locator(".measures tbody tr").count() == len(claims)
    unfolded = page.locator(".statements > li:visible details")
    assert unfolded.evaluate_all("(all) => all.map((each) => each.id)") == [
        f"claim-{each.name}" for each in ordered_differences(claims)
    ]
    statement = visit("#claim-faster-than-alone").locator("#claim-faster-than-alone")
    expect(statement.locator("table")).to_be_in_viewport()
    statement.get_by_role("link").click()
    expect(page.locator("#figure-fig3 dialog img")).to_be_in_viewport()


def test_every_link_leads_somewhere_and_the_gallery_is_whole(visit, built):
    page, folder = visit(), built / "results/site"
    links = page.locator("a").evaluate_all("(all) => all.map((a) => a.getAttribute('href'))")
    links += page.locator("img").evaluate_all("(all) => all.map((a) => a.getAttribute('src'))")
    ids = page.locator("[id]").evaluate_all("(all) => all.map((each) => each.id)")
    there = {f"#{each}" for each in ids}
    there |= {str(file.relative_to(folder)) for file in folder.rglob("*")}
    assert set(links) - there == {"https://arxiv.org/abs/2606.28025"}
    extensions = {f"extensions/{name}": each for name, each in further_figures.EXTENSIONS.items()}
    for name, figure in (catalogue.PAPER | extensions).items():
        assert figure.caption in page.locator(f"[id='figure-{name}']").text_content()
        assert {f"files/{name}.pdf", f"files/{name}.csv"} <= set(links)
    assert page.locator("img:not([alt]), figure img[alt=''], .chart:not([aria-label])").count() == 0
    assert sum(file.stat().st_size for file in folder.rglob("*")) < 25e6


def test_a_replay_by_keyboard(visit):
    page = visit()
    page.select_option("#story", "tie")
    page.select_option("#agents", "10")
    replay = next(r for r in data(page)["replays"] if (r["story"], r["size"]) == ("tie", 10))
    expect(page.locator("#tally")).to_contain_text("/ 9")

    page.focus("#play")
    page.keyboard.press("Enter")
    expect(page.locator("#stage")).to_have_text("Gathering.")
    page.keyboard.press("Enter")
    expect(page.locator("#play")).to_have_text("Play")

    page.keyboard.press("Tab")
    for frame in (frame for frame in replay["frames"] if frame["stage"] != "Gathering"):
        page.keyboard.press("Enter")
        expect(page.locator("#narration")).to_have_text(f"{frame['stage']}. {frame['text']}")
        band = page.evaluate("document.getElementById('paths').layout.shapes[0]")
        assert [band["y0"], band["y1"]] == frame["interval"]
    assert page.text_content("#tally").endswith("/ 0")
    page.keyboard.press("Tab")
    page.keyboard.press("Home")
    expect(page.locator("#tally")).to_have_text("0 / 0 / 10")


def test_the_explorer_shows_the_tables_values_and_keeps_the_choice(visit, built, tmp_path):
    page = visit()
    for name, value in {"drift": 0.05, "diffusion": 2, "threshold": 2, "size": 7}.items():
        page.fill(f"[name={name}]", str(value))
    page.reload()
    expect(page.locator("#place")).to_have_text("κ = 0.05 and N = 7: a point of the grid.")
    table = dw.read_results(built / "results/tables/extensions/grid/kappa_0.05.parquet")
    values = table.query("group_size == 7").set_index("series").value
    for name, value in shown(page).items():
        unit, rounding = (2, 0.005 * value) if name.endswith("time") else (1, 0.00051)
        assert value == pytest.approx(unit * values[f"expected_{name}"], abs=rounding), name

    page.hover("#accuracy")
    expect(page.locator("#accuracy .hoverlayer")).to_contain_text("First decider : 51.2%")
    program, *words = shlex.split(page.inner_text("#command"))
    assert program == "decision-waves"
    call(*COMMAND, *words, "--output", "mine.csv", cwd=tmp_path)
    mine = pd.read_csv(tmp_path / "mine.csv").set_index("statistic").value
    for name in ("agents_wave1", "mean_decision_time"):
        assert shown(page)[name] == pytest.approx(mine[name], rel=0.05)


def test_between_grid_points_the_error_is_as_stated(visit, built):
    errors = data(visit())["grid"]["errors"]
    held_out = sorted(built.glob("results/tables/extensions/grid/between_*.parquet"))
    kappa = float(held_out[len(held_out) // 2].stem.partition("_")[2])
    for size in (8, 23, 375, 20_000):
        page, truth = visit(f"?drift={kappa}&size={size}"), dw.expected(dw.Model(kappa), size, 2)
        assert "interpolated" in page.inner_text("#place")
        for name, value in shown(page).items():
            stated = errors["accuracy" if name == "accuracy" else "shares"] + 0.0005
            if name.endswith("time"):
                stated = (errors["time"] + 0.005) * truth.value[name]
            noise = 4.5 * truth.standard_error[name]
            assert value == pytest.approx(truth.value[name], abs=stated + noise), (size, name)


REFUSED = [
    ("drift", "6", "κ = 6 lies off the grid"),
    ("size", "200000", "N = 200000 lies off the grid"),
    ("size", "2.5", "N must be a whole number"),
    ("size", "1.000", "N is ambiguous"),
    ("threshold", "0,5", "θ is ambiguous. Write 0.5"),
    ("drift", "", "α is empty"),
    ("drift", "0x1", "must be positive"),
    ("drift", "99", "outside the model's limits"),
    ("diffusion", "0", "must be positive"),
]


def test_a_choice_off_the_grid_gets_no_values_whether_typed_or_in_the_address(visit):
    page = visit("?drift=<b>")
    expect(page.locator("#place")).to_contain_text("must be positive")
    page.fill("[name=drift]", "1")
    for name, text, said in REFUSED:
        expect(page.locator("#values dd").first).to_be_visible()
        page.fill(f"[name={name}]", "")
        page.locator(f"[name={name}]").press_sequentially(text)
        expect(page.locator("#place")).to_contain_text(said)
        assert page.locator("#values dd").count() == 0
        page.fill(f"[name={name}]", "1")


def test_plotly_comes_with_its_licence(built):
    assert "Permission is hereby granted" in (built / "results/site/plotly.LICENSE.txt").read_text()


def test_a_scenario_joins_the_gallery_as_text_and_leaves_it(project, visit):
    name = 'Bob\'s "{{ 1 }}" &amp; $x$'

    def write_page(*settings):
        snakemake(project, "site", "--allowed-rules", "site", "page", *settings)

    stand_in_figures(project, folder_name(name))
    write_page("--config", "scenarios=" + json.dumps({name: {"look_every": 0.1}}))
    assert f"Scenario: {name}" in visit(folder=project).locator("h3").all_inner_texts()
    assert list(project.glob("results/site/files/scenarios/**/*.png"))
    write_page()
    assert not list(project.glob("results/site/files/scenarios/**/*.*"))
