use std::fs;

use crate::support::{Library, Lines, iso2709, text};

const SABA: Lines = &["nz", "001 a1", "003 IT-X", "100 1_$aSaba, Umberto,$d1883-1957"];
const SERAO: Lines = &["nz", "001 a2", "003 IT-X", "100 1_$aSerao, Matilde"];
const LABELS: &str = "SELECT ?s ?label { ?s a ?type ; skos:prefLabel ?label } ORDER BY ?s";

#[test]
fn importing_again_changes_nothing_and_a_correction_keeps_its_uri() {
    let library = Library::new();
    assert_eq!(library.import(iso2709(&[SABA, SERAO]), &[]), "2 created");
    assert_eq!(library.import(iso2709(&[SERAO, SABA]), &[]), "2 unchanged");
    let corrected: Lines = &["cz", "001 a2", "003 IT-X", "100 1_$aScarfoglio, M."];
    assert_eq!(library.import(iso2709(&[corrected]), &["--dry-run"]), "1 updated");
    assert_eq!(library.rows(LABELS)[1], "a2,\"Serao, Matilde\"");
    assert_eq!(library.import(iso2709(&[corrected]), &[]), "1 updated");
    assert_eq!(library.rows(LABELS), ["a1,\"Saba, Umberto, 1883-1957\"", "a2,\"Scarfoglio, M.\""]);
}

#[test]
fn a_damaged_record_costs_only_itself_and_is_saved() {
    let library = Library::new();
    let mut damaged = iso2709(&[&["nz", "001 bad", "100 1_$aVerga, Giovanni"]]);
    damaged[40] = b'9';
    library.write("file.mrc", [iso2709(&[SABA]), damaged.clone(), iso2709(&[SERAO])].concat());
    let said = text(&library.exits(1, &["import", "file.mrc"]).stderr);
    let position = iso2709(&[SABA]).len();
    assert!(
        said.contains(&format!(
            "file.mrc: record 2 at byte {position}, number bad: field 100 is not where"
        )),
        "{said}"
    );
    assert_eq!(library.rows(LABELS).len(), 2);
    let saved =
        fs::read_dir(library.path("rinvio-data/rejected")).unwrap().next().unwrap().unwrap().path();
    assert_eq!(fs::read(saved).unwrap(), damaged);
}

#[test]
fn a_file_that_holds_no_records_changes_nothing() {
    let library = Library::new();
    for (content, found) in [
        (&b""[..], "empty"),
        (b"\x89PNG\0\0", "binary"),
        (b"Gentile collega,", "not a table"),
        (b"<html><p>Errore", "no record"),
    ] {
        let said = library.write("file", content).refusal(&["import", "file"]);
        assert!(said.contains(found) && said.contains("Expected MARC 21 or UNIMARC"), "{said}");
    }
    library.write("good.mrc", iso2709(&[SABA])).ok(&["import", "good.mrc", "--dry-run"]);
    assert!(!library.path("rinvio-data").exists());
    library.exits(1, &["import", "file", "good.mrc"]);
    assert_eq!(library.rows(LABELS).len(), 1);
}

#[test]
fn a_number_is_never_taken_from_another_record() {
    let library = Library::new();
    library.import(iso2709(&[SABA]), &[]);
    let foreign = iso2709(&[&["nz", "001 a1", "003 FR-Y", "100 1_$aSand, George"]]);
    assert!(
        text(&library.write("foreign", &foreign).exits(1, &["import", "foreign"]).stderr)
            .contains("--source")
    );
    assert_eq!(library.import(&foreign, &["--source", "fr"]), "1 created");
    assert_eq!(library.import("id,name\na1,Hugo\nb,Zola\nb,Verne\n", &[]), "1 created, 2 rejected");
    assert_eq!(
        library.rows(LABELS),
        ["a1,\"Saba, Umberto, 1883-1957\"", "b,Zola", "fr/a1,\"Sand, George\""]
    );
}

#[test]
fn a_minted_key_is_stable_and_travels_with_the_export() {
    let (library, elsewhere) = (Library::new(), Library::new());
    let unnumbered = iso2709(&[&["nz", "100 1_$aSerao, Matilde"]]);
    library.import(&unnumbered, &[]);
    assert_eq!(library.import(&unnumbered, &[]), "1 unchanged");
    elsewhere.import(library.ok(&["export", "--format", "marcxml"]), &[]);
    assert_eq!(elsewhere.rows(LABELS), library.rows(LABELS));
    assert!(library.rows(LABELS)[0].starts_with("rv-"));
}

