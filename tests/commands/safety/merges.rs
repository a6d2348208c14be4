use super::*;

fn a_merged_into_b() -> Library {
    let library = Library::with(&[
        person("a", MADESANI, &["=024  7\\$a8001$2viaf"]),
        person("b", DELEDDA, &[]),
    ]);
    library.ok(&["merge", "a", "b"]);
    library
}

#[test]
fn a_merged_record_stands_in_for_as_long_as_its_survivor_is_gone() {
    let kept = person("a", MADESANI, &["=024  7\\$a8001$2viaf"]);
    for (file, flags) in
        [(merged("b", DELEDDA, "a"), &[][..]), (deleted("b"), &[]), (kept, &["--complete"])]
    {
        let library = a_merged_into_b();
        library.ok(&["decide", "accept", "b", ITEM]);
        assert!(library.load(&[file], flags).contains("runs the other way"));
        assert_eq!(library.leads_to("b"), ["a"]);
        assert_eq!(library.links(), ["a 8001 accept record", "a Q81 accept person"]);
        library.load(&[person("b", DELEDDA, &[])], &[]);
        assert_eq!(library.leads_to("a"), ["b"]);
        assert_eq!(library.links(), ["b 8001 accept record", "b Q81 accept person"]);
    }
}

#[test]
fn a_survivor_keeps_what_it_gained_and_takes_nothing_from_a_reused_number() {
    let stranger = person("a", STAMPA, &["=024  7\\$a9002$2viaf"]);
    for file in [deleted("a"), merged("a", MADESANI, "b"), stranger.clone()] {
        let library = a_merged_into_b();
        let said = library.load(std::slice::from_ref(&file), &[]);
        assert_eq!(library.links(), ["b 8001 accept record"]);
        assert_eq!(
            library.rows("SELECT ?n { id:b skos:altLabel ?n }"),
            ["\"Madesani, Grazia, 1871-1936\""]
        );
        assert_eq!(said.contains("stored but not published"), file == stranger, "{said}");
    }
    let library = a_merged_into_b();
    library.load(&[stranger], &[]);
    let export = library.ok(&["export", "--format", "mrk"]);
    assert!(export.contains("Stampa") && !export.contains("=682"), "{export}");
    library.ok(&["merge", "--undo", "a"]);
    assert_eq!(library.links(), ["a 9002 accept record", "b 8001 reject record"]);
}

#[test]
fn a_survivor_whose_number_is_reused_lets_go_of_the_merged_record() {
    let library = a_merged_into_b();
    library.load(&[person("b", STAMPA, &[])], &[]);
    assert_eq!(library.links(), ["a 8001 accept record"]);
}

#[test]
fn a_merge_at_home_passes_on_decisions_and_is_reported_if_it_disagrees() {
    let library = Library::with(&[
        person("a", MADESANI, &[]),
        person("b", DELEDDA, &[]),
        person("c", STAMPA, &[]),
    ]);
    library.ok(&["decide", "accept", "a", ITEM]);
    library.load(&[merged("a", MADESANI, "b")], &[]);
    assert_eq!(library.links(), ["b Q81 accept person"]);
    library.load(&[merged("a", MADESANI, "c")], &[]);
    assert_eq!(library.links(), ["c Q81 review person"]);
    assert!(library.load(&[person("a", MADESANI, &[])], &[]).contains("no longer redirects"));
    library.ok(&["merge", "a", "b"]);
    assert!(library.load(&[merged("a", MADESANI, "c")], &[]).contains("two merges disagree"));
    library.ok(&["merge", "--undo", "a"]);
    assert_eq!(library.leads_to("a"), ["c"]);
}

#[test]
fn contrary_decisions_wait_for_a_third_once_their_records_are_one() {
    let library = Library::with(&[person("a", MADESANI, &[]), person("b", DELEDDA, &[])]);
    library.ok(&["decide", "accept", "b", ITEM, "--by", "first"]);
    library.ok(&["decide", "reject", "a", ITEM, "--by", "second", "--note", "=another woman"]);
    assert!(library.says(&["merge", "a", "b", "--by", "third"]).contains("second rejected"));
    assert_eq!(library.links(), ["b Q81 review person"]);
    library.ok(&["decide", "accept", "b", ITEM, "--by", "third"]);
    assert_eq!(library.links(), ["b Q81 accept person"]);
    assert_eq!(
        library.table(&["history", "b"], &["by", "action", "id", "note"]),
        ["first accept b ", "second reject a '=another woman", "third merge a ", "third accept b "]
    );
}

