//! The sources that settings define, and the built-in ones beside Wikidata, VIAF and ISNI.

use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::replay::{Answer, Replay, Request, ok};
use crate::support::{Library, shared, text};

const SABA: &str = "id,name,dates\na,\"Saba, Umberto\",1883-1957\n";
const NO_HITS: &str =
    "<searchRetrieveResponse><numberOfRecords>0</numberOfRecords></searchRetrieveResponse>";

/// Every other source points at a port where nothing listens.
fn configure(library: &Library, name: &str, url: &str, lines: &str) {
    let mut settings = String::from("contact = \"desk@example.org\"\n");
    for other in ["wikidata", "viaf", "isni"] {
        settings +=
            &format!("[sources.{other}]\nurl = \"http://127.0.0.1:9\"\nper_minute = 60000\n");
    }
    settings += &format!("[sources.{name}]\nurl = \"{url}\"\nper_minute = 60000\n{lines}\n");
    library.write("rinvio-data/rinvio.toml", settings);
}

fn library(records: &str, name: &str, url: &str, lines: &str) -> Library {
    let library = Library::new();
    library.import(records, &[]);
    configure(&library, name, url, lines);
    library
}

fn links(library: &Library) -> Vec<String> {
    let mut links = library.table(&["links"], &["id", "identifier", "decision"]);
    links.sort();
    links
}

fn matched(library: &Library, name: &str) -> Vec<String> {
    library.ok(&["match", "--against", name]);
    links(library)
}

/// What `match` says when the source fails, having stored nothing.
fn failure(library: &Library, name: &str) -> String {
    let output = library.command(&["match", "--against", name, "--json"]).output().unwrap();
    let said = text(&output.stderr);
    let summary: Value = serde_json::from_slice(&output.stdout).expect(&said);
    assert_eq!([&summary["none"], &summary["remaining"]], [0, 1], "{said}");
    assert!(output.status.code() == Some(1) && said.contains("source failed"), "{said}");
    said
}

/// From fields such as `001 a` and `100 1 $aName`.
fn marcxml(record_type: char, fields: &[&str]) -> String {
    let mut xml = format!(
        "<record xmlns=\"http://www.loc.gov/MARC21/slim\"><leader>00000n{record_type}  a2200000n  4500</leader>"
    );
    for field in fields {
        let (tag, rest) = (&field[..3], &field[4..]);
        let Some((indicators, subfields)) = rest.split_once('$') else {
            xml += &format!("<controlfield tag=\"{tag}\">{rest}</controlfield>");
            continue;
        };
        let (first, second) = indicators.split_at(1);
        xml += &format!("<datafield tag=\"{tag}\" ind1=\"{first}\" ind2=\"{second}\">");
        for (code, value) in subfields.split('$').map(|subfield| subfield.split_at(1)) {
            xml += &format!("<subfield code=\"{code}\">{value}</subfield>");
        }
        xml += "</datafield>";
    }
    xml + "</record>"
}

fn sru(total: usize, records: &[String]) -> Answer {
    let wrapped = |record| format!("<record><recordData>{record}</recordData></record>");
    let records: String = records.iter().map(wrapped).collect();
    ok(format!(
        "<searchRetrieveResponse><numberOfRecords>{total}</numberOfRecords><records>{records}</records></searchRetrieveResponse>"
    ))
}

/// A reconciliation service with no extension, which gives these candidates to every query.
fn reconciliation(request: &Request, candidates: &Value) -> Answer {
    let Ok(Value::Object(queries)) = serde_json::from_str(request.parameter("queries")) else {
        return ok(json!({ "name": "Test", "versions": ["0.2"], "batchSize": 2 }));
    };
    ok(Value::from_iter(queries.keys().map(|key| (key.clone(), json!({ "result": candidates })))))
}

#[test]
fn sources_are_listed_with_the_librarys_own_lines() {
    let library = library(SABA, "gnd", "http://127.0.0.1:9/sru", "kinds = [\"person\"]");
    let listed = library.json(&["sources", "list"]);
    let names: Vec<&Value> =
        listed["sources"].as_array().unwrap().iter().map(|one| &one["name"]).collect();
    assert_eq!(names.len(), 8);
    for name in ["wikidata", "viaf", "isni", "iccu", "gnd", "lc", "idref", "ulan"] {
        assert!(names.contains(&&json!(name)), "{name}");
    }
    assert!(
        library
            .ok(&["sources", "list"])
            .contains("gnd: http://127.0.0.1:9/sru gives gnd ids for person;")
    );
    assert!(library.refusal(&["match", "--recheck", "--against", "gnd"]).contains("cannot say"));
    library.ok(&["init", "--title", "Nomi"]);
    assert_eq!(library.json(&["sources", "list"]), listed);
}