#[test]
fn a_reference_finds_a_record_that_arrives_later() {
    let library = Library::new();
    let works: [Lines; 2] = [
        &["nz", "001 w1", "100 1_$aSaba, Umberto,$d1883-1957.$tErnesto"],
        &[
            "nz",
            "001 w2",
            "130 _3$aIl ventre di Napoli",
            "500 1_$wr$iAuthor:$aAnother form$0(IT-X)a2",
        ],
    ];
    library.import(iso2709(&works), &[]);
    let creators = "SELECT ?work ?author { ?work schema:creator ?author } ORDER BY ?work";
    assert!(library.rows(creators).is_empty());
    assert_eq!(library.table(&["status", "--unresolved"], &["id"]), ["w1", "w2"]);
    library.import(iso2709(&[SABA, SERAO]), &[]);
    assert_eq!(library.rows(creators), ["w1,a1", "w2,a2"]);
    // A namesake makes the heading ambiguous, and a guess would be a wrong link.
    library.import(iso2709(&[&["nz", "001 a3", SABA[3]]]), &[]);
    assert_eq!(library.rows(creators), ["w2,a2"]);
}

#[test]
fn retired_uris_redirect_or_are_gone() {
    let library = Library::new();
    let person = |number: &'static str, name: &'static str| ["nz", number, "003 IT-X", name];
    let first = [
        person("001 b1", "100 1_$aPoli, U."),
        person("001 b2", "100 1_$aVerga, G."),
        person("001 b3", "100 1_$aSerao, M."),
        person("001 b4", "100 1_$aPascoli, G."),
    ];
    library.import(iso2709(&[SABA, &first[0], &first[1], &first[2], &first[3]]), &[]);
    let server = library.serve();
    let changes: [Lines; 5] = [
        &["xz", "001 b1", "003 IT-X", "100 1_$aPoli, U.", "682 __$0(IT-X)a1"],
        &["dz", "001 b2"],
        &["nz", "001 a2", "003 IT-X", "035 __$z(IT-X)b3", "035 __$z(IT-X)b4", SERAO[3]],
        &["sz", "001 b5", "100 1_$aAutori", "682 __$0a1$0a2"],
        &[
            "nx",
            "001 IT\\ICCU\\TSTV\\000001",
            "200 _1$aSvevo$b, Italo",
            "400 _1$aSchmitz$3IT\\ICCU\\TSTV\\000002",
        ],
    ];
    assert_eq!(library.import(iso2709(&changes), &[]), "2 created, 3 deleted, 1 withdrawn");
    for (path, outcome) in [
        ("/id/a1", "303 /doc/a1"),
        ("/id/b1", "301 /id/a1"),
        ("/doc/b1.ttl", "301 /doc/a1.ttl"),
        ("/id/b2", "410"),
        ("/doc/b2", "410"),
        ("/id/b3", "301 /id/a2"),
        // $z also holds plain mistakes, and Pascoli is not Serao.
        ("/id/b4", "303 /doc/b4"),
        ("/id/TSTV000002", "301 /id/TSTV000001"),
        ("/id/nobody", "404"),
    ] {
        assert_eq!(server.outcome(path), outcome, "{path}");
    }
    assert!(server.get("/doc/b2", "text/turtle").body.contains("Verga, G."));
    let replaced =
        library.rows("SELECT ?old ?new { ?old dcterms:isReplacedBy ?new } ORDER BY ?old ?new");
    assert_eq!(replaced, ["b1,a1", "b3,a2", "b5,a1", "b5,a2"]);
}

#[test]
fn absence_deletes_only_in_a_complete_and_readable_import() {
    let library = Library::new();
    library.import(iso2709(&[SABA, SERAO]), &[]);
    library.import("id,name\nx,Altro\n", &["--source", "other"]);
    assert_eq!(library.import(iso2709(&[SABA]), &[]), "1 unchanged");
    assert_eq!(
        library.import([iso2709(&[SABA]), b"00099nz garbage".to_vec()].concat(), &["--complete"]),
        "1 unchanged, 1 rejected"
    );
    let whole = iso2709(&[SABA, SERAO]);
    let cut_in_the_first = &whole[..iso2709(&[SABA]).len() - 5];
    assert_eq!(library.import(cut_in_the_first, &["--complete"]), "1 rejected");
    assert_eq!(library.import(iso2709(&[SABA]), &["--complete"]), "1 unchanged, 1 withdrawn");
    assert_eq!(library.rows("SELECT ?s { ?s owl:deprecated true }"), ["a2"]);
    assert_eq!(library.import(iso2709(&[SERAO]), &[]), "1 updated");
    assert_eq!(library.rows(LABELS).len(), 3);
}

#[test]
fn a_mapping_is_remembered_so_that_private_stays_private() {
    let library = Library::new();
    library.write(
        "own.toml",
        "[fields]\n\"678$a\" = \"private\"\n\"999$a\" = \"https://example.org/fonds\"\n",
    );
    library.import(iso2709(&[SABA]), &["--mapping", "own.toml"]);
    fs::remove_file(library.path("own.toml")).unwrap();
    library.import(
        iso2709(&[&["nz", "001 a2", SERAO[3], "678 __$aRiservato", "999 __$aFondo Serao"]]),
        &[],
    );
    let graph = library.ok(&["export", "--format", "ntriples"]);
    assert!(
        graph.contains("<https://example.org/fonds> \"Fondo Serao\"")
            && !graph.contains("Riservato")
    );
}

