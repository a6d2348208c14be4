//! Every agency's identifier goes from a Wikidata item or a VIAF cluster into the exported record.

use serde_json::{Value, json};

use crate::support::{Library, Lines, iso2709};

const SCHEMES: &str = "[links]\nschemes = [\"viaf\", \"isni\", \"wikidata\", \"iccu\", \"gnd\", \"bnf\", \
    \"lc\", \"bne\", \"nkc\", \"nlp\", \"swnl\", \"isil\", \"moc\", \"idref\", \"ulan\", \"rism\"]\n";

/// As Rinvio writes it, as Wikidata does, as VIAF does, and its code in Muscat.
#[rustfmt::skip]
const AGENCIES: [(&str, (&str, &str), &str, &str); 18] = [
    ("viaf:11", ("P214", "11"), "", "VIAF"),
    ("wikidata:Q7", ("", ""), "WKP|Q7", "WKP"),
    ("isni:000000012370050X", ("P213", "0000 0001 2370 050X"), "ISNI|000000012370050X", "ISNI"),
    ("iccu:TSTV000001", ("P396", "IT\\ICCU\\TSTV\\000001"), "ICCU|TSTV000001", "ICCU"),
    ("gnd:10359475-9", ("P227", "10359475-9"), "DNB|990766160", "DNB"),
    ("bnf:138912954", ("P268", "138912954"), "BNF|13891295", "BNF"),
    ("lc:n85017531", ("P244", "n85017531"), "LC|n  85017531", "LC"),
    ("bne:XX900250", ("P950", "XX900250"), "BNE|XX900250", "BNE"),
    ("bne:981060880923108606", ("P950", "981060880923108606"), "BNE|981060880923108606", "BNE"),
    ("nkc:ola2002142477", ("P691", "ola2002142477"), "NKC|ola2002142477", "NKC"),
    ("nlp:a11579006", ("P1695", "A11579006"), "NLP|a11579006", "NLP"),
    ("nlp:9810682495105606", ("P7293", "9810682495105606"), "PLWABN|9810682495105606", "NLP"),
    ("swnl:vtls000204125", ("P12899", "vtls000204125"), "SWNL|vtls000204125", "SWNL"),
    ("isil:IT-XX0001", ("P791", "IT-XX0001"), "", "ISIL"),
    ("moc:itxxac", ("P3234", "ItXxAC"), "", "MOC"),
    ("idref:026707357", ("P269", "026707357"), "SUDOC|026707357", "IDREF"),
    ("ulan:500000001", ("P245", "500000001"), "JPG|500000001", "ULAN"),
    ("rism:institutions/7", ("P5504", "institutions/7"), "DE633|ks7", "RISM"),
];

const NAME: &str = "Accademia filarmonica di Valfiorita";
const MARC21: Lines<'_> =
    &["nz", "001 a", "024 7_$a11$2viaf", "110 2_$aAccademia filarmonica di Valfiorita"];
const UNIMARC: Lines<'_> = &[
    "nx",
    "001 a",
    "033 __$ahttp://viaf.org/viaf/11",
    "100 __$a20200101aitaa50      ba0",
    "210 02$aAccademia filarmonica di Valfiorita",
];

fn item() -> Value {
    let statement =
        |value: Value| json!({ "rank": "normal", "mainsnak": { "datavalue": { "value": value } } });
    let mut claims = json!({ "P31": [statement(json!({ "id": "Q43229" }))] });
    for (_, (property, value), ..) in AGENCIES.iter().filter(|agency| !agency.1.0.is_empty()) {
        let mut statements = claims[property].as_array().cloned().unwrap_or_default();
        statements.push(statement(json!(value)));
        claims[property] = statements.into();
    }
    json!({ "type": "item", "id": "Q7", "labels": { "it": { "value": NAME } }, "claims": claims })
}

fn cluster() -> Value {
    let source = |listed: &str| match listed.starts_with("DNB") {
        true => json!({ "content": listed, "nsid": "http://d-nb.info/gnd/10359475-9" }),
        false => json!({ "content": listed }),
    };
    let listed = AGENCIES.iter().map(|agency| agency.2).filter(|listed| !listed.is_empty());
    json!({ "ns1:VIAFCluster": {
        "ns1:viafID": 11, "ns1:nameType": "Corporate",
        "ns1:mainHeadings": { "ns1:data": { "ns1:text": NAME } },
        "ns1:sources": { "ns1:source": listed.map(source).collect::<Vec<_>>() },
    } })
}

fn matched(record: Lines<'_>, target: &Value) -> Library {
    let library = Library::new();
    library.import(iso2709(&[record]), &[]);
    library.write("rinvio-data/rinvio.toml", SCHEMES).write("target.json", target.to_string());
    library.ok(&["targets", "add", "outside", "target.json"]);
    library.ok(&["match", "--against", "outside"]);
    library
}

fn accepted(library: &Library) -> Vec<String> {
    let mut identifiers = library.table(&["links", "--status", "accepted"], &["identifier"]);
    identifiers.sort();
    identifiers
}

#[test]
fn each_agency_is_brought_exported_and_read_back() {
    let mut in_item = AGENCIES.map(|agency| agency.0).to_vec();
    in_item.sort();
    let mut in_cluster = in_item.clone();
    in_cluster.retain(|id| !id.starts_with("isil:") && !id.starts_with("moc:"));
    for (target, expected) in [(item(), in_item), (cluster(), in_cluster)] {
        for record in [MARC21, UNIMARC] {
            let library = matched(record, &target);
            assert_eq!(accepted(&library), expected);
            library.ok(&["export", "--format", "iso2709", "-o", "out.mrc"]);
            let elsewhere = Library::new();
            elsewhere.import(library.read("out.mrc"), &[]);
            assert_eq!(accepted(&elsewhere), expected, "{}", record[0]);
        }
    }
}

#[test]
fn each_agency_has_its_code_in_muscats_024() {
    let library = matched(MARC21, &item());
    let export = library.ok(&["export", "--format", "iso2709", "--profile", "muscat"]);
    for (identifier, _, _, code) in &AGENCIES[1..] {
        let (_, value) = identifier.split_once(':').unwrap();
        let field = export.split('\x1e').find(|field| field.contains(&format!("{value}\x1f")));
        let agency = field.expect(identifier).split_once("\x1f2").map(|(_, code)| code);
        let is_in_the_menu = !["IDREF", "ULAN", "RISM", "ROR", "GEONAMES", "ORCID"].contains(code);
        assert_eq!(agency, is_in_the_menu.then_some(*code), "{identifier}");
    }
}
