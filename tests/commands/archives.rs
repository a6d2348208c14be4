//! EAC-CPF: reading, privacy and the round trip.

use crate::support::{Library, shared, text};

const NAMESPACE: &str = "urn:isbn:1-931666-33-4";
const DELEDDA: &str = "<nameEntry><part>Deledda, Grazia</part></nameEntry>";
const LIFE: &str = "<existDates><dateRange><fromDate>1871</fromDate><toDate>1936</toDate></dateRange></existDates>";
const GUESSED: [&str; 2] = ["a 8001 accept matcher", "a Q81 accept matcher"];

fn version_1(number: &str, names: &str, rest: &str) -> String {
    format!(
        "<eac-cpf xmlns='{NAMESPACE}'>\r\n<control><recordId>{number}</recordId></control>\r\n\
         <cpfDescription><identity>\r\n\t<entityType>person</entityType>\r\n\t{names}\r\n</identity>\
         {rest}</cpfDescription></eac-cpf>"
    )
}

fn version_2(number: &str, names: &str, rest: &str) -> String {
    format!(
        "<eac xmlns='https://archivists.org/ns/eac/v2'>\n<control maintenanceStatus='new'>\
         <recordId>{number}</recordId></control>\n<cpfDescription><identity>\n  \
         <entityType value='person'/>\n  {names}\n</identity>{rest}</cpfDescription></eac>"
    )
}

fn described(inside: &str) -> String {
    format!("<description>{inside}</description>")
}

fn matched(record: impl AsRef<[u8]>) -> Library {
    let library = Library::new();
    assert_eq!(library.import(record, &[]), "1 created");
    let target = r#"{"id":"Q81","label":"Grazia Deledda","birth":1871,"death":1936,"identifiers":["viaf:8001"]}"#;
    library.write("target.jsonl", target).ok(&["targets", "add", "sample", "target.jsonl"]);
    library.ok(&["match"]);
    library
}

fn links(library: &Library) -> Vec<String> {
    let mut links = library.table(&["links"], &["id", "target_id", "decision", "origin"]);
    links.sort();
    links
}

fn exported(library: &Library) -> String {
    library.ok(&["export", "--format", "eac"])
}

#[test]
fn names_dates_identifiers_and_relations_are_read() {
    let names = "<nameEntry><part>Madesani, Grazia</part></nameEntry>\
        <nameEntry status='authorized'><part localType='forename'>Grazia</part><part localType='surname'>Deledda</part></nameEntry>\
        <identityId>https://viaf.org/viaf/8001</identityId>";
    let rest = described(&format!(
        "{LIFE}<biogHist><p>Scrisse <span>Cenere</span>.</p></biogHist>"
    )) + "<relations><relation><targetEntity targetType='person' valueURI='b'><part>X</part></targetEntity></relation></relations>";
    let library = Library::new();
    let other = version_1("b", "<nameEntry><part>Madesani, Palmiro</part></nameEntry>", "");
    assert_eq!(library.import(version_2("a", names, &rest) + "\n" + &other, &[]), "2 created");
    let query =
        "SELECT * { id:a skos:prefLabel ?a ; skos:altLabel ?b ; rv:deathYear ?c ; owl:sameAs ?d ;
                 schema:description ?e ; dcterms:relation ?f }";
    let row =
        "\"Deledda, Grazia\",\"Madesani, Grazia\",1936,http://viaf.org/viaf/8001,Scrisse Cenere.,b";
    assert_eq!(library.rows(query), [row]);
}

#[test]
fn a_damaged_record_costs_only_itself_and_a_cut_file_is_reported() {
    let (a, c) = (version_1("a", DELEDDA, ""), version_1("c", DELEDDA, ""));
    let unclosed = version_1("b", DELEDDA, "").replace("</eac-cpf>", "");
    let library = Library::new();
    assert_eq!(
        library.import(format!("<all>{a}{unclosed}{c}</all>"), &[]),
        "2 created, 1 rejected"
    );
    assert_eq!(library.import(format!("<all>{a}"), &["--complete"]), "1 unchanged, 1 rejected");
    assert_eq!(library.import(version_1("", DELEDDA, ""), &[]), "1 rejected");
}

