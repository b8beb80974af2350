"""The web page's wording, as far as it needs no browser."""

import pandas as pd
import pytest

from decision_waves.site.answer import answer
from decision_waves.site.article_html import article_parts
from published import published_results
from workflows import PROJECT


def test_html_in_the_article_stays_text():
    (part,) = article_parts("<b>bold</b>")
    assert part.html == "<p>&lt;b&gt;bold&lt;/b&gt;</p>\n"


def test_the_answer_is_in_the_readmes_words():
    readme = " ".join((PROJECT / "README.md").read_text(encoding="utf-8").split())
    assert answer(published_results().tables["claims"]) in readme


@pytest.mark.parametrize(
    ("parts", "said"),
    [
        ([["reproduced"]] * 3, "Its three main findings hold."),
        (
            [["reproduced", "differs"], ["differs"], ["differs", "cannot be decided"]],
            "Its first main finding holds in part, and the other two do not hold.",
        ),
        (
            [["reproduced", "not assessed"], ["cannot be decided"], ["reproduced"]],
            "Its first main finding could not be assessed, the second cannot be decided, "
            "and the third holds.",
        ),
    ],
)
def test_the_answer_follows_the_verdicts(parts, said):
    roles = ["finding 1", "finding 2", "finding 3"]
    claims = pd.DataFrame({"role": roles, "sentence_verdict": parts}).explode("sentence_verdict")
    assert answer(claims) == said
