//! What the survivor of a merge gains, here and at home, and what becomes of those that cited the other.

use crate::support::{Library, iso2709, text};

const ALMA: &str = "=LDR  00000nx  a22000003  450 \n=005  20200101120000.0\n\
    =100  \\\\$a20200101aitay0103    ba0\n=152  \\\\$aRICA\n";
const ALMA_AGENCY: &str = "=801  \\0$aIT$bBiblioteca della Scuola Normale Superiore";

/// Fields are written as in `200 _1$aSerao`.
fn lines(fields: &[&str]) -> String {
    let line = |field: &&str| {
        let indicators = field[4..6].replace('_', "\\");
        format!("={}  {indicators}{}\n", &field[..3], &field[6..])
    };
    fields.iter().map(line).collect()
}

fn alma(number: &str, fields: &[&str]) -> String {
    let head = ALMA.replacen('\n', &format!("\n=001  {number}\n"), 1);
    format!("{head}{}{ALMA_AGENCY}\n\n", lines(fields))
}

pub fn sbn(number: &str, fields: &[&str]) -> String {
    format!(
        "=LDR  00000nx   2200000   450 \n=001  {number}\n=100  \\\\$a20200101xitay50      ba0\n{}\
         =801  \\3$aIT$bICCU\n\n",
        lines(fields)
    )
}

pub fn marc21(number: &str, fields: &[&str]) -> String {
    format!("=LDR  00000nz  a2200000n  4500\n=001  {number}\n=003  XX\n{}\n", lines(fields))
}

fn merged(records: &[String], old: &str, new: &str) -> Library {
    let library = Library::new();
    library.import(records.concat(), &[]);
    library.ok(&["merge", old, new]);
    library
}

fn changed(library: &Library) -> String {
    library.ok(&["export", "--format", "mrk", "--changed"]).replace('\r', "")
}

/// The data fields of one record of an export, but for those that every record has.
fn fields_of(export: &str, number: &str) -> Vec<String> {
    let record = export.split("\n\n").find(|own| own.contains(&format!("=001  {number}\n")));
    let is_usual = |line: &&str| {
        ["=LDR", "=00", "=152", "=801", "=100  \\"].iter().any(|start| line.starts_with(start))
    };
    let lines = record.unwrap_or_default().lines().filter(|line| !is_usual(line));
    lines.map(|line| line[1..].replacen("  ", " ", 1).replace('\\', "_")).collect()
}

fn neera() -> [String; 2] {
    let retired = [
        "101 __$aita",
        "102 __$ait",
        "200 _1$aZuccari,$bAnna$f<1846-1918>",
        "340 __$aScrittrice milanese",
        "400 _1$5j$aRadius,$bAnna",
        "810 __$aDBI$bRISERVATO uno",
        "830 __$aRISERVATO due",
    ];
    [alma("a", &retired), alma("b", &["101 __$aita", "102 __$aXX", "200 _0$aNeera"])]
}

#[test]
fn a_survivor_goes_home_with_the_cataloguers_own_fields_and_breaks_no_rule() {
    let library = merged(&neera(), "a", "b");
    let export = changed(&library);
    let expected = [
        "101 __$aita",
        "102 __$ait",
        "200 _0$aNeera",
        "340 __$aScrittrice milanese",
        "400 _1$aZuccari,$bAnna$f<1846-1918>",
        "400 _1$5j$aRadius,$bAnna",
        "810 __$aDBI$bRISERVATO uno",
        "909 __$a1846-1918",
    ];
    assert_eq!(fields_of(&export, "b"), expected);
    library.write("home.mrk", export);
    assert_eq!(library.json(&["check", "home.mrk"])["findings"], serde_json::json!([]));
}

