"""The web page never loses the reader's place, and only the reader's acts change its address."""

import random

import pytest
from playwright.sync_api import expect

pytest_plugins = ["browser"]
pytestmark = pytest.mark.xdist_group("built")

SHOWN = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  return {
    open: all("details[open]").map((each) => each.id),
    dialogs: all("dialog[open]").map((each) => each.ariaLabel),
    fields: all("#choice [name]").map((each) => each.value),
    values: all("#place, #values dd").map((each) => each.textContent),
    address: location.href,
  };
}"""
# A closed figure has left the address, and whatever a scroll sets off has had its turn. Timers run
# in order, however busy the machine.
AT_REST = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  while (location.hash.startsWith("#figure-") && !document.querySelector("dialog[open]")) {
    await frame();
  }
  await frame().then(frame).then(() => new Promise((go) => setTimeout(go, 120)));
}"""
# The first piece of text that starts below the top bar, and how far down the window it lies.
LINE = """() => [...document.querySelectorAll("main :is(h2, h3, p, summary, li, tr)")]
  .map((each, index) => [index, each.checkVisibility() ? each.getBoundingClientRect().top : 0])
  .find(([, top]) => top > 50)"""
IS_AT = """([index, top]) => {
  const line = document.querySelectorAll("main :is(h2, h3, p, summary, li, tr)")[index];
  return Math.abs(line.getBoundingClientRect().top - top) < 2;
}"""
FIGURES = "#claims [open] > p a, #article a:has(img), .thumbnails > li > a"


def seen(page):
    page.evaluate(AT_REST)
    return page.evaluate(SHOWN)


def follow(page, name):
    page.locator("nav").get_by_role("link", name=name).click()


def line_in_view(page):
    page.evaluate(AT_REST)
    return page.evaluate(LINE)


def returns_to(page, line):
    page.wait_for_function(IS_AT, arg=line, timeout=10_000)


def any_of(page, selector, rng):
    found = page.locator(selector).locator("visible=true")
    return found.nth(rng.randrange(found.count()))


@pytest.mark.parametrize(("seed", "width"), [(1, 390), (2, 1280)])
def test_after_any_scrolls_and_links_back_returns_to_each_press(visit, seed, width):
    rng, page, presses = random.Random(seed), visit(width=width), []
    for _ in range(24):
        step = rng.choice(["section", "same section", "figure", "back"])
        if step == "back" and presses:
            page.go_back()
            returns_to(page, presses.pop())
            continue
        page.evaluate(f"scrollBy(0, {rng.randint(-3000, 3000)})")
        if step == "figure":
            link = any_of(page, FIGURES, rng)
            link.evaluate("(link) => link.scrollIntoView({ block: 'center' })")
            line = line_in_view(page)
            link.click()
            expect(page.locator("dialog[open]")).to_be_visible()
            rng.choice([page.go_back, lambda: page.keyboard.press("Escape")])()
            assert seen(page)["dialogs"] == []
            returns_to(page, line)
            continue
        presses.append(line_in_view(page))
        same = page.locator(f"nav a[href='{page.evaluate('location.hash')}']")
        (same if step == "same section" and same.count() else any_of(page, "nav a", rng)).click()
    for line in reversed(presses):
        page.go_back()
        returns_to(page, line)
    assert page.url.endswith("index.html")


@pytest.mark.parametrize("address", ["", "#article"])
def test_back_undoes_a_link_to_the_section_that_is_being_read(visit, address):
    page = visit(address)
    page.locator("#article h3").last.scroll_into_view_if_needed()
    line = line_in_view(page)
    follow(page, "Article")
    expect(page.locator("#print")).to_be_in_viewport()
    page.go_back()
    returns_to(page, line)
    page.go_forward()
    expect(page.locator("#print")).to_be_in_viewport()


