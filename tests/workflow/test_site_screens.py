"""The web page on a small screen, by keyboard, and without its chart library."""

import pytest

pytest_plugins = ["browser"]
pytestmark = pytest.mark.xdist_group("built")

CHARTS_FIT = """() => [...document.querySelectorAll(".chart")].every((chart) => {
  const [room, drawn] = [chart, chart.querySelector("svg")].map((e) => e.getBoundingClientRect());
  return Math.abs(room.width - drawn.width) < 2 && Math.abs(room.height - drawn.height) < 2;
})"""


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
