//! `targets fetch`, against servers on the loopback interface.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use oxigraph::io::RdfFormat;
use oxigraph::sparql::results::{QueryResultsFormat, QueryResultsSerializer};
use oxigraph::sparql::{QueryResults, SparqlEvaluator};
use oxigraph::store::Store;
use serde_json::json;

use crate::dumps::{self, gzip, outlines};
use crate::support::{Library, text};
use crate::sync::Virtuoso;

#[derive(Clone)]
struct Request {
    path: String,
    headers: HashMap<String, String>,
    body: String,
}

impl Request {
    fn query(&self) -> String {
        form_urlencoded::parse(self.body.as_bytes()).next().unwrap().1.into_owned()
    }

    fn range_start(&self) -> Option<usize> {
        self.headers.get("range")?.strip_prefix("bytes=")?.trim_end_matches('-').parse().ok()
    }
}

/// Sends whatever bytes it is given, and hangs up.
struct Server {
    address: String,
    log: Arc<Mutex<Vec<Request>>>,
}

impl Server {
    fn start(mut answer: impl FnMut(&Request) -> Vec<u8> + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}/", listener.local_addr().unwrap());
        let log = Arc::new(Mutex::new(Vec::new()));
        let shared_log = Arc::clone(&log);
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let mut reader = BufReader::new(&stream);
                let lines = (&mut reader).lines().map_while(Result::ok);
                let lines: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
                let headers = lines.iter().filter_map(|line| line.split_once(": "));
                let headers: HashMap<String, String> =
                    headers.map(|(name, value)| (name.to_lowercase(), value.into())).collect();
                let length = headers.get("content-length").map_or(0, |n| n.parse().unwrap());
                let mut body = String::new();
                reader.take(length).read_to_string(&mut body).unwrap();
                let path = lines[0].split(' ').nth(1).unwrap().to_owned();
                let request = Request { path, headers, body };
                shared_log.lock().unwrap().push(request.clone());
                let _ = stream.write_all(&answer(&request));
            }
        });
        Self { address, log }
    }

    /// Those since this was last asked.
    fn requests(&self) -> Vec<Request> {
        std::mem::take(&mut self.log.lock().unwrap())
    }
}

fn reply(status: u16, headers: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    let body = body.as_ref();
    let head = format!(
        "HTTP/1.1 {status} X\r\n{headers}Content-Length: {}\r\nConnection: close\r\n\r\n",
        body.len()
    );
    [head.as_bytes(), body].concat()
}

/// As a server that honours Range and ignores If-Range.
fn file(request: &Request, content: &[u8], tag: &str) -> Vec<u8> {
    let (tag, length) = (format!("ETag: \"{tag}\"\r\n"), content.len());
    match request.range_start() {
        Some(start) => {
            let range = format!("{tag}Content-Range: bytes {start}-{}/{length}\r\n", length - 1);
            reply(206, &range, &content[start..])
        }
        None => reply(200, &tag, content),
    }
}

fn without_last(bytes: usize, mut reply: Vec<u8>) -> Vec<u8> {
    reply.truncate(reply.len() - bytes);
    reply
}

fn library() -> Library {
    let library = Library::new();
    library.ok(&["init", "--contact", "desk@example.org"]);
    library
}

/// Fetches the target `t`, and gives what was said.
fn fetch(library: &Library, status: i32, source: &str, url: &str, more: &[&str]) -> String {
    let arguments = [&["targets", "fetch", "t", source, "--url", url], more].concat();
    text(&library.exits(status, &arguments).stderr)
}

fn clusters(name: &str) -> Vec<u8> {
    let other = dumps::viaf_marc(12, &["700$aNegri, Ada"]);
    (dumps::viaf_marc(11, &[&format!("700$a{name}$0(ICCU)TSTV000001")]) + &other).into_bytes()
}

