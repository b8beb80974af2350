"""The README's headline results are those of the committed reference."""

import re

import pytest

from decision_waves.article.numbers import about, percent, points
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


def test_reliable_agents(results):
    usual = re.search(r"they go from (\S+) right to (\S+), .* drift from (\S+) to (\S+)\. ", README)
    words = results.our_words("inaccuracy-grows")
    assert "all the undecided from {} to {}.".format(*usual.groups()[:2]) in words
    assert "from {} to {}.".format(*usual.groups()[2:]) in words


def test_the_best_size(results):
    peak, huge = results.peak(), results.at_equal_time("accuracy")(10**7)
    assert f"peaks at {percent(peak.accuracy)} with about {about(peak.size)} agents" in README
    assert f"keeps rising, to {percent(huge, 0)} with ten million" in README


def test_the_mixes(results):
    gain = results.mix("gain")
    assert f"best of the {results.mixes_tried} mixes that we tried has a fifth at the" in README
    assert not any(results.mix("gain", "winner")(size).exceeds(gain(size)) for size in (100, 1000))
    assert (
        f"gains {points(gain(100))} points with 100 agents and {points(gain(1000))} points with"
    ) in README


def test_the_delay(results):
    late = results.with_delay(0.002)
    assert (
        f"seen about {percent(0.002 / results.time(1).value)} of a lone agent's time late, "
        "accuracy peaks at "
        f"{percent(late(late.best), 0)} with some hundreds of agents, and ten million are "
        f"{points(late(late.best) - late(10**7), 0)} points worse"
    ) in README
    assert 100 < late.best < 1000


def test_selfish_agents(results):
    assert f"lone agent costs {points(results.time(1) * 0.3, 0)} points" in README
    shared, selfish = (results.selfish(0.3, name) for name in ("cooperating_time", "time"))
    assert shared(1).exceeds(shared(100))
    assert selfish(100).exceeds(selfish(1) * 3)
    cheap = results.selfish(0.1, "time")
    assert not cheap(1).exceeds(cheap(100))
    assert not cheap(100).exceeds(cheap(1))
    assert "groups of {} and {} have no quite stable".format(*results.unstable_sizes(0.3)) in README