#[test]
fn wrong_settings_name_the_source_and_the_line() {
    let library = Library::new();
    library.ok(&["init"]);
    let sru = "[sources.polo]\nkind = \"sru\"\nurl = \"http://127.0.0.1:9\"\nscheme = \"iccu\"\n";
    let refine = sru.replace("sru", "reconciliation");
    for (settings, complaint) in [
        ("[sources.polo]\nurl = \"http://127.0.0.1:9\"".into(), "[sources.polo], kind is missing"),
        (sru.replace("sru", "z3950"), "reconciliation"),
        (sru.replace("http:", "ftp:"), "url is wrong"),
        (sru.replace("iccu", "sbnx"), "sbnx"),
        (sru.replace("polo", "\"a/b\""), "only ASCII letters"),
        (format!("{sru}indices = 1"), "indices is not a line"),
        (format!("{sru}types = {{ person = \"P\" }}"), "types is not a line"),
        (format!("{sru}indexes = {{ persona = \"P\" }}"), "persona"),
        (format!("{sru}kinds = [\"work\"]"), "kinds must list"),
        (format!("{sru}page_size = 0"), "from 1 to 100"),
        (format!("{sru}per_minute = 0"), "per_minute"),
        (format!("{sru}version = \"2.0\""), "version is wrong"),
        (format!("{sru}known = {{ name = \"A\", id = \"1\" }}"), "not a valid SBN"),
        (format!("{refine}properties = {{ nato = \"b\" }}"), "properties.nato"),
        ("[sources.lc]\nscheme = \"viaf\"".into(), "scheme is wrong"),
        ("[sources]\ncache_day = 3".into(), "unknown line `cache_day`"),
        ("[sources.viaf]\nkind = \"sru\"".into(), "unknown field `kind`"),
    ] {
        let said = library.write("rinvio-data/rinvio.toml", settings).refusal(&["sources", "list"]);
        assert!(said.contains(complaint) && said.contains("rinvio.toml"), "{said}");
    }
}

#[test]
fn another_rinvio_is_matched_through_its_reconciliation_service() {
    let mut names = String::from("id,name,dates,variants,viaf\n");
    names += "TSTV000001,\"Saba, Umberto\",1883-1957,,11\nTSTV000002,\"Saba, Umberto\",1950-,,12\n";
    names += "TSTV000003,\"Svevo, Italo\",1861-1928,\"Schmitz, Ettore\",13\n";
    for n in 0..32 {
        names +=
            &format!("TSTV0001{n:02},\"Rossi, Mario\",{}-{},,\n", 1500 + 12 * n, 1570 + 12 * n);
    }
    let other = Library::new();
    other.import(names, &[]);
    let server = other.serve();
    let url = format!("{}/reconcile", server.address);
    let records = format!(
        "{SABA}b,\"Schmitz, Ettore\",1861-1928\nc,\"Rossi, Mario\",1872-1942\nd,\"Ignoto, Zeffirino\",1700-1750\n"
    );
    let lines = "kind = \"reconciliation\"\nscheme = \"iccu\"\nknown = { id = \"TSTV000003\", name = \"Italo Svevo\" }";
    let ours = library(&records, "polo", &url, lines);
    let expected = [
        "a iccu:TSTV000001 accept",
        "a viaf:11 accept",
        "b iccu:TSTV000003 accept",
        "b viaf:13 accept",
        "c iccu:TSTV000131 accept",
    ];
    assert_eq!(matched(&ours, "polo"), expected);
    let checked = ours.json(&["sources", "check", "polo"]);
    assert!(checked["polo"]["detail"].as_str().unwrap().starts_with("the look-up found Svevo"));

    let private = library(SABA, "polo", &url, "kind = \"reconciliation\"\nscheme = \"local\"");
    private.write("t.csv", SABA).ok(&["targets", "add", "t", "t.csv"]);
    assert_eq!(
        matched(&private, "t,polo"),
        ["a local:polo/TSTV000001 accept", "a local:t/a accept", "a viaf:11 accept"]
    );
    let mistaken = library(SABA, "polo", &url, "kind = \"reconciliation\"\nscheme = \"gnd\"");
    assert!(failure(&mistaken, "polo").contains("check scheme"));
    let draft = library(SABA, "polo", &format!("{url}/1.0"), lines);
    assert!(failure(&draft, "polo").contains("version 0.2"));

    drop(server);
    ours.ok(&["match", "--against", "polo", "--again", "--offline"]);
    assert_eq!(links(&ours), expected);
}

