//! Tables as people keep them: what is said of their columns, and what is remembered.

use std::io::{Cursor, Write};

use serde_json::json;

use crate::support::{Library, text};

const NAMES: &str =
    "SELECT ?p ?l { ?p skos:prefLabel ?l FILTER(CONTAINS(STR(?p), '/id/')) } ORDER BY ?p";

const POETS: &str = "Elenco\n\nNr.;Name;Vorname;Geboren am;Andere Namen;Notiz;Geschlecht\n\
    1;Droste;Annette;1/12/1797;Nette, A.;RISERVATO;F\n\
    2;Günderrode;Karoline;2/21/1780;\"Tian; Jon\";;F\n";

fn said(library: &Library, status: i32, arguments: &[&str]) -> String {
    text(&library.exits(status, arguments).stderr)
}

fn value(library: &Library, key: &str, property: &str) -> Vec<String> {
    library.rows(&format!(
        "SELECT ?v {{ <http://localhost:7024/id/{key}> {property} ?v }} ORDER BY ?v"
    ))
}

/// Cells are parted by commas, and one that begins with # is a number shown with five digits.
/// A sheet whose name begins with a dot is hidden.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: String| {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    };
    let cell = |cell: &str| match cell.strip_prefix('#') {
        Some(number) => format!("<c s='1'><v>{number}</v></c>"),
        None => format!("<c t='inlineStr'><is><t>{cell}</t></is></c>"),
    };
    let row = |row: &str| format!("<row>{}</row>", row.split(',').map(cell).collect::<String>());
    let (mut listed, mut related) = (String::new(), String::new());
    for (at, (name, rows)) in sheets.iter().enumerate() {
        let rows: String = rows.lines().map(row).collect();
        add(
            &format!("xl/worksheets/{at}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
        let state = if name.starts_with('.') { "hidden" } else { "visible" };
        let name = name.trim_start_matches('.');
        listed += &format!("<sheet name='{name}' sheetId='{at}' state='{state}' r:id='r{at}'/>");
        related += &format!(
            "<Relationship Id='r{at}' Type='{kind}/worksheet' Target='worksheets/{at}.xml'/>"
        );
    }
    let formats = "<numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>";
    let styles = "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs>";
    add("xl/styles.xml", format!("<styleSheet>{formats}{styles}</styleSheet>"));
    add(
        "xl/workbook.xml",
        format!("<workbook xmlns:r='{kind}'><sheets>{listed}</sheets></workbook>"),
    );
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{related}</Relationships>"));
    let root =
        format!("<Relationship Id='r' Type='{kind}/officeDocument' Target='xl/workbook.xml'/>");
    add("_rels/.rels", format!("<Relationships>{root}</Relationships>"));
    zip.finish().unwrap().into_inner()
}

#[test]
fn an_import_says_how_it_reads_each_column() {
    let library = Library::new();
    let trial = said(library.write("t.csv", POETS), 0, &["import", "t.csv", "--dry-run"]);
    for expected in [
        "\"Name\" as surname, \"Vorname\" as forename, \"Geboren am\" as born:month-first",
        "not used, and not published: \"Notiz\", \"Geschlecht\"",
        "--column 'Geschlecht=gender'",
        "  1: person \"Droste, Annette\"; born \"1797-01-12\"; variant \"Nette, A.\"",
    ] {
        assert!(trial.to_lowercase().contains(&expected.to_lowercase()), "{trial}");
    }
    assert!(!library.path("rinvio-data").exists());
    assert_eq!(
        library.json(&["import", "t.csv"])["unused_columns"],
        json!(["Notiz", "Geschlecht"])
    );
    assert_eq!(value(&library, "2", "skos:altLabel"), ["Jon", "Tian"]);
    assert!(!library.graph().iter().any(|t| t.contains("RISERVATO") || t.contains("gender")));
    assert!(said(&library, 0, &["check", "t.csv"]).contains("\"Name\" as surname"));
    let target = said(&library, 0, &["targets", "add", "t", "t.csv", "--column", "Notiz=note"]);
    assert!(target.contains("\"Notiz\" as note"), "{target}");
}

#[test]
fn a_few_rows_and_an_export_are_read_as_the_whole_file_was() {
    let library = Library::new();
    assert_eq!(library.import(POETS, &[]), "2 created");
    let first_row: String = POETS.split_inclusive('\n').take(4).collect();
    assert_eq!(library.import(first_row, &[]), "1 unchanged");
    assert_eq!(library.import("id,name\nx,Zeta\n", &[]), "1 created");
    assert_eq!(library.import(POETS, &[]), "2 unchanged");
    library.ok(&["decide", "accept", "1", "viaf:12"]);
    let exported = library.ok(&["export", "--format", "csv"]);
    assert!(
        exported.contains("1,Droste,Annette,1/12/1797,\"Nette, A.\",RISERVATO,F,12"),
        "{exported}"
    );
    let facts =
        "SELECT * { ?p skos:prefLabel|skos:altLabel|mads:birthDate|owl:sameAs ?v } ORDER BY ?p ?v";
    let before = library.rows(facts);
    assert_eq!(library.import(&exported, &["--complete"]), "3 updated");
    assert_eq!(library.rows(facts), before);
}

#[test]
fn an_export_of_several_tables_comes_back_as_the_same_records() {
    let library = Library::new();
    library.import("id,Institution\ne1,Accademia della Crusca\n", &[]);
    library.import("id,denominazione\nx1,\"Negri, Ada\"\nx2,\"Serao, Matilde\"\n", &[]);
    library.import("Code,Nom,Prénom\np1,Sand,George\n", &[]);
    let query = "SELECT * { ?p skos:prefLabel ?l ; a ?type } ORDER BY ?p ?type";
    let before = library.rows(query);
    let exported = library.ok(&["export", "--format", "csv"]);
    assert_eq!(library.import(&exported, &["--complete"]), "4 updated");
    assert_eq!(library.rows(query), before);
}

#[test]
fn a_refused_table_loads_with_the_options_that_are_suggested() {
    let library = Library::new();
    library.write(
        "t.csv",
        "Segn.,Voce,Appunto\nA1,\"Negri, Ada\",RISERVATO\nA2,\"Serao, Matilde\",\n",
    );
    let refusal = library.refusal(&["import", "t.csv"]);
    assert!(
        refusal.contains("\"Segn.\", \"Voce\"") && refusal.contains("--column 'Voce=name'"),
        "{refusal}"
    );
    let options = ["--column", "Voce=name", "--column", "segn.=id", "--column", "Appunto=note"];
    let slip = library
        .refusal(&[&["import", "t.csv", "--column", "Apunto=private"], &options[..]].concat());
    assert!(slip.contains("no column \"Apunto\""), "{slip}");
    library.ok(&[&["import", "t.csv"], &options[..]].concat());
    assert_eq!(value(&library, "A1", "skos:note"), ["RISERVATO"]);
    assert_eq!(library.json(&["import", "t.csv"])["unchanged"], 2);
    library.refusal(&["import", "t.csv", "--source", "other"]);

    let one_more = "Segn.,Voce,Appunto\nA3,\"Deledda, Grazia\",x\n";
    assert_eq!(library.import(one_more, &["--column", "Appunto=private"]), "1 created");
    assert!(value(&library, "A1", "skos:note").is_empty());
    library.refusal(&["import", "t.csv", "--column", "Voce=auto"]);
}

#[test]
fn nobody_is_published_under_a_forename_alone() {
    let library = Library::new();
    library.write(
        "t.csv",
        "id,Nome,Casata\n1,Giovanni,Verga\n2,Luigi,Capuana\n3,Federico,De Roberto\n",
    );
    assert!(library.refusal(&["import", "t.csv"]).contains("--column 'Casata=surname'"));
    library.ok(&["import", "t.csv", "--column", "Casata=surname"]);
    assert_eq!(value(&library, "3", "skos:prefLabel"), ["\"De Roberto, Federico\""]);
}

#[test]
fn a_newly_recognised_id_moves_no_uri() {
    let library = Library::new();
    let table = "Numero,nome\n1,\"Negri, Ada\"\n2,\"Serao, Matilde\"\n";
    // As the first release stored it: minted keys, and nothing remembered.
    library.write("old.toml", "[table.headers]\nnumero = 'unused'");
    library.import(table, &["--mapping", "old.toml"]);
    let before = library.rows(NAMES);
    let again = said(&library, 0, &["import", "input", "--mapping", "none"]);
    assert!(again.contains("their URIs stay") && again.contains("'Numero=id'"), "{again}");
    assert_eq!(library.import(table, &[]), "2 unchanged");
    assert_eq!(library.rows(NAMES), before);
    assert!(said(&library, 0, &["import", "input", "--column", "Numero=id"]).contains("new URIs"));
}

#[test]
fn a_count_of_rows_gives_no_uri_to_someone_else() {
    let library = Library::new();
    library.import("N.,nome\n1,\"Negri, Ada\"\n2,\"Serao, Matilde\"\n", &[]);
    library.write("t.csv", "N.,nome\n1,\"Serao, Matilde\"\n2,\"Negri, Ada\"\n");
    assert!(library.refusal(&["import", "t.csv"]).contains("would replace \"Negri, Ada\""));
    assert_eq!(value(&library, "1", "skos:prefLabel"), ["\"Negri, Ada\""]);
}

#[test]
fn a_repeated_row_and_a_total_are_skipped() {
    let table =
        "id,name,sort\n1,Jan van Eyck,eyck\n1,Jan van Eyck,van eyck\n1,Clara Peeters,\n,Totaal,3\n";
    assert_eq!(Library::new().import(table, &[]), "1 created, 2 skipped, 1 rejected");
}

#[test]
fn a_workbook_id_is_as_shown_unless_the_source_knows_it_bare() {
    let book = workbook(&[("Persone", "id,name\n#12,Negri")]);
    let library = Library::new();
    library.import(&book, &[]);
    assert_eq!(library.rows(NAMES), ["00012,Negri"]);
    let older = Library::new();
    older.import("id,name,dates\n12,Negri,\n", &[]);
    assert_eq!(older.import(&book, &[]), "1 updated");
    assert_eq!(older.import(&book, &[]), "1 unchanged");
    assert_eq!(older.rows(NAMES), ["12,Negri"]);
}

#[test]
fn a_skipped_sheet_withdraws_nothing_but_a_sheet_of_notes_is_no_obstacle() {
    let library = Library::new();
    let notes = (
        "Leggimi",
        "Questo elenco è tenuto dalla biblioteca\nScrivere a chi lo cura prima di cambiarlo",
    );
    let people = ("Persone", "id,nome\np1,Negri");
    let bodies = "id,denominazione\ne1,Crusca\ne2,Lincei";
    library.import(workbook(&[people, ("Enti", bodies), notes]), &[]);
    for other in [("Istituti", "id,C\ne1,Crusca"), (".Enti", bodies), ("Enti", "")] {
        library.write("t.xlsx", workbook(&[people, other, notes]));
        let refusal = said(&library, 1, &["import", "t.xlsx", "--complete"]);
        assert!(refusal.contains("--complete withdrew nothing"), "{refusal}");
    }
    library.refusal(&["import", "t.xlsx", "--complete", "--sheet", "Personne"]);
    assert_eq!(library.rows(NAMES).len(), 3);
    let fewer = workbook(&[people, ("Enti", "id,denominazione\ne1,Crusca"), notes]);
    assert_eq!(library.import(fewer, &["--complete"]), "2 unchanged, 1 withdrawn");
}

#[test]
fn a_column_given_for_one_sheet_says_nothing_of_another() {
    let library = Library::new();
    let book = workbook(&[("Soci", "id,Voce\n1,Negri"), ("Spese", "Mese,Voce,Euro\n1,Carta,20")]);
    assert_eq!(library.import(&book, &["--sheet", "soci", "--column", "Voce=name"]), "1 created");
    assert_eq!(library.import(&book, &[]), "1 unchanged");
}

#[test]
fn a_row_with_many_variants_is_not_taken_for_the_header() {
    let library = Library::new();
    library
        .import("id,name,variants\na,Ignoto,Anonimo|Nome|Autore|N.N.|Tizio|Caio|Sempronio\n", &[]);
    assert_eq!(library.table(&["links", "--best"], &["id", "heading"]), ["a Ignoto"]);
}
