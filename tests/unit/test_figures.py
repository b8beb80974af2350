"""The figures, drawn afresh: `check` cannot see a fault that its reference shares."""

import io
import json
import re
import zlib
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.text import Text

from decision_waves.pipeline.config.schema import Config
from decision_waves.pipeline.figures import catalogue
from decision_waves.pipeline.planning.plan import Plan
from decision_waves.pipeline.running.job import Job
from decision_waves.plots.layout import Cell, compose
from plot import main as plot

PROJECT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", catalogue.PAPER)
def test_every_label_lies_on_the_page(name, tmp_path, monkeypatch):
    on_page, draw = {}, Text.draw

    def draw_and_measure(text, renderer):
        draw(text, renderer)
        if isinstance(renderer, RendererAgg) and text.get_visible() and text.get_text():
            box, page = text.get_window_extent(renderer), text.get_figure(root=True).bbox.padded(1)
            on_page[text] = page.contains(*box.min) and page.contains(*box.max)

    monkeypatch.setattr(Text, "draw", draw_and_measure)
    settings = json.loads(Plan(Config(), PROJECT / "workflow/scripts").plot(name).settings)
    plot(
        Job(
            settings,
            {"data": [PROJECT / f"results/reference/{name}.csv"]},
            [tmp_path / "figure.png"],
        )
    )
    assert len(on_page) > 10
    assert [text.get_text() for text, inside in on_page.items() if not inside] == []


def test_a_pdf_embeds_its_glyphs(tmp_path):
    settings = json.loads(Plan(Config(), PROJECT / "workflow/scripts").plot("fig4").settings)
    plot(
        Job(settings, {"data": [PROJECT / "results/reference/fig4.csv"]}, [tmp_path / "figure.pdf"])
    )
    streams = re.findall(
        rb"/Length1 .*?stream\n(.*?)\nendstream", (tmp_path / "figure.pdf").read_bytes(), re.DOTALL
    )
    fonts = [TTFont(io.BytesIO(zlib.decompress(stream))) for stream in streams]
    assert {"glyf" in font for font in fonts} == {True}


def test_every_image_in_the_docs_is_a_checked_reference():
    checked = {
        PROJECT / f"figures/reference/{name}.png"
        for manifest in PROJECT.glob("results/reference/**/manifest.json")
        for name in json.loads(manifest.read_text(encoding="utf-8"))["figures"]
    }
    checked.add(PROJECT / "figures/reference/extensions/replay.gif")
    shown = {
        (page.parent / link).resolve()
        for page in [PROJECT / "README.md", *PROJECT.glob("docs/*.md")]
        for link in re.findall(r"!\[.*?\]\((.*?)\)", page.read_text(encoding="utf-8"))
    }
    assert shown - checked == set(
        PROJECT.glob("docs/images/*")
    )  # which show no result of the model


@pytest.mark.parametrize(
    ("parameters", "shown"),
    [("p", "p"), ("ppp", "p"), ("pppp", "p"), ("ppqq", "pq"), ("pqpq", "pqpq"), ("ppq", "pq")],
)
def test_parameters_are_given_once_where_panels_agree(parameters, shown):
    figure = compose([Cell("a", "", text, lambda _: None) for text in parameters], 2, 1)
    assert "".join(text.get_text() for text in figure.texts).replace("(a)", "") == shown