#[test]
fn what_it_gains_is_published_without_anything_private_until_the_merge_is_undone() {
    let library = Library::new();
    library.import(neera().concat(), &[]);
    let before = library.graph();
    library.ok(&["merge", "a", "b"]);
    let query = "SELECT * { id:b rv:marriedName ?n ; rv:birthYear ?y ; schema:nationality ?c . doc:b schema:citation ?s }";
    assert_eq!(library.rows(&query.replace('*', "?n ?y ?c ?s")), ["\"Radius, Anna\",1846,IT,DBI"]);
    library.ok(&["contribute", "viaf", "-o", "package"]);
    let public = library.graph().concat() + &text(&library.read("package/authorities.mrc"));
    assert!(public.contains("Radius") && !public.contains("RISERVATO"));
    library.ok(&["verify"]);
    library.ok(&["merge", "--undo", "a"]);
    assert_eq!(library.graph(), before);
    library.ok(&["verify"]);
}

#[test]
fn what_the_retired_records_mapping_hides_does_not_pass_to_a_survivor_that_would_show_it() {
    let library = Library::new();
    library
        .write("own.toml", "[fields]\n'340' = 'private'\n[headings.00.subfields]\nf = 'private'");
    let [retired, survivor] = neera();
    library.import(retired, &["--mapping", "own.toml"]);
    library.import(survivor, &["--mapping", "none"]);
    library.ok(&["merge", "a", "b"]);
    let survivor = fields_of(&changed(&library), "b").concat() + &library.graph().concat();
    assert!(survivor.contains("Zuccari"));
    assert!(!survivor.contains("milanese") && !survivor.contains("1846"), "{survivor}");
}

#[test]
fn once_the_merge_has_come_back_the_librarys_own_record_has_the_last_word() {
    let library = merged(&neera(), "a", "b");
    let export = changed(&library);
    library.import(&export, &[]);
    assert_eq!(fields_of(&changed(&library), "b"), [""; 0]);
    let has_radius = || !library.rows("SELECT ?n { id:b rv:marriedName ?n }").is_empty();
    let survivor = export.split("\n\n").find(|own| own.contains("=001  b")).unwrap();
    let edited: Vec<&str> = survivor.lines().filter(|line| !line.contains("Radius")).collect();
    library.import(edited.join("\n") + "\n", &[]);
    assert!(!has_radius());
    assert_eq!(fields_of(&changed(&library), "b"), [""; 0]);

    // An older file takes nothing away.
    library.import(&neera()[1], &[]);
    assert!(has_radius());
    library.ok(&["verify"]);
}

#[test]
fn an_undo_sends_the_survivor_home_as_it_was_or_says_what_has_stayed() {
    let library = merged(&neera(), "a", "b");
    let export = changed(&library);
    library.ok(&["merge", "--undo", "a"]);
    assert_eq!(fields_of(&changed(&library), "b"), ["101 __$aita", "102 __$aXX", "200 _0$aNeera"]);

    library.ok(&["merge", "a", "b"]);
    library.import(export.split("\n\n").find(|own| own.contains("=001  b")).unwrap(), &[]);
    let said = text(&library.exits(0, &["merge", "--undo", "a"]).stderr);
    assert!(said.contains("now holds") && said.contains("\"Radius, Anna\""), "{said}");
}

#[test]
fn those_that_cited_the_retired_record_cite_the_survivor_once() {
    let records = [
        sbn("XYZV000001", &["200 _1$aZuccari$b, Anna"]),
        sbn("XYZV000002", &["200 _0$aNeera", "500 _1$3XYZV000001$aZuccari$b, Anna"]),
        sbn(
            "XYZ0000001",
            &["241 __$1231  $a*Teresa", "500 _1$3XYZV000001$5xxxxa$aZuccari$b, Anna$4070"],
        ),
        sbn(
            "XYZV000003",
            &[
                "210 02$aSalotto",
                "500 _1$3XYZV000001$aZuccari$b, Anna",
                "500 _0$3XYZV000002$aNeera",
            ],
        ),
        sbn("XYZV000004", &["210 02$aEstranei", "500 _1$3XYZV000009$aZuccari$b, Anna"]),
    ];
    let library = merged(&records, "XYZV000001", "XYZV000002");
    let export = changed(&library);
    assert_eq!(fields_of(&export, "XYZ0000001")[1], "500 _0$3XYZV000002$5xxxxa$aNeera$4070");
    assert_eq!(fields_of(&export, "XYZV000003"), ["210 02$aSalotto", "500 _0$3XYZV000002$aNeera"]);
    assert!(fields_of(&export, "XYZV000002").iter().all(|field| !field.starts_with('5')));
    assert!(!export.contains("Estranei"));
    let recent = library.ok(&["export", "--format", "mrk", "--changed", "--since", "2020-01-01"]);
    assert_eq!(recent.replace('\r', ""), export);

    library.ok(&["merge", "--undo", "XYZV000001"]);
    assert!(fields_of(&changed(&library), "XYZ0000001")[1].contains("$3XYZV000001"));
}