#[test]
fn each_dump_is_fetched_from_its_usual_files() {
    let server = Server::start(|request| {
        let host = &request.headers["host"];
        let body = match request.path.as_str() {
            "/ISNI_persons.rdf.gz" => gzip(dumps::isni_dump()),
            "/viaf-20240804-clusters.xml.gz" => return reply(302, "Location: /moved\r\n", ""),
            "/moved" => gzip(clusters("Saba, Umberto")),
            "/IT.zip" => dumps::geonames_archive(),
            "/authorities-gnd-koerperschaft_dnbmarc.mrc.xml.gz" => {
                dumps::gnd_dump(&[('n', "990766160", &["035$a(DE-588)10359475-9", "110$aCrusca"])])
            }
            "/records" => {
                let file = json!({ "key": "v2-ror-data.zip", "links": { "self": format!("http://{host}/content") } });
                json!({ "hits": { "hits": [{ "files": [file] }] } }).to_string().into_bytes()
            }
            "/content" => dumps::ror_archive(),
            _ => return reply(404, "", ""),
        };
        reply(200, "", body)
    });
    let library = library();
    for (source, path, flags, expected) in [
        ("isni", "", &["--kinds", "person"][..], dumps::SABA),
        (
            "viaf",
            "",
            &["--having", "iccu"],
            "person | Saba, Umberto | .. | viaf:11 iccu:TSTV000001",
        ),
        ("geonames", "", &["--country", "it"], dumps::FLORENCE),
        ("gnd", "", &["--kinds", "body"], "organization | Crusca | .. | gnd:10359475-9"),
        ("ror", "records", &[], dumps::STUDIO),
    ] {
        let said = fetch(&library, 0, source, &format!("{}{path}", server.address), flags);
        assert_eq!(outlines(&library), [expected], "{said}");
        assert_eq!(said.contains("Credit"), ["viaf", "geonames"].contains(&source), "{said}");
        assert!(!library.path("rinvio-data/downloads/t").exists());
    }
    let has_contact =
        |request: &Request| request.headers["user-agent"].ends_with("(desk@example.org)");
    assert!(server.requests().iter().all(has_contact));
}

#[test]
fn a_download_goes_on_from_where_it_was_cut() {
    let (content, mut count) = (clusters("Saba, Umberto"), 0);
    let length = content.len();
    let server = Server::start(move |request| {
        count += 1;
        match count {
            1 => without_last(100, file(request, &content, "a")),
            2 => without_last(40, file(request, &content, "a")),
            3 => reply(429, "Retry-After: 3600\r\n", ""),
            _ => file(request, &content, "a"),
        }
    });
    let library = library();
    let said = fetch(&library, 1, "viaf", &server.address, &[]);
    assert!(said.contains("source failed") && said.contains("3600 seconds"), "{said}");
    assert_eq!(library.json(&["targets", "list"])["targets"], json!([]));
    assert!(fetch(&library, 0, "viaf", &server.address, &[]).contains("Going on"));
    let requests = server.requests();
    let starts: Vec<_> = requests.iter().map(Request::range_start).collect();
    assert_eq!(starts, [None, Some(length - 100), Some(length - 40), Some(length - 40)]);
    assert_eq!(requests[3].headers["if-range"], "\"a\"");
    assert_eq!(outlines(&library).len(), 2);
}

#[test]
fn the_parts_of_two_editions_are_never_joined() {
    for honours_range in [true, false] {
        let mut is_first = true;
        let server = Server::start(move |request| {
            if std::mem::take(&mut is_first) {
                without_last(100, file(request, &clusters("Saba, Umberto"), "a"))
            } else if honours_range {
                file(request, &clusters("Poli, Umberto"), "b")
            } else {
                reply(200, "", clusters("Poli, Umberto"))
            }
        });
        let library = library();
        fetch(&library, 0, "viaf", &server.address, &[]);
        assert!(outlines(&library)[0].contains("Poli"));
    }
}

#[test]
fn a_bad_download_is_a_failed_source_and_the_old_target_stays() {
    let packed = gzip(clusters("Poli, Umberto"));
    let next = Arc::new(Mutex::new(reply(200, "", clusters("Saba, Umberto"))));
    let shared = Arc::clone(&next);
    let server = Server::start(move |_| shared.lock().unwrap().clone());
    let library = library();
    library.import("id,name,iccu\na1,\"Saba, Umberto\",TSTV000001\n", &[]);
    fetch(&library, 0, "viaf", &server.address, &[]);
    let before = outlines(&library);
    for bad in [
        reply(200, "", "<!DOCTYPE html><html>Checking your browser</html>"),
        reply(403, "", "no"),
        reply(404, "", ""),
        reply(200, "", ""),
        reply(200, "", "{\"message\": \"slow down\"}"),
        reply(200, "", "id,name\n1,Some other file\n"),
        reply(200, "", &packed[..packed.len() - 6]),
        reply(200, "", &dumps::ror_archive()[..200]),
        reply(302, "Location: /again\r\n", ""),
    ] {
        *next.lock().unwrap() = bad;
        let said = fetch(&library, 1, "viaf", &server.address, &[]);
        assert!(said.contains("source failed: viaf") && said.contains("is as it was"), "{said}");
        assert_eq!(outlines(&library), before);
    }
    library.ok(&["match", "--against", "t"]);
    assert!(
        library.table(&["links"], &["identifier", "decision"]).contains(&"viaf:11 accept".into())
    );
    *next.lock().unwrap() = reply(200, "", packed);
    fetch(&library, 0, "viaf", &server.address, &[]);
    assert!(outlines(&library)[0].contains("Poli"));
}

