//! ICCD, SBN and the Alma manual, each form with its right value.

use std::process::Command;

use crate::support::{Library, iso2709, shared, text};

fn card(code: &str, name: &str, more: &str, profile: u8) -> String {
    let data = if profile == 1 { "liberamente accessibili" } else { "personali" };
    format!(
        "<scheda><CD><TSK>AUT</TSK><LIR>P</LIR><ESC>S1</ESC></CD>{more}<AU><AUT><AUTN>{name}</AUTN>\
         <AUTH>{code}</AUTH><AUTP>P</AUTP><AUTE>M</AUTE><AUTA>1852/ 1932</AUTA><AUTQ>fotografo</AUTQ>\
         <AUTF>italiano</AUTF></AUT><AUV>Alinari, V.</AUV></AU><AD><ADS><ADSP>{profile}</ADSP>\
         <ADSM>scheda contenente dati {data}</ADSM></ADS></AD><CM><CMP><CMPD>2020</CMPD>\
         <CMPN>SECRET</CMPN></CMP><FUR>SECRET</FUR></CM><AN><OSS>SECRET</OSS></AN></scheda>"
    )
}

const OLD_CARD: &str = "<record><header><identifier>oai:x:@ICCD1@</identifier></header><metadata><schede>\
    <AUT version=\"3.00_ICCD0\"><CD hint=\"CODICI\"><TSK>AUT</TSK><ESC>S2</ESC><ECP>S3</ECP></CD><AU><AUT>\
    <AUTN>Robusti Jacopo</AUTN><AUTA>1518/ 1594</AUTA><AUTC>Robusti</AUTC><AUTO>Jacopo</AUTO>\
    <AUTP>Tintoretto</AUTP><AUTE>Il Furioso</AUTE><AUTF>J.T.</AUTF><AUTV>Comin Jacopo/ Robusti Iacopo</AUTV>\
    <AUTL>Venezia</AUTL><AUTU>scuola veneta</AUTU><AUTQ>pittore, disegnatore</AUTQ><AUTH>00000007</AUTH>\
    </AUT></AU><CM><CMP><CMPD>2001</CMPD><CMPN>SECRET</CMPN></CMP><FUR>SECRET</FUR></CM></AUT>\
    </schede></metadata></record>";

fn values(library: &Library, key: &str, predicate: &str) -> String {
    let query =
        format!("SELECT ?v {{ <http://localhost:7024/id/{key}> {predicate} ?v }} ORDER BY STR(?v)");
    library.rows(&query).join("|").replace('"', "")
}

fn with_cards() -> Library {
    let library = Library::new();
    let viaf = "<AC><ACC><ACCE>VIAF</ACCE><ACCC>12345678</ACCC></ACC></AC>";
    let other = "<scheda><CD><TSK>BIB</TSK></CD></scheda>";
    let cards =
        [card("01", "Alinari, Vittorio", viaf, 1), card("02", "SECRET", "", 2), other.into()];
    let file = format!(
        "<csm_root><csm_info><ver_numero>4.00</ver_numero></csm_info><schede>{}</schede></csm_root>",
        cards.concat()
    );
    assert_eq!(library.import(file, &[]), "2 created, 1 skipped");
    assert_eq!(library.import(OLD_CARD, &[]), "1 created");
    library
}

#[test]
fn a_card_is_read_by_its_version_and_its_private_fields_stay_private() {
    let library = with_cards();
    for (key, predicate, expected) in [
        ("S1-01", "schema:nationality", "italiano"),
        ("S1-01", "rv:deathYear", "1932"),
        ("S1-01", "owl:sameAs", "http://viaf.org/viaf/12345678"),
        ("S1-01", "skos:altLabel", "Alinari, V."),
        ("S2-00000007", "schema:familyName", "Robusti"),
        ("S2-00000007", "rv:pseudonym", "Tintoretto"),
        ("S2-00000007", "schema:nationality", ""),
        ("S2-00000007", "schema:hasOccupation", "disegnatore|pittore"),
        ("S2-00000007", "skos:altLabel", "Comin Jacopo|Il Furioso|Robusti Iacopo|Tintoretto"),
    ] {
        assert_eq!(values(&library, key, predicate), expected, "{key} {predicate}");
    }
    assert_eq!(library.serve().outcome("/id/ICCD1"), "301 /id/S2-00000007");
    for format in [&["turtle"][..], &["csv"], &["mrk"], &["mrk", "--dialect", "unimarc"]] {
        let exported = library.ok(&[&["export", "--format"], format].concat());
        assert!(
            exported.contains("Robusti")
                && !exported.contains("SECRET")
                && !exported.contains("S1-02")
        );
    }
}

