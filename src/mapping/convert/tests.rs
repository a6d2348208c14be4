use super::{Loss, Lost, Target};
use crate::formats::{Parsed, Record, marcmaker};
use crate::mapping::tests::record;
use crate::mapping::{Dialect, Mappings, Profile};
use crate::model::{Entity, Kind, RelationKind, Time};

const SBN: [&str; 2] = ["001 TST0000001", "801 _3$aIT$bICCU"];
const ALMA: [&str; 2] = ["001 9901", "801 _0$aIT$bBiblioteca della Scuola Normale Superiore"];
const OTHER: [&str; 2] = ["001 7", "801 _0$aFR$bFR-750"];
const MARC21: [&str; 2] = ["001 7", "003 XX-1"];

static MAPPINGS: std::sync::LazyLock<Mappings> =
    std::sync::LazyLock::new(|| Mappings::new("").unwrap());

fn source(frame: [&str; 2], lines: &[&str]) -> Record {
    record(if frame == MARC21 { 'z' } else { 'x' }, &[&frame, lines].concat())
}

fn entity(record: &Record) -> Entity {
    MAPPINGS.map(&Parsed::Marc(record.clone())).unwrap().entity
}

/// The record in the other dialect, and its losses other than whole fields.
fn converted(record: &Record, profile: Profile) -> (Record, Vec<Loss>) {
    let is_marc21 = record.leader_at(6) == 'z';
    let dialect = if is_marc21 { Dialect::Unimarc } else { Dialect::Marc21 };
    let target = Target { dialect, profile, agency: "IT-XX0001", time: Time(0) };
    let (new, mut losses) =
        MAPPINGS.convert(&Parsed::Marc(record.clone()), &entity(record), target);
    losses.retain(|loss| loss.what != Lost::Field);
    (new, losses)
}

/// The fields whose tags begin so, with `_` for a blank indicator and braces for non-sort marks.
fn shown(record: &Record, opening: &str) -> String {
    let text = marcmaker::write(record).replace('\\', "_");
    let text = text.replace(['\u{88}', '\u{98}'], "{").replace(['\u{89}', '\u{9c}'], "}");
    let lines = text.lines().filter_map(|line| line.strip_prefix('='));
    let lines =
        lines.filter(|line| line.starts_with(opening)).map(|line| line.replacen("  ", " ", 1));
    lines.collect::<Vec<_>>().join(" | ")
}