#[test]
fn a_file_too_large_for_the_disk_is_not_begun() {
    let huge = b"HTTP/1.1 200 OK\r\nContent-Length: 900000000000000000\r\n\r\n11\t<record>";
    let server = Server::start(|_| huge.to_vec());
    let library = library();
    assert!(fetch(&library, 2, "viaf", &server.address, &[]).contains("of disk is needed"));
    library.ok(&["targets", "remove", "t"]);
    assert!(!library.path("rinvio-data/downloads/t").exists());
}

#[test]
fn nothing_is_asked_in_a_dry_run_or_for_a_wrong_command() {
    let server = Server::start(|_| reply(500, "", ""));
    let (bare, url) = (Library::new(), server.address.as_str());
    let plan =
        bare.json(&["targets", "fetch", "t", "isni", "--url", url, "--kinds", "body", "--dry-run"]);
    assert_eq!(plan["addresses"], json!([format!("{url}ISNI_organizations.rdf.gz")]));
    assert_eq!(plan["licence"], "CC0");
    assert!(plan["disk_bytes"].as_u64() > plan["download_bytes"].as_u64());
    assert!(fetch(&bare, 2, "viaf", url, &[]).contains("--contact"));
    assert!(!bare.path("rinvio-data").exists());
    let library = library();
    for (source, flags, expected) in [
        ("viaf", ["--period", "1400..1900"], "cannot be narrowed by --period"),
        ("ror", ["--kinds", "person"], "it has organization"),
        ("wikidata", ["--country", "Italia"], "such as IT"),
        ("wikidata", ["--period", "1900-1400"], "such as 1400..1900"),
        ("wikidata", ["--having", "local"], "no Wikidata property"),
    ] {
        let said = fetch(&library, 2, source, url, &flags);
        assert!(said.contains(expected), "{said}");
    }
    assert!(fetch(&library, 2, "viaf", "dump.gz", &[]).contains("not a web address"));
    assert!(server.requests().is_empty());
}

/// A few items that differ, and `more` persons with nothing but a name, in Wikidata's RDF.
fn wikidata(more: u32) -> String {
    let mut turtle = String::from(
        r#"@prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
@prefix p: <http://www.wikidata.org/prop/> . @prefix psv: <http://www.wikidata.org/prop/statement/value/> .
@prefix wikibase: <http://wikiba.se/ontology#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
wd:Q38 wdt:P297 "IT" . wd:Q90 wdt:P17 wd:Q38 . wd:Q91 wdt:P279 wd:Q92 . wd:Q92 wdt:P279 wd:Q43229 .
wd:Q1 wdt:P31 wd:Q5 ; rdfs:label "Niccolò Rufo"@it, "Nicholas Rufus"@en, "Руфо"@ru ; skos:altLabel "Rufo, \"Cola\""@mul ;
  wdt:P396 "TSTV000001" ; wdt:P214 "7196150325547210090003" ; wdt:P213 "000000012370050X" ; wdt:P19 wd:Q90 .
wd:Q2 wdt:P31 wd:Q5 ; rdfs:label "Новак"@be, "Jan Novák"@cs ; wdt:P214 "12" .
wd:Q3 wdt:P31 wd:Q91 ; rdfs:label "Studio di Valdarno"@it ; wdt:P17 wd:Q38 ; wdt:P6782 "04jr1s763" .
wd:Q4 wdt:P31 wd:Q91 ; rdfs:label "Borgo"@it ; wdt:P17 wd:Q38 ; wdt:P1082 900 .
wd:Q6 wdt:P31 wd:Q43229 ; rdfs:label "Nuova Impresa"@it .
"#,
    );
    let dates = [
        (1, "P569", "1643-01-04", 11, "Q1985786", true),
        (1, "P569", "1650-01-01", 9, "Q1985727", false),
        (1, "P570", "1701-01-01", 9, "Q1985727", true),
        (2, "P569", "1900-01-01", 7, "Q1985727", true),
        (3, "P571", "1321-01-01", 9, "Q1985727", true),
        (6, "P571", "1990-01-01", 9, "Q1985727", true),
    ];
    for (at, (item, property, day, precision, calendar, is_best)) in dates.into_iter().enumerate() {
        let time = format!("\"{day}T00:00:00Z\"^^xsd:dateTime");
        turtle += &format!(
            "wd:Q{item} p:{property} <urn:s:{at}> . <urn:s:{at}> psv:{property} <urn:v:{at}> . <urn:v:{at}> \
             wikibase:timeValue {time} ; wikibase:timePrecision {precision} ; wikibase:timeCalendarModel wd:{calendar} .\n"
        );
        if is_best {
            turtle +=
                &format!("wd:Q{item} wdt:{property} {time} . <urn:s:{at}> a wikibase:BestRank .\n");
        }
    }
    for number in 100_000..100_000 + more {
        turtle += &format!("wd:Q{number} wdt:P31 wd:Q5 ; rdfs:label \"Persona {number}\"@it .\n");
    }
    turtle
}

