"""Filter the list in Chromium, and accept two ticked rows by keyboard."""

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

    def audit():
        for width in (320, 1280):
            page.set_viewport_size({"width": width, "height": 800})
            for fault in Axe().run(page).response["violations"]:
                if fault["impact"] in ("serious", "critical"):
                    complaints.append(f"{page.url}: {fault['id']}: {fault['nodes'][0]['html']}")
            if page.evaluate("document.documentElement.scrollWidth") > width:
                complaints.append(f"{page.url} scrolls sideways")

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
    assert not complaints, "\n".join(complaints)