#[test]
fn italian_headings_get_marc21s_subfields_and_come_home_as_they_were() {
    for (frame, profile, heading, in_marc21) in [
        (ALMA, Profile::Alma, "200 _1$aNeri,$bUgo$f<1801-1870>", "100 1_$aNeri, Ugo,$d1801-1870"),
        (
            ALMA,
            Profile::Alma,
            "200 _1$aNeri,$bUgo$f<1931- ;$cfisico>",
            "100 1_$aNeri, Ugo,$d1931-$c(fisico)",
        ),
        (
            ALMA,
            Profile::Alma,
            "200 _0$aUmberto$dI,$cre d'Italia",
            "100 0_$aUmberto$bI,$cre d'Italia",
        ),
        (ALMA, Profile::Alma, "200 _1$aNeri,$bUgo$f<sec. XV>", "100 1_$aNeri, Ugo,$dsec. XV"),
        (ALMA, Profile::Alma, "210 01$aPisa.$bConsiglio", "110 1_$aPisa.$bConsiglio"),
        (
            ALMA,
            Profile::Alma,
            "210 02$aLiceo Dini,$cPisa.$bBiblioteca",
            "110 2_$aLiceo Dini (Pisa).$bBiblioteca",
        ),
        (
            ALMA,
            Profile::Alma,
            "210 12$aGiornate etrusche,$d2.,$eChiusi etc.,$f1991-1992",
            "111 2_$aGiornate etrusche$n(2. :$d1991-1992 :$cChiusi etc.)",
        ),
        (
            ALMA,
            Profile::Alma,
            "230 __$aEneide.$hLibro 4,$iDidone",
            "130 _0$aEneide.$nLibro 4,$pDidone",
        ),
        (ALMA, Profile::Alma, "230 __$a<<La >>Tavola ritonda", "130 _3$aLa Tavola ritonda"),
        (
            ALMA,
            Profile::Alma,
            "250 __$aDialetti$yLiguria$zSec. 19.",
            "150 __$aDialetti$zLiguria$ySec. 19.",
        ),
        (SBN, Profile::Standard, "200 _0$aLeo$c<papa ; 13.>", "100 0_$aLeo$bXIII,$cpapa"),
        (
            SBN,
            Profile::Standard,
            "200 _0$aChiara : d'Assisi$c<santa>",
            "100 0_$aChiara,$cd'Assisi,$csanta",
        ),
        (SBN, Profile::Standard, "200 _0$aIl *Canaletto", "100 0_$a{Il }Canaletto"),
        (
            SBN,
            Profile::Standard,
            "200 _1$aKleist$b, Heinrich : von",
            "100 1_$aKleist, Heinrich von",
        ),
        (SBN, Profile::Standard, "200 _1$aNeri$b, Ada$f<1961-    >", "100 1_$aNeri, Ada,$d1961-"),
        (SBN, Profile::Standard, "231 __$a*Eneide. Libro 4", "130 _0$aEneide.$nLibro 4"),
        (
            SBN,
            Profile::Standard,
            "231 __$a*Edda. Canti eroici. Canto 2",
            "130 _0$aEdda.$pCanti eroici.$nCanto 2",
        ),
        (
            SBN,
            Profile::Standard,
            "231 __$aL'*ora del tè. 2, La sera",
            "130 _2$aL'ora del tè. 2, La sera",
        ),
        (SBN, Profile::Standard, "231 __$a*Saga. 2, La sera", "130 _0$aSaga.$n2,$pLa sera"),
        (SBN, Profile::Standard, "231 __$a*Novellino (antologie)", "130 _0$aNovellino (antologie)"),
        (SBN, Profile::Standard, "231 __$a*Vita di S. Zita", "130 _0$aVita di S. Zita"),
        (
            SBN,
            Profile::Standard,
            "231 __$aLe *stagioni. Estate <film ; 1990>$d1990",
            "130 _3$aLe stagioni.$pEstate (film : 1990)",
        ),
    ] {
        let (marc21, losses) = converted(&source(frame, &[heading]), Profile::Standard);
        assert_eq!((shown(&marc21, "1").as_str(), losses), (in_marc21, vec![]));
        let (home, losses) = converted(&marc21, profile);
        assert_eq!((shown(&home, "2").as_str(), losses), (heading, vec![]));
    }
}

#[test]
fn what_sbn_writes_in_one_subfield_is_parted() {
    for (heading, in_marc21) in [
        ("210 01$a*Lazio : *Giunta : *Ufficio *stampa", "110 1_$aLazio.$bGiunta.$bUfficio stampa"),
        ("210 02$a*Ateneo <Bari> : *Senato", "110 2_$aAteneo (Bari).$bSenato"),
        (
            "210 12$a*Mostra del *libro <4. ; 1950 ; Bari>",
            "111 2_$aMostra del libro$n(4. :$d1950 :$cBari)",
        ),
        ("210 12$a*Mostra del *libro <1950 ; Bari>", "111 2_$aMostra del libro$d(1950 :$cBari)"),
        (
            "210 02$a*Lega : *Congresso <2. ; 1921 ; Como>",
            "110 2_$aLega.$bCongresso$n(2. :$d1921 :$cComo)",
        ),
    ] {
        let (marc21, _) = converted(&source(SBN, &[heading]), Profile::Standard);
        assert_eq!(shown(&marc21, "1"), in_marc21);
    }
}