#[test]
fn a_card_that_becomes_confidential_loses_even_its_name() {
    let library = with_cards();
    assert_eq!(library.import(card("01", "Alinari, Vittorio", "", 3), &[]), "1 updated");
    let server = library.serve();
    for path in [
        "/id/S1-01",
        "/doc/S1-01.ttl",
        "/doc/S1-01.marcxml",
        "/reconcile/suggest/entity?prefix=ali",
        "/",
    ] {
        assert!(!server.get(path, "*/*").body.contains("Alinari"), "{path}");
    }
    assert_eq!(server.outcome("/lookup/viaf/12345678"), "404");
}

fn enriched_cards() -> Library {
    let library = with_cards();
    library.ok(&["decide", "accept", "S2-00000007", "wikidata:Q9319"]);
    library.ok(&["decide", "reject", "S1-01", "viaf:12345678"]);
    library.ok(&["export", "--format", "iccd", "-o", "out.xml"]);
    library
}

#[test]
fn cards_go_home_with_their_identifiers_and_lose_no_value() {
    let library = enriched_cards();
    let exported = text(&library.read("out.xml"));
    for kept in [
        "<ACCC>Q9319</ACCC>",
        "<ADSP>2</ADSP>",
        "Luogo di nascita: Venezia",
        "J.T.",
        "ECP: S3",
        "<numero_schede>3<",
    ] {
        assert!(exported.contains(kept), "{kept}");
    }
    assert!(!exported.contains("12345678"));
    let again = Library::new();
    assert_eq!(again.import(&exported, &[]), "3 created");
    assert_eq!(values(&again, "S2-00000007", "owl:sameAs"), "http://www.wikidata.org/entity/Q9319");
    assert_eq!(again.ok(&["check"]), "");
}

