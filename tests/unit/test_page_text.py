"""The web page's wording, as far as it needs no browser."""

from decision_waves.site.article_html import article_parts


def test_html_in_the_article_stays_text():
    (part,) = article_parts("<b>bold</b>")
    assert part.html == "<p>&lt;b&gt;bold&lt;/b&gt;</p>\n"