#[test]
fn marc21_headings_come_back_with_every_subfield() {
    for heading in [
        "100 1_$aRossi, G. B.$q(Gian Battista),$cSir,$d1801-1870",
        "100 1_$aRossi, Ada,$d1931-$c(Pianist)",
        "100 1_$aRossi, Ada,$d1931-$tSonatas,$mpiano,$nno. 2,$rC minor;$oarranged",
        "100 1_$aRossi, Ada,$d1901-1980.$tPoems.$kSelections.$lEnglish.$f1999",
        "100 0_$aLeo$bXIII,$cPope,$d1810-1903.$tRerum novarum",
        "100 3_$aEste (Dynasty :$d1000-1803 :$cFerrara)",
        "110 1_$aPisa.$tStatuti.$nLibro 2",
        "110 2_$aFriends (and foes) of the book (Pisa, Italy)",
        "111 2_$aCongress on Maps$n(3rd :$d1950 :$cBari, Italy).$tProceedings",
        "130 _4$aThe Edda.$lItalian",
        "151 __$aArno River (Italy) Valley",
        "151 __$aPisa (Italy : Province)$xHistory$y1800-1815$vSources",
        "155 __$aSonnets",
    ] {
        let (unimarc, losses) = converted(&source(MARC21, &[heading]), Profile::Standard);
        assert_eq!(losses, [], "{heading}");
        assert_eq!(shown(&converted(&unimarc, Profile::Standard).0, "1"), heading);
    }
}

#[test]
fn a_work_is_entered_under_its_author_and_keeps_its_variants_and_links() {
    let lines = [
        "241 __$1231  $aLa *casa sul fiume. Parte 1",
        "441 __$aIl *fiume",
        "500 _1$5xxxxa$aNeri$b, Ada$3TSTV000001",
        "501 _1$5xxxxc$aBini$b, Ugo$4440$3TSTV000002",
        "531 __$5xxe$aLa *casa sul fiume$3TST0000002",
        "531 __$5xxg$a*Edda$3TST0000003",
    ];
    let (marc21, losses) = converted(&source(SBN, &lines), Profile::Standard);
    assert_eq!(losses, []);
    assert_eq!(shown(&marc21, "1"), "100 1_$aNeri, Ada.$t{La }casa sul fiume.$nParte 1");
    assert_eq!(shown(&marc21, "4"), "400 1_$aNeri, Ada.$t{Il }fiume");
    assert_eq!(
        shown(&marc21, "5"),
        "500 1_$wr$iCreator:$aNeri, Ada$0(ICCU)TSTV000001 | \
         500 1_$wr$iContributor:$aBini, Ugo$4ill$0(ICCU)TSTV000002 | \
         500 1_$wr$iContained in (work):$aNeri, Ada.$t{La }casa sul fiume$0(ICCU)TST0000002 | \
         530 _0$wr$iBased on (work):$aEdda$0(ICCU)TST0000003"
    );
    let (home, losses) = converted(&marc21, Profile::Standard);
    let names = ["2", "4", "5"].map(|block| shown(&home, block)).join(" | ");
    assert_eq!((names, losses), (lines.join(" | "), vec![]));
}

#[test]
fn every_relation_between_works_survives_plain_unimarc() {
    let phrases = [
        ("Contained in (work)", RelationKind::PartOf),
        ("Supplement to (work)", RelationKind::SupplementTo),
        ("Sequel to", RelationKind::PrecededBy),
        ("Adaptation of (work)", RelationKind::BasedOn),
        ("Translation of", RelationKind::TranslationOf),
        ("Work expressed", RelationKind::ExpressionOf),
    ];
    for (phrase, kind) in phrases {
        let link = format!("530 _0$wr$i{phrase}:$aEdda$0(XX-1)8");
        let (unimarc, losses) =
            converted(&source(MARC21, &["130 _0$aSaga", &link]), Profile::Standard);
        let relation = &entity(&unimarc).relations[0];
        assert_eq!((relation.kind, &*relation.to.numbers[0], losses), (kind, "8", vec![]));
    }
}

