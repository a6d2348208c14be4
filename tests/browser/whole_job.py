"""Do the whole job in Chromium, from the link that `rinvio open` printed on an empty folder.

Prints the name of the downloaded file.
"""

import re
import sys
from pathlib import Path

from browsing import Tab, chromium
from playwright.sync_api import expect

link, language, records, target = sys.argv[1:]
site = link.split("/review")[0]
expect.set_options(timeout=60_000)
with chromium() as browser:
    tab = Tab(browser, site, language)
    page, complaints = tab.page, tab.complaints
    page.set_default_timeout(60_000)

    def audit(name):
        expect(page.locator("[data-busy]")).to_have_count(0)
        expect(page.locator("html")).to_have_attribute("lang", language)
        if jargon := re.search(r"\B--[a-z]+|`rinvio|/tasks/", page.inner_text("main")):
            complaints.append(f"{name} says {jargon[0]}")
        tab.audit()

    def press(selector):
        with page.expect_navigation():
            page.locator(selector).first.press("Enter")

    def go(path):
        press(f"a[href$='/review/{path}']")

    def drop(path):
        dragged = page.evaluate_handle(
            """([name, text]) => {
                const dragged = new DataTransfer();
                dragged.items.add(new File([text], name));
                return dragged;
            }""",
            [Path(path).name, Path(path).read_text(encoding="utf-8")],
        )
        page.dispatch_event(".drop", "drop", {"dataTransfer": dragged})

    page.goto(link)
    audit("welcome")
    page.fill("[name=publisher]", "Biblioteca di prova")
    page.fill("[name=title]", "Autori")
    press("main form button")
    audit("import")
    page.set_input_files("#file", records)
    press("[data-upload] .actions button")
    audit("preview")
    if records.endswith(".xlsx"):
        # No header says which column has the names.
        expect(page.locator("#import")).to_have_count(0)
        page.get_by_label("Chi", exact=True).select_option("name")
        page.get_by_label("Appunti").select_option("private")
        press("#read")
        audit("preview-again")
        expect(page.locator(".first-records")).not_to_contain_text("riservato")
    expect(page.locator(".first-records tbody tr")).to_have_count(5)
    press("#import")
    audit("imported")
    press("#next")
    audit("check")
    expect(page.locator("#findings .figures")).to_be_visible()
    press("#next")
    audit("no-sources")
    go("match/file")
    audit("target")
    drop(target)
    press("[data-upload] .actions button")
    audit("target-added")
    press("#next")
    audit("sources")
    expect(page.locator("[name=against]:checked")).to_have_count(1)
    # Without a contact address, nothing here can call an outside service.
    expect(page.locator("[name=against][value^='live:']:enabled")).to_have_count(0)
    press("#match")
    audit("matched")
    press("#next")
    audit("desk")
    accepted = page.locator("[data-key~=a]").get_attribute("value").split(":")[1]
    with page.expect_navigation():
        page.keyboard.press("a")

    go("download")
    audit("download")
    expect(page.locator("[name=format]")).to_have_value(
        "xlsx" if records.endswith(".xlsx") else "marcxml"
    )
    page.select_option("[name=format]", "mrk")
    page.select_option("[name=dialect]", "marc21")
    press("#export")
    audit("exported")
    with page.expect_download() as download:
        page.locator(".results a").press("Enter")
    exported = Path(download.value.path()).read_text(encoding="utf-8")
    assert re.search(rf"^=024 .*{accepted}\b", exported, re.MULTILINE), exported

    for path in (
        "tasks",
        "download/viaf",
        "download/bibliographic",
        "match/fetch",
        "match/fetch?origin=wikidata",
        "match/fetch?origin=geonames&name=places&countries=IT&step=plan",
    ):
        page.goto(f"{site}/review/{path}")
        audit(re.sub(r"\W", "-", path)[:30])
    assert not complaints, complaints
    print(download.value.suggested_filename)