#[test]
fn a_bare_label_is_accepted_no_sooner_than_from_a_local_target() {
    for label in
        ["Saba, Umberto", "Rossi, Mario", "Rossi, Maria Teresa", "Zampieri Quaglio, Ermenegildo"]
    {
        let candidates =
            json!([{ "id": "ulan/500000001", "name": label, "score": 100, "match": true }]);
        let replay = Replay::start(move |request| reconciliation(request, &candidates));
        let records = format!("id,name,dates\na,\"{label}\",1883-1957\n");
        let live = matched(&library(&records, "ulan", &replay.address, ""), "ulan");
        let local = Library::new();
        local.import(&records, &[]);
        local.write("t.jsonl", json!({ "id": "500000001", "label": label }).to_string());
        local.ok(&["targets", "add", "t", "t.jsonl", "--scheme", "ulan"]);
        assert!(
            live == ["a ulan:500000001 review"] || live == matched(&local, "t"),
            "{label}: {live:?}"
        );
        assert!(replay.requests("")[1].parameter("queries").contains("\"type\":\"/ulan\""));
    }
}

#[test]
fn queries_are_batched_as_the_manifest_allows() {
    let replay = Replay::start(|request| reconciliation(request, &json!([])));
    let records = "id,name\na,Alfa\nb,Beta\nc,Gamma\n";
    let summary =
        library(records, "ulan", &replay.address, "").json(&["match", "--against", "ulan"]);
    assert_eq!(summary["none"], 3);
    let size = |request: &Request| request.parameter("queries").matches("\"query\"").count();
    let sizes: Vec<usize> = replay.requests("").iter().map(size).collect();
    assert!(sizes.starts_with(&[0, 2, 1]) && sizes.iter().all(|size| *size <= 2), "{sizes:?}");
}

#[test]
fn a_candidate_that_the_extension_leaves_out_is_a_failure() {
    let candidates = json!([{ "id": "11", "name": "Saba, Umberto" }]);
    let replay = Replay::start(move |request| match request.parameter("extend") {
        "" => reconciliation(request, &candidates),
        _ => ok(json!({ "meta": [], "rows": {} })),
    });
    let lines = "kind = \"reconciliation\"\nscheme = \"viaf\"\nproperties = { born = \"nato\" }";
    assert!(
        failure(&library(SABA, "polo", &replay.address, lines), "polo").contains("no data for")
    );
    assert!(replay.requests("")[2].parameter("extend").contains("nato"));
}

