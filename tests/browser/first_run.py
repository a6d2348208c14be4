"""From the link of `rinvio open`: name the institution, set the base URI, and add a colleague."""

import sys

from browsing import Tab, chromium
from playwright.sync_api import expect

site, link = sys.argv[1:]
with chromium() as browser:
    tab = Tab(browser, site, "en")
    page = tab.page
    page.goto(link + "&lang=it")
    page.get_by_label("Nome dell’istituto").fill("Biblioteca <Civica>")
    page.get_by_label("Indirizzo e-mail").fill("anna")
    tab.press("Enter")
    expect(page.get_by_label("Indirizzo e-mail")).to_be_focused()
    tab.audit()
    page.get_by_label("Indirizzo e-mail").fill("anna@example.org")
    tab.press("Enter")

    page.goto(site + "/review/settings")
    page.get_by_role("textbox", name="Un’altra licenza").fill("https://example.org/licenza")
    tab.press("Enter")
    expect(page.get_by_role("radio", name="Un’altra licenza")).to_be_checked()
    tab.audit()

    # The cookie must follow to the new path, and work without TLS.
    page.get_by_label("Nuovo indirizzo pubblico").fill("https://example.org/autori")
    tab.press("Enter")
    tab.audit()
    page.get_by_role("checkbox").check()
    tab.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("è impostato")

    page.get_by_role("link", name="Utenti").click()
    page.get_by_label("Nome", exact=True).fill("Nicolò & C.")
    tab.press("Enter")
    tab.audit()
    colleague = Tab(browser, site, "en")
    colleague.page.goto(page.get_by_label("Il link personale").input_value())
    expect(colleague.page.locator(".account")).to_contain_text("Nicolò & C.")

    page.get_by_role("link", name="Rimuovi").click()
    tab.audit()
    page.get_by_role("button", name="Rimuovi").click()
    expect(page.get_by_role("status")).to_contain_text("rimossa")
    colleague.page.reload()
    expect(colleague.page.locator("h1")).to_have_text("Sign in")
    colleague.audit()
    assert not tab.complaints + colleague.complaints, tab.complaints + colleague.complaints
