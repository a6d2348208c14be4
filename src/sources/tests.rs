//! Bodies written here are synthetic, made from the services' documented shapes. The ignored
//! tests read real recordings.

use std::io::Cursor;

use super::tree::Node;
use super::viaf::Lookup;
use super::*;
use crate::formats::Input;
use crate::http::{self, Failure, Reply};
use crate::model::Scheme;

fn languages() -> Vec<String> {
    ["it", "mul", "en"].map(String::from).into()
}

fn read_file(bytes: impl Into<Vec<u8>>) -> Vec<Result<Entity, Error>> {
    let (input, languages) =
        (Input::open(Box::new(Cursor::new(bytes.into()))).unwrap(), languages());
    let mut reader = files::Reader::new(input, &languages).ok().expect("a file of a known kind");
    std::iter::from_fn(|| reader.next_batch().unwrap())
        .flatten()
        .map(|(_, entity)| entity)
        .collect()
}

/// Kind, heading and dates, then the identifiers in the three main schemes and SBN's.
fn outline(entity: &Entity) -> String {
    let main = entity.identifiers.iter().filter(|id| {
        matches!(id.scheme, Scheme::Viaf | Scheme::Isni | Scheme::Wikidata | Scheme::Iccu)
    });
    let ids: Vec<&str> = main.map(|id| id.value.as_str()).collect();
    format!("{} | {} | {} | {}", entity.kind, entity.heading.label, entity.dates, ids.join(" "))
}

fn outlines(bytes: impl Into<Vec<u8>>) -> Vec<String> {
    read_file(bytes)
        .iter()
        .map(|entity| entity.as_ref().map_or_else(ToString::to_string, outline))
        .collect()
}

fn reply(status: u16, body: &str) -> Reply {
    Reply { status, location: None, body: body.into() }
}

