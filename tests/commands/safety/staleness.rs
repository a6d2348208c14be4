use super::*;
use crate::site::signed_in;
use crate::support::encoded;

/// Takes a table of links, and writes a decision in the row of the Wikidata item.
fn edit_table(library: &Library, word: &str) {
    let edit = |line: &str| {
        let mut cells: Vec<&str> = line.split(',').collect();
        if cells[1] == "Q81" {
            cells[3] = word;
        }
        cells.join(",") + "\n"
    };
    library.write("table.csv", library.ok(&["links"]).lines().map(edit).collect::<String>());
}

fn hand_back(library: &Library, status: i32) -> String {
    text(&library.exits(status, &["decide", "--file", "table.csv", "--by", "first"]).stderr)
}

#[test]
fn a_row_is_applied_once_and_only_if_it_was_edited() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    library.ok(&["decide", "reject", "a", ITEM]);
    library.ok(&["decide", "accept", "a", ITEM]);
    edit_table(&library, "undo");
    library.ok(&["decide", "reject", "a", CLUSTER]);
    assert!(hand_back(&library, 0).contains("1 undone, 1 unchanged"));
    assert!(hand_back(&library, 0).contains("0 undone, 2 unchanged"));
    assert_eq!(library.links(), ["a 8001 reject person", "a Q81 reject person"]);
}

#[test]
fn a_row_that_rests_on_an_older_state_is_refused_with_who_changed_what() {
    let library = Library::with(&[person("a", DELEDDA, &[]), person("b", MADESANI, &[])]).matched();
    library.write("new.mrk", person("a", DELEDDA, &["=667  \\\\$aChecked"]));
    for (command, told) in [
        (&["import", "new.mrk"][..], "second imported a new version of a"),
        (&["decide", "accept", "a", ITEM], "second accepted wikidata:Q81"),
        (&["merge", "a", "b"], "second merged a into b"),
    ] {
        edit_table(&library, "reject");
        library.ok(&[command, &["--by", "second"]].concat());
        let said = hand_back(&library, 1);
        assert!(said.contains(told), "{said}");
    }
    assert!(library.links().iter().all(|link| !link.contains("reject")));
}

#[test]
fn a_table_without_a_basis_is_still_taken_and_overturns_nothing_later() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    library.write("table.csv", "id,target_id,decision,note\na,Q81,accept,seen in print\n");
    hand_back(&library, 0);
    assert_eq!(
        library.table(&["history"], &["by", "action", "note"]),
        ["first accept seen in print"]
    );
    library.ok(&["decide", "reject", "a", ITEM, "--by", "second"]);
    library.write(
        "table.csv",
        "id,target_id,decision,origin,by,time\na,Q81,accept,matcher,,2020-01-01T00:00:00Z\n",
    );
    assert!(hand_back(&library, 1).contains("second rejected"));
}

#[test]
fn the_desk_shows_the_source_and_overturns_no_colleague_unseen() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    let server = library.serve();
    let (cookie, token) = signed_in(&library, &server);
    let open = || server.send("GET", "/review?queue=sample", &[("Cookie", &cookie)], "").body;
    let page = open();
    assert!(page.contains("scrittrice sarda") && page.contains("Canne al vento"));
    let basis = page.split("name=\"basis\" value=\"").nth(1).unwrap().split('"').next().unwrap();
    let click = |action: &str, basis: &str| {
        let form =
            format!("token={token}&record=a&ids={}&action={action}&basis={basis}", encoded(ITEM));
        server.send("POST", "/review", &[("Cookie", &cookie)], &form)
    };
    library.ok(&["decide", "reject", "a", ITEM, "--by", "second"]);
    for reply in [click("accept", basis), click("undo-accept", basis), click("undo-reject", "")] {
        assert_eq!(reply.status, 409);
        assert!(reply.body.contains("second rejected wikidata:Q81"));
    }
    assert_eq!(library.links(), ["a Q81 reject person"]);
}

#[test]
fn an_edit_that_could_be_misread_is_refused() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    let table = library.ok(&["links"]);
    library.write("table.csv", table.replace("wikidata:Q81,http", "wikidata:Q82,http"));
    assert!(hand_back(&library, 1).contains("target_id has Q81"));
    edit_table(&library, "");
    library.write("table.csv", text(&library.read("table.csv")).replace("a,Q81", "a,Q82"));
    assert!(hand_back(&library, 1).contains("write accept beside it"));
    library.write("table.csv", table.replace(",basis", ",other"));
    library.load(&[person("a", STAMPA, &[])], &[]);
    assert!(hand_back(&library, 1).contains("has changed from \"Deledda"));
    assert!(library.table(&["history"], &["action"]).is_empty());
}

#[test]
fn a_row_does_not_pass_to_the_successor_of_a_withdrawn_record() {
    let library = Library::with(&[person("a", DELEDDA, &[])]).matched();
    edit_table(&library, "reject");
    library.load(&[person("b", MADESANI, &["=035  \\\\$za"])], &[]);
    assert!(hand_back(&library, 1).contains("an import has withdrawn a"));
}
