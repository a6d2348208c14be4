//! Dumps and query results as targets. Every file here is synthetic, in the published shape.

use std::io::{Cursor, Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde_json::{Value, json};

use crate::support::{Library, text};

pub const WD: &str = "http://www.wikidata.org/entity/";
const VIAF: &str = "http://viaf.org/viaf/";

pub fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(content.as_ref()).unwrap();
    packed.finish().unwrap()
}

pub fn zipped(members: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The entities of the target `t`, in the order of their keys.
pub fn entities(library: &Library) -> Vec<Value> {
    let mut lines = String::new();
    let kept = library.read("rinvio-data/targets/t/entities.jsonl.gz");
    GzDecoder::new(&kept[..]).read_to_string(&mut lines).unwrap();
    let mut entries: Vec<Value> = lines.lines().map(|line| line.parse().unwrap()).collect();
    entries.sort_by_key(|entry| entry["key"].to_string());
    entries.into_iter().map(|entry| entry["entity"].clone()).collect()
}

/// Kind, names, years and identifiers, with `was` before each former one.
pub fn outlines(library: &Library) -> Vec<String> {
    let word = |value: &Value| value.as_str().unwrap().to_owned();
    let outline = |entity: &Value| {
        let list = |key: &str| entity[key].as_array().unwrap().iter();
        let mut names = vec![word(&entity["heading"]["label"])];
        names.extend(list("variants").map(|variant| word(&variant["name"]["label"])));
        let years = ["start", "end"].map(|side| {
            let date = &entity["dates"][side];
            match (date["earliest"].as_i64(), date["latest"].as_i64()) {
                (Some(first), Some(last)) if first != last => format!("{first}/{last}"),
                (first, _) => first.map(|year| year.to_string()).unwrap_or_default(),
            }
        });
        let id = |id: &Value| format!("{}:{}", word(&id["scheme"]), word(&id["value"]));
        let former = list("cancelled").map(|old| format!("was {}", id(old)));
        let ids: Vec<String> = list("identifiers").map(id).chain(former).collect();
        let kind = word(&entity["kind"]);
        format!("{kind} | {} | {} | {}", names.join("; "), years.join(".."), ids.join(" "))
    };
    entities(library).iter().map(outline).collect()
}

/// Adds these files as the target `t`, and gives what was said.
fn add(library: &Library, status: i32, files: &[&[u8]]) -> String {
    let names: Vec<String> = (0..files.len()).map(|number| format!("file{number}")).collect();
    let mut arguments = vec!["targets", "add", "t"];
    for (name, content) in names.iter().zip(files) {
        library.write(name, content);
        arguments.push(name);
    }
    text(&library.exits(status, &arguments).stderr)
}

fn read(content: impl AsRef<[u8]>) -> Vec<String> {
    let library = Library::new();
    add(&library, 0, &[content.as_ref()]);
    outlines(&library)
}

fn rdf(about: &str, body: &str) -> String {
    format!(
        "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" xmlns:s=\"http://schema.org/\" \
         xmlns:rdfs=\"http://www.w3.org/2000/01/rdf-schema#\" xmlns:owl=\"http://www.w3.org/2002/07/owl#\">\
         <rdf:Description rdf:about=\"{about}\">{body}</rdf:Description></rdf:RDF>\n"
    )
}

pub const SABA: &str = "person | Saba, Umberto | 1883..1957 | isni:000000012370050X wikidata:Q1 was isni:0000000121576840";

/// A deprecated number, and then its successor.
pub fn isni_dump() -> String {
    let old = "<owl:deprecated>true</owl:deprecated><rdfs:seeAlso rdf:resource=\"https://isni.org/isni/000000012370050X\"/>";
    let person = format!(
        "<rdf:type rdf:resource=\"http://schema.org/Person\"/><rdfs:label>ISNI 0000 0001 2370 050X</rdfs:label>\
         <s:alternateName>Saba, Umberto </s:alternateName><s:birthDate>1883</s:birthDate>\
         <s:deathDate>1957</s:deathDate><owl:sameAs rdf:resource=\"{WD}Q1\"/>"
    );
    let lines = rdf("https://isni.org/isni/0000000121576840", old)
        + &rdf("https://isni.org/isni/000000012370050X", &person);
    format!("<?xml version=\"1.0\" ?>\n<catalog>\n{lines}</catalog>\n").replace('>', ">\x1e")
}

#[test]
fn isni_is_read_in_both_its_forms_with_its_deprecated_numbers() {
    assert_eq!(read(gzip(isni_dump())), [SABA]);
    let context = json!({ "skos": "http://www.w3.org/2004/02/skos/core#" });
    let line = |node: Value| {
        let about = json!({ "@id": "https://isni.org/isni/000000012370050X/about", "@type": "foaf:Document" });
        format!("\x1e{}\n", json!({ "@context": context, "@graph": [node, about] }))
    };
    let person = line(json!({
        "@id": "https://isni.org/isni/000000012370050X", "@type": "schema:Person",
        "schema:alternateName": ["Saba, Umberto"], "schema:birthDate": "1883",
        "schema:deathDate": { "@value": "1957" }, "owl:sameAs": [{ "@id": format!("{WD}Q1") }],
    }));
    let old = line(json!({
        "@id": "https://isni.org/isni/0000000121576840", "owl:deprecated": true,
        "rdfs:seeAlso": { "@id": "https://isni.org/isni/000000012370050X" },
    }));
    assert_eq!(read(person + &old), [SABA]);
}

#[test]
fn a_dump_that_was_cut_off_gives_what_came_before_and_says_so() {
    let library = Library::new();
    let said = add(&library, 1, &[isni_dump().replace("</catalog>", "").as_bytes()]);
    assert!(said.contains("cut off"), "{said}");
    assert_eq!(outlines(&library), [SABA]);
    let packed = gzip(isni_dump());
    let said = add(&library, 1, &[&packed[..packed.len() - 6]]);
    assert!(said.contains("the rest cannot be read"), "{said}");
    assert_eq!(outlines(&library), [SABA]);
}

/// Fields as a tag and `$`-marked subfields.
fn datafields(fields: &[&str]) -> String {
    let field = |field: &&str| {
        let subfield =
            |part: &str| format!("<subfield code=\"{}\">{}</subfield>", &part[..1], &part[1..]);
        let subfields: String = field.split('$').skip(1).map(subfield).collect();
        format!("<datafield tag=\"{}\" ind1=\"1\" ind2=\" \">{subfields}</datafield>", &field[..3])
    };
    fields.iter().map(field).collect()
}

pub fn viaf_marc(id: u32, fields: &[&str]) -> String {
    format!("{id}\t<record>{}</record>\n", datafields(fields))
}

#[test]
fn viafs_marc_dump_gives_dates_titles_and_only_sure_numbers() {
    let dump = [
        viaf_marc(
            11,
            &[
                "700$aSaba, U.$0(DNB)11850553X",
                "700$aSaba, Umberto$0(ICCU)TSTV000001",
                "910$aIl canzoniere",
                "997$a1883-03-09$b0$clived",
            ],
        ),
        viaf_marc(12, &["710$aCrusca$0(DNB)990766160", "997$a1583$b0$clived"]),
        viaf_marc(
            13,
            &[
                "700$aRossi, M.$0(LC)n  79021164$9Undifferentiated",
                "700$aRossi, M.$0(WKP)Q3",
                "997$a1610$b1620$cflourished",
            ],
        ),
    ];
    let library = Library::new();
    add(&library, 0, &[dump.concat().as_bytes()]);
    assert_eq!(
        outlines(&library),
        [
            "person | Saba, Umberto; Saba, U. | 1883.. | viaf:11 iccu:TSTV000001 gnd:11850553X",
            "organization | Crusca | .. | viaf:12",
            "person | Rossi, M. | .. | viaf:13 wikidata:Q3",
        ]
    );
    let [saba, _, rossi] = &entities(&library)[..] else { panic!() };
    assert_eq!(saba["facts"][0]["value"], "Il canzoniere");
    assert_eq!(
        (&saba["undifferentiated"], &rossi["undifferentiated"]),
        (&json!(false), &json!(true))
    );
    assert_eq!(rossi["dates"]["active_from"]["earliest"], 1610);
}

#[test]
fn a_record_with_a_merged_viaf_id_agrees_with_the_survivor() {
    let moved = |old: u32, new: u32| {
        rdf(&format!("{VIAF}{old}"), &format!("<owl:sameAs rdf:resource=\"{VIAF}{new}\"/>"))
    };
    let persist = format!("21\t{}22\t{}", moved(21, 22), moved(22, 11));
    let clusters = viaf_marc(11, &["700$aSaba, Umberto"]);
    let library = Library::new();
    let said = add(&library, 0, &[persist.as_bytes(), clusters.as_bytes()]);
    assert!(said.contains("Merged or withdrawn identifiers: 2"), "{said}");
    assert_eq!(
        outlines(&library),
        ["person | Saba, Umberto | .. | viaf:11 was viaf:21 was viaf:22"]
    );
    library.import("id,name,viaf\na1,\"Saba, Umberto\",21\n", &[]);
    library.ok(&["match", "--against", "t"]);
    let links = library.table(&["links"], &["identifier", "evidence"]);
    assert!(
        links.iter().any(|link| link.starts_with("viaf:11")
            && link.contains("viaf:21")
            && !link.contains("differ")),
        "{links:?}"
    );
}

const TYPE: &str = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

#[test]
fn ntriples_in_any_order_are_read_past_their_faulty_lines() {
    let concept = format!("<{VIAF}sourceID/LC%7Cn++79021164#skos:Concept>");
    let dump = format!(
        "{concept} {TYPE} <http://www.w3.org/2004/02/skos/core#Concept> .
{concept} <http://xmlns.com/foaf/0.1/focus> <{VIAF}11> .
<{VIAF}11> <http://schema.org/alternateName> \"Tommaseo, N.\" .
<{VIAF}12> {TYPE} <http://schema.org/Organization> .
<{VIAF}11> <http://www.w3.org/2004/02/skos/core#prefLabel> \"Niccol\\u00F2 Tommaseo\"@it-IT .
<{VIAF}11> <http://schema.org/name> \"Niccol\"o .
<{VIAF}11> <http://schema.org/sameAs> <http://data.bnf.fr/#foaf:Person> .
<{VIAF}11> <http://schema.org/sameAs> <http://example.org/with space> .
<{VIAF}12> <http://schema.org/name> \"Crusca\" .
<{VIAF}11/> {TYPE} <http://xmlns.com/foaf/0.1/Document> .
<{VIAF}11> <http://schema.org/birthDate> \"1802-10-09\" .
<{VIAF}11> {TYPE} <http://schema.org/Person> .
"
    );
    let library = Library::new();
    let said = add(&library, 1, &[&gzip(dump)]);
    assert!(
        said.contains("line 6: the line is not one whole triple") && said.contains("1 rejected"),
        "{said}"
    );
    assert_eq!(
        outlines(&library),
        [
            "person | Niccolò Tommaseo; Tommaseo, N. | 1802.. | viaf:11 lc:n79021164",
            "organization | Crusca | .. | viaf:12",
        ]
    );
}

#[test]
fn ntriples_of_wikidata_and_of_anyone_are_read() {
    let direct = "http://www.wikidata.org/prop/direct/";
    let item = format!(
        "<{WD}Q7> <{direct}P31> <{WD}Q5> .
<{WD}Q7> <http://www.w3.org/2000/01/rdf-schema#label> \"Ada Negri\"@it .
<{WD}Q7> <{direct}P569> \"1870-02-03T00:00:00Z\"^^<http://www.w3.org/2001/XMLSchema#dateTime> .
<{WD}Q7> <{direct}P214> \"11\" .
"
    );
    assert_eq!(read(item), ["person | Ada Negri | 1870.. | wikidata:Q7 viaf:11"]);
    let own = format!(
        "<http://example.org/p1> {TYPE} <http://xmlns.com/foaf/0.1/Person> .
<http://example.org/p1> <http://xmlns.com/foaf/0.1/name> \"Ada Negri\" .
<http://example.org/p1> <http://www.w3.org/2002/07/owl#sameAs> <{VIAF}11> .
"
    );
    let found = read(own).concat();
    assert!(found.starts_with("person | Ada Negri | .. | viaf:11 local:t/"), "{found}");
}

#[test]
fn a_result_is_the_same_in_every_form_and_its_rows_are_joined() {
    let unknown = "http://www.wikidata.org/.well-known/genid/0a";
    let rows = [
        ["Q7", "Ada Negri", "1870-02-03T00:00:00Z", unknown, "11"],
        ["Q8", "Gaio \"il Vecchio\" Rufo", "-0099-07-01T00:00:00Z", "", ""],
        ["Q7", "Ada Negri Garlanda", "1871-01-01T00:00:00Z", "", "12"],
    ];
    let variables = ["who", "whoLabel", "born", "died", "viaf"];
    let table = |header: String, row: &dyn Fn([&str; 5]) -> String| {
        header + "\n" + &rows.map(|cells| row(cells) + "\n").concat()
    };
    let csv = table(variables.join(","), &|[id, name, born, died, viaf]| {
        format!("{WD}{id},\"{}\",{born},{died},{viaf}", name.replace('"', "\"\""))
    });
    let tsv = |escape: &str, date: &dyn Fn(&str) -> String| {
        table(format!("?{}", variables.join("\t?")), &|[id, name, born, died, viaf]| {
            let died = if died.is_empty() { String::new() } else { format!("<{died}>") };
            format!(
                "<{WD}{id}>\t\"{}\"@it\t{}\t{died}\t\"{viaf}\"",
                name.replace('"', escape),
                date(born)
            )
        })
    };
    let qlever = tsv("\"", &str::to_owned);
    let standard =
        tsv("\\\"", &|date| format!("\"{date}\"^^<http://www.w3.org/2001/XMLSchema#dateTime>"));
    let bindings = rows.map(|[id, name, born, _, viaf]| {
        let literal = |value| json!({ "type": "literal", "value": value });
        let who = json!({ "type": "uri", "value": format!("{WD}{id}") });
        json!({ "who": who, "whoLabel": literal(name), "born": literal(born), "viaf": literal(viaf) })
    });
    let json = json!({ "head": { "vars": variables }, "results": { "bindings": bindings } });
    for result in [csv, qlever, standard, json.to_string(), format!("{json:#}")] {
        assert_eq!(
            read(&result),
            [
                "person | Ada Negri; Ada Negri Garlanda | 1870/1871.. | viaf:11 viaf:12 wikidata:Q7",
                "person | Gaio \"il Vecchio\" Rufo | -100.. | wikidata:Q8",
            ],
            "{result}"
        );
    }
}

#[test]
fn the_row_in_which_a_result_broke_off_gives_no_identifier() {
    let result = format!(
        "id,name,viaf\n{WD}Q7,Ada Negri,11\n{WD}Q8,Anna Banti,123\n !!!!>># Error:\nTimeout\n"
    );
    let library = Library::new();
    let said = add(&library, 1, &[result.as_bytes()]);
    assert!(said.contains("the endpoint broke off"), "{said}");
    assert_eq!(outlines(&library), ["person | Ada Negri | .. | viaf:11 wikidata:Q7"]);
    let cut = r#"{"head":{"vars":["id","name"]},"results":{"bindings":[{"id":{"type":"uri","#;
    assert!(add(&library, 2, &[cut.as_bytes()]).contains("cut off"));
    assert_eq!(outlines(&library).len(), 1);
}

#[test]
fn an_identifier_that_a_spreadsheet_rounded_is_not_dropped_in_silence() {
    let result = format!("item,name,viaf\n{WD}Q7,Ada Negri,7.19615E+21\n{WD}Q8,Anna Banti,12\n");
    let said = add(&Library::new(), 0, &[result.as_bytes()]);
    assert!(said.contains("line 2") && said.contains("7.19615E+21"), "{said}");
}

pub const STUDIO: &str = "organization | Studio di Valdarno; Valdarno Institute; SDV | 1321.. | ror:04jr1s763 wikidata:Q2 was ror:02mhbdp94";

pub fn ror_archive() -> Vec<u8> {
    let id = "https://ror.org/04jr1s763";
    let name = |value: &str, kind: &str| json!({ "value": value, "types": [kind] });
    let second = json!([
        { "id": "https://ror.org/02mhbdp94", "status": "withdrawn", "relationships": [{ "type": "successor", "id": id }] },
        {
            "id": id, "status": "active", "established": 1321,
            "names": [name("SDV", "acronym"), name("Valdarno Institute", "label"), name("Studio di Valdarno", "ror_display")],
            "locations": [{ "geonames_details": { "name": "Arezzo", "country_code": "IT" } }],
            "external_ids": [
                { "type": "wikidata", "all": ["Q1", "Q2"], "preferred": "Q2" },
                { "type": "grid", "all": ["grid.1.1"], "preferred": null },
            ],
        },
    ]);
    zipped(&[
        ("v1.58-ror-data.csv", "id,name\nx,Old\n"),
        ("v1.58-ror-data.json", "[{\"id\": \"x\", \"label\": \"Old\"}]"),
        ("v1.58-ror-data_schema_v2.csv", "id,name\ny,Old\n"),
        ("v1.58-ror-data_schema_v2.json", &format!("{second:#}")),
    ])
}

#[test]
fn rors_archive_is_read_once_and_its_first_schema_too() {
    assert_eq!(read(ror_archive()), [STUDIO]);
    let first = json!([{
        "id": "https://ror.org/04jr1s763", "status": "inactive", "name": "Studio", "acronyms": ["SDV"],
        "external_ids": { "ISNI": { "preferred": null, "all": ["0000 0001 2370 050X"] } },
    }]);
    let expected = ["organization | Studio; SDV | .. | ror:04jr1s763 isni:000000012370050X"];
    assert_eq!(read(first.to_string()), expected);
    let library = Library::new();
    let cut = first.to_string().replace("}}}]", "}}},{\"id\":");
    assert!(add(&library, 1, &[cut.as_bytes()]).contains("record 2 is cut off"));
    assert_eq!(outlines(&library), expected);
}

pub const FLORENCE: &str = "place | Florence; Firenze; Флоренция | .. | geonames:3176959";

pub fn geonames_archive() -> Vec<u8> {
    let place = "3176959\tFlorence\tFlorence\tFLR,Флоренция,Firenze\t43.7\t11.2\tP\tPPLA\tIT\t\t16\tFI\t\t\t1\t\t50\tEurope/Rome\t2020-01-01\n";
    zipped(&[("IT.txt", place), ("readme.txt", "How to read this file.\n")])
}

#[test]
fn a_place_is_matched_against_geonames() {
    let library = Library::new();
    add(&library, 0, &[&geonames_archive()]);
    assert_eq!(outlines(&library), [FLORENCE]);
    library.import("id,type,name\np1,place,Firenze\n", &[]);
    library.ok(&["match", "--against", "t"]);
    assert_eq!(library.table(&["links"], &["id", "identifier"]), ["p1 geonames:3176959"]);
}

pub fn gnd_dump(records: &[(char, &str, &[&str])]) -> Vec<u8> {
    let record = |(status, number, fields): &(char, &str, &[&str])| {
        format!(
            "<record type=\"Authority\"><leader>00000{status}z  a2200000nc 4500</leader><controlfield tag=\"001\">{number}\
             </controlfield><controlfield tag=\"003\">DE-101</controlfield>{}</record>\n",
            datafields(fields)
        )
    };
    let records: String = records.iter().map(record).collect();
    gzip(format!("<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n{records}</collection>\n"))
}

#[test]
fn a_body_of_the_gnd_has_its_gnd_number_and_those_merged_into_it() {
    let bodies = gnd_dump(&[(
        'n',
        "990766160",
        &["035$a(DE-101)990766160", "035$a(DE-588)10359475-9", "110$aCrusca"],
    )]);
    let merges = gnd_dump(&[(
        'x',
        "11850553X",
        &["035$a(DE-588)11850553X", "682$iUmlenkung$0(DE-101)990766160$0(DE-588)10359475-9"],
    )]);
    let library = Library::new();
    add(&library, 0, &[&bodies, &merges]);
    assert_eq!(
        outlines(&library),
        ["organization | Crusca | .. | gnd:10359475-9 was gnd:11850553X"]
    );
}
