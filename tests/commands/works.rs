//! Works: their publications, and their place in the alphabet.

use crate::support::{Library, Lines, csv_columns, iso2709, text};

const SBN: &str = "801 _3$aIT$bICCU";
const BY_NERI: &str = "500 _1$3TSTV000001$5xxxxa$aNeri$b, Ada";
const RECORDS: [Lines; 7] = [
    &["nx", "001 TSTV000001", "200 _1$aNeri$b, Ada", SBN],
    &["nx", "001 TSTV000002", "200 _1$aBini$b, Ugo", SBN],
    &["nx", "001 TST0000001", "241 __$1231  $aLa *piena", "441 __$aThe *flood", BY_NERI, SBN],
    &["nx", "001 TST0000002", "241 __$1231  $aLa *piena", "500 _1$3TSTV000002$aBini$b, Ugo", SBN],
    &["nx", "001 TST0000003", "241 __$1231  $a*Nebbia <novella>", BY_NERI, SBN],
    &["nx", "001 TST0000004", "241 __$1231  $a*Nebbia <dramma>", BY_NERI, SBN],
    &[
        "nx",
        "001 TST0000005",
        "231 __$a*Acque <film ; 1960>",
        "531 __$5xxg$3TST0000001$aLa *piena",
        SBN,
    ],
];
const NERI: &str = "700 _1$aNeri$b, Ada";

fn catalog() -> Library {
    let library = Library::new();
    library.import(iso2709(&RECORDS), &[]);
    library
}

fn link(library: &Library, books: &[Lines<'_>]) -> serde_json::Value {
    library.write("books.mrc", iso2709(books)).json(&["link-bib", "books.mrc", "-o", "linked.mrc"])
}

fn listed(library: &Library) -> Vec<String> {
    library.rows(
        "SELECT ?work ?title ?year { ?work schema:workExample ?book . ?book schema:name ?title
         OPTIONAL { ?book schema:datePublished ?year } } ORDER BY ?work ?title ?year",
    )
}

#[test]
fn publications_are_listed_under_the_work_that_they_hold() {
    let library = catalog();
    let summary = link(
        &library,
        &[
            &[
                "na",
                "001 b1",
                "101 1_$afre",
                "200 1_$aLa crue <i>",
                "210 __$cSeuil$d1971",
                "500 10$aLa piena",
                NERI,
            ],
            &["na", "001 b2", "200 1_$aThe flood", "210 __$d1965", NERI],
            &["na", "001 b3", "200 1_$aNebbia", NERI],
            &["na", "001 b4", "200 1_$aSu La piena", "605 __$aLa piena$3TST0000001"],
            &["na", "001 b5", "200 1_$aLa piena", "700 _1$aVerdi$b, Leo"],
            &["na", "001 b7", "200 1_$aAcque"],
            &["na", "001 b6", "200 1_$aLa piena$hParte 2", NERI],
        ],
    );
    assert_eq!((&summary["publications"], &summary["by_own_title"]), (&2.into(), &1.into()));
    assert_eq!(listed(&library), ["TST0000001,La crue <i>,1971", "TST0000001,The flood,1965"]);
    let report =
        csv_columns(&library.read("linked.mrc.report.csv"), &["finding", "name", "authorities"]);
    let doubtful = report.iter().find(|row| row.starts_with("work not cited Nebbia")).unwrap();
    assert!(doubtful.contains("TST0000003") && doubtful.contains("TST0000004"), "{report:?}");

    assert!(report.iter().any(|row| row.starts_with("work not cited Acque TST0000005")));

    let page = library.serve().get("/doc/TST0000001", "text/html").body;
    assert!(page.find("The flood</bdi></cite>").unwrap() < page.find("La crue").unwrap());
    assert!(page.contains("Seuil") && !page.contains("crue <i>") && page.contains("Adaptations"));
}