#[test]
fn icars_envelope_gives_agents_and_deletions_and_takes_them_back() {
    let envelope = |records: &[(&str, &str, &str)]| {
        let record = |(action, sort, body): &(&str, &str, &str)| {
            format!(
                "<record><recordHeader action='{action}' type='{sort}'><id>a</id></recordHeader><recordBody>{body}</recordBody></record>"
            )
        };
        let records: String = records.iter().map(record).collect();
        format!(
            "<icar-import xmlns:e='{NAMESPACE}' xmlns:m='urn:m'><listRecords>{records}</listRecords></icar-import>"
        )
    };
    let names = "<nameEntry><part localType='nome'>Grazia</part><part localType='cognome'>Deledda</part>\
                 <part localType='pseudonimo'>Ilia de Saint Ismail</part></nameEntry>";
    let dates = "<existDates><dateSet><date localType='dataDiNascita' standardDate='18710101/18711231'/>\
                 <date localType='dataDiMorte' standardDate='2099'/></dateSet>\
                 <descriptiveNote><p><span localType='specificaDataNascita'>circa</span></p></descriptiveNote></existDates>";
    let person =
        version_1("a", names, &described(dates)).replace(&format!(" xmlns='{NAMESPACE}'"), "");
    let person = person.replace('<', "<e:").replace("<e:/", "</e:");
    let profile = version_1("p", DELEDDA, "")
        .replace("<identity>", "<identity localType='profiloIstituzionale'>");
    let library = Library::new();
    let records = [
        ("insert", "eac-cpf", &*person),
        ("insert", "eac-cpf", &profile),
        ("delete", "ead3", "<ead><x/></ead>"),
    ];
    assert_eq!(library.import(envelope(&records), &[]), "1 created, 2 skipped");
    let query = "SELECT * { id:a skos:prefLabel ?a ; rv:pseudonym ?b ; mads:birthDate ?c OPTIONAL { id:a mads:deathDate ?d } }";
    assert_eq!(library.rows(query), ["\"Deledda, Grazia\",Ilia de Saint Ismail,1871~,"]);
    assert_eq!(
        exported(&library),
        person.replacen("<e:eac-cpf", &format!("<e:eac-cpf xmlns:e='{NAMESPACE}'"), 1)
    );
    assert_eq!(library.import(library.ok(&["export", "--format", "eac-icar"]), &[]), "1 unchanged");

    library.ok(&["decide", "accept", "a", "viaf:8001"]);
    assert!(
        exported(&library)
            .contains("<e:entityId localType=\"viaf\">http://viaf.org/viaf/8001</e:entityId>")
    );
    assert_eq!(library.import(envelope(&[("delete", "eac-cpf", &person)]), &[]), "1 deleted");
}

#[test]
fn an_oai_reply_gives_records_and_deletions() {
    let reply = |records: &str| format!("<OAI-PMH><ListRecords>{records}</ListRecords></OAI-PMH>");
    let live = |number: &str| {
        let record = version_1(number, DELEDDA, "");
        format!(
            "<record><header><identifier>oai:x:{number}</identifier></header><metadata>{record}</metadata></record>"
        )
    };
    let gone =
        "<record><header status='deleted'><identifier>oai:x:a</identifier></header></record>";
    let library = Library::new();
    assert_eq!(library.import(reply(&live("a")), &[]), "1 created");
    assert_eq!(library.import(reply(&[gone, &live("b")].concat()), &[]), "1 created, 1 deleted");
    assert_eq!(library.rows("SELECT ?p { ?p a schema:Person }"), ["b"]);
}

#[test]
fn what_is_internal_reaches_no_public_form_and_still_goes_home() {
    let names = format!(
        "<nameEntry audience='internal' status='authorized'><part>Secret, One</part></nameEntry>{DELEDDA}\
         <identityId audience='internal'>https://example.org/secret</identityId>"
    );
    let rest = described(
        "<biogHist><p>Public <span audience='Internal'>secret </span>words</p><p audience='internal'>Secret</p></biogHist>\
         <occupations audience='internal'><occupation audience='external'><term>Secret</term></occupation></occupations>",
    ) + "<relations><relation><targetEntity targetType='person' valueURI='b'><part>B</part></targetEntity></relation></relations>";
    let secret = "<nameEntry><part>Secret, Two</part></nameEntry>";
    let records = [
        version_2("a", &names, &rest),
        version_2("b", secret, "").replace("<eac ", "<eac audience='internal' "),
        version_2("c", secret, "").replace("<identity>", "<identity audience='internal'>"),
        version_2("d", secret, "").replace("<control ", "<control publicationStatus='inProcess' "),
        version_1("e", secret, "")
            .replace("</control>", "<publicationStatus>inProcess</publicationStatus></control>"),
    ];
    let library = Library::new();
    library.write("all.xml", format!("<all>{}</all>", records.concat()));
    assert_eq!(library.json(&["import", "all.xml"])["withheld"], 4);
    for format in ["ntriples", "marcxml", "csv"] {
        let public = library.ok(&["export", "--format", format]).to_lowercase();
        assert!(public.contains("deledda") && !public.contains("secret"), "{public}");
    }
    assert_eq!(
        library.rows("SELECT ?d { ?p schema:description|dcterms:relation ?d }"),
        ["Public words"]
    );
    let home = exported(&library);
    assert!(records.iter().all(|record| home.contains(record)));

    library.write("own.toml", "extends = 'eac'\n[eac.elements]\nbiogHist = 'private'");
    library.import(version_1("f", DELEDDA, ""), &["--mapping", "own.toml"]);
    assert!(library.rows("SELECT ?d { ?p schema:description ?d }").is_empty());
}

