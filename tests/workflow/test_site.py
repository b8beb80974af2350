"""What the web page holds: its findings, article, replays, verdicts and gallery."""

import json
import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from decision_waves.claims.findings import main_findings, ordered_differences
from decision_waves.claims.page import APART, counts
from decision_waves.claims.statements import COUNTED
from decision_waves.pipeline.config.scenarios import folder_name
from decision_waves.pipeline.figures import catalogue, further_figures
from decision_waves.site.answer import answer
from decision_waves.storage.csv_files import read_claims
from workflows import snakemake, stand_in_figures

pytest_plugins = ["browser"]
pytestmark = pytest.mark.xdist_group("built")


@pytest.mark.parametrize("width", [360, 390, 1280])
def test_the_first_screen_answers_the_title_and_nothing_overflows(visit, built, width):
    page, claims = visit(width=width), read_claims(built / "results/claims.csv")
    expect(page.get_by_text(answer(claims))).to_be_in_viewport(ratio=1)
    findings = page.locator(".findings > li")
    expect(findings).to_contain_text([each.summary for each in main_findings(claims)])
    expect(findings.first).to_be_in_viewport(ratio=1)
    expect(page.locator("#stage")).to_have_text("Gathering.")
    if width > 1000:
        expect(findings.last).to_be_in_viewport(ratio=1)
        expect(page.locator("#paths")).to_be_in_viewport(ratio=1)
    widest = """() => {
      document.querySelectorAll("details").forEach((each) => (each.open = true));
      return document.documentElement.scrollWidth;
    }"""
    assert page.evaluate(widest) <= width


def test_the_page_carries_the_article_and_prints_it_alone(visit, built):
    page, markdown = visit(), (built / "results/article.md").read_text(encoding="utf-8")
    headings = re.findall(r"^#+ (.*)", markdown, re.MULTILINE)
    visible = page.locator("main :is(h1, h2, h3, h4):visible")
    assert set(headings) - set(visible.all_inner_texts()) == {"Summary"}
    assert page.locator("#article img").first.evaluate("(image) => image.naturalWidth") > 0
    page.emulate_media(media="print")
    assert visible.all_inner_texts() == headings
    assert page.locator(":is(nav, button, input):visible").count() == 0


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


def test_the_differences_come_first_and_a_link_unfolds_any_statement(visit, built):
    page, claims = visit(), read_claims(built / "results/claims.csv")
    assert page.locator(".measures tbody tr").count() == len(claims)
    unfolded = page.locator(".statements > li:visible details")
    by_kind = sorted(
        ordered_differences(claims), key=lambda each: (each.role in APART, each.role == COUNTED)
    )
    assert unfolded.evaluate_all("(all) => all.map((each) => each.id)") == [
        f"claim-{each.name}" for each in by_kind
    ]
    statement = visit("#claim-faster-than-alone").locator("#claim-faster-than-alone")
    expect(statement.locator("table")).to_be_in_viewport()
    statement.get_by_role("link").click()
    expect(page.locator("#figure-fig3 dialog img")).to_be_in_viewport()


def test_a_statement_links_to_the_figures_that_it_cites(visit):
    cited = {"the-other-undecided": ["Fig. 8", "Who loses"], "overshoot": ["Fig. 9", "Fig. S3"]}
    for name, titles in cited.items():
        links = visit(f"#claim-{name}").locator(f"#claim-{name} a")
        expect(links).to_have_text([f"Our figure: {title}" for title in titles])


def test_each_count_is_that_of_the_statements_below_it(visit, built):
    page, claims = visit(), read_claims(built / "results/claims.csv")
    expect(page.locator("#counts")).to_contain_text(f"tested {claims.sentence.nunique()} of")
    found = []
    for kind in page.locator(".kind").all():
        listed = Counter(kind.locator("summary .badge").all_text_contents())
        stated = kind.locator(".count").all_text_contents()
        assert sorted(stated) == sorted(f"{count} {verdict}" for verdict, count in listed.items())
        expect(kind.locator("h3")).to_contain_text(f" {listed.total()} ")
        found.append(listed)
    assert sum(found, Counter()).total() == claims.sentence.nunique()
    assert found[1] == Counter(counts(claims))  # which the article and the README quote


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


def test_a_replay_by_keyboard(visit, data):
    page = visit()
    page.select_option("#story", "tie")
    page.select_option("#agents", "10")
    replay = next(r for r in data["replays"] if (r["story"], r["size"]) == ("tie", 10))

    page.focus("#play")
    for label in ("Pause", "Play"):
        page.keyboard.press("Enter")
        expect(page.locator("#play")).to_have_text(label)

    page.keyboard.press("Tab")
    for frame in (frame for frame in replay["frames"] if frame["stage"] != "Gathering"):
        page.keyboard.press("Enter")
        expect(page.locator("#narration")).to_have_text(f"{frame['stage']}. {frame['text']}")
        band = page.evaluate("document.getElementById('paths').layout.shapes[0]")
        assert [band["y0"], band["y1"]] == frame["interval"]
    assert page.text_content("#tally").endswith("/ 0")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#tally")).to_have_text("0 / 0 / 10")


def test_every_replay_opens_at_its_start_and_ends_in_one_state(visit, data):
    page = visit()
    for replay in data["replays"]:
        page.select_option("#story", replay["story"])
        page.select_option("#agents", str(replay["size"]))
        expect(page.locator("#frame")).to_have_value("0")
        page.press("#frame", "End")
        expect(page.locator("#narration")).to_contain_text("Everyone has decided.")
        expect(page.locator("#narration")).not_to_contain_text(re.compile("Gathering|will not see"))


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
