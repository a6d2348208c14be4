"""Two reviewers work on the example at once, one in each language."""

import sys

from browsing import Tab, chromium
from playwright.sync_api import expect

site, *keys = sys.argv[1:]
with chromium() as browser:
    one, other = Tab(browser, site, "it"), Tab(browser, site, "en")
    for tab, key in zip((one, other), keys, strict=True):
        tab.page.goto(f"{site}/review/sign-in?key={key}")

    def record(tab):
        return tab.page.locator("thead .own a").first.inner_text()

    # The second goes out of their way to decide the case that the first has open.
    contested = record(one)
    assert record(other) != contested
    other.page.goto(f"{site}/review/records/{contested}")
    expect(other.page.locator(".notice")).to_contain_text("first has this record open")
    other.page.locator(".links").get_by_role("button", name="Reject").first.click()
    other.page.get_by_label("New note").fill("Not in <our> edition")
    other.page.get_by_role("button", name="Add the note").click()
    expect(other.page.locator(".remark")).to_have_text("Not in <our> edition")
    other.audit()
    one.press("a")
    expect(one.page.get_by_role("alert")).to_contain_text("second ha rifiutato")
    one.audit()

    one.page.keyboard.press("m")
    expect(one.page.locator("#original")).to_contain_text("LDR")
    one.audit()
    one.page.keyboard.press("m")
    expect(one.page.locator("#original")).to_be_hidden()

    # A note typed before a search is still there after it, and goes with the decision.
    searched = record(one)
    one.page.keyboard.press("t")
    one.page.keyboard.type("asrn visto sul repertorio\n")
    one.page.keyboard.press("f")
    one.page.keyboard.type("Italo Svevo")
    one.press("Enter")
    assert record(one) == searched
    expect(one.page.locator(".hits")).to_contain_text("Già collegato")
    one.audit()

    other.page.goto(f"{site}/review")
    turns = []
    while busy := [tab for tab in (one, other) if tab.page.locator(".comparison").count()]:
        assert len({record(tab) for tab in busy}) == len(busy)
        for tab in busy:
            tab.press("a")
            expect(tab.page.locator(".notice.bad")).to_have_count(0)
        turns.append(len(busy))
    assert turns[:2] == [2, 2], turns
    one.audit()

    for tab in (one, other):
        for path in ("?queue=duplicates", "?status=none", "/records", "?queue=sample"):
            tab.page.goto(f"{site}/review{path}")
            tab.audit()
        tab.press("a")
        tab.page.goto(f"{site}/review/summary")
        tab.audit()
        assert not tab.complaints, tab.complaints
    expect(other.page.get_by_role("row", name="2 / 2")).to_contain_text("34.2% – 100.0%")