#[test]
fn a_record_goes_home_with_only_its_identifiers_and_a_guess_stays_a_guess() {
    let in_2010 = "<entityId localType=\"viaf\">http://viaf.org/viaf/8001</entityId>\r\n\t\
                   <entityId localType=\"wikidata\">http://www.wikidata.org/entity/Q81</entityId>\r\n\t<entityType>";
    let in_2 = "</nameEntry>\n  <identityId vocabularySource=\"viaf\" valueURI=\"http://viaf.org/viaf/8001\">8001</identityId>\
                \n  <identityId vocabularySource=\"wikidata\" valueURI=\"http://www.wikidata.org/entity/Q81\">Q81</identityId>";
    for (record, place, added) in [
        (version_1("a", DELEDDA, &described(LIFE)), "<entityType>", in_2010),
        (version_2("a", DELEDDA, &described(LIFE)), "</nameEntry>", in_2),
    ] {
        let original = format!("<?xml version='1.0'?>\n<!-- Ours -->\n{record}\n<!-- End -->\n");
        let library = matched(&original);
        let enriched = exported(&library);
        assert_eq!(enriched, original.replace(place, added));
        assert_eq!(library.import(&enriched, &[]), "1 updated");
        library.ok(&["match"]);
        assert_eq!(links(&library), GUESSED);
        assert_eq!(exported(&library), enriched);

        library.ok(&["decide", "reject", "a", "wikidata:Q81"]);
        assert_eq!(exported(&library), original);
        library.import(&original, &[]);
        library.ok(&["decide", "undo", "a", "wikidata:Q81"]);
        library.ok(&["match"]);
        assert_eq!(exported(&library), enriched);
    }
}

#[test]
fn a_rejected_identifier_is_taken_out_wherever_it_stands() {
    let address = " valueURI='http://viaf.org/viaf/8001'";
    let relations = format!(
        "<relations><relation id='r'><targetEntity targetType='person'{address}><part>D</part></targetEntity>\
         <relationType>Identity</relationType></relation></relations>"
    );
    let names = DELEDDA.replace("<nameEntry", &format!("<nameEntry{address}"));
    let library = Library::new();
    library.import(version_2("a", &names, &relations), &[]);
    library.ok(&["decide", "reject", "a", "viaf:8001"]);
    assert_eq!(exported(&library), version_2("a", DELEDDA, ""));

    library.import(version_2("a", &names.replace("<part", "<part target='r'"), &relations), &[]);
    library.ok(&["decide", "reject", "a", "viaf:8001"]);
    let said = text(&library.exits(1, &["export", "--format", "eac"]).stderr);
    assert!(said.contains("<part> refers to"), "{said}");
}

#[test]
fn each_record_gets_a_file_in_its_own_character_set() {
    let record =
        version_1("a", DELEDDA, &described(&format!("{LIFE}<biogHist><p>Città</p></biogHist>")));
    let declared = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{record}");
    let library = matched(declared.chars().map(|c| c as u8).collect::<Vec<u8>>());
    library.import(version_2("b", "<nameEntry><part>Stampa, Gaspara</part></nameEntry>", ""), &[]);
    library.import("id,name\nc,Rossi\n", &[]);
    library.ok(&["export", "--format", "eac-zip", "-o", "home.zip"]);
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(library.read("home.zip"))).unwrap();
    let mut bytes = Vec::new();
    std::io::copy(&mut archive.by_name("a.xml").unwrap(), &mut bytes).unwrap();
    assert!(archive.len() == 2 && bytes.windows(6).any(|word| word == b"Citt\xe0<"));
    assert_eq!(library.import(library.read("home.zip"), &[]), "1 updated, 1 unchanged");
    assert_eq!(links(&library), GUESSED);
    assert!(exported(&library).contains("Città"));
}

#[test]
fn a_record_that_quotes_rdf_is_still_a_target_and_can_be_checked() {
    let quoted = "<relations><cpfRelation><objectXMLWrap><rdf:RDF/><eac-cpf></eac-cpf></objectXMLWrap></cpfRelation></relations>";
    let names = format!("<entityId localType='isni'>123</entityId>{DELEDDA}");
    let library = Library::new();
    library.write("a.xml", version_1("a", &names, quoted));
    assert_eq!(library.json(&["targets", "add", "archive", "a.xml"])["entities"], 1);
    let report = text(&library.command(&["check", "a.xml"]).output().unwrap().stdout);
    assert!(report.contains("entityId: \"123\" is not a valid ISNI"), "{report}");
}

#[test]
#[ignore = "needs the real files in ../shared"]
fn every_real_eac_and_skos_file_loads_with_its_count() {
    let counts = std::fs::read_to_string(shared("data/systems/counts.tsv")).unwrap();
    let files = counts.lines().filter_map(|line| line.split_once('\t'));
    let files: Vec<_> =
        files.filter(|(path, _)| path.starts_with("eac/") || path.starts_with("skos/")).collect();
    assert!(files.len() > 20);
    for (path, count) in files {
        let bytes = std::fs::read(shared(&format!("data/systems/{path}"))).unwrap();
        let library = Library::new();
        assert_eq!(library.import(&bytes, &[]), format!("{count} created"), "{path}");
        if path.starts_with("eac/") && !path.contains("tufts") {
            let unmarked = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes);
            assert!(exported(&library) == text(unmarked), "{path}");
        }
    }
}
