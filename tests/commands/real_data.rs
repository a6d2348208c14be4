//! Real files, and outside programs as judges.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::process::Command;

use crate::merging::marc21;
use crate::support::{Library, csv_columns, shared, text};

/// Each ISO 2709 and MARCXML authority file, with its number of records.
fn marc_files() -> Vec<(String, u64)> {
    let counts = fs::read_to_string(shared("data/records/counts.tsv")).unwrap();
    let rows = counts.lines().map(|line| line.split_once('\t').unwrap());
    let wanted = rows.filter(|(file, _)| {
        (file.starts_with("unimarc/") || file.starts_with("marc21/"))
            && (file.ends_with(".mrc") || file.ends_with(".xml"))
    });
    let files: Vec<_> = wanted
        .map(|(file, count)| (shared(&format!("data/records/{file}")), count.parse().unwrap()))
        .collect();
    assert!(files.len() >= 16);
    files
}

fn loaded(file: &str) -> Library {
    let library = Library::new();
    library.ok(&["import", file]);
    library
}

/// The number of records that yaz reads, and its distinct warnings without their numbers.
fn yaz(file: &str) -> (u64, BTreeSet<String>) {
    let format = if file.ends_with(".xml") { "marcxml" } else { "marc" };
    let output = Command::new("yaz-marcdump")
        .args(["-i", format, "-o", "marcxml", file])
        .output()
        .expect("yaz-marcdump must be installed");
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    let warnings = said.lines().filter(|line| line.starts_with("<!--") || line.starts_with("yaz"));
    (
        said.matches("<record>").count() as u64,
        warnings.map(|line| line.replace(char::is_numeric, "")).collect(),
    )
}