#[test]
fn a_film_stays_under_its_title_and_a_body_stays_a_body() {
    let film = source(OTHER, &["231 __$aAlba$cfilm", "501 _1$aNeri$bAda$4300"]);
    assert_eq!(shown(&converted(&film, Profile::Standard).0, "1"), "130 _0$aAlba (film)");
    let report = source(OTHER, &["241 __$aBanca di Lodi$tBilancio", "511 02$aBanca di Lodi"]);
    assert_eq!(
        shown(&converted(&report, Profile::Standard).0, "1"),
        "110 2_$aBanca di Lodi.$tBilancio"
    );
}

#[test]
fn coded_fields_say_what_the_source_said() {
    let coded = |frame, lines: &[&str], at: usize| {
        let (marc21, _) = converted(&source(frame, lines), Profile::Standard);
        assert_eq!(marc21.control("008").unwrap().len(), 40);
        (marc21.control("008").unwrap().as_bytes()[at] as char, converted(&marc21, Profile::Alma).0)
    };
    let (status, home) = coded(ALMA, &["100 __$a20200101citay0103    ba0", "200 _1$aNeri"], 33);
    assert_eq!(
        (status, home.field("100").unwrap().value('a')),
        ('c', Some("20200101citay0103    ba0"))
    );
    assert_eq!(coded(SBN, &["200 _1$aNeri$c<omonimi non identificati>"], 32).0, 'b');
    let (series, home) = coded(ALMA, &["154 __$aa$xx", "230 __$aQuaderni"], 12);
    assert_eq!((series, shown(&home, "154").as_str()), ('a', "154 __$aa$xx"));
    assert_eq!(shown(&home, "10").split_once(" | ").unwrap().1, "101 __$aXX | 102 __$aXX");
    assert_eq!(shown(&home, "801"), "801 _0$aIT$bIT-XX0001");
}

#[test]
fn an_author_in_one_text_and_dates_given_twice_are_no_loss() {
    let work = source(OTHER, &["240 __$aBeda (673?-735)$tStoria"]);
    let (marc21, losses) = converted(&work, Profile::Standard);
    assert_eq!(
        (shown(&marc21, "1").as_str(), losses),
        ("100 0_$aBeda,$d673?-735.$tStoria", vec![])
    );
    let person = source(MARC21, &["100 1_$aNeri, Ugo <1801-1870>$d1801-1870"]);
    let (unimarc, losses) = converted(&person, Profile::Standard);
    assert_eq!((shown(&unimarc, "2").as_str(), losses), ("200 _1$aNeri$bUgo$f1801-1870", vec![]));
}

#[test]
fn a_filing_sign_that_marc21_lacks_is_reported() {
    let (_, losses) = converted(&source(SBN, &["200 _1$aDe_Vito$b, Leo"]), Profile::Standard);
    assert_eq!(losses, [Loss::new(Lost::Filing, "De Vito, Leo")]);
}

#[test]
fn a_record_that_returns_to_sbn_claims_no_level() {
    let (marc21, _) = converted(&source(SBN, &["231 __$a*Edda"]), Profile::Standard);
    assert_eq!(entity(&converted(&marc21, Profile::Standard).0).record.level, None);
}

#[test]
fn dates_are_carried_exactly_or_reported() {
    let lost = |lines: &[&str], profile| converted(&source(MARC21, lines), profile).1;
    for dates in ["ca. 1415-1490", "1640a-1702p", "1635 or 1636-1700", "active 1450-1470", "1702+"]
    {
        for profile in [Profile::Standard, Profile::Sbn, Profile::Alma] {
            assert_eq!(lost(&[&format!("100 1_$aNeri, Ugo,$d{dates}")], profile), [], "{dates}");
        }
    }
    let bounded = ["046 __$g[1702..]$2edtf", "100 1_$aNeri, Ugo"];
    assert_eq!(lost(&bounded, Profile::Standard), [Loss::new(Lost::Dates, "[1702..]")]);
    assert_eq!(lost(&bounded, Profile::Alma), []);
    assert_eq!(lost(&bounded, Profile::Sbn), []);
}