#[test]
#[ignore = "needs ICCD's schemas, and Python with xmlschema"]
fn exported_cards_fit_the_official_schemas() {
    let (mixed, untouched) = (enriched_cards(), Library::new());
    for library in [&mixed, &untouched] {
        library.ok(&[
            "import",
            &shared("data/records/iccd/aut300-koll.xml"),
            &shared("data/records/iccd/aut300-sambo.xml"),
        ]);
        library.ok(&["export", "--format", "iccd", "-o", "out.xml"]);
    }
    for (library, version) in [(&mixed, "4.00"), (&untouched, "3.00")] {
        let output = Command::new("python3")
            .args([
                "-c",
                "import sys, xmlschema; xmlschema.XMLSchema11(sys.argv[1]).validate(sys.argv[2])",
            ])
            .arg(shared(&format!("data/records/iccd/schema/aut-{version}.xsd")))
            .arg(library.path("out.xml"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", text(&output.stderr));
    }
}

fn authority(sort: &str, id: &str, fields: &str, links: &[(&str, String)]) -> String {
    let link = |(kind, to): &(&str, String)| {
        format!(
            "<LegamiElementoAut><idPartenza>{id}</idPartenza><ArrivoLegame><LegameElementoAut tipoLegame=\"{kind}\">\
             <ElementoAutLegato>{to}</ElementoAutLegato></LegameElementoAut></ArrivoLegame></LegamiElementoAut>"
        )
    };
    format!(
        "<DatiElementoAut {sort}><T001>{id}</T001>{fields}</DatiElementoAut>{}",
        links.iter().map(link).collect::<String>()
    )
}

#[test]
fn sbn_marc_gives_works_with_their_links_and_every_kind_of_id() {
    let work = |id: &str, title: &str, more: &str, links: &[(&str, String)]| {
        let title = title.replace('<', "&lt;");
        let fields = format!(
            "<T101><a_101>ABS</a_101><a_101>MUL</a_101><a_101>UND</a_101><a_101>MIS</a_101></T101><T231><a_231>{title}</a_231>{more}</T231>"
        );
        authority("tipoAuthority=\"TU\" livelloAut=\"71\"", id, &fields, links)
    };
    let name = "<T200 id2=\"1\"><a_200>Tomasi di Lampedusa</a_200><b_200>, Giuseppe</b_200></T200>\
                <T300><a_300>1896-1957 // Scrittore</a_300></T300><T830><a_830>SECRET</a_830></T830>";
    let author = authority("tipoAuthority=\"AU\" livelloAut=\"05\"", "CFIV000001", name, &[]);
    let variant = authority(
        "tipoAuthority=\"TU\" naturaTU=\"V\"",
        "CFI0000009",
        "<T431><a_431>The *leopard</a_431></T431>",
        &[],
    );
    let form = "<c_231>romanzo</c_231><d_231>1958</d_231>";
    let novel = work("CFI0000001", "Il *Gattopardo", form, &[("700", author), ("431", variant)]);
    let bare_novel = work("CFI0000001", "Il *Gattopardo", form, &[]);
    let eva = |id, qualifier: &str, links: &[_]| {
        work(id, &format!("*Eva <periodico ; {qualifier}>"), "", links)
    };
    let first_eva = eva("CFI0000003", "1901 ; Rovigo", &[]);
    let records = [
        work(
            "CFI0000002",
            "Il *Gattopardo <film ; 1963>",
            "<k_231>film</k_231>",
            &[("531g", bare_novel.clone())],
        ),
        novel,
        eva("CFI0000004", "1933 ; Milano", &[("531h", first_eva.clone()), ("531f", bare_novel)]),
        eva("CFI0000005", "1987 ; Milano", &[("531e", first_eva)]),
        work("CFI0000006", "*De architectura", "<d_231>ca. 15 a.C.</d_231>", &[]),
        work("CFI0000007", "*Legenda aurea", "<d_231>sec. 13. 2. metà</d_231>", &[]),
        authority(
            "tipoAuthority=\"LU\"",
            "BVEL000001",
            "<T260><a_260>IT</a_260><d_260>Venezia</d_260></T260>",
            &[],
        ),
        authority(
            "tipoAuthority=\"MA\"",
            "BVEM000001",
            "<T921><a_921>Ancora e delfino</a_921></T921>",
            &[],
        ),
        authority("tipoAuthority=\"DE\"", "SBND000001", "<T931><a_931>Stampa</a_931></T931>", &[]),
        authority(
            "tipoAuthority=\"SO\"",
            "CFIC000001",
            "<T250><a_250>Stampa</a_250><x_250>Storia</x_250></T250>",
            &[],
        ),
    ];
    let file = format!(
        "<SBNMarc>{}</SBNMarc>",
        records.map(|r| format!("<ElementoAut>{r}</ElementoAut>")).concat()
    );
    let library = Library::new();
    assert_eq!(library.import(&file, &[]), "12 created, 1 updated, 2 unchanged, 1 skipped");
    assert_eq!(library.import(&file, &[]), "15 unchanged, 1 skipped");
    let converted = library.json(&["convert", "input", "--format", "mrk", "-o", "once.mrk"]);
    assert_eq!([&converted["written"], &converted["skipped"]], [12, 4]);
    for (key, predicate, expected) in [
        ("CFI0000001", "skos:prefLabel", "Il Gattopardo"),
        ("CFI0000001", "rv:sortKey", "Gattopardo"),
        ("CFI0000001", "skos:altLabel", "The leopard"),
        ("CFI0000001", "schema:creator", "CFIV000001"),
        ("CFI0000001", "schema:genre", "romanzo"),
        ("CFI0000001", "schema:inLanguage", "mis|mul|zxx"),
        ("CFI0000001", "^foaf:primaryTopic/rv:authorityLevel", "71"),
        ("CFIV000001", "^foaf:primaryTopic/rv:authorityLevel", "5"),
        ("CFIV000001", "rv:birthYear", "1896"),
        ("CFI0000002", "skos:prefLabel", "Il Gattopardo <film ; 1963>"),
        ("CFI0000002", "rv:startYear", "1963"),
        ("CFI0000002", "schema:isBasedOn", "CFI0000001"),
        ("CFI0000003", "skos:prefLabel", "Eva <periodico ; 1901 ; Rovigo>"),
        ("CFI0000004", "bf:precededBy", "CFI0000003"),
        ("CFI0000004", "bf:supplementTo", "CFI0000001"),
        ("CFI0000005", "schema:isPartOf", "CFI0000003"),
        ("CFI0000005", "rv:startYear", "1987"),
        ("CFI0000006", "mads:creationDateStart", "-0014~"),
        ("CFI0000007", "mads:creationDateStart", "[1250..1299]"),
        ("BVEL000001", "skos:prefLabel", "Venezia"),
        ("BVEM000001", "skos:exactMatch", "http://id.sbn.it/bid/BVEM000001"),
        ("SBND000001", "skos:prefLabel", "Stampa"),
        ("CFIC000001", "skos:prefLabel", "Stampa--Storia"),
    ] {
        assert_eq!(values(&library, key, predicate), expected, "{key} {predicate}");
    }
    assert!(!library.ok(&["export", "--format", "turtle"]).contains("SECRET"));
    assert_eq!(library.ok(&["duplicates"]).lines().count(), 1);
}

#[test]
fn sbn_works_in_unimarc_find_their_authors_and_each_other() {
    let library = Library::new();
    let own = ["100 __$a20200101aitay50      ba0", "801 _3$aIT$bICCU"];
    let records: [&[&str]; 3] = [
        &["nx", "001 CFIV000001", "200 _1$aDe_Sanctis$b, Francesco"],
        &[
            "nx",
            "001 CFI0000001",
            "241 __$1231  $a*Storia della letteratura italiana$d1870",
            "441 __$1231  $a*Storia letteraria",
            "500 _1$3CFIV000001$5xxxxa$aDe_Sanctis$b, Francesco",
        ],
        &[
            "nx",
            "001 CFI0000002",
            "231 __$a*Storia della letteratura italiana <diretta da Enrico Malato>",
            "531 __$3CFI0000001$5xxg$a*Storia della letteratura italiana",
        ],
    ];
    let records = records.map(|record| [record, &own].concat());
    assert_eq!(library.import(iso2709(&records.each_ref().map(Vec::as_slice)), &[]), "3 created");
    for (key, predicate, expected) in [
        ("CFIV000001", "skos:prefLabel", "De Sanctis, Francesco"),
        ("CFI0000001", "schema:creator", "CFIV000001"),
        ("CFI0000001", "skos:altLabel", "Storia letteraria"),
        ("CFI0000001", "rv:startYear", "1870"),
        ("CFI0000002", "schema:isBasedOn", "CFI0000001"),
    ] {
        assert_eq!(values(&library, key, predicate), expected, "{key} {predicate}");
    }
}

#[test]
fn the_alma_manuals_forms_have_their_right_values() {
    let cases: [(&[&str], &str, &str); 24] = [
        (
            &["200 _1$aRossi,$bPaolo$f<1923- ;$cstorico della filosofia>"],
            "skos:prefLabel",
            "Rossi, Paolo <1923- ; storico della filosofia>",
        ),
        (&["200 _1$aRossi,$bPaolo$f<1923- ;$cstorico della filosofia>"], "rv:birthYear", "1923"),
        (&["200 _0$aFrancesco d'Assisi,$csanto"], "skos:prefLabel", "Francesco d'Assisi, santo"),
        (
            &["200 _0$aVittorio Emanuele$dII,$cre d'Italia"],
            "skos:prefLabel",
            "Vittorio Emanuele II, re d'Italia",
        ),
        (&["200 _1$aGiusti,$bGiuseppe$f<1809-1850 >"], "rv:deathYear", "1850"),
        (&["200 _0$aA$f<-1980>"], "mads:birthDate|mads:deathDate", "1980"),
        (&["200 _0$aA$f<circa 1415-1490>"], "mads:birthDate", "1415~"),
        (&["200 _0$aA", "909 __$a1415?-1490"], "mads:birthDate", "1415?"),
        (&["200 _0$aA", "909 __$afl. 1450-1470"], "mads:activityEndDate", "1470"),
        (&["200 _0$aA", "909 __$asec. XV"], "mads:activityStartDate", "14XX"),
        (
            &["200 _0$aA", "101 __$aXX", "102 __$ait$aXX"],
            "schema:knowsLanguage|schema:nationality",
            "IT",
        ),
        (&["200 _0$aA", "400 _0$5e$aE", "400 _0$5l$aL"], "rv:pseudonym", "E|L"),
        (&["200 _0$aA", "400 _0$5f$aF", "400 _0$5i$aI"], "rv:realName|rv:religiousName", "F|I"),
        (
            &["200 _0$aA", "400 _0$5j$aJ", "400 _0$5k$aK", "400 _0$5m$aM"],
            "rv:marriedName|rv:birthName|rv:secularName",
            "J|K|M",
        ),
        (&["210 02$aNazioni unite", "410 02$5d$aONU"], "rv:acronym", "ONU"),
        (
            &["210 02$aUniversità degli studi,$cFirenze.$bFacoltà di medicina"],
            "skos:prefLabel",
            "Università degli studi, Firenze. Facoltà di medicina",
        ),
        (&["210 12$aConvegno dantesco,$d3.,$eRoma,$f1980"], "rv:startYear", "1980"),
        (
            &[
                "210 01$aItalia$bMinistero per i beni culturali e ambientali",
                "510 01$5a$aItalia.$bMinistero per i beni e le attività culturali",
            ],
            "rv:successor",
            "18",
        ),
        (
            &[
                "210 01$aItalia.$bMinistero per i beni e le attività culturali",
                "510 01$5b$aItalia.$bMinistero per i beni culturali e ambientali",
            ],
            "rv:predecessor",
            "17",
        ),
        (&["230 __$aI millenni", "154 __$aa$xx"], "schema:genre", "monographic series"),
        (&["250 __$aLingue", "550 __$5h$aLingua sarda$xFonetica"], "skos:narrower", "21"),
        (&["250 __$aLingua sarda$xFonetica", "550 __$5g$aLingue"], "skos:broader", "20"),
        (&["200 _0$aA", "856 4_$uhttp://a.example/$zSito"], "rdfs:seeAlso", "http://a.example/"),
        (&["200 _0$aA", "820 __$aSECRET", "830 __$aSECRET"], "skos:note", ""),
    ];
    let numbers: Vec<String> = (0..cases.len()).map(|at| format!("001 {at}")).collect();
    let own = [
        "100 __$a20170530aITAY0103    ba0",
        "801 _0$aIT$bBiblioteca della Scuola Normale Superiore",
    ];
    let records: Vec<Vec<&str>> = cases
        .iter()
        .zip(&numbers)
        .map(|((fields, ..), number)| [&["nx", number], *fields, &own].concat())
        .collect();
    let library = Library::new();
    assert_eq!(
        library.import(iso2709(&records.iter().map(Vec::as_slice).collect::<Vec<_>>()), &[]),
        "24 created"
    );
    for (at, (fields, predicate, expected)) in cases.iter().enumerate() {
        assert_eq!(values(&library, &at.to_string(), predicate), *expected, "{fields:?}");
    }
}

#[test]
fn what_is_private_in_an_older_card_stays_so_in_version_4() {
    let library = Library::new();
    library.write(
        "own.toml",
        "extends = \"iccd\"\n[card.v3]\nAUTL = \"private\"\nAUTU = \"private\"\n",
    );
    library.import(OLD_CARD, &["--mapping", "own.toml"]);
    library.ok(&["decide", "accept", "S2-00000007", "wikidata:Q9319"]);
    let exported = library.ok(&["export", "--format", "iccd"]);
    assert!(exported.contains("<OSS>AUTL: Venezia. AUTU: scuola veneta"), "{exported}");
    library.import(exported, &[]);
    assert!(!library.graph().concat().to_lowercase().contains("vene"));
}
