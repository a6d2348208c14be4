use super::*;
use crate::support::csv_columns;
use crate::tables::workbook;

const IMPORT: &str = "/review/import";

fn persons(numbers: std::ops::Range<u32>) -> String {
    numbers.fold("id,name\n".into(), |table, n| format!("{table}p{n},Nome{n} Cognome{n}\n"))
}

fn entities(library: &Library) -> u64 {
    library.json(&["status"])["entities"].as_u64().unwrap()
}

#[test]
fn a_file_is_shown_first_then_imported_once_and_then_checked() {
    let library = empty_library();
    let server = library.serve();
    let marta = manager(&library, &server);
    let file = iso2709(&[
        &["nz", "001 a", "100 1_$aDeledda, Grazia,$d1936-1871"],
        &["nz", "001 b", "100 1_$a<b>Serao</b>, Matilde"],
        &["nz", "001 c"],
    ]);
    let (preview, said) = marta.outcome(&marta.upload(IMPORT, "../autorità <1>.mrc", file));
    for part in
        ["autorità _1_.mrc", "ISO 2709 · MARC 21", "3 read 2 new", "1 rejected", "Deledda, Grazia"]
    {
        assert!(said.contains(part), "{part}: {said}");
    }
    assert!(
        !said.contains("rinvio-data") && !marta.get(&preview).body.contains("<b>Serao"),
        "{said}"
    );
    assert_eq!(entities(&library), 0);

    let (task, said) = marta.outcome(&marta.post(&preview, &[("action", "import")]));
    assert!(said.contains("Done in part") && said.contains("Read 3: 2 created"), "{said}");
    assert!(!said.contains("rinvio-data") && !said.contains("rejected/"), "{said}");
    assert!(words(&marta.get(&format!("{task}?lang=it")).body).contains("Letti 3: 2 creati"));
    assert_eq!(marta.get(&marta.files(&task)[0]).bytes, iso2709(&[&["nz", "001 c"]]));
    assert_eq!(location(&marta.post(&preview, &[("action", "import")])), task);
    assert_eq!(entities(&library), 2);

    let check = marta.settled("/review/check");
    assert!(words(&check).contains("The dates end before they begin"), "{}", words(&check));
    assert!(words(&check).contains("Remedy: Check both dates in a source"));
    assert!(check.contains("href=\"/review/records/a\""));
    let list = marta.get(&marta.files("/review/check")[0]).bytes;
    assert_eq!(list, library.command(&["check", "--format", "csv"]).output().unwrap().stdout);
    assert!(csv_columns(&list, &["id", "rule"]).contains(&"a catalog.death-before-birth".into()));

    assert_eq!(location(&marta.post(&task, &[("action", "forget")])), "/review/tasks");
    assert_eq!((uploads_kept(&library), marta.get(&task).status, entities(&library)), (0, 404, 2));
}

#[test]
fn a_bad_file_gets_the_command_s_message_and_changes_nothing() {
    let library = Library::example();
    let (server, before) = (library.serve(), library.graph());
    let marta = manager(&library, &server);
    let files: [(&str, &[u8]); 4] = [
        ("empty.mrc", b""),
        ("scan.pdf", b"%PDF-1.7\n\0\0\x01"),
        ("page.xml", b"<html><body>Sign in</body></html>"),
        ("cut.xlsx", b"PK\x03\x04\x14\0\0\0"),
    ];
    for (name, content) in files {
        let refusal = library.write(name, content).refusal(&["import", name]);
        let message = refusal.lines().next().unwrap().trim_start_matches("error: ");
        let (preview, said) = marta.outcome(&marta.upload(IMPORT, name, content));
        let said = said.replace("&#60;", "<").replace("&#62;", ">");
        assert!(said.contains(message), "{message}: {said}");
        assert_eq!(marta.post(&preview, &[("action", "import")]).status, 400);
    }
    assert_eq!(library.graph(), before);
}

#[test]
fn an_upload_that_is_too_large_cut_off_or_missing_leaves_nothing() {
    let library = empty_library();
    library.write("rinvio-data/rinvio.toml", "[tasks]\nupload_mb = 1\n");
    let server = library.serve();
    let marta = manager(&library, &server);
    assert!(marta.get(IMPORT).body.contains("Up to 1 MB"));
    for size in [1_000_001, 5_000_000] {
        let reply = marta.upload(IMPORT, "large.csv", vec![b'x'; size]);
        assert_eq!(reply.status, 413);
        assert!(between(&reply.body, "data-refusal>", "<").contains("larger than 1 MB"));
        assert!(!reply.body.contains("token="));
    }
    let token = marta.token();
    let (token, file) =
        (("token", token.as_bytes(), None), ("file", &[b'x'; 500][..], Some("a.csv")));
    let whole = multipart(&[token, file]);
    for (body, reason) in [
        (&whole[..whole.len() - 100], "did not arrive whole"),
        (&multipart(&[token, ("file", b"", Some(""))]), "Choose a file"),
        (&multipart(&[token, file, file]), "One file at a time"),
    ] {
        let reply = marta.post_multipart(IMPORT, body);
        assert_eq!(reply.status, 400);
        assert!(between(&reply.body, "data-refusal>", "<").contains(reason), "{reason}");
    }
    assert_eq!(uploads_kept(&library), 0);
    assert_eq!(marta.upload(IMPORT, "fits.csv", vec![b'x'; 1_000_000]).status, 303);
}