#[test]
fn numbers_of_unknown_files_are_carried_and_the_rest_is_named() {
    let lines = [
        "024 7_$a55$2scopus",
        "024 7_$a0000000123700501$2isni",
        "035 __$a(OCoLC)9",
        "100 1_$aNeri, Ugo",
        "370 __$cItaly$cLevante",
        "667 __$aInterna",
        "670 __$aFonte$bInterna",
    ];
    let record = source(MARC21, &lines);
    let target =
        Target { dialect: Dialect::Unimarc, profile: Profile::Standard, agency: "", time: Time(0) };
    let (unimarc, losses) =
        MAPPINGS.convert(&Parsed::Marc(record.clone()), &entity(&record), target);
    assert_eq!(
        shown(&unimarc, "017") + &shown(&unimarc, "035"),
        "017 7_$a55$2scopus035 __$a(OCoLC)9"
    );
    assert_eq!(shown(&unimarc, "102"), "102 __$aIT");
    let expected = [
        (Lost::Identifier, "0000000123700501"),
        (Lost::Fact, "Levante"),
        (Lost::Field, "667"),
        (Lost::Field, "670 $b"),
    ];
    assert_eq!(losses, expected.map(|(what, text)| Loss::new(what, text)));
}

#[test]
fn muscats_exact_dates_do_not_make_a_person_a_subject() {
    let person = entity(&source(MARC21, &["100 1_$aNeri, Ugo$d1801-1870$y03.02.1801-04.05.1870"]));
    assert_eq!((person.kind, &*person.heading.label), (Kind::Person, "Neri, Ugo, 1801-1870"));
    assert_eq!(person.dates.end.unwrap().edtf(), "1870-05-04");
}

#[test]
fn muscat_gets_each_identifier_once_in_its_own_form() {
    let rewritten = |lines: &[&str]| {
        let mut record = source(MARC21, lines);
        MAPPINGS.rewrite_for_muscat(&mut record);
        let once = record.clone();
        MAPPINGS.rewrite_for_muscat(&mut record);
        assert_eq!(record, once);
        shown(&record, "024")
    };
    for (lines, expected) in [
        (
            &["024 7_$2wikidata$aQ42$qsede$clibero$d2"][..],
            "024 7_$aQ42$clibero$d2$qsede$1http://www.wikidata.org/entity/Q42$2WKP",
        ),
        (
            &[
                "024 7_$ahttp://viaf.org/viaf/123$2uri",
                "024 8_$1http://viaf.org/viaf/123",
                "024 7_$a123$z9$2viaf",
            ],
            "024 7_$a123$z9$1http://viaf.org/viaf/123$2VIAF",
        ),
        (&["024 7_$zQ42$2wikidata"], "024 7_$zQ42$2WKP"),
        (
            &["024 7_$6880-01$aIT-RM0267$2isil"],
            "024 7_$6880-01$aIT-RM0267$0https://w3id.org/isil/IT-RM0267$2ISIL",
        ),
        (&["024 7_$a55$2scopus"], "024 8_$a55$qscopus"),
        (&["024 7_$ahttps://example.org/1$2uri"], "024 8_$1https://example.org/1"),
        (&["024 7_$anot one$2viaf"], "024 7_$anot one$2VIAF"),
    ] {
        assert_eq!(rewritten(&[lines, &["110 2_$aAccademia"]].concat()), expected);
    }
    let person = [
        "010 __$an  79021164 ",
        "024 7_$aQ42$2wikidata$1http://www.wikidata.org/entity/Q42",
        "100 1_$aNeri",
    ];
    assert_eq!(rewritten(&person), "024 7_$aQ42$2WKP | 024 7_$an79021164$2LC");
}