#[test]
fn no_source_takes_a_bad_reply_for_no_match() {
    let manifest = r#"{"name":"Test"}"#;
    let cut_short = [
        ("iccu", r#"{"data":{"total":0,"results":["#),
        ("gnd", &NO_HITS[..NO_HITS.len() - 25]),
        ("lc", r#"{"count":0,"hits":["#),
        ("idref", r#"{"response":{"numFound":0,"docs":[]"#),
        ("ulan", r#"{"q0":{"result":["#),
    ];
    let counted_only = [
        r#"{"data":{"total":3,"results":[]}}"#.to_owned(),
        NO_HITS.replace('0', "3"),
        r#"{"count":3,"hits":[]}"#.into(),
        r#"{"response":{"numFound":3,"docs":[]}}"#.into(),
        r#"{"q9":{"result":[]}}"#.into(),
    ];
    for ((name, cut), counted) in cut_short.into_iter().zip(counted_only) {
        for body in [cut, &counted, "{}", "<!DOCTYPE html><title>Just a moment</title>"] {
            let body = body.to_owned();
            let replay = Replay::start(move |request| {
                let is_manifest = name == "ulan" && request.parameters.is_empty();
                ok(if is_manifest { manifest } else { &body })
            });
            failure(&library(SABA, name, &replay.address, ""), name);
        }
    }
}

#[test]
fn gnd_gives_its_number_and_not_the_001() {
    let body = marcxml(
        'z',
        &[
            "001 990766160",
            "003 DE-101",
            "024 7 $a11$2viaf",
            "035   $a(DE-588)10359475-9",
            "040   $aDE-101",
            "100 1 $aSaba, Umberto$d1883-1957",
        ],
    );
    let replay = Replay::start(move |request| match request.parameter("maximumRecords") {
        "0" => sru(40, &[]),
        _ => sru(1, std::slice::from_ref(&body)),
    });
    let library = library(SABA, "gnd", &replay.address, "");
    assert_eq!(matched(&library, "gnd"), ["a gnd:10359475-9 accept", "a viaf:11 accept"]);
    let first = &replay.requests("")[0];
    let mut clauses: Vec<&str> = first.parameter("query").split(" and ").collect();
    clauses.sort();
    assert_eq!(clauses, ["(BBG=Tp*)", "PER = \"Saba\"", "PER = \"Umberto\""]);
    assert_eq!(
        [first.parameter("version"), first.parameter("recordSchema")],
        ["1.1", "MARC21-xml"]
    );
}

#[test]
fn a_001_is_an_identifier_only_if_the_settings_say_so() {
    let record = marcxml('z', &["001 4711", "100 1 $aSaba, Umberto$d1883-1957"]);
    let replay = Replay::start(move |_| sru(1, std::slice::from_ref(&record)));
    let lines = "kind = \"sru\"\nscheme = \"viaf\"";
    let library = library(SABA, "polo", &replay.address, lines);
    assert!(failure(&library, "polo").contains("states no VIAF identifier"));
    configure(&library, "polo", &replay.address, &format!("{lines}\nid_in_001 = true"));
    assert_eq!(matched(&library, "polo"), ["a viaf:4711 accept"]);
}

#[test]
fn sbn_is_searched_in_latin_letters_and_page_by_page() {
    let replay = Replay::start(|request| {
        let row = |n: u32| {
            let dates =
                if n == 23 { "1883-1957".into() } else { format!("{}-{}", 1500 + n, 1560 + n) };
            let title = json!({ "text": format!("Saba, Umberto <{dates}>") });
            json!({ "id": format!("ITICCUTSTV0000{n:02}"), "title": title, "infos": ["Persona"] })
        };
        let (total, rows) =
            match (request.parameter("item:1016:Any:@or@"), request.parameter("page")) {
                ("", _) => (4_000_000, 0..20),
                (words, _) if words.contains("1883") => (0, 0..0),
                (_, "1") => (25, 0..20),
                _ => (25, 20..25),
            };
        ok(json!({ "data": { "total": total, "results": rows.map(row).collect::<Vec<_>>() } }))
    });
    let records = "id,name,dates,variants\na,\"Saba, Umberto\",1883-1957,\"Саба, Умберто\"\n";
    assert_eq!(
        matched(&library(records, "iccu", &replay.address, ""), "iccu"),
        ["a iccu:TSTV000023 accept"]
    );
    assert!(
        replay
            .requests("")
            .iter()
            .all(|request| request.parameters.values().all(|value| value.is_ascii()))
    );
}

#[test]
fn lc_is_searched_by_keyword_and_looked_up_as_marc() {
    let replay = Replay::start(|request| match request.path.as_str() {
        "/authorities/names/suggest2" if request.parameter("rdftype") == "PersonalName" => {
            ok(json!({
                "count": 1,
                "hits": [{
                    "uri": "http://id.loc.gov/authorities/names/n00000001", "aLabel": "Poli, Umberto",
                    "more": { "variantLabels": ["Saba, Umberto"], "birthdates": ["1883-03-09"], "deathdates": ["(edtf) 1957"] },
                }],
            }))
        }
        "/authorities/names/n00000002.marcxml.xml" => ok(marcxml(
            'z',
            &["001 n00000002", "024 7 $a13$2viaf", "100 1 $aSvevo, Italo,$d1861-1928"],
        )),
        _ => (404, "", String::new()),
    });
    let records = "id,name,dates,lc\na,\"Saba, Umberto\",1883-1957,\nb,\"Svevo, Italo\",1861-1928,n00000002\n";
    assert_eq!(
        matched(&library(records, "lc", &replay.address, ""), "lc"),
        ["a lc:n00000001 accept", "b lc:n00000002 accept", "b viaf:13 accept"]
    );
}

#[test]
fn idref_gives_dates_in_its_headings_and_other_agencies_ids() {
    let replay = Replay::start(|_| {
        ok(json!({ "response": { "numFound": 3, "docs": [
            { "ppn_z": "196492467", "recordtype_z": "a", "affcourt_z": "Saba, Umberto (17..-1825)" },
            { "ppn_z": "250348403", "recordtype_z": "h", "affcourt_z": "Saba, Umberto (1883-1957). Ernesto" },
            { "ppn_z": "026707357", "recordtype_z": "a", "affcourt_z": "Saba, Umberto (1883-1957 ; poète)",
              "idsext_s": ["000000012370050X", "027268470", "http://viaf.org/viaf/11"] },
        ] } }))
    });
    let library = library(SABA, "idref", &replay.address, "");
    assert_eq!(
        matched(&library, "idref"),
        ["a idref:026707357 accept", "a isni:000000012370050X accept", "a viaf:11 accept"]
    );
    let query = replay.requests("")[0].parameter("q").to_owned();
    assert!(query.starts_with("persname_t:(\"") && query.contains("\" AND \""), "{query}");
    library.ok(&["sources", "check", "idref"]);
    assert!(
        replay.requests("").iter().any(|request| request.parameter("q") == "ppn_z:(026707357)")
    );
}

#[test]
fn with_no_name_the_check_covers_the_three_services_and_those_that_are_set() {
    let replay = Replay::start(|_| ok(NO_HITS));
    let library = replay.library("");
    let own = format!(
        "[sources.polo]\nkind = \"sru\"\nscheme = \"local\"\nurl = \"{}/polo\"\n",
        replay.address
    );
    library.write("rinvio-data/rinvio.toml", text(&library.read("rinvio-data/rinvio.toml")) + &own);
    let checked: Value =
        serde_json::from_slice(&library.exits(1, &["sources", "check", "--json"]).stdout).unwrap();
    assert!(checked.as_object().unwrap().keys().eq(["wikidata", "viaf", "isni", "polo"]));
    assert!(checked["polo"]["detail"].as_str().unwrap().contains("known = { name"));
}

#[test]
#[ignore = "needs the reference data"]
fn recorded_replies_are_read() {
    let replaying = |file: &str, name: &str, records: &str| {
        let body = std::fs::read_to_string(shared(&format!("data/systems/sru/{file}"))).unwrap();
        // The recording is one page of five, of a looser search.
        let replay = Replay::start(move |_| ok(body.replace("12022", "5")));
        library(records, name, &replay.address, "")
    };
    let barth = "id,name,dates\na,\"Barth, Karl\",1886-1968\n";
    assert_eq!(
        matched(&replaying("idref-solr-persons.json", "idref", barth), "idref"),
        ["a idref:026707357 accept", "a isni:0000000121018582 accept", "a viaf:64001331 accept"]
    );
    assert!(matched(&replaying("idref-solr-empty.json", "idref", barth), "idref").is_empty());
    let places = replaying("gnd-places.xml", "gnd", "id,name,type\na,Wijdemeren,place\n");
    let found = matched(&places, "gnd");
    assert!(found.iter().any(|link| link.starts_with("a gnd:")), "{found:?}");
    assert!(!found.iter().any(|link| link.contains("1012600149")), "{found:?}");
    for (file, said) in [("hits-and-diagnostic.xml", "1/66"), ("lc-syntax-error.xml", "1/10")] {
        assert!(failure(&replaying(file, "gnd", barth), "gnd").contains(said));
    }
}

/// Indexes the 001, and the words of MARC 21's and UNIMARC's headings for persons.
const ZEBRA_INDEXES: &str = r#"<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:z="http://indexdata.com/zebra-2.0" xmlns:m="http://www.loc.gov/MARC21/slim">
<xsl:template match="m:record"><z:record>
  <z:index name="number:w"><xsl:value-of select="m:controlfield[@tag='001']"/></z:index>
  <xsl:for-each select="m:datafield[@tag='100' or @tag='200' or @tag='400']/m:subfield">
    <z:index name="name:w"><xsl:value-of select="."/></z:index>
  </xsl:for-each>
</z:record></xsl:template></xsl:stylesheet>"#;

struct Zebra(Child, String);

impl Zebra {
    fn start(folder: &Library, records: &[String]) -> Self {
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let modules = format!("/usr/lib/{}-linux-gnu/idzebra-2.0/modules", std::env::consts::ARCH);
        let settings = format!(
            "profilePath: .:/usr/share/idzebra-2.0/tab\nmodulePath: {modules}\nattset: bib1.att\nrecordType: dom.filter.xml\n"
        );
        let filter = r#"<dom xmlns="http://indexdata.com/zebra-2.0"><extract><xslt stylesheet="indexes.xsl"/></extract>
            <retrieve name="marcxml"/><input><xmlreader level="1"/></input></dom>"#;
        let cql = "set.bath = http://zing.z3950.org/cql/bath/2.0/\nset.rec = info:srw/cql-context-set/2/rec-1.1\n\
            index.bath.personalName = 1=name\nindex.rec.id = 1=number\nrelation.eq = 2=3\n\
            position.any = 3=3\nstructure.* = 4=2\n";
        let server = format!(
            "<yazgfs><listen id=\"l\">tcp:{address}</listen><server listenref=\"l\"><config>zebra.cfg</config>\
             <cql2rpn>cql.properties</cql2rpn></server></yazgfs>"
        );
        folder
            .write("zebra.cfg", settings)
            .write("filter.xml", filter)
            .write("indexes.xsl", ZEBRA_INDEXES);
        folder.write("cql.properties", cql).write("server.xml", server);
        folder.write("records.xml", format!("<collection>{}</collection>", records.concat()));
        let command = |program: &str| {
            let mut command = Command::new(program);
            command.current_dir(folder.path("")).stderr(Stdio::null());
            command
        };
        assert!(
            command("zebraidx")
                .args(["update", "records.xml"])
                .status()
                .expect("zebraidx")
                .success()
        );
        let process =
            command("zebrasrv").args(["-T", "-f", "server.xml"]).spawn().expect("zebrasrv");
        let zebra = Self(process, format!("http://{address}/Default"));
        let mut looks = (0..300).inspect(|_| std::thread::sleep(Duration::from_millis(100)));
        assert!(looks.any(|_| TcpStream::connect(address).is_ok()));
        zebra
    }
}

impl Drop for Zebra {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
#[ignore = "needs Zebra (Debian's idzebra-2.0 and libidzebra-2.0-modules)"]
fn zebra_is_searched_paged_and_looked_up() {
    let namesake = |n: u32| {
        let heading = format!("100 1 $aRossi, Mario,$d{}-{}", 1500 + 12 * n, 1570 + 12 * n);
        marcxml('z', &[&format!("001 TSTV0001{n:02}"), &heading])
    };
    let mut records: Vec<String> = (0..32).map(namesake).collect();
    records.push(marcxml(
        'z',
        &["001 TSTV000001", "024 7 $a11$2viaf", "100 1 $aSaba, Umberto,$d1883-1957"],
    ));
    records.push(marcxml(
        'z',
        &["001 TSTV000002", "024 7 $a12$2viaf", "100 1 $aSerao, Matilde,$d1856-1927"],
    ));
    records.push(marcxml(
        'x',
        &[
            "001 TSTV000003",
            "100   $a20200101aitaa50      ba0",
            "200  1$aSvevo$b, Italo$f1861-1928",
            "400  1$aSchmitz$b, Ettore",
        ],
    ));
    let folder = Library::new();
    let zebra = Zebra::start(&folder, &records);

    // Inexact years cannot narrow a search, so only paging finds the last Rossi.
    let ours = "id,name,dates,iccu\na,\"Saba, Umberto\",1883-1957,\nb,\"Schmitz, Ettore\",1861-1928,\n\
        c,\"Rossi, Mario\",ca. 1872-ca. 1942,\nd,\"Serao, Matilde\",,TSTV000002\ne,\"Ignoto\"\" or *, Zeffirino\",,\n";
    let lines = "kind = \"sru\"\nscheme = \"iccu\"\nid_index = \"rec.id\"\npage_size = 10";
    let library = library(ours, "polo", &zebra.1, lines);
    let summary = library.json(&["match", "--against", "polo"]);
    assert_eq!([&summary["none"], &summary["unfinished"]], [1, 0]);
    let mut found = links(&library);
    assert!(found.iter().any(|link| link.starts_with("c iccu:TSTV000131")), "{found:?}");
    found.retain(|link| !link.starts_with("c "));
    let expected = [
        "a iccu:TSTV000001 accept",
        "a viaf:11 accept",
        "b iccu:TSTV000003 accept",
        "d iccu:TSTV000002 accept",
        "d viaf:12 accept",
    ];
    assert_eq!(found, expected);

    for (line, diagnostic) in
        [("indexes = { person = \"bath.title\" }", "1/16"), ("schema = \"mods\"", "diagnostic/1/")]
    {
        let mistaken = self::library(SABA, "polo", &zebra.1, &format!("{lines}\n{line}"));
        assert!(failure(&mistaken, "polo").contains(diagnostic));
    }
    let counting =
        self::library(SABA, "polo", &zebra.1, &format!("{lines}\npersons = 35\nversion = \"1.1\""));
    assert_eq!(matched(&counting, "polo"), expected[..2]);
}