const RUFO: &str = "person | Niccolò Rufo; Nicholas Rufus; Rufo, \"Cola\" | 1642..1701 | \
    wikidata:Q1 viaf:7196150325547210090003 isni:000000012370050X iccu:TSTV000001";
const NOVAK: &str = "person | Jan Novák; Новак | 1801/1900.. | wikidata:Q2 viaf:12";
const STUDIO: &str = "organization | Studio di Valdarno | 1321.. | wikidata:Q3 ror:04jr1s763";

/// Answers each query with Oxigraph, as CSV.
fn engine(turtle: &str) -> impl Fn(&Request) -> Vec<u8> + use<> {
    let store = Store::new().unwrap();
    store.load_from_slice(RdfFormat::Turtle, turtle).unwrap();
    move |request| {
        let query = SparqlEvaluator::new().parse_query(&request.query()).unwrap();
        let Ok(QueryResults::Solutions(rows)) = query.on_store(&store).execute() else { panic!() };
        let mut csv = QueryResultsSerializer::from_format(QueryResultsFormat::Csv)
            .serialize_solutions_to_writer(Vec::new(), rows.variables().to_vec())
            .unwrap();
        rows.for_each(|row| csv.serialize(&row.unwrap()).unwrap());
        csv.finish().unwrap()
    }
}

fn check_subsets(library: &Library, url: &str) {
    for (flags, expected) in [
        (&["--having", "viaf"][..], &[RUFO, NOVAK][..]),
        (&["--kinds", "person", "--having", "iccu"], &[RUFO]),
        (&["--kinds", "person,body", "--period", "1660..1670"], &[RUFO, STUDIO]),
        (&["--kinds", "body,person", "--country", "IT"], &[RUFO, STUDIO]),
        (&["--period", "1850.."], &[NOVAK]),
    ] {
        fetch(library, 0, "wikidata", url, flags);
        assert_eq!(outlines(library), expected, "{flags:?}");
    }
    assert!(fetch(library, 2, "wikidata", url, &["--period", "-500..-400"]).contains("no item"));
}

#[test]
fn a_subset_of_wikidata_is_chosen_by_kind_period_country_and_identifier() {
    let engine = engine(&wikidata(0));
    let server = Server::start(move |request| reply(200, "", engine(request)));
    check_subsets(&library(), &server.address);
}

#[test]
fn a_result_that_is_not_whole_is_asked_for_again() {
    let (engine, mut count) = (engine(&wikidata(0)), 0);
    let server = Server::start(move |request| {
        count += 1;
        let (whole, end) = (text(&engine(request)), "urn:rinvio:end");
        let (rows, _) = whole.split_once(end).unwrap();
        match count {
            1 => reply(200, "", format!("{rows}\n !!!!>># Out of memory")),
            3 => reply(502, "", ""),
            4 => reply(200, "", rows),
            _ => reply(200, "", &whole),
        }
    });
    let library = library();
    let said = fetch(&library, 0, "wikidata", &server.address, &[]);
    assert!(["broke off", "502", "last row"].iter().all(|cause| said.contains(cause)), "{said}");
    assert_eq!(outlines(&library), [RUFO, NOVAK]);
}