#[test]
fn a_work_is_entered_under_its_authors_surviving_heading() {
    let records = [
        marc21("a", &["100 1_$aZuccari, Anna"]),
        marc21("b", &["100 0_$aNeera,$d1846-1918"]),
        marc21(
            "w",
            &["100 1_$aZuccari, Anna.$tTeresa", "500 1_$wr$iAuthor:$aZuccari, Anna$0(XX)a"],
        ),
    ];
    let library = merged(&records, "a", "b");
    let expected =
        ["100 0_$aNeera,$d1846-1918.$tTeresa", "500 0_$wr$iAuthor:$aNeera,$d1846-1918$0(XX)b"];
    assert_eq!(fields_of(&changed(&library), "w"), expected);
    library.ok(&["contribute", "viaf", "-o", "package"]);
    let package = library.ok(&["convert", "package/authorities.mrc", "--format", "mrk"]);
    let work = fields_of(&package.replace('\r', ""), "w").concat();
    assert!(work.contains("Neera") && !work.contains("Zuccari"), "{work}");
}

#[test]
fn a_record_keeps_its_character_set_unless_it_gains_a_letter_beyond_ascii() {
    let in_marc8 = |records: &[&[&str]]| -> Vec<u8> {
        let one = |record: &&[&str]| {
            let mut bytes = iso2709(&[record]);
            bytes[9] = b' ';
            // MARC-8 puts a grave accent before its letter.
            bytes.into_iter().map(|byte| if byte == b'`' { 0xe1 } else { byte })
        };
        records.iter().flat_map(one).collect()
    };
    let library = Library::new();
    let records: [&[&str]; 3] = [
        &["nz", "001 a", "100 1_$aCantu, Cesare"],
        &["nz", "001 b", "100 1_$aCant`u, Cesare"],
        &["nz", "001 c", "100 1_$aCant`u, C."],
    ];
    library.import(in_marc8(&records), &[]);
    let export = || library.exits(0, &["export", "--format", "iso2709", "--changed"]);
    library.ok(&["merge", "a", "b"]);
    let kept = export();
    assert!(kept.stdout.contains(&0xe1) && !text(&kept.stderr).contains("UTF-8"));
    library.ok(&["merge", "c", "b"]);
    let recoded = export();
    assert!(text(&recoded.stderr).contains("written in UTF-8"));
    let home = Library::new();
    home.import(recoded.stdout, &[]);
    let names = home.rows("SELECT ?n { id:b skos:prefLabel|skos:altLabel ?n } ORDER BY ?n");
    assert_eq!(names, ["\"Cantu, Cesare\"", "\"Cantù, C.\"", "\"Cantù, Cesare\""]);
}

#[test]
fn a_row_a_card_and_an_archival_record_go_home_with_what_they_gained() {
    let card = "<scheda><CD><TSK>AUT</TSK><LIR>P</LIR><ESC>S</ESC></CD><AU><AUT><AUTN>Neera</AUTN><AUTH>b</AUTH>\
        <AUTP>P</AUTP><AUTA>NR</AUTA></AUT><NSC>x</NSC></AU><AD><ADS><ADSP>1</ADSP></ADS></AD></scheda>";
    let eac = "<eac-cpf xmlns='urn:isbn:1-931666-33-4'><control><recordId>b</recordId></control><cpfDescription>\
        <identity><entityType>person</entityType><nameEntry><part>Neera</part></nameEntry></identity>\
        </cpfDescription></eac-cpf>";
    for (record, key, format, has_dates) in [
        ("id,name,dates\nb,Neera,\n", "b", "csv", true),
        (card, "S-b", "iccd", true),
        (eac, "b", "eac", false),
    ] {
        let library = Library::new();
        library.import(&neera()[0], &["--source", "other"]);
        library.import(record, &[]);
        library.ok(&["merge", "other/a", key]);
        let home = Library::new();
        home.import(library.ok(&["export", "--format", format, "--changed", "--source", ""]), &[]);
        let count = |pattern: &str| home.rows(&format!("SELECT * {{ {pattern} }}")).len();
        assert_eq!(count("?p skos:prefLabel 'Neera' ; skos:altLabel ?n"), 2, "{format}");
        let dated = count("?p rv:birthYear 1846 ; rv:deathYear 1918");
        assert_eq!(dated, usize::from(has_dates), "{format}");
        assert_eq!(count("?d schema:citation 'DBI'"), usize::from(format == "iccd"), "{format}");
    }
}