#[test]
fn a_wikidata_dump_is_read_by_rank_and_precision() {
    let time = |rank: &str, time: &str, precision: u8| {
        format!(
            r#"{{"rank":"{rank}","mainsnak":{{"datavalue":{{"value":{{"time":"{time}-00-00T00:00:00Z","precision":{precision}}}}}}}}}"#
        )
    };
    let text = |rank: &str, value: &str| {
        format!(r#"{{"rank":"{rank}","mainsnak":{{"datavalue":{{"value":"{value}"}}}}}}"#)
    };
    let class = |number: u32| {
        format!(
            r#""P31":[{{"rank":"normal","mainsnak":{{"datavalue":{{"value":{{"numeric-id":{number}}}}}}}}}]"#
        )
    };
    let item = |id: &str, claims: &str| {
        format!(
            r#"{{"type":"item","id":"{id}","labels":{{"mul":{{"value":"Nome"}}}},"aliases":[],"claims":{{{claims}}}}}"#
        )
    };
    let person = format!(
        r#"{},"P569":[{}],"P570":[{},{},{{"rank":"preferred","mainsnak":{{"snaktype":"somevalue"}}}}],"P214":[{},{}]"#,
        class(5),
        time("normal", "+0300", 7),
        time("normal", "+0337", 9),
        time("deprecated", "+0340", 9),
        text("normal", "11"),
        text("deprecated", "12"),
    );
    let dump = format!(
        "[\n{},\n{},\n{{\"type\":\"property\",\"id\":\"P1\",\"labels\":{{}}}},\n{}\n",
        item("Q1", &person),
        item("Q2", &class(4_167_410)),
        item("Q3", r#""P159":[]"#)
    );
    let expected = ["person | Nome | 201/300-337 | Q1 11", "organization | Nome |  | Q3"];
    let mut packed = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    std::io::Write::write_all(&mut packed, format!("{dump}]\n").as_bytes()).unwrap();
    assert_eq!(outlines(packed.finish().unwrap()), expected);
    assert!(outlines(dump)[2].contains("cut off"));
}

#[test]
fn the_dumps_of_viaf_and_isni_are_read_line_by_line() {
    let cluster = "<VIAFCluster><viafID>7196150325547210090003</viafID><nameType>Personal</nameType>\
        <sources><source nsid=\"x\">ICCU|TSTV000001</source><source differentiated=\"false\">WKP|Q9</source></sources>\
        <mainHeadings><data><text>Saba, Umberto</text></data></mainHeadings>\
        <birthDate>1883-03-00</birthDate><deathDate>0</deathDate><dateType>lived</dateType></VIAFCluster>";
    let marc = "<mx:record><mx:datafield tag=\"710\" ind1=\"2\"><mx:subfield code=\"a\">Crusca</mx:subfield><mx:subfield code=\"0\">(WKP)Q2</mx:subfield></mx:datafield></mx:record>";
    assert_eq!(
        outlines(format!(
            "7196150325547210090003\t{cluster}\n12\t{marc}\n13\t<VIAFCluster><viafID>13\n"
        )),
        [
            "person | Saba, Umberto | 1883- | 7196150325547210090003 TSTV000001",
            "organization | Crusca |  | 12 Q2",
            "it is cut off"
        ]
    );
    let links = "http://viaf.org/viaf/11\tDNB|990766160\nhttp://viaf.org/viaf/11\tDNB@http://d-nb.info/gnd/10359475-9\nhttp://viaf.org/viaf/12\tWKP|Q2\n";
    let linked: Vec<Vec<String>> = read_file(links)
        .into_iter()
        .map(|e| e.unwrap().identifiers.iter().map(ToString::to_string).collect())
        .collect();
    assert_eq!(linked, [["viaf:11", "gnd:10359475-9"], ["viaf:12", "wikidata:Q2"]]);
    let isni = "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" xmlns:s=\"http://schema.org/\" xmlns:o=\"http://www.w3.org/2002/07/owl#\">\
        <s:Person rdf:about=\"https://isni.org/isni/000000012370050X\"><s:alternateName>Saba, Umberto</s:alternateName><s:birthDate>1883</s:birthDate>\
        <o:sameAs rdf:resource=\"http://www.wikidata.org/entity/Q1\"/></s:Person></rdf:RDF>\n";
    assert_eq!(
        outlines(isni.repeat(2)),
        ["person | Saba, Umberto | 1883- | 000000012370050X Q1"; 2]
    );
}

#[test]
fn only_a_plain_absence_means_that_a_cluster_is_gone() {
    let moved = Lookup::MovedTo(Identifier::new(Scheme::Viaf, "7196150325547210090003").unwrap());
    let abandoned =
        r#"{"ns0:abandoned_viaf_record":{"ns0:redirect":{"ns0:directto":7196150325547210090003}}}"#;
    assert_eq!(viaf::read_lookup(&reply(200, abandoned), true).as_ref(), Ok(&moved));
    let redirect = Reply {
        location: Some("https://viaf.org/viaf/7196150325547210090003/".into()),
        ..reply(301, "")
    };
    assert_eq!(viaf::read_lookup(&redirect, true), Ok(moved));
    assert_eq!(viaf::read_lookup(&reply(404, ""), true), Ok(Lookup::Gone));
    assert_eq!(
        viaf::read_lookup(&reply(200, r#"{"ns0:abandoned_viaf_record":{}}"#), true),
        Ok(Lookup::Gone)
    );
    for (status, body) in [
        (200, "{}"),
        (404, "<!DOCTYPE html><title>Not found</title>"),
        (404, r#"{"message":"no Route matched with those values"}"#),
        (200, r#"{"cluster":1}"#),
        (200, r#"{"ns1:VIAFCl"#),
    ] {
        assert!(viaf::read_lookup(&reply(status, body), true).is_err(), "{body}");
    }
}

#[test]
fn a_count_without_records_is_a_failure_and_a_count_of_none_is_not() {
    let sru = |count: u8, diagnostic: &str| {
        let xml = format!(
            "<searchRetrieveResponse><numberOfRecords>{count}</numberOfRecords><diagnostics><uri>info:srw/diagnostic/1/{diagnostic}</uri></diagnostics></searchRetrieveResponse>"
        );
        Node::parse(xml.as_bytes()).unwrap()
    };
    assert_eq!(isni::read_search(&sru(0, "61"), 0), Ok(Found::default()));
    assert!(matches!(isni::read_search(&sru(3, "0"), 0), Err(Failure::Blocked { .. })));
    assert!(matches!(isni::read_search(&sru(0, "10"), 0), Err(Failure::Failed(_))));
    assert!(viaf::read_search(&sru(3, "0"), 0).is_err());
    assert!(
        Node::parse("[".repeat(500).replace('[', "{\"a\":").as_bytes())
            .unwrap_err()
            .to_string()
            .contains("nests")
    );
}

fn recording(path: &str) -> Vec<u8> {
    let path = format!("{}/../shared/data/services/{path}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

#[test]
#[ignore = "needs the recordings in ../shared"]
fn recordings_give_the_right_ids_names_and_dates() {
    let mut wrong = Vec::new();
    for row in include_str!("recordings.tsv").lines().filter(|row| !row.starts_with('#')) {
        let [file, count, first] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let found = outlines(recording(file));
        let actual =
            format!("{file}\t{}\t{}", found.len(), found.first().map_or("", String::as_str));
        wrong.extend((actual != [file, count, first].join("\t")).then_some(actual));
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs the recordings in ../shared"]
fn recorded_searches_and_errors_are_told_apart() {
    let hits =
        |file: &str| wikidata::read_hits(&recording(&format!("wikidata/api/{file}.json")), 0);
    assert_eq!(hits("search-haswbstatement-tolstoy"), Ok((vec!["Q7243".into()], 1)));
    assert_eq!(hits("error-maxlag"), Err(Failure::Busy));
    assert!(
        matches!(hits("error-no-such-entity"), Err(failure @ Failure::Failed(_)) if failure.to_string().contains("Qa34344"))
    );
    let redirected = wikidata::read_items(
        &recording("wikidata/api/wbgetentities-redirect-Q32063953.json"),
        &languages(),
    )
    .unwrap();
    assert_eq!(redirected[0].1.as_ref().unwrap().cancelled[0].value, "Q32063953");

    let tree = |file: &str| Node::parse(&recording(file)).unwrap();
    let counts = |found: Found| (found.entities.len(), found.total);
    assert_eq!(
        viaf::read_search(&tree("viaf/current/search-person-carlo-i.json"), 0).map(counts),
        Ok((3, 634))
    );
    assert_eq!(
        viaf::read_search(&tree("viaf/legacy/search-empty.json"), 0).map(counts),
        Ok((0, 0))
    );
    assert_eq!(viaf::read_search(&tree("viaf/legacy/search-empty.xml"), 0).map(counts), Ok((0, 0)));
    assert_eq!(
        isni::read_search(&tree("isni/sru-person-0000000078519858.xml"), 0).map(counts),
        Ok((1, 1))
    );
    for page in
        ["viaf/current/cloudflare-403.abridged.html", "isni/isni-org-cloudflare-challenge.html"]
    {
        assert!(http::is_web_page(&recording(page)), "{page}");
    }
}