#[test]
fn a_match_made_through_a_merge_falls_with_it() {
    let library = Library::with(&[
        person("a", DELEDDA, &[]),
        person("b", ("Ferri, Lucia", "1871-1936"), &[]),
    ]);
    library.ok(&["merge", "a", "b"]);
    let library = library.matched();
    assert!(library.links().contains(&"b Q81 accept matcher".into()));
    library.ok(&["merge", "--undo", "a"]);
    assert_eq!(library.links(), ["b Q81 review matcher"]);
}

#[test]
fn a_redirect_outlives_a_corrected_heading_a_purge_and_any_length_of_chain() {
    let by_heading =
        record('x', "a", &["=100  1\\$aMadesani, Grazia", "=682  \\\\$aDeledda, Grazia"]);
    let library = Library::with(&[by_heading, record('n', "b", &["=100  1\\$aDeledda, Grazia"])]);
    library
        .load(&[person("b", DELEDDA, &[]), record('n', "c", &["=100  1\\$aDeledda, Grazia"])], &[]);
    assert_eq!(library.leads_to("a"), ["b"]);
    library.load(&[deleted("a")], &[]);
    assert_eq!(library.leads_to("a"), ["b"]);

    let chain = (0..150).map(|at| merged(&format!("n{at}"), DELEDDA, &format!("n{}", at + 1)));
    library.load(&Vec::from_iter(chain.chain([person("n150", DELEDDA, &[])])), &[]);
    assert_eq!(library.leads_to("n0"), ["n150"]);
}

#[test]
fn a_decision_on_a_split_record_is_refused_with_its_successors() {
    let split = record('s', "a", &["=100  1\\$aDeledda", "=682  \\\\$0b$0c"]);
    let library = Library::with(&[split, person("b", DELEDDA, &[]), person("c", STAMPA, &[])]);
    assert!(library.refusal(&["decide", "accept", "a", ITEM]).contains("successors: b, c"));
}

#[test]
fn no_circle_of_merges_leaves_an_entity_without_a_live_record() {
    let [ours, theirs] = [merged("a", MADESANI, "b"), merged("b", DELEDDA, "a")];
    let one_by_one = [vec![ours.clone(), theirs.clone()], vec![theirs.clone(), ours.clone()]];
    for files in one_by_one.into_iter().chain([vec![ours.clone() + &theirs], vec![theirs + &ours]])
    {
        let at_home_only = Library::with(&[person("a", MADESANI, &[]), person("b", DELEDDA, &[])]);
        for library in [a_merged_into_b(), at_home_only] {
            let said: String =
                files.iter().map(|file| library.load(std::slice::from_ref(file), &[])).collect();
            assert!(said.contains("no live record"), "{said}");
            assert_eq!([library.leads_to("a"), library.leads_to("b")].concat().len(), 1);
            library.ok(&["verify"]);
        }
    }
}

#[test]
fn a_link_waits_when_its_record_is_split_or_taken_over() {
    let bank = |status, key, name: &str, more: &str| {
        record(status, key, &[&format!("=110  2\\$aBanca {name}{more}")])
    };
    for successor in ["Intesa", "Popolare"] {
        let library =
            Library::with(&[bank('n', "a", "Popolare", ""), bank('n', "b", successor, "")]);
        library.ok(&["decide", "accept", "a", ITEM]);
        let named =
            if successor == "Intesa" { "\n=682  \\\\$0b" } else { "\n=682  \\\\$0b$0yet-to-come" };
        library.load(&[bank('s', "a", "Popolare", named)], &[]);
        assert_eq!(library.links(), ["b Q81 review person"]);
    }
}

#[test]
fn a_former_number_withdraws_no_stranger() {
    let stranger = ("Nasi, Grazia", "1510-1569");
    let library = Library::with(&[
        person("a", DELEDDA, &[]),
        person("b", stranger, &[]),
        person("c", MADESANI, &[]),
    ]);
    let said = library.load(&[person("a", DELEDDA, &["=035  \\\\$zb$zc"])], &[]);
    assert!(said.contains("c, \"Madesani"), "{said}");
    assert_eq!([library.leads_to("b"), library.leads_to("c")].concat(), ["a"]);
    assert!(library.load(&[person("a", STAMPA, &[])], &[]).contains("as it was before: c"));
}