#[test]
fn a_publication_follows_its_corrections_and_a_merge_of_works() {
    let library = catalog();
    let book = |status, work| [status, "001 b1", "200 1_$aTeatro", work];
    link(&library, &[&book("na", "500 10$aNebbia$3TST0000003")]);
    link(&library, &[&book("ca", "500 10$aNebbia$3TST0000004")]);
    assert_eq!(listed(&library), ["TST0000004,Teatro,"]);
    library.ok(&["merge", "TST0000004", "TST0000003"]);
    assert_eq!(listed(&library), ["TST0000003,Teatro,"]);
    link(&library, &[&book("da", "500 10$aNebbia$3TST0000004")]);
    assert_eq!(library.rows("SELECT ?book { ?book a bf:Instance }"), [""; 0]);
    library.ok(&["verify"]);
}

#[test]
fn a_translations_publication_is_listed_under_its_work_too() {
    let library = Library::new();
    let work: Lines = &["nx", "001 work-001", "231 __$aEdda"];
    library
        .import(iso2709(&[work, &["nx", "001 text-001", "232 __$3work-001$aEdda$mItaliano"]]), &[]);
    link(&library, &[&["na", "001 b", "200 1_$aCanti", "507 0_$3text-001$aEdda$mItaliano"]]);
    assert_eq!(listed(&library), ["text-001,Canti,", "work-001,Canti,"]);
}

#[test]
fn a_catalog_of_format_3_gains_the_table_of_publications() {
    let library = catalog();
    let before = library.graph();
    let file = rusqlite::Connection::open(library.path("rinvio-data/catalog.db")).unwrap();
    file.execute_batch("DROP TABLE publications; PRAGMA user_version = 3").unwrap();
    drop(file);
    assert_eq!(library.graph(), before);
    link(&library, &[&["na", "001 b", "200 1_$aLa piena", NERI]]);
    assert_eq!(listed(&library), ["TST0000001,La piena,"]);
}

#[test]
fn an_export_names_a_related_work_as_its_own_heading_does() {
    let records = catalog().ok(&["export", "--format", "mrk", "--dialect", "marc21"]);
    let name = "$aNeri, Ada.$t\u{98}La \u{9c}piena";
    assert!(records.contains(&format!("=100  1\\{name}\n")), "{records}");
    assert!(records.contains(&format!("(work):{name}$0(ICCU)TST0000001")), "{records}");
}

#[test]
fn the_alphabet_shows_each_titles_author_and_goes_on_where_it_stopped() {
    let library = catalog();
    let rows: String = (1..=60).map(|at| format!("c{at},work,Versi. Canto {at}\n")).collect();
    library.write(
        "parts.csv",
        format!("id,type,name\n{rows}d,person,\"De_Vito, Leo\"\ne,person,\"Dei, Ugo\"\n"),
    );
    library.ok(&["import", "parts.csv", "--source", "t"]);
    let server = library.serve();
    let lines = |query: &str| -> (Vec<String>, String) {
        let page = text(&server.bytes(&format!("/browse?{query}")));
        let tags = regex::Regex::new("<[^>]*>").unwrap();
        let list = page.split("class=\"index\"").nth(1).unwrap().split("</ul>").next().unwrap();
        let next =
            page.split("rel=\"next\" href=\"").nth(1).and_then(|rest| rest.split('"').next());
        let lines =
            list.split("<li>").skip(1).map(|line| tags.replace_all(line, "").trim().to_owned());
        (
            lines.collect(),
            next.and_then(|link| link.split_once('?')).unwrap_or_default().1.to_owned(),
        )
    };
    assert_eq!(lines("from=piena").0[..2], ["La piena / Bini, Ugo", "La piena / Neri, Ada"]);
    assert_eq!(lines("from=De+Vito").0[0], "De Vito, Leo");
    let (first, next) = lines("from=Versi");
    let expected: Vec<String> = (1..=60).map(|at| format!("Versi. Canto {at}")).collect();
    assert_eq!([first, lines(&next).0].concat(), expected);
}
