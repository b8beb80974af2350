"""The README's headline results are those of the committed reference."""

import pytest

from decision_waves.article.numbers import about, percent, points, up
from published import published_results
from workflows import PROJECT

README = " ".join((PROJECT / "README.md").read_text(encoding="utf-8").split())


@pytest.fixture(scope="module")
def results():
    return published_results()


def test_the_findings(results):
    for number, finding in enumerate(results.findings, 1):
        assert f"{number}. {finding.summary}" in README
    assert "first two main findings hold, and the third holds in part" in README
    verdicts = [finding.verdict for finding in results.findings]
    assert verdicts == ["reproduced", "reproduced", "depends on the reading"]
    alone, together = percent(results.accuracy(1)), percent(results.accuracy(100))
    assert f"Accuracy is {alone} alone and {together} in a group of 100" in README


def test_the_count_of_other_statements(results):
    counts = results.counts
    total, reproduced, differing = sum(counts.values()), counts["reproduced"], counts["differs"]
    assert f"other {total} statements, {reproduced} are reproduced and {differing} differ" in README
    assert "Most of the rest hold on one reading" in README
    assert counts["depends on the reading"] > (total - reproduced - differing) / 2


def test_the_best_size(results):
    peak = results.peak()
    assert f"peaks at {percent(peak.accuracy)} with about {about(peak.size)} agents" in README
    assert (
        f"from about {about(peak.smallest_near)} to {about(peak.largest_near)} "
        f"is within {points(up(peak.shortfall, 4), 2)} point"
    ) in README


def test_the_mixes(results):
    gain = results.best_mix("gain")
    assert (
        f"best of the {results.mixes_tried} mixes that we tried gains {points(gain(100))} points "
        f"with 100 agents and {points(gain(1000))} points with 1,000"
    ) in README


def test_the_delay(results):
    late = results.with_delay(0.002)
    assert (
        f"seen {percent(0.002 / results.time(1))} of a lone agent's time late, accuracy peaks at "
        f"{percent(late(late.best), 0)} with some hundreds of agents, and ten million are "
        f"{points(late(late.best) - late(10**7), 0)} points worse"
    ) in README
    assert 100 < late.best < 1000


def test_selfish_agents(results):
    assert "costs 30 points, groups that cooperate get faster from 5 agents to 100" in README
    shared, selfish = (results.selfish(0.3, name) for name in ("cooperating_time", "time"))
    assert shared.exceeds(5, shared(100))
    assert selfish.exceeds(100, selfish(5))
    cheap = results.selfish(0.1, "time")
    assert not cheap.exceeds(5, cheap(100))
    assert not cheap.exceeds(100, cheap(5))
