use super::*;
use crate::formats::{Field, Record, Row, marcmaker};
use crate::model::{Identifier, Kind, Property, RelationKind, Scheme, Time, VariantKind};

/// Fields as `TAG II$aText`, with `_` for a blank indicator.
pub fn record(leader_type: char, lines: &[&str]) -> Record {
    let field = |line: &&str| {
        let (tag, rest) = line.split_at(3);
        let Some((indicators, subfields)) = rest[1..].split_once('$') else {
            return Field::control(tag, &rest[1..]);
        };
        let indicator = |at| indicators.replace('_', " ").chars().nth(at).unwrap();
        let field = Field::new(tag, [indicator(0), indicator(1)]);
        subfields
            .split('$')
            .fold(field, |field, piece| field.with(piece.chars().next().unwrap(), &piece[1..]))
    };
    Record {
        leader: format!("00000n{leader_type}  a2200000   4500"),
        fields: lines.iter().map(field).collect(),
    }
}

fn map_with(own_lines: &str, record: &Record) -> Mapped {
    Mappings::new(own_lines).unwrap().map(&Parsed::Marc(record.clone())).unwrap()
}

fn marc21(lines: &[&str]) -> Entity {
    map_with("", &record('z', lines)).entity
}

fn unimarc(lines: &[&str]) -> Entity {
    map_with("", &record('x', lines)).entity
}

