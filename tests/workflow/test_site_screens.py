"""The web page on a small screen, by keyboard, and without its chart library."""

import shutil

import pytest
from playwright.sync_api import expect

pytest_plugins = ["browser"]
pytestmark = pytest.mark.xdist_group("built")

CHARTS_FIT = """() => [...document.querySelectorAll(".chart")].every((chart) => {
  const [room, drawn] = [chart, chart.querySelector("svg")].map((e) => e.getBoundingClientRect());
  return Math.abs(room.width - drawn.width) < 2 && Math.abs(room.height - drawn.height) < 2;
})"""
# Each piece of text whose contrast with what lies behind it is under WCAG's 4.5 to 1.
FAINT = """() => {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const brightness = (colours) => {
    for (pen.fillStyle of ["white", ...colours]) pen.fillRect(0, 0, 1, 1);
    const [r, g, b] = [...pen.getImageData(0, 0, 1, 1).data]
      .map((v) => (v <= 10 ? v / 3294.6 : ((v / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = (e) => e ? [...behind(e.parentElement), getComputedStyle(e).backgroundColor] : [];
  return [...document.querySelectorAll("body *")]
    .filter((e) => [...e.childNodes].some((node) => node.nodeValue?.trim()))
    .filter((e) => brightness(behind(e)) / brightness([getComputedStyle(e).color]) < 4.5)
    .map((e) => e.textContent);
}"""
LINES = """(code) => {
  const [texts, lines] = [document.createTreeWalker(code, NodeFilter.SHOW_TEXT), {}];
  for (let text; (text = texts.nextNode()); ) {
    [...text.data].forEach((letter, index) => {
      const range = new Range();
      range.setStart(text, index);
      range.setEnd(text, index + 1);
      const top = Math.round(range.getBoundingClientRect().top - code.getBoundingClientRect().top);
      lines[top] = (lines[top] ?? "") + letter;
    });
  }
  return Object.values(lines).map((line) => line.trim());
}"""


@pytest.mark.parametrize("hidden", [False, True])
def test_charts_fit_after_the_screen_turns(visit, hidden):
    page = visit("#explore")
    for width, height in ((640, 360), (360, 640), (900, 400)):
        page.fill("[name=drift]", "" if hidden else "1")
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_timeout(200)  # for the charts to hear of it while they are hidden
        page.fill("[name=drift]", "0.5")
        page.wait_for_function(CHARTS_FIT, timeout=5000)
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_without_the_chart_library_there_is_a_message_and_the_rest_works(browser, built, tmp_path):
    shutil.copy(built / "results/site/index.html", tmp_path)
    page, errors = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: errors.append(error))
    page.goto(f"{(tmp_path / 'index.html').as_uri()}?size=1#figure-fig4")
    expect(page.locator("#figure-fig4 dialog")).to_be_visible()
    page.keyboard.press("Escape")
    for section in ("#watch", "#explore"):
        expect(page.locator(section).get_by_text("plotly.min.js did not load")).to_be_visible()
    expect(page.locator("[data-series=accuracy]")).to_have_text("73.1%")
    page.click("#next")
    expect(page.locator("#stage")).to_have_text("First decision.")
    page.close()
    assert errors == []


def test_tabbing_along_the_top_links_leaves_the_page_where_it_is(visit):
    page = visit("#explore")
    height, links = page.evaluate("scrollY"), page.locator("nav a").all()
    links[0].evaluate("(link) => link.focus({ preventScroll: true })")
    for link in links[1:]:
        page.keyboard.press("Tab")
        expect(link).to_be_focused()
        assert page.evaluate("scrollY") == height


@pytest.mark.parametrize(("width", "height"), [(390, 720), (720, 390), (1280, 800)])
def test_an_opened_figure_fits_the_screen_and_a_tap_enlarges_that_point(visit, width, height):
    page = visit()
    page.set_viewport_size({"width": width, "height": height})
    picture, tall = page.locator("dialog[open] img"), page.locator("#figure-figS11 > a")
    for link in (page.locator("#article a:has(img)").first, tall, tall):
        link.click()
        expect(picture).to_have_attribute("src", link.get_attribute("href"))
        expect(picture).to_be_in_viewport(ratio=0.999)
        fitted = picture.bounding_box()
        assert fitted["width"] > 0.65 * width or fitted["height"] > 0.65 * height
        x, y = fitted["x"] + 0.5 * fitted["width"], fitted["y"] + 0.5 * fitted["height"]
        page.mouse.click(x, y)
        large = picture.bounding_box()
        assert large["width"] > 1.4 * fitted["width"]
        assert large["x"] + 0.5 * large["width"] == pytest.approx(x, abs=10)
        page.keyboard.press("Enter")
        assert picture.bounding_box() == pytest.approx(fitted, abs=1)
        page.keyboard.press("Enter")
        page.get_by_role("button", name="Close").click()
        page.wait_for_url("**/index.html")


@pytest.mark.parametrize("width", [390, 1280])
def test_a_double_click_counts_as_one(visit, width):
    page = visit("#gallery", width=width)
    for name in ("fig1", "fig2", "fig4"):
        page.dblclick(f"#figure-{name} > a")
        expect(page.locator(f"#figure-{name} [aria-pressed=false]")).to_be_visible()
        page.get_by_role("button", name="Close").dblclick()
        page.wait_for_url("**#gallery")
        expect(page.get_by_role("dialog")).to_have_count(0)
    page.dblclick("#terms > summary")
    expect(page.locator("#terms")).to_have_attribute("open", "")


def test_a_phone_shows_the_whole_command_and_breaks_no_flag(visit):
    page = visit("?drift=0.25&size=1000#explore")
    for width in range(280, 440, 16):
        page.set_viewport_size({"width": width, "height": 720})
        command = page.locator("#command")
        box = command.bounding_box()
        assert box["x"] + box["width"] <= width
        lines = command.evaluate(LINES)
        assert len(lines) > 1
        assert " ".join(lines) == command.text_content()


def test_all_text_stands_out_from_its_background(visit):
    assert visit().evaluate(FAINT) == []
