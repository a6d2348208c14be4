//! The whole job in Chromium, with no command but `rinvio open`.

use super::*;
use crate::support::in_chromium;
use crate::tables::workbook;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The example target has two undated Piccolominis, so ours waits for a reviewer.
const AUTHORS: &str = "id,Chi,date,Appunti
a,Dante Alighieri,1265-1321,riservato
b,Giovanni Boccaccio,1313-1375,riservato
c,Alessandro Piccolomini,1508-1578,riservato
d,Torquato Tasso,1544-1595,riservato
e,Galileo Galilei,1564-1642,riservato
f,Carlo Goldoni,1707-1793,riservato";

fn whole_job(language: &str, name: &str, records: &[u8]) {
    let library = Library::new();
    library.write(name, records);
    let open = library.command(&["open", "--json", "--no-browser", "--bind", "127.0.0.1:0"]);
    let (_server, announced) = library.start(open, "open.log");
    let (link, records) = (announced["link"].as_str().unwrap(), library.path(name));
    let target = format!("{ROOT}/examples/wikidata.jsonl");
    let downloaded =
        in_chromium("whole_job.py", &[link, language, records.to_str().unwrap(), &target]);
    assert!(downloaded.ends_with(".mrk"));
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe-playwright-python"]
fn a_browser_does_the_whole_job_from_a_marc_file() {
    let records = std::fs::read(format!("{ROOT}/examples/authorities.xml")).unwrap();
    for language in ["en", "it"] {
        whole_job(language, "autori.xml", &records);
    }
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe-playwright-python"]
fn a_browser_does_the_whole_job_from_a_spreadsheet() {
    for language in ["en", "it"] {
        whole_job(language, "autori.xlsx", &workbook(&[("Autori", AUTHORS)]));
    }
}
