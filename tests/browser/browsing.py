"""What the browser tests share: Chromium, and a tab that notes all that is wrong with its pages."""

import shutil
from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright


@contextmanager
def chromium():
    program = shutil.which("chromium")
    assert program, "Chromium is not installed"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


class Tab:
    """One user's, with cookies of its own."""

    def __init__(self, browser, site, locale="en"):
        self.page = page = browser.new_context(locale=locale).new_page()
        self.complaints = complaints = []
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda sent: sent.url.startswith(site) or complaints.append(sent.url))
        page.on("console", lambda said: "Security Policy" in said.text and complaints.append(said))

    def audit(self):
        page = self.page
        for width in (320, 1200):
            page.set_viewport_size({"width": width, "height": 800})
            for fault in Axe().run(page, options=RULES).response["violations"]:
                if fault["impact"] in ("serious", "critical"):
                    self.complaints.append(
                        f"{page.url}: {fault['id']}: {fault['nodes'][0]['html']}"
                    )
            if page.evaluate("document.documentElement.scrollWidth") > width:
                self.complaints.append(f"{page.url} scrolls sideways at {width}")

    def press(self, shortcut):
        with self.page.expect_navigation():
            self.page.keyboard.press(shortcut)


# axe leaves the new rule of WCAG 2.2 off unless it is asked.
RULES = {"resultTypes": ["violations"], "rules": {"target-size": {"enabled": True}}}
