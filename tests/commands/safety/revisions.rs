use super::*;

fn older_revisions(library: &Library) -> i64 {
    let catalog = rusqlite::Connection::open(library.path("rinvio-data/catalog.db")).unwrap();
    catalog.query_row("SELECT count(*) FROM revisions", [], |row| row.get(0)).unwrap()
}

#[test]
fn a_reused_number_inherits_no_link_until_the_first_record_is_back() {
    for between in [vec![], vec![deleted("a")]] {
        let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
        library.ok(&["decide", "accept", "a", "isni:0000000900000015"]);
        let before = library.links();
        between.iter().for_each(|file| drop(library.load(std::slice::from_ref(file), &[])));
        assert!(library.load(&[person("a", STAMPA, &[])], &[]).contains("replaces \"Deledda"));
        assert!(library.links().iter().all(|link| link.contains("review")));
        library.load(&[person("a", DELEDDA, &[])], &[]);
        assert_eq!(library.links(), before);
    }
}

#[test]
fn older_bytes_are_kept_only_while_something_rests_on_them() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    for note in ["=667  \\\\$aone", "=667  \\\\$atwo"] {
        library.load(&[person("a", DELEDDA, &[note])], &[]);
        assert_eq!(older_revisions(&library), 1);
    }
    library.ok(&["match"]);
    assert_eq!(older_revisions(&library), 0);
}

#[test]
fn one_identifier_goes_to_one_record_and_a_hold_ends_with_its_cause() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    let guessed = library.links();
    library.load(&[person("b", MADESANI, &["=024  7\\$aQ81$2wikidata"])], &[]);
    assert_eq!(library.links(), ["a Q81 review matcher", "b Q81 accept record"]);
    library.load(&[deleted("b")], &[]);
    assert_eq!(library.links(), guessed);

    library.load(&[deleted("a"), person("c", DELEDDA, &[])], &[]);
    library.ok(&["match"]);
    library.load(&[person("a", DELEDDA, &[])], &[]);
    assert_eq!(library.links().iter().filter(|link| link.contains("Q81 accept")).count(), 1);
}

#[test]
fn an_undo_does_not_publish_a_match_on_a_record_that_has_changed() {
    let library = Library::with(&[person("a", DELEDDA, &[]), person("b", STAMPA, &[])]).matched();
    assert!(library.says(&["decide", "accept", "b", ITEM]).contains("goes back to review"));
    library.load(&[person("a", ("Deledda, Santus", "1801-1850"), &[])], &[]);
    library.ok(&["decide", "undo", "b", ITEM]);
    assert_eq!(library.links(), ["a Q81 review matcher"]);
}

#[test]
fn going_back_to_an_older_record_is_warned_of() {
    let [old, new] = ["20190101000000.0", "20240101000000.0"]
        .map(|time| person("a", DELEDDA, &[&format!("=005  {time}")]));
    let library = Library::with(std::slice::from_ref(&old));
    assert!(!library.load(&[new], &[]).contains("warning"));
    assert!(library.load(&[old], &[]).contains("it is older"));
}

#[test]
fn a_large_withdrawal_is_limited_or_warned_of_and_can_be_taken_back_whole() {
    let all = [person("a", DELEDDA, &[]), person("b", MADESANI, &[]), person("c", STAMPA, &[])];
    let library = Library::with(&all).matched();
    library.ok(&["merge", "b", "a"]);
    library.ok(&["decide", "reject", "a", CLUSTER]);
    let before = (library.graph(), library.ok(&["links"]));
    library.write("cut.mrk", &all[2]);
    for limit in ["1", "50%"] {
        let output =
            library.exits(1, &["import", "cut.mrk", "--complete", "--max-withdrawn", limit]);
        assert!(text(&output.stderr).contains("lack 2 of this source's 3"));
    }
    assert_eq!(library.graph(), before.0);
    assert!(library.load(&all[2..], &["--complete"]).contains("import the whole one"));
    assert!(library.links().is_empty());
    library.load(&all, &["--complete"]);
    assert_eq!((library.graph(), library.ok(&["links"])), before);
}

#[test]
fn a_title_follows_its_book() {
    let library = Library::with(&[person("a", DELEDDA, &[]), person("b", STAMPA, &[])]);
    for (status, (name, dates), expected) in
        [('n', DELEDDA, &["a"][..]), ('c', STAMPA, &["b"]), ('d', STAMPA, &[])]
    {
        let book = format!(
            "=LDR  00000{status}am a2200000 i 4500\n=001  1\n=100  1\\$a{name},$d{dates}\n=245  10$aRime\n"
        );
        library.write("book.mrk", book).ok(&["link-bib", "book.mrk", "-o", "linked.mrk"]);
        assert_eq!(library.rows("SELECT ?s { ?s rv:associatedTitle ?title }"), expected);
    }
}
