"""The web page's address describes what is shown, whatever the reader does."""

import random

import pytest
from playwright.sync_api import expect

pytest_plugins = ["browser"]
pytestmark = pytest.mark.xdist_group("built")

SHOWN = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  return {
    open: all("#claims details[open]").map((each) => each.id),
    figures: all("dialog[open]").map((each) => each.ariaLabel),
    fields: all("#choice [name]").map((each) => each.value),
    values: all("#place, #values dd").map((each) => each.textContent),
  };
}"""
# The section in the middle of the window, unless the reader is using the explorer near its edge.
SECTION = """() => {
  const { top, bottom } = document.getElementById("choice").getBoundingClientRect();
  if (location.hash === "#explore" && top < innerHeight && bottom > 0) return "explore";
  return [...document.querySelectorAll("main > *")]
    .findLast((each) => each.getBoundingClientRect().top < innerHeight / 2).id;
}"""
# The page writes its address 100 ms after a scroll. Timers run in order, however busy the machine.
AT_REST = """async () => {
  for (const wait of [requestAnimationFrame, requestAnimationFrame, (go) => setTimeout(go, 120)]) {
    await new Promise((go) => wait(go));
  }
}"""


def seen(page):
    page.evaluate(AT_REST)
    return page.evaluate(SHOWN) | {"section": page.evaluate(SECTION), "address": page.url}


def follow(page, name):
    page.locator("nav").get_by_role("link", name=name).click()


def test_back_and_forward_restore_the_explorers_values(visit):
    page = visit()
    defaults = seen(page)
    follow(page, "Explore")
    for name, value in {"drift": "0.5", "threshold": "2", "size": "100"}.items():
        page.fill(f"[name={name}]", value)
    chosen = seen(page)
    assert page.url.endswith("?drift=0.5&diffusion=1&threshold=2&size=100#explore")
    page.go_back()
    assert seen(page) == defaults
    page.go_forward()
    assert seen(page) == chosen


def test_back_leads_from_a_figure_to_its_statement(visit):
    page = visit("#agreements", width=390)
    statement = page.locator("#agreements details").last
    statement.locator("summary").click()
    statement.get_by_role("link").first.scroll_into_view_if_needed()
    before, height = seen(page), page.evaluate("scrollY")
    assert page.url.endswith(f"#{statement.get_attribute('id')}")
    statement.get_by_role("link").first.click()
    assert len(seen(page)["figures"]) == 1
    page.go_back()
    assert seen(page) == before
    assert page.evaluate("scrollY") == pytest.approx(height, abs=1)


def test_the_address_follows_a_scroll_and_back_returns_to_the_same_line(visit):
    page = visit()
    page.locator("#article h3").last.scroll_into_view_if_needed()
    assert seen(page)["address"].endswith("#article")
    height = page.evaluate("scrollY")
    follow(page, "Gallery")
    page.go_back()
    assert page.evaluate("scrollY") == pytest.approx(height, abs=1)


def test_short_links_open_one_thing_each(visit):
    page = visit("?drift=0.5&threshold=2&size=100#explore")
    expect(page.locator("#place")).to_contain_text("κ = 1 and N = 100")
    expect(page.locator("#place")).to_be_in_viewport()
    for name, title in {"fig4": "Fig. 4", "fig5": "Fig. 5", "extensions/delay": "Delay"}.items():
        assert seen(visit(f"#figure-{name}"))["figures"] == [title]
    shown = seen(visit("#claim-splits"))
    assert (shown["open"][-1], shown["figures"]) == ("claim-splits", [])
    for unknown, section in {"#figure-none": "gallery", "#%": "findings"}.items():
        shown = seen(visit(unknown))
        assert (shown["section"], shown["open"], shown["figures"]) == (section, [], [])


def take_a_step(page, rng):
    """One thing that a reader could do now. Returns its name."""

    def click(selector):
        found = page.locator(selector).locator("visible=true")
        found.nth(rng.randrange(found.count())).click()

    def through_history(way):
        if page.evaluate(f"navigation.canGo{way}"):
            page.evaluate(f"navigation.{way.lower()}().finished.then(() => {{}})")

    field = rng.choice(["drift", "diffusion", "threshold", "size"])
    steps = {"back": lambda: through_history("Back"), "forward": lambda: through_history("Forward")}
    if page.locator("dialog[open]").count():
        steps["escape"] = lambda: page.keyboard.press("Escape")
        steps["close"] = lambda: click("dialog button")
    else:
        steps["section"] = lambda: click("nav a")
        steps["scroll"] = lambda: page.evaluate(f"scrollBy(0, {rng.randint(-4000, 4000)})")
        steps["statement"] = lambda: click("#claims summary")
        steps["figure"] = lambda: click(
            "#claims [open] > p a, #article a:has(img), #figure-fig4 > a"
        )
        steps["type"] = lambda: page.fill(f"[name={field}]", rng.choice(["2", "0.5", "", "a&b#"]))
        steps["slide"] = lambda: page.press(f"#slider-{field}", "ArrowRight")
    name = rng.choice(sorted(steps))
    steps[name]()
    return name


@pytest.mark.parametrize(("seed", "width"), [(1, 390), (2, 1280)])
def test_after_any_step_a_reload_and_a_copied_link_show_the_same(visit, browser, seed, width):
    rng, page, taken = random.Random(seed), visit(width=width), []
    other = browser.new_page(offline=True, viewport=page.viewport_size)
    for step in range(20):
        taken.append(take_a_step(page, rng))
        shown = seen(page)
        if step % 4 == 3:
            other.goto("about:blank")
            other.goto(page.url)
            assert seen(other) == shown, taken
        page.reload()
        assert seen(page) == shown, taken
    other.close()