#[test]
fn a_changed_column_is_shown_before_it_is_obeyed() {
    let library = empty_library();
    let server = library.serve();
    let marta = manager(&library, &server);
    let book = workbook(&[
        ("Autori", "id,Chi,note\na,Grazia Deledda,SECRET\nb,Matilde Serao,SECRET"),
        ("Altri", "id,name\nz,Ada Negri"),
    ]);
    let (preview, _) = marta.outcome(&marta.upload(IMPORT, "nomi.xlsx", book));
    let (preview, said) = marta.outcome(&marta.post(&preview, &[("sheet", "Autori")]));
    assert!(
        said.contains("which column holds the names") && said.contains("Chi Grazia Deledda"),
        "{said}"
    );
    assert!(!said.contains("--"), "{said}");

    let choices =
        [("sheet", "Autori"), ("column-1", "name"), ("column-2", "private"), ("action", "import")];
    let (preview, said) = marta.outcome(&marta.post(&preview, &choices));
    assert!(
        said.contains("read again with your choices") && said.contains("2 read 2 new"),
        "{said}"
    );
    assert_eq!(entities(&library), 0);
    for wrong in [("column-1", "nonsense"), ("source", "a/b"), ("encoding", "morse")] {
        assert_eq!(marta.post(&preview, &[wrong]).status, 400, "{wrong:?}");
    }

    marta.outcome(&marta.post(&preview, &choices));
    let graph = library.graph().join("\n");
    assert!(
        graph.contains("Deledda") && !graph.contains("SECRET") && !graph.contains("Negri"),
        "{graph}"
    );
    assert!(marta.get("/review/download").body.contains("value=\"xlsx\" selected"));
}

#[test]
fn a_large_withdrawal_is_confirmed_and_never_exceeds_what_was_shown() {
    let library = Library::new();
    library.import(persons(0..10), &[]);
    let server = library.serve();
    let marta = manager(&library, &server);
    let as_whole = || {
        let (preview, _) = marta.outcome(&marta.upload(IMPORT, "half.csv", persons(0..5)));
        marta.outcome(&marta.post(&preview, &[("complete", "yes")]))
    };
    let confirmed = [("complete", "yes"), ("action", "import"), ("withdraw", "yes")];

    let (preview, said) = as_whole();
    assert!(
        said.contains("5 records of 10 will be withdrawn") && said.contains("Cognome7"),
        "{said}"
    );
    assert_eq!(marta.post(&preview, &confirmed[..2]).status, 400);
    library.import(persons(10..11), &[]);
    let (_, said) = marta.outcome(&marta.post(&preview, &confirmed));
    assert!(said.contains("not the ones that you confirmed"), "{said}");
    assert_eq!(entities(&library), 11);

    // Fewer than were shown, but others.
    let (preview, _) = as_whole();
    library.import(persons(0..5), &["--complete"]);
    library.import(persons(20..22), &[]);
    marta.outcome(&marta.post(&preview, &confirmed));
    assert_eq!(entities(&library), 7);

    let (preview, _) = as_whole();
    marta.outcome(&marta.post(&preview, &confirmed));
    assert_eq!(entities(&library), 5);
}

#[test]
fn a_column_shown_as_private_stays_so_whatever_happens_before_the_import() {
    let library = Library::new();
    let table = |id: &str, text: &str| format!("id,name,occupation\n{id},\"Neri, Ada\",{text}\n");
    library.import(table("a", "x"), &["--column", "occupation=private"]);
    let server = library.serve();
    let marta = manager(&library, &server);
    let preview = |id| marta.outcome(&marta.upload(IMPORT, "t.csv", table(id, "SEGRETO"))).0;

    let moved = [("source", "other"), ("column-2", "private"), ("action", "import")];
    let (again, _) = marta.outcome(&marta.post(&preview("b"), &moved));
    marta.outcome(&marta.post(&again, &moved));

    let two_tabs = preview("c");
    marta.outcome(&marta.post(&two_tabs, &[("column-2", "note")]));
    assert_eq!(marta.post(&two_tabs, &[("column-2", "unused")]).status, 409);

    let stale = preview("d");
    library.import(table("e", "y"), &["--column", "occupation=occupation"]);
    marta.outcome(&marta.post(&stale, &[("column-2", "private"), ("action", "import")]));
    assert_eq!(entities(&library), 4);
    assert!(!library.graph().concat().contains("SEGRETO"));
}

#[test]
fn a_cut_file_replaces_no_source_unless_it_is_told_to() {
    let library = Library::example();
    let server = library.serve();
    let marta = manager(&library, &server);
    let cut = &include_bytes!("../../../examples/wikidata.jsonl")[..400];
    let size = || library.json(&["targets", "list"])["targets"][0]["entities"].clone();
    let (_, said) = marta.outcome(&marta.upload("/review/match/file", "sample.jsonl", cut));
    assert!(said.contains("may have been cut short"), "{said}");
    let links = library.ok(&["links"]);
    library.ok(&["match", "--again"]);
    assert_eq!((size(), library.ok(&["links"])), (51.into(), links));

    let token = marta.token();
    let parts = [
        ("token", token.as_bytes(), None),
        ("file", cut, Some("sample.jsonl")),
        ("replace", b"yes", None),
    ];
    marta.outcome(&marta.post_multipart("/review/match/file", &multipart(&parts)));
    assert_eq!(size(), 4);
}