#[test]
fn a_row_fills_its_own_columns_and_is_unchanged_once_it_has_come_back() {
    let table = "id,name,birth place,occupation,notes\na,\"Zuccari, Anna\",Milano,poetessa,RISERVATO\nb,Neera,,scrittrice,\n";
    let library = merged(&[table.into()], "a", "b");
    let changed = ["export", "--format", "csv", "--changed"];
    let columns = ["id", "birth place", "occupation", "notes", "variants"];
    assert_eq!(library.table(&changed, &columns), ["b Milano scrittrice|poetessa  Zuccari, Anna"]);
    library.import(library.ok(&changed), &[]);
    assert_eq!(library.table(&changed, &["id"]), [""; 0]);
}

#[test]
fn a_merge_warns_of_a_higher_level_and_of_other_dates() {
    let said = |old_level: &str, new_level: &str, dates: &str| {
        let library = Library::new();
        let old = sbn("XYZV000001", &[&format!("200 _0$aNeera$f<{dates}>"), old_level]);
        library.import(old + &sbn("XYZV000002", &["200 _0$aNeera$f<1846->", new_level]), &[]);
        text(&library.exits(0, &["merge", "XYZV000001", "XYZV000002"]).stderr)
    };
    let [high, low, none] = ["990 __$l95", "990 __$l71", "830 __$aNota"];
    assert!(said(high, low, "1846-1918").contains("level 95, and XYZV000002 only 71"));
    assert!(said(high, none, "1846-1918").contains("states none"));
    assert!(said(low, high, "1864-1918").contains("keeps its own"));
    assert!(!said(low, high, "1846-1918").contains("level"));
}

#[test]
fn a_trial_package_is_the_next_one_and_counts_as_nothing_sent() {
    let library = merged(&neera(), "a", "b");
    let counts = |flags: &[&str]| {
        let manifest = library.json(&[&["contribute", "viaf"], flags].concat());
        format!("{} {} {}", manifest["package"], manifest["records"], manifest["dry_run"])
    };
    assert_eq!(counts(&["--dry-run", "-o", "trial"]), "1 1 true");
    assert_eq!(counts(&["--dry-run"]), "1 1 true");
    assert!(!library.path("rinvio-data/contributions").exists());
    assert_eq!(counts(&["-o", "sent"]), "1 1 false");
    assert_eq!(library.read("trial/authorities.mrc"), library.read("sent/authorities.mrc"));
    library.ok(&["merge", "--undo", "a"]);
    assert_eq!(counts(&["--dry-run"]), "2 2 true");
    assert_eq!(counts(&["-o", "next"]), "2 2 false");
}

/// What an export says beside its records.
fn warnings(library: &Library, format: &str) -> String {
    text(&library.exits(0, &["export", "--format", format]).stderr)
}