def test_the_first_back_returns_from_a_figure_to_its_thumbnail(visit):
    page = visit()
    follow(page, "Article")
    page.locator("#figure-fig4").evaluate("(each) => each.scrollIntoView({ block: 'center' })")
    line = line_in_view(page)
    page.click("#figure-fig4 > a")
    page.go_back()
    assert seen(page)["dialogs"] == []
    returns_to(page, line)


def test_back_finds_the_line_though_the_page_above_it_has_changed(visit):
    page = visit(width=390)
    page.locator("#figure-fig4").scroll_into_view_if_needed()
    line = line_in_view(page)
    follow(page, "Explore")
    page.fill("[name=size]", "")  # which hides the charts
    page.click("#agreements > summary")
    page.go_back()
    returns_to(page, line)
    assert seen(page)["open"] == ["agreements"]


def test_scrolling_and_opening_more_close_nothing(visit):
    visit("#claim-splits")
    page = visit("#agreeing-apart")
    page.click("#terms > summary")
    before = seen(page)
    assert {"claim-splits", "agreeing-apart", "terms"} <= set(before["open"])
    assert before["address"].endswith("#terms")
    for place in ("#figure-fig4", "#print", "h1"):
        page.locator(place).scroll_into_view_if_needed()
        assert seen(page) == before


def test_the_explorer_keeps_its_values_through_back_and_forward(visit):
    page = visit()
    follow(page, "Explore")
    page.fill("[name=drift]", "0.5")
    page.fill("[name=size]", "100")
    chosen = seen(page)
    assert chosen["address"].endswith("?drift=0.5&size=100#explore")
    for come_again in (page.go_forward, lambda: follow(page, "Explore")):
        page.go_back()
        expect(page.locator("h1")).to_be_in_viewport()
        come_again()
        assert seen(page) == chosen


def test_a_reload_and_a_visit_elsewhere_keep_the_folds_the_values_and_the_line(visit):
    page = visit(width=390)
    page.fill("[name=drift]", "a&b#")
    page.click("#terms > summary")
    page.click("#agreements > summary")
    statement = page.locator("#agreements details:has(a)").last
    statement.locator("summary").press("Enter")
    statement.get_by_role("link").first.evaluate("(a) => a.scrollIntoView({ block: 'center' })")
    before, line = seen(page), line_in_view(page)
    assert page.url.endswith(f"#{statement.get_attribute('id')}")
    page.reload()
    returns_to(page, line)
    assert seen(page) == before

    statement.get_by_role("link").first.click()
    page.locator("dialog[open]").get_by_role("link", name="as PNG").click()
    page.wait_for_url("**/*.png")
    page.go_back()
    page.get_by_role("button", name="Close").click()
    assert seen(page) == before
    returns_to(page, line)


def test_short_links_open_what_they_name(visit):
    page = visit("?drift=0.5&size=100#explore")
    expect(page.locator("#place")).to_contain_text("κ = 0.5 and N = 100")
    expect(page.locator("#place")).to_be_in_viewport()
    for name, title in {"fig4": "Fig. 4", "fig5": "Fig. 5", "extensions/delay": "Delay"}.items():
        assert seen(visit(f"#figure-{name}"))["dialogs"] == [title]
    page.keyboard.press("Escape")
    assert seen(page)["address"].endswith("#gallery")
    expect(page.locator("[id='figure-extensions/delay'] > a")).to_be_in_viewport()
    expect(visit("#claim-splits").locator("#claim-splits table")).to_be_in_viewport()


def test_an_address_that_names_nothing_gets_a_message(visit):
    for unknown in ("#claim-nosuch", "#figure-nosuch", "#%"):
        page = visit(unknown)
        message = page.get_by_text(f"no section, statement or figure at {unknown}.")
        expect(message).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Close").click()
    page.wait_for_url("**/index.html")
    visit("#nosuch").get_by_role("dialog").get_by_role("link", name="gallery").click()
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(page.locator("#gallery h2")).to_be_in_viewport()