#[test]
#[ignore = "needs ../shared and yaz-marcdump"]
fn every_file_loads_whole_and_comes_out_as_it_went_in() {
    for (file, count) in marc_files() {
        let library = Library::new();
        let summary = library.json(&["import", &file]);
        assert_eq!(
            summary["created"].as_u64().unwrap() + summary["deleted"].as_u64().unwrap(),
            count,
            "{file}"
        );
        assert_eq!(library.json(&["import", &file])["unchanged"], count, "{file}");
        if file.ends_with(".mrc") {
            assert!(
                library.exits(0, &["export", "--format", "iso2709"]).stdout
                    == fs::read(&file).unwrap().trim_ascii_end(),
                "{file}"
            );
        }
        let known = yaz(&file).1;
        for (format, name) in [("iso2709", "out.mrc"), ("marcxml", "out.xml")] {
            for dialect in ["marc21", "unimarc"] {
                library.ok(&["export", "--format", format, "--dialect", dialect, "-o", name]);
                let (read, warnings) = yaz(library.path(name).to_str().unwrap());
                assert!(
                    read == count && warnings.is_subset(&known),
                    "{file} as {format} {dialect}: {read} {warnings:?}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn sbn_names_are_published_and_gain_the_viaf_ids_that_rism_holds() {
    let [iso, xml] = ["mrc", "xml"]
        .map(|form| loaded(&shared(&format!("data/records/unimarc/sbn-names.{form}"))));
    assert!(
        iso.ok(&["export", "--format", "ntriples"]) == xml.ok(&["export", "--format", "ntriples"])
    );
    let kinds = iso.rows("SELECT (COUNT(*) AS ?n) { ?s a ?type } GROUP BY ?type ORDER BY ?type");
    assert_eq!(kinds, ["8", "93"]);
    let server = iso.serve();
    assert_eq!(server.outcome("/id/CFIV059870"), "303 /doc/CFIV059870");
    let abbado = server.get("/doc/CFIV059870", "text/turtle").body;
    for expected in
        ["\"Abbado, Claudio\"", "rv:birthYear 1933", "rv:deathYear 2014", "isni/0000000120959719"]
    {
        assert!(abbado.contains(expected), "{expected}");
    }
    assert!(!abbado.contains("Sito visto"));

    let rism = shared("data/records/marc21/rism-iccu-persons.xml");
    iso.ok(&["targets", "add", "rism", &rism]);
    iso.ok(&["match"]);
    let viaf = "FILTER(CONTAINS(STR(?viaf), 'viaf.org')) } ORDER BY ?sbn";
    let pairs = format!("SELECT ?sbn ?viaf {{ ?s schema:sameAs ?sbn ; owl:sameAs ?viaf {viaf}");
    assert_eq!(iso.rows(&pairs), loaded(&rism).rows(&pairs));
    assert_eq!(iso.rows(&pairs).len(), 12);
}

#[test]
#[ignore = "needs ../shared"]
fn a_table_of_artists_gains_right_024_fields_once() {
    let set = |file: &str| shared(&format!("data/matching/zeri-artists/{file}"));
    let library = loaded(&set("queries.csv"));
    library.ok(&["targets", "add", "wikidata-sample", &set("targets.jsonl.gz")]);
    library.ok(&["match"]);
    let gold = csv_columns(&fs::read(set("gold.csv")).unwrap(), &["id", "target_id"]);
    let gold: HashMap<&str, &str> = gold.iter().map(|row| row.split_once(' ').unwrap()).collect();
    let export = ["export", "--format", "mrk", "--dialect", "marc21"];
    let records = library.ok(&export);
    let linked: Vec<bool> = records
        .split("=001  ")
        .filter(|record| record.contains("$2wikidata"))
        .map(|record| {
            record
                .contains(&format!("=024  7\\$a{}$2wikidata", gold[record.lines().next().unwrap()]))
        })
        .collect();
    let right = linked.iter().filter(|&&right| right).count();
    println!("{right} right of {}", linked.len());
    assert!(linked.len() >= 300 && right * 100 >= linked.len() * 97);

    library.import(library.ok(&["export", "--format", "iso2709", "--dialect", "marc21"]), &[]);
    library.ok(&["match"]);
    assert!(library.ok(&export).split("=001").all(|record| record.matches("=024").count() <= 1));
}

#[test]
#[ignore = "needs ../shared and pyshacl"]
fn every_graph_uses_known_terms_and_fits_the_shapes() {
    let known = fs::read_to_string(shared("data/ontologies/terms.txt")).unwrap();
    let (ontology, context) = (
        include_str!("../../ontologies/rinvio.ttl"),
        include_str!("../../ontologies/context.jsonld"),
    );
    let conforms = |library: &Library| {
        let shapes = concat!(env!("CARGO_MANIFEST_DIR"), "/ontologies/shapes.ttl");
        let output = Command::new("pyshacl")
            .args(["-s", shapes])
            .arg(library.path("graph.nt"))
            .output()
            .expect("pyshacl must be installed");
        (output.status.success(), text(&output.stdout))
    };
    // They keep their prefixes, since a short name would rename keys in the dataset's JSON-LD.
    let of_the_scheme = ["ConceptScheme", "label", "title"];
    let files = marc_files()
        .into_iter()
        .map(|(file, _)| file)
        .chain([shared("data/matching/zeri-artists/queries.csv")]);
    for library in files.map(|file| loaded(&file)).chain([Library::example()]) {
        let terms = "SELECT DISTINCT ?term { { ?s ?term ?o } UNION { ?s a ?term } UNION { ?s sssom:mapping_justification ?term } }";
        for term in library.rows(terms) {
            let name = term.rsplit(['/', '#']).next().unwrap();
            if term.starts_with("http://id.loc.gov/vocabulary/relators/") {
                continue;
            }
            let is_ours = term.starts_with("http://localhost:7024/ns#")
                && ontology.contains(&format!("\nrv:{name} a "));
            assert!(is_ours || known.lines().any(|line| line == term), "{term}");
            assert!(
                context.contains(&format!(":{name}\""))
                    || name == "type"
                    || of_the_scheme.contains(&name)
                    || term.contains("semapv"),
                "{term} has no short name"
            );
        }
        library.ok(&["export", "--format", "ntriples", "-o", "graph.nt"]);
        let (passes, report) = conforms(&library);
        assert!(passes, "{report}");
    }
    let things = Library::new();
    let records = [
        marc21("g", &["151 __$aLucca"]),
        marc21("o", &["110 2_$aIstituto Boccherini", "370 __$cItalia$eLucca"]),
        marc21(
            "p",
            &["100 1_$aPuccini, Giacomo", "370 __$aLucca", "374 __$aComposers", "377 __$aita"],
        ),
        marc21("w", &["130 _0$aTosca", "500 1_$aPuccini, Giacomo$4cmp"]),
    ];
    things.import(records.concat(), &[]);
    let (passes, report) = conforms(things.write("graph.nt", things.graph().join("\n")));
    assert!(passes, "{report}");
    for list in ["countries", "languages", "relators"] {
        let mut triples = things.graph();
        triples.retain(|triple| {
            !triple.starts_with(&format!("<http://id.loc.gov/vocabulary/{list}/"))
        });
        assert!(!conforms(things.write("graph.nt", triples.join("\n"))).0, "{list}");
    }
    let broken = Library::new();
    assert!(
        !conforms(broken.write(
            "graph.nt",
            "<urn:a> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://schema.org/Person> ."
        ))
        .0
    );
}

#[test]
#[ignore = "needs the reference data"]
fn the_other_carriers_load_as_their_sources_describe() {
    let path = |file: &str| shared(&format!("data/records/{file}"));
    for (one, other) in [
        ("unimarc/sbn-names.mrk", "unimarc/sbn-names.mrc"),
        ("marc21/libris-person.json", "marc21/libris-person.mrc"),
    ] {
        assert_eq!(loaded(&path(one)).graph(), loaded(&path(other)).graph());
    }
    for (file, counts) in [
        ("marc21/asteri-body.alephseq", "1 created"),
        ("iccd/aut300-officine-sala.xml", "1 created"),
        ("iccd/aut300-pancheri.xml", "1 created"),
        ("iccd/bib200-not-a-name.xml", "1 skipped"),
        ("iccd/f400-cites-author.xml", "1 skipped"),
        ("sbnmarc/response-photo-album.xml", "11 created, 183 unchanged, 92 skipped"),
    ] {
        assert_eq!(Library::new().import(fs::read(path(file)).unwrap(), &[]), counts, "{file}");
    }
    let said = Library::new().exits(0, &["import", &path("bibliographic")]).stderr;
    assert_eq!(text(&said).matches("link-bib").count(), 8);
    assert!(text(&said).contains("170 skipped"));
}