fn ids(identifiers: &[Identifier]) -> String {
    identifiers.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn shown(record: &Record, tag: &str) -> String {
    let text = marcmaker::write(record);
    text.lines()
        .filter_map(|line| line.strip_prefix(&format!("={tag}  ")))
        .collect::<Vec<_>>()
        .join(" | ")
}

#[test]
fn headings_get_their_kind_and_label() {
    for (line, kind, label) in [
        (
            "200 _1$aSvevo$b, Italo $f<1861-1928 ; scrittore>",
            Kind::Person,
            "Svevo, Italo <1861-1928 ; scrittore>",
        ),
        ("200 _1$aSvevo,$bItalo$f1861-1928", Kind::Person, "Svevo, Italo <1861-1928>"),
        ("200 _0$aPio$dII$c<papa>", Kind::Person, "Pio II <papa>"),
        ("210 01$a*Italia$b : *Senato", Kind::Organization, "Italia. Senato"),
        (
            "210 12$aCongresso dantesco$d<3. ;$f1965 ;$eRavenna>",
            Kind::Meeting,
            "Congresso dantesco <3. ; 1965 ; Ravenna>",
        ),
        ("220 __$aEste$cfamiglia", Kind::Family, "Este <famiglia>"),
        ("215 __$aTrieste", Kind::Place, "Trieste"),
        ("215 __$aTrieste$xStoria", Kind::Subject, "Trieste--Storia"),
        ("231 __$aIl *Gattopardo$cfilm$d1963", Kind::Work, "Il Gattopardo <film ; 1963>"),
        (
            "241 __$1001X$1200 1$aSvevo$b, Italo$1231  $aSenilità",
            Kind::Work,
            "Svevo, Italo. Senilità",
        ),
    ] {
        let entity = unimarc(&[line]);
        assert_eq!((entity.kind, entity.heading.label.as_str()), (kind, label));
    }
    for (line, kind, label) in [
        (
            "100 1_$aGadda, C. E.$q(Carlo Emilio),$d1893-1973.",
            Kind::Person,
            "Gadda, C. E. (Carlo Emilio), 1893-1973",
        ),
        ("100 3_$aEste family", Kind::Family, "Este family"),
        (
            "100 0_$aDante Alighieri,$d1265-1321.$tConvivio",
            Kind::Work,
            "Dante Alighieri, 1265-1321. Convivio",
        ),
        (
            "111 2_$aBiennale$n(3rd :$d1899 :$cVenice)",
            Kind::Meeting,
            "Biennale (3rd : 1899 : Venice)",
        ),
        ("150 __$aOpera$zItaly", Kind::Subject, "Opera--Italy"),
    ] {
        let entity = marc21(&[line]);
        assert_eq!((entity.kind, entity.heading.label.as_str()), (kind, label));
    }
}

#[test]
fn a_work_does_not_take_its_authors_dates() {
    let work = marc21(&["100 0_$aDante Alighieri,$d1265-1321.$tConvivio"]);
    assert!(work.dates.is_empty());
    assert_eq!(work.relations[0].kind, RelationKind::Creator);
    assert_eq!(marc21(&["130 _3$aLa storia"]).heading.sort_key.as_deref(), Some("storia"));
}

#[test]
fn sbn_has_dates_in_its_note_and_numbers_on_its_variants() {
    let entity = unimarc(&[
        "001 IT\\ICCU\\TSTV\\000001",
        "200 _1$aSvevo$b, Italo",
        "300 __$a1861-1928 // Scrittore. Vedi http://example.org",
        "400 _1$5f$aSchmitz$b, Ettore$3IT\\ICCU\\TSTV\\000002",
        "830 __$aSegreto",
    ]);
    assert_eq!(entity.dates.to_string(), "1861-1928");
    assert_eq!(
        entity.values(&Property::Note).collect::<Vec<_>>(),
        ["Scrittore. Vedi http://example.org"]
    );
    assert_eq!(entity.variants[0].kind, Some(VariantKind::RealName));
    assert_eq!(entity.record.aliases, ["IT\\ICCU\\TSTV\\000002"]);
    assert_eq!(ids(&entity.identifiers), "iccu:TSTV000001");
    assert!(!format!("{entity:?}").contains("Segreto"));
}

#[test]
fn the_third_position_of_5_is_read_only_for_sbn() {
    let lines = ["231 __$aParadiso", "531 __$5xxe$aCommedia"];
    assert_eq!(unimarc(&lines).relations[0].kind, RelationKind::Related);
    let sbn = unimarc(&["001 TST0000001", lines[0], lines[1], "801 _3$aIT$bICCU"]);
    assert_eq!(sbn.relations[0].kind, RelationKind::PartOf);
}

#[test]
fn cancelled_and_miscopied_identifiers_never_become_links() {
    let mapped = map_with(
        "",
        &record(
            'z',
            &[
                "024 7_$6880-01$81$aQ1067$cfree$d1$qmain$2WKP",
                "024 7_$z123$2viaf$1http://viaf.org/viaf/123",
                "024 7_$a0000000123700501$2isni$1https://isni.org/isni/000000012370050X",
                "024 8_$1http://viaf.org/viaf/7196150325547210090003",
                "024 7_$0http://d-nb.info/gnd/11850553X",
                "024 8_$1https://example.org/dante",
                "100 0_$aDante",
            ],
        ),
    );
    assert_eq!(
        ids(&mapped.entity.identifiers),
        "wikidata:Q1067 viaf:7196150325547210090003 gnd:11850553X"
    );
    assert_eq!(ids(&mapped.entity.cancelled), "viaf:123");
    assert_eq!(mapped.entity.values(&Property::SameAs).count(), 1);
    assert!(mapped.warnings[0].to_string().contains("wrong check digit"));
}

#[test]
fn a_library_overrides_single_lines() {
    let source = record(
        'x',
        &["200 _1$aSaba$bUmberto", "305 __$aVedi$bPoli", "400 _1$aPoli", "999 __$aFondo Saba"],
    );
    let lines = "[fields]\n\"999$a\" = \"https://example.org/ns#fonds\"\n\"305$b\" = \"private\"\n\"4XX\" = \"private\"";
    let entity = map_with(lines, &source).entity;
    let values: Vec<&str> = entity.facts.iter().map(|fact| fact.value.as_str()).collect();
    assert_eq!(values, ["Vedi", "Fondo Saba"]);
    assert!(entity.variants.is_empty());
    assert!(
        Mappings::new("[fields]\n\"99$a\" = \"note\"").err().unwrap().to_string().contains("99$a")
    );
    assert!(
        Mappings::new("[fields]\n\"999$a\" = \"nota\"").err().unwrap().to_string().contains("nota")
    );
}

#[test]
fn other_records_are_not_authorities() {
    let map = |record| Mappings::new("").unwrap().map(&Parsed::Marc(record)).unwrap_err();
    assert_eq!(map(record('a', &["100 1_$aSvevo", "245 10$aSenilità"])), Unmapped::NotAuthority);
    assert_eq!(map(record('x', &["004 1", "852 __$aSala"])), Unmapped::NotAuthority);
    assert_eq!(map(record('z', &["001 1"])), Unmapped::NoHeading { block: '1' });
}

#[test]
fn identifiers_are_written_as_each_profile_wants() {
    let add =
        [(Scheme::Viaf, "123"), (Scheme::Isni, "000000012370050X"), (Scheme::Iccu, "TSTV000001")];
    let changes = Enrichment {
        add: add.map(|(scheme, value)| Identifier::new(scheme, value).unwrap()).into(),
        cancel: vec![Identifier::new(Scheme::Wikidata, "Q1").unwrap()],
        ..Enrichment::default()
    };
    let enriched = |dialect, profile, lines: &[&str]| {
        let mut record = record('z', lines);
        changes.apply(Mappings::new("").unwrap().of(dialect), profile, &mut record);
        record
    };
    let standard = enriched(
        Dialect::Marc21,
        Profile::Standard,
        &["024 7_$aQ1$2wikidata$1http://www.wikidata.org/entity/Q1"],
    );
    assert_eq!(
        shown(&standard, "024"),
        "7\\$zQ1$2wikidata | 7\\$a123$2viaf$1http://viaf.org/viaf/123 | \
         7\\$a000000012370050X$2isni$1https://isni.org/isni/000000012370050X | 7\\$ahttp://id.sbn.it/bid/TSTV000001$2uri"
    );
    let muscat = enriched(Dialect::Marc21, Profile::Muscat, &[]);
    assert_eq!(
        shown(&muscat, "024"),
        "7\\$a123$2VIAF | 7\\$a000000012370050X$2ISNI | 7\\$aTSTV000001$2ICCU"
    );
    let unimarc = enriched(Dialect::Unimarc, Profile::Standard, &[]);
    assert_eq!(shown(&unimarc, "010"), "\\\\$a000000012370050X");
    assert!(shown(&unimarc, "033").starts_with("\\\\$ahttp://viaf.org/viaf/123$2VIAF"));
}

#[test]
fn conversion_keeps_the_meaning_in_both_dialects() {
    let mappings = Mappings::new("").unwrap();
    for (line, in_marc21) in [
        (
            "200 _1$aSvevo$b, Italo$f<1861-1928 ; scrittore>",
            "1\\$aSvevo, Italo,$d1861-1928$c(scrittore)",
        ),
        (
            "210 12$aCongresso dantesco$d3.$f1965$eRavenna",
            "2\\$aCongresso dantesco$n(3. :$d1965 :$cRavenna)",
        ),
        ("210 02$aTeatro Verdi$c<Trieste>$bCoro", "2\\$aTeatro Verdi (Trieste).$bCoro"),
        ("231 __$aIl *Gattopardo$cfilm$d1963", "\\3$aIl Gattopardo (film : 1963)"),
        ("241 __$aSvevo, Italo (1861-1928)$tSenilità", "1\\$aSvevo, Italo,$d1861-1928.$tSenilità"),
    ] {
        let entity = unimarc(&[
            "001 7",
            "010 __$a000000012370050X",
            "101 __$ager",
            line,
            "400 _1$5e$aSamigli$bE.",
        ]);
        for dialect in [Dialect::Marc21, Dialect::Unimarc] {
            let converted =
                to_record(mappings.of(dialect), Profile::Standard, &entity, "XX", Time(0));
            let again = mappings.map(&Parsed::Marc(converted.clone())).unwrap();
            assert_eq!(again.dialect, dialect);
            let essence = |e: &Entity| {
                (
                    e.kind,
                    e.dates,
                    e.identifiers.clone(),
                    e.facts.clone(),
                    e.variants[0].kind,
                    e.heading.sort_key.is_some(),
                )
            };
            assert_eq!(essence(&again.entity), essence(&entity), "{line}");
            if dialect == Dialect::Marc21 {
                let heading =
                    converted.fields.iter().find(|field| field.tag.starts_with('1')).unwrap();
                assert_eq!(shown(&converted, &heading.tag), in_marc21);
                assert_eq!(converted.control("008").unwrap().len(), 40);
            }
        }
    }
}

#[test]
fn a_row_becomes_an_entity() {
    let cells = [
        ("ID", "z1"),
        ("Type", "Persona"),
        ("name", "Reni Guido"),
        ("dates", "1575/ 1642"),
        ("variants", "Guido| Le Guide"),
        ("VIAF", "123"),
        ("staff", "segreto"),
    ];
    let row = Row(cells.map(|(column, cell)| (column.to_owned(), cell.to_owned())).into());
    let entity = Mappings::new("").unwrap().map(&Parsed::Row(row)).unwrap().entity;
    assert_eq!(entity.distinct_label(), "Reni Guido (1575-1642)");
    assert_eq!((entity.variants.len(), ids(&entity.identifiers).as_str()), (2, "viaf:123"));
    assert!(!format!("{entity:?}").contains("segreto"));
}