#[test]
fn a_work_stays_under_its_author_when_a_namesake_is_merged() {
    let work = |number, author: &str, editor: &str| {
        let author = format!("500 1_$wr$iAuthor:$aGalli, Ada$0{author}$4aut");
        let editor = format!("500 1_$wr$iEditor:$aGalli, Ada$0{editor}$4edt");
        marc21(number, &["100 1_$aGalli, Ada.$tRime", &author, &editor])
    };
    // The namesake may have a record here, or none.
    for namesake in [marc21("c", &["100 1_$aGalli, Ada"]), String::new()] {
        let records = [
            marc21("a", &["100 1_$aGalli, Ada"]),
            marc21("b", &["100 1_$aNeri, Ada"]),
            namesake,
            work("edited", "c", "a"),
            work("written", "a", "c"),
        ];
        let export = changed(&merged(&records, "a", "b"));
        let edited = fields_of(&export, "edited");
        assert_eq!(edited[0], "100 1_$aGalli, Ada.$tRime");
        assert_eq!(edited[2], "500 1_$wr$iEditor:$aNeri, Ada$0b$4edt");
        assert_eq!(fields_of(&export, "written")[0], "100 1_$aNeri, Ada.$tRime");
    }
}

#[test]
fn a_relator_stays_one_when_a_body_becomes_a_meeting_or_the_reverse() {
    let links = ["510 2_$aFiera$eorganizer$0a", "511 2_$aSalone$eGiuria$jorganizer$0b"];
    let records = [
        marc21("a", &["110 2_$aFiera"]),
        marc21("b", &["111 2_$aSalone$eGiuria"]),
        marc21("x", &["100 0_$aIcs", links[0]]),
        marc21("y", &["100 0_$aIpsilon", links[1]]),
    ];
    assert_eq!(fields_of(&changed(&merged(&records, "a", "b")), "x")[1], links[1]);
    assert_eq!(fields_of(&changed(&merged(&records, "b", "a")), "y")[1], links[0]);
}

#[test]
fn an_undo_sends_home_a_record_that_cited_a_place_by_its_number() {
    let citing = ["100 0_$aNeera", "370 __$aMilan$0a"];
    let records =
        [marc21("a", &["151 __$aMilan"]), marc21("b", &["151 __$aMilano"]), marc21("x", &citing)];
    let library = merged(&records, "a", "b");
    assert_eq!(fields_of(&changed(&library), "x")[1], "370 __$aMilano$0b");
    library.ok(&["merge", "--undo", "a"]);
    assert_eq!(fields_of(&changed(&library), "x"), citing);
}

#[test]
fn a_field_in_another_script_stays_tied_to_its_twin() {
    let link = ["500 1_$6880-01$aOrlov, Ivan$0a", "880 1_$6500-01/(N$aОрлов, Иван$0a"];
    let records = [
        marc21("a", &["100 1_$aOrlov, Ivan"]),
        marc21("b", &["110 2_$aDitta Orlov", link[0], link[1]]),
        marc21("x", &["100 0_$aIcs", link[0], link[1]]),
        marc21("w", &["100 1_$6880-01$aOrlov, Ivan.$tListino", "880 1_$6100-01$aОрлов.$tПрайс"]),
    ];
    let library = merged(&records, "a", "b");
    let export = changed(&library);
    let expected = ["510 2_$6880-01$aDitta Orlov$0b", "880 2_$6510-01/(N$aОрлов, Иван$0b"];
    assert_eq!(fields_of(&export, "x")[1..], expected);
    let expected = ["110 2_$6880-01$aDitta Orlov.$tListino", "880 2_$6110-01$aОрлов.$tПрайс"];
    assert_eq!(fields_of(&export, "w"), expected);
    assert!(fields_of(&export, "b").iter().all(|field| !field.contains("$6")));
    let said = warnings(&library, "mrk");
    assert!(said.contains("x: field 880") && said.contains("w: field 880"), "{said}");
}

#[test]
fn an_authors_number_and_role_in_a_heading_outlive_a_change_of_name() {
    let headings = [
        ("$1200 1$3a$aZuccari,$bAnna$4070$1230  $aTeresa", "$1200 0$3b$aNeera$4070$1230  $aTeresa"),
        ("$3a$aZuccari, Anna$tLydia", "$3b$aNeera$tLydia"),
        ("$1200 1$3z$aZuccari,$bAnna$1230  $aAltro", "$1200 1$3z$aZuccari,$bAnna$1230  $aAltro"),
    ];
    let mut records = vec![alma("a", &["200 _1$aZuccari,$bAnna"]), alma("b", &["200 _0$aNeera"])];
    for (at, (before, _)) in headings.iter().enumerate() {
        records.push(alma(&format!("w{at}"), &[&format!("240 __{before}")]));
    }
    let library = merged(&records, "a", "b");
    let export = library.ok(&["export", "--format", "mrk"]).replace('\r', "");
    for (at, (_, after)) in headings.iter().enumerate() {
        assert_eq!(fields_of(&export, &format!("w{at}")), [format!("240 __{after}")]);
    }
    let said = warnings(&library, "mrk");
    assert!(said.contains("w2: field 240") && !said.contains("w0"), "{said}");
}