/// Fetches three pages through a server that cuts every reply in half from the second page on,
/// and then again through a sound one.
fn check_resumption(
    library: &Library,
    persons: usize,
    endpoint: impl Fn(&Request) -> Vec<u8> + Send + 'static,
) {
    let is_mended = Arc::new(AtomicBool::new(false));
    let (shared, mut pages) = (Arc::clone(&is_mended), 0);
    let proxy = Server::start(move |request| {
        pages += usize::from(request.query().contains("BestRank"));
        let body = endpoint(request);
        let is_cut = pages > 1 && !shared.load(Ordering::Relaxed);
        without_last(if is_cut { body.len() / 2 } else { 0 }, reply(200, "", body))
    });
    library.write("old.csv", "id,name\nQ9,Anna Banti\n").ok(&["targets", "add", "t", "old.csv"]);
    let said = fetch(library, 1, "wikidata", &proxy.address, &[]);
    assert!(said.contains("source failed: wikidata") && said.contains("cut off"), "{said}");
    assert_eq!(outlines(library), ["person | Anna Banti | .. | wikidata:Q9"]);
    proxy.requests();

    is_mended.store(true, Ordering::Relaxed);
    let said = fetch(library, 0, "wikidata", &proxy.address, &[]);
    assert!(said.contains("Going on after 2000 of"), "{said}");
    let queries: Vec<String> = proxy.requests().iter().map(Request::query).collect();
    assert!(queries.iter().all(|query| query.contains("VALUES") && !query.contains("wd:Q100000 ")));
    assert_eq!(outlines(library).len(), persons);
    assert_eq!(library.json(&["targets", "list"])["targets"][0]["entities"], persons);
}

#[test]
fn finished_pages_are_not_asked_for_again() {
    let item = regex::Regex::new(r"wd:(Q\d+)").unwrap();
    check_resumption(&library(), 4100, move |request| {
        let query = request.query();
        let Some((_, values)) = query.split_once("VALUES") else {
            let items: String =
                (100_000..104_100).map(|n| format!("{}Q{n}\n", dumps::WD)).collect();
            return format!("item\n{items}urn:rinvio:end\n").into_bytes();
        };
        let label = "http://www.w3.org/2000/01/rdf-schema#label";
        let asked = item.captures_iter(values.split('}').next().unwrap());
        let rows: String =
            asked.map(|id| format!("{}{},{label},Nome,it,,\n", dumps::WD, &id[1])).collect();
        format!("item,property,value,language,precision,calendar\n{rows}urn:rinvio:end,,,,,\n")
            .into_bytes()
    });
}

#[test]
#[ignore = "needs Virtuoso (Debian's virtuoso-opensource-7-bin)"]
fn a_subset_comes_whole_from_virtuoso_through_a_connection_that_is_cut() {
    let library = library();
    let virtuoso = Virtuoso::start(&library);
    let turtle = wikidata(4100).replace('\\', "\\\\");
    library.write(
        "load.sql",
        format!("DB.DBA.TTLP('{}', '', 'urn:wikidata');\n", turtle.replace('\n', " ")),
    );
    let mut load = Command::new("isql-vt");
    let loaded = load.args([&virtuoso.2, "dba", "dba"]).arg(library.path("load.sql")).output();
    let errors = text(&loaded.expect("isql-vt").stderr);
    assert!(!errors.contains("Error"), "{errors}");
    let endpoint = format!("{}/sparql", virtuoso.1);
    check_subsets(&library, &endpoint);
    check_resumption(&library, 4102, move |request| {
        let agent: ureq::Agent = ureq::Agent::config_builder().proxy(None).build().into();
        let passed_on = agent.post(&endpoint).header("Accept", &request.headers["accept"]);
        let answer = passed_on.content_type(&request.headers["content-type"]).send(&request.body);
        answer.unwrap().body_mut().read_to_vec().unwrap()
    });
    let all = outlines(&library);
    assert!([RUFO, NOVAK].iter().all(|one| all.iter().any(|own| own == one)));
}