#[test]
fn the_base_uri_moves_only_by_force() {
    let library = Library::new();
    library.ok(&["init", "--base-uri", "https://a.example.org"]);
    library.import(iso2709(&[SABA]), &[]);
    assert!(library.refusal(&["init", "--base-uri", "https://b.example.org"]).contains("--force"));
    let settings = text(&library.read("rinvio-data/rinvio.toml"));
    assert!(
        library
            .write("rinvio-data/rinvio.toml", settings.replace("a.example", "b.example"))
            .refusal(&["status"])
            .contains("--force")
    );
    library.ok(&["init", "--force"]);
    assert_eq!(library.rows("SELECT ?s { ?s a ?type }"), ["https://b.example.org/id/a1"]);
}

#[test]
fn lost_or_damaged_indexes_are_rebuilt() {
    let library = Library::example();
    let everything = "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o";
    let before = library.rows(everything);
    library
        .write("rinvio-data/index/graph/data.mdb", "damaged".repeat(2000))
        .write("rinvio-data/index/names/meta.json", "{");
    assert_eq!(library.rows(everything), before);
    fs::remove_dir_all(library.path("rinvio-data/index")).unwrap();
    assert_eq!(library.rows(everything), before);
    library.import("id,name,dates\nnew,Giovanni Boccati,1420-1487\n", &[]);
    assert_eq!(library.json(&["match"])["accepted"], 1);
}

#[test]
fn a_catalog_from_a_newer_release_is_refused_untouched() {
    let library = Library::new();
    library.import(iso2709(&[SABA]), &[]);
    rusqlite::Connection::open(library.path("rinvio-data/catalog.db"))
        .unwrap()
        .pragma_update(None, "user_version", 99)
        .unwrap();
    let before = library.read("rinvio-data/catalog.db");
    assert!(library.refusal(&["import", "input"]).contains("newer"));
    assert_eq!(library.read("rinvio-data/catalog.db"), before);
}

#[test]
fn a_row_that_replaces_a_full_record_is_warned_of() {
    let library = Library::new();
    library.import(iso2709(&[SABA]), &[]);
    library.ok(&["export", "--format", "csv", "-o", "rows.csv"]);
    let said = text(&library.exits(0, &["import", "rows.csv"]).stderr);
    assert!(said.contains("replaces a marc21 record"), "{said}");
}

#[test]
fn a_change_at_the_end_of_a_chain_of_retired_records_reaches_its_start() {
    let library = Library::new();
    let citing: Lines = &["nz", "001 r", "100 1_$aLevi, Carlo", "500 1_$aPoli, U.$0old"];
    let old: Lines = &["xz", "001 old", "100 1_$aPoli, U.", "682 __$0a1"];
    let last: Lines = &["nz", "001 a3", "100 1_$aChopin"];
    let cited = || library.rows("SELECT ?o { id:r dcterms:relation ?o }");
    library.import(iso2709(&[citing, old, SERAO, last]), &[]);
    library.import(iso2709(&[SABA]), &[]);
    assert_eq!(cited(), ["a1"]);
    library.ok(&["merge", "a1", "a2"]);
    library.ok(&["merge", "a2", "a3"]);
    assert_eq!(cited(), ["a3"]);
    assert_eq!(library.rows("SELECT DISTINCT ?o { ?s dcterms:isReplacedBy ?o }"), ["a3"]);
    library.import(iso2709(&[&["dz", "001 a3"]]), &[]);
    assert_eq!(cited(), ["a2"]);
    library.import(iso2709(&[&["dz", "001 a1"], &["dz", "001 a2"]]), &[]);
    assert!(library.rows("SELECT ?o { ?s dcterms:isReplacedBy ?o }").is_empty());
    library.ok(&["verify"]);
}

#[test]
fn an_expression_leads_to_its_work_and_is_no_duplicate_of_it() {
    let library = Library::new();
    let work: Lines =
        &["nx", "001 w", "104 __$ad1923", "241 _1$aSvevo, Italo$tLa coscienza di Zeno"];
    let text: Lines =
        &["nx", "001 e", "104 __$ad1923", "242 _1$3w$aSvevo, Italo$tLa coscienza di Zeno$nTesto"];
    let french: Lines =
        &["nx", "001 f", "104 __$ad1923", "242 _1$aSvevo, Italo$tLa coscienza di Zeno$mFrancese"];
    library.import(iso2709(&[work, text, french]), &[]);
    assert_eq!(library.rows("SELECT ?s ?o { ?s dcterms:relation ?o }"), ["e,w"]);
    assert!(library.table(&["duplicates"], &["old"]).is_empty());
}
