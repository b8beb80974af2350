"""The web page's explorer: its fields, its values and its messages."""

import shlex

import pandas as pd
import pytest
from playwright.sync_api import expect

import decision_waves as dw
from decision_waves.article.named_results import Results, read_tables
from decision_waves.article.numbers import about, percent
from workflows import COMMAND, call

pytest_plugins = ["browser"]
pytestmark = pytest.mark.xdist_group("built")


def shown(page):
    cells = page.locator("#values dd").all()
    texts = {cell.get_attribute("data-series"): cell.inner_text() for cell in cells}
    assert len(texts) == 7
    return {name: float(text.replace("%", "e-2")) for name, text in texts.items()}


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


def test_the_explorer_shows_the_tables_values_and_keeps_the_choice(visit, built, tmp_path):
    page = visit()
    for name, value in {"drift": 0.05, "diffusion": 2, "threshold": 2, "size": 7}.items():
        page.fill(f"[name={name}]", str(value))
    page.reload()
    expect(page.locator("#place")).to_have_text("κ = 0.05 and N = 7: computed in advance.")
    table = dw.read_results(built / "results/tables/extensions/grid/kappa_0.05.parquet")
    values = table.query("group_size == 7").set_index("series").value
    for name, value in shown(page).items():
        unit, rounding = (2, 0.05 * value) if name.endswith("time") else (1, 0.00051)
        assert value == pytest.approx(unit * values[f"expected_{name}"], abs=rounding), name

    page.hover("#accuracy")
    expect(page.locator("#accuracy .hoverlayer")).to_contain_text("First decider : 51.2%")
    program, *words = shlex.split(page.inner_text("#command"))
    assert program == "decision-waves"
    call(*COMMAND, *words, "--output", "mine.csv", cwd=tmp_path)
    mine = pd.read_csv(tmp_path / "mine.csv").set_index("statistic").value
    for name in ("agents_wave1", "mean_decision_time"):
        assert shown(page)[name] == pytest.approx(mine[name], rel=0.05)


def test_at_the_papers_parameters_the_values_are_the_articles(visit, built):
    files = (built / f"results/figure_data/{name}.csv" for name in ("fig3", "fig4"))
    article, page = Results(read_tables(files), ["default"]), visit()
    for size in sorted({1, 2, 5, 10, 100} & set(article.accuracy.values.index)):
        page.fill("[name=size]", str(size))
        accuracy, time = percent(article.accuracy(size).value), about(article.time(size).value)
        expect(page.locator("[data-series=accuracy]")).to_have_text(accuracy)
        expect(page.locator("[data-series=mean_decision_time]")).to_have_text(time)


def test_between_grid_points_the_error_is_as_stated(visit, built, data):
    errors = data["grid"]["errors"]
    held_out = sorted(built.glob("results/tables/extensions/grid/between_*.parquet"))
    kappa = float(held_out[len(held_out) // 2].stem.partition("_")[2])
    for size in (8, 23, 375, 20_000):
        page, truth = visit(f"?drift={kappa}&size={size}"), dw.expected(dw.Model(kappa), size, 2)
        assert "interpolated" in page.inner_text("#place")
        for name, value in shown(page).items():
            stated = errors["accuracy" if name == "accuracy" else "shares"] + 0.0005
            if name.endswith("time"):
                stated = errors["time"] * truth.value[name] + 0.05 * value
            noise = 4.5 * truth.standard_error[name]
            assert value == pytest.approx(truth.value[name], abs=stated + noise), (size, name)


REFUSED = [
    ("drift", "5.001", "κ = 5.001 lies outside the charts' range of 0.05 to 5. Try the command"),
    ("drift", "0.049999", "κ = 0.049999 lies outside the charts' range of 0.05 to 5. Try the"),
    ("size", "200000", "N = 200000 lies outside the charts' range of 1 to 100000. Try the"),
    ("size", "2.5", "N must be a whole number"),
    ("size", "1.000", "N has a point. Write 1000"),
    ("size", "1,000", "N has a comma."),
    ("size", "10^3", "N cannot be read as a number. Write it like 1000."),
    ("threshold", "0,5", "θ has a comma. Write 0.5"),
    ("drift", "abc", "α cannot be read as a number. Write it like 0.5."),
    ("drift", "1/2", "α is written as a fraction."),
    ("drift", "-1", "α must be above zero."),
    ("drift", "1e99", "α must lie between 1e-12 and 1e12."),
    ("drift", "", "α is empty"),
    ("drift", "0x1", "α cannot be read as a number"),
    ("drift", "30.01", "κ = 30.01 lies outside the model's limits"),
    ("diffusion", "0", "D must be above zero"),
]


def test_a_choice_off_the_grid_gets_no_values_whether_typed_or_in_the_address(visit):
    page = visit("?drift=<b>")
    expect(page.locator("#place")).to_contain_text("α cannot be read as a number")
    page.fill("[name=drift]", "1")
    for name, text, said in REFUSED:
        expect(page.locator("#values dd").first).to_be_visible()
        page.fill(f"[name={name}]", "")
        page.locator(f"[name={name}]").press_sequentially(text)
        expect(page.locator("#place")).to_contain_text(said)
        assert page.locator("#values dd").count() == 0
        offer = page.get_by_text("To compute this choice yourself")
        assert offer.is_visible() == page.is_visible("#command") == ("Try the" in said)
        page.fill(f"[name={name}]", "1")


def test_no_label_stands_for_both_a_share_and_a_time(visit):
    page = visit()
    shares = page.locator("#fates .legendtext").all_text_contents()
    assert page.locator("#values dt").all_text_contents()[2:] == shares
    assert [label.split()[0] for label in shares] == ["Agents"] * 5
    assert not set(shares) & set(page.locator("#time .legendtext").all_text_contents())
