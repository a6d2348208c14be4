"""Use the example site in Chromium, by keyboard. Prints the identifier that it leaves accepted."""

import sys

from browsing import Tab, chromium
from playwright.sync_api import expect

site, key = sys.argv[1:]
with chromium() as browser:
    tab = Tab(browser, site)
    page, audit, press = tab.page, tab.audit, tab.press

    for path in ("/browse", "/search?q=svevo&lang=en", "/review", "/"):
        page.goto(site + path)
        audit()
    page.get_by_role("combobox").press_sequentially("italo sve")
    expect(page.get_by_role("option")).to_have_text(["Svevo, Italo <1861-1928>"])
    page.keyboard.press("ArrowDown")
    press("Enter")
    expect(page.locator("h1")).to_contain_text("Svevo, Italo")
    audit()

    page.goto(site + "/sparql")
    page.get_by_role("link", name="Find entities by name").click()
    expect(page.locator("#answer td a").first).to_contain_text("Svevo, Italo")
    audit()
    page.locator("#query").fill("SELECT * {\n ?s ?p }")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#outcome")).to_contain_text("at 2:")

    page.goto(f"{site}/review/sign-in?key={key}")
    first = page.locator(".ours").text_content()
    press("a")
    expect(page.locator(".ours")).not_to_have_text(first)
    audit()
    press("u")
    expect(page.locator(".ours")).to_have_text(first)
    press("s")
    accepted = page.locator("[data-key~=a]").get_attribute("value").split(":")[1]
    press("a")
    exported = page.request.get(site + "/review/export?format=marcxml").text()
    assert accepted in exported
    assert not tab.complaints, tab.complaints
    print(accepted)
