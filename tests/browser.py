"""Use the example site in Chromium, by keyboard. Prints the identifier that it leaves accepted."""

import shutil
import sys

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

site, key = sys.argv[1:]
with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page()
    complaints = []
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("request", lambda sent: sent.url.startswith(site) or complaints.append(sent.url))
    page.on("console", lambda said: "Security Policy" in said.text and complaints.append(said.text))

    def audit():
        for width in (1200, 320):
            page.set_viewport_size({"width": width, "height": 800})
            for fault in Axe().run(page).response["violations"]:
                if fault["impact"] in ("serious", "critical"):
                    complaints.append(f"{page.url}: {fault['id']}: {fault['nodes'][0]['html']}")
        if page.evaluate("document.documentElement.scrollWidth") > 320:
            complaints.append(f"{page.url} scrolls sideways")

    def press(shortcut):
        with page.expect_navigation():
            page.keyboard.press(shortcut)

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
    first = page.locator(".ours h2").inner_text()
    press("a")
    expect(page.locator(".ours h2")).not_to_have_text(first)
    audit()
    press("u")
    expect(page.locator(".ours h2")).to_have_text(first)
    press("s")
    accepted = page.locator("[data-key~=a]").get_attribute("value").split(":")[1]
    press("a")
    exported = page.request.get(site + "/review/export?format=marcxml").text()
    assert accepted in exported
    assert not complaints, complaints
    print(accepted)
