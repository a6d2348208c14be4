"""Filter the list in Chromium, and accept two ticked rows by keyboard."""

import sys

from browsing import Tab, chromium
from playwright.sync_api import expect

site, key = sys.argv[1:]
with chromium() as browser:
    tab = Tab(browser, site)
    page, audit = tab.page, tab.audit

    def press(role, name):
        with page.expect_navigation():
            page.get_by_role(role, name=name).first.press("Enter")

    page.goto(f"{site}/review/sign-in?key={key}")
    page.set_viewport_size({"width": 320, "height": 800})
    page.goto(f"{site}/review/records?lang=it")
    expect(page.locator(".facets nav")).to_be_hidden()
    page.locator(".facets summary").press("Enter")
    press("link", "In attesa 6")
    audit()

    whole_page = page.get_by_label("Spunta tutti")
    whole_page.press("Space")
    expect(page.locator(".bulk p")).to_contain_text("spuntati: 6")
    whole_page.press("Space")
    expect(page.locator(".bulk p")).to_contain_text("questi 6 record")
    for name in ("Negri", "Serao"):
        page.get_by_role("checkbox", name=name).press("Space")
    press("button", "Accetta")
    expect(page.locator("h1")).to_have_text("Accettare 2 collegamenti?")
    audit()
    press("button", "Accetta 2")
    audit()
    press("link", "Decisioni prese in blocco")
    expect(page.locator(".past")).to_contain_text("2 collegamenti accettati")
    audit()
    assert not tab.complaints, tab.complaints
