//! The same records in any container, character set or layout give the same graph.

use std::io::{Cursor, Write};

use crate::support::{Library, iso2709, text};

fn graph_of(content: impl AsRef<[u8]>) -> Vec<String> {
    let library = Library::new();
    library.write("input", content).ok(&["import", "input"]);
    library.graph()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// One record, with these bytes for the six of "ZZZZZZ".
fn with_bytes(fields: &[&str], bytes: &[u8; 6]) -> Vec<u8> {
    let mut record = iso2709(&[fields]);
    let at = record.windows(6).position(|window| window == b"ZZZZZZ").unwrap();
    record[at..at + 6].copy_from_slice(bytes);
    record
}

#[test]
fn every_carrier_gives_the_same_graph() {
    let iso = iso2709(&[&["nz", "001 000000001", "100 1_$aMérimée, Prosper,$d1803-1870"]]);
    let expected = graph_of(&iso);
    let json = r#"{"leader": "00000nz  a2200000n  4500", "fields": [{"001": "000000001"},
        {"100": {"ind1": "1", "ind2": " ", "subfields": [{"a": "Mérimée, Prosper,"}, {"d": "1803-1870"}]}}]}"#;
    for content in [
        "=LDR  00000nz\\\\a2200000n\\\\4500\r\n=001  000000001\r\n=100  1\\$aM{acute}erim{eacute}e, Prosper,$d1803-1870\r\n".into(),
        "000000001 LDR   L ^^^^^nz^^a22^^^^^n^^4500\n000000001 1001  L $$aMérimée, Prosper,$$d1803-1870\n".into(),
        json.into(),
        format!("[{json}]").into_bytes(),
        "<mx:collection xmlns:mx='info:lc/xmlns/marcxchange-v1'><mx:record format='MARC21'><mx:leader>00000nz</mx:leader>\
         <mx:controlfield tag='001'>000000001</mx:controlfield><mx:datafield tag='100' ind1='1' ind2=' '>\
         <mx:subfield code='a'>MÃ©rimÃ©e, Prosper,</mx:subfield><mx:subfield code='d'>1803-1870</mx:subfield>\
         </mx:datafield></mx:record></mx:collection>".into(),
        zip(&[("__MACOSX/._a", b"x"), ("records/a.mrc", &iso)]),
    ] {
        assert_eq!(graph_of(&content), expected, "{}", String::from_utf8_lossy(&content));
    }
    let library = Library::new();
    std::fs::create_dir_all(library.path("in/deeper")).unwrap();
    library.write("in/deeper/a", &iso).write("in/.hidden", "x").ok(&["import", "in"]);
    assert_eq!(library.graph(), expected);
}

#[test]
fn a_character_set_is_judged_by_the_content() {
    let marc21 = ["nz", "001 1", "100 0_$aZZZZZZ"];
    let unimarc = ["nx", "001 1", "100 __$a20200101aitay50      ba0", "200 _0$aZZZZZZ"];
    for (record, expected) in [
        (with_bytes(&marc21, b"Jos\xe2e "), "José"),
        (with_bytes(&marc21, b"\x1b(NqN "), "Ян"),
        (with_bytes(&unimarc, b"Jos\xc2e "), "José"),
        (with_bytes(&unimarc, b"Jos\xe2e "), "José"),
    ] {
        let library = Library::new();
        assert_eq!(library.import(&record, &[]), "1 created");
        assert_eq!(library.rows("SELECT ?n { ?s skos:prefLabel ?n }"), [expected]);
        assert_eq!(library.exits(0, &["export", "--format", "iso2709"]).stdout, record);
    }
    let (library, latin1) = (Library::new(), with_bytes(&marc21, b"Jos\xe9 M"));
    assert_eq!(library.import(&latin1, &[]), "1 rejected");
    assert_eq!(library.import(&latin1, &["--encoding", "latin1"]), "1 created");
    assert_eq!(library.import("id,name\n2,Jos\u{fffd}\n", &[]), "1 rejected");
}

#[test]
fn a_table_means_the_same_however_it_is_laid_out() {
    let clean = "id,name,dates,isni\n007,\"Serao, Matilde\",1856-03-07 - 1927,0000000120959719\n";
    let expected = graph_of(clean);
    for table in [
        "Autori\n\nID;COGNOME;NOME;Data di nascita;anno_morte;Codice ISNI\n\n007;Serao;Matilde;07/03/1856;1927;0000 0001 2095 9719\n",
        "id\tSurname\tFirst name\tBorn\tDied\tISNI ID\n007\tSerao\tMatilde\t7 marzo 1856\t1927.0\thttps://isni.org/isni/0000000120959719\n",
    ] {
        assert_eq!(graph_of(table), expected, "{table}");
    }
    let library = Library::new();
    library.import(clean, &[]);
    assert_eq!(graph_of(library.exits(0, &["export", "--format", "xlsx"]).stdout), expected);
    for (table, cause) in
        [("id,name,nome\n1,A,B\n", "two columns"), ("id;name\n9,9E+17;A\n", "rounded")]
    {
        let said = text(&library.write("t.csv", table).exits(1, &["import", "t.csv"]).stderr);
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn hostile_files_are_refused_in_words() {
    let library = Library::new();
    library.write("secret", "SECRET");
    let entity =
        format!("<!DOCTYPE a [<!ENTITY e SYSTEM 'file://{}'>]>", library.path("secret").display());
    let card = |name: &str| {
        format!("<schede><scheda><CD/><AU><AUT><AUTN>{name}</AUTN></AUT></AU></scheda></schede>")
    };
    let nested = zip(&[("inner.zip", &zip(&[("a", b"a")]))]);
    for (content, cause) in [
        ((entity + &card("&e;")).into_bytes(), "not an XML entity"),
        (card(&"<a>".repeat(50_000)).into_bytes(), "nested more than 100"),
        (
            format!("{{\"leader\":\"\",\"fields\":{}", "[".repeat(50_000)).into_bytes(),
            "not well formed",
        ),
        (
            zip(&[("a.mrk", format!("=LDR  {}", "x".repeat(9 << 20)).as_bytes())]),
            "longer than 8 MB",
        ),
        (nested, "within another"),
    ] {
        let output =
            library.write("input", content).command(&["import", "input"]).output().unwrap();
        let said = text(&output.stderr);
        assert!(matches!(output.status.code(), Some(1 | 2)) && said.contains(cause), "{said}");
        assert!(!said.contains("SECRET"));
    }
}