fn with_other_source(own: &[String], other: &[&str]) -> Library {
    let library = Library::new();
    library.import(own.concat(), &[]);
    library.import(marc21("1", other), &["--source", "lc"]);
    library
}

#[test]
fn a_survivor_in_another_source_is_cited_by_its_uri() {
    let records = [
        sbn("XYZV000001", &["200 _1$aZuccari$b, Anna"]),
        sbn("XYZ0000001", &["231 __$a*Teresa", "500 _1$3XYZV000001$aZuccari$b, Anna"]),
    ];
    let library = with_other_source(&records, &["100 1_$aRadius, Anna"]);
    library.ok(&["merge", "XYZV000001", "lc/1"]);
    let link = &fields_of(&changed(&library), "XYZ0000001")[1];
    assert!(
        link.starts_with("500 _1$aRadius$b, Anna$Rhttp") && link.ends_with("/id/lc/1"),
        "{link}"
    );
}

#[test]
fn a_name_from_another_format_takes_the_survivors_punctuation() {
    let other =
        ["100 1_$aZuccari, Anna,$d1846-1918", "400 1_$aRadius, Anna,$dapproximately 1846-1918"];
    let name = ["200 _0$aNeera"];
    for (record, key, expected) in [
        (sbn("XYZV000001", &name), "XYZV000001", "400 _1$aZuccari$b, Anna$f<1846-1918>"),
        (alma("b", &name), "b", "400 _1$aZuccari,$bAnna$f<1846-1918>"),
    ] {
        let library = with_other_source(&[record], &other);
        library.ok(&["merge", "lc/1", key]);
        let export = changed(&library);
        let fields = fields_of(&export, key);
        assert!(fields.contains(&expected.to_owned()), "{fields:?}");
        assert!(fields.iter().any(|own| own.contains("Radius") && own.contains('<')), "{fields:?}");
        library.import(export.split("\n\n").find(|own| own.contains("Neera")).unwrap(), &[]);
        assert_eq!(fields_of(&changed(&library), key), [""; 0]);
    }
}

#[test]
fn a_card_leaves_out_a_suppressed_variant_and_says_so() {
    let library = Library::new();
    let fields = ["100 0_$aNeera", "400 1_$wnnna$aRadius, Anna", "400 1_$aZuccari, Anna"];
    library.write("in.mrk", marc21("a", &fields));
    let output = library.exits(0, &["convert", "in.mrk", "--format", "iccd"]);
    let card = text(&output.stdout);
    assert!(card.contains("<AUV>Zuccari, Anna") && !card.contains("Radius"), "{card}");
    assert!(text(&output.stderr).contains("Radius, Anna"));
}

#[test]
fn a_card_gains_dates_in_the_words_of_its_standard() {
    let card = |code: &str, dates: &str| {
        format!(
            "<scheda><CD><TSK>AUT</TSK><ESC>S</ESC></CD><AU><AUT><AUTN>Maestro {code}</AUTN>\
             <AUTH>{code}</AUTH><AUTP>P</AUTP><AUTA>{dates}</AUTA></AUT></AU></scheda>"
        )
    };
    for dates in ["sec. XV", "notizie 1450-1470"] {
        let library = Library::new();
        library.import(card("a", dates), &[]);
        library.import(card("b", "NR"), &[]);
        library.ok(&["merge", "S-a", "S-b"]);
        let export = library.ok(&["export", "--format", "iccd"]);
        assert!(export.contains(&format!("<AUTA>{dates}</AUTA>")), "{export}");
    }
}
