use std::collections::BTreeSet;

use super::{BUILT_IN, Level, RuleSet, Specimen, built_in_rules};
use crate::formats::{Element, Field, Parsed, Record};
use crate::mapping::{Dialect, Mappings};

/// Each row is a rule, what breaks it, and the same mended.
const EXAMPLES: &str = include_str!("tests/examples.tsv");

/// They need other records, and `tests/commands/check.rs` tries them.
const ACROSS_RECORDS: [&str; 2] = ["sbn.equal-variant", "sbn.part-without-whole"];

const MARC21: &str = "LDR 00000nz  a2200000n  4500|001 m1|\
    008 200101n_ aznnnaabn          _a aaa     d|040 __$aIT-XX|110 2_$aSocietà del quartetto";
const UNIMARC: &str = "LDR 00000nx  a22000003  450 |001 a1|005 20200101120000.0|\
    100 __$a20200101aitay0103    ba0|101 __$aita|102 __$ait|152 __$aRICA|200 _1$aSerao,$bMatilde|\
    801 _0$aIT$bBiblioteca";
const SBN: &str = "LDR 00000nx   2200000   450 |001 XYZ0000001|100 __$a20200101xitay50      ba0|\
    101 __$aita|231 __$a*Fantasia|801 _3$aIT$bICCU";
const CARD: &str = "<s version='4.00'><CD><TSK>AUT</TSK><LIR>P</LIR><ESC>S1</ESC></CD><AU><AUT>\
    <AUTN>Serao, Matilde</AUTN><AUTH>1</AUTH><AUTP>P</AUTP><AUTA>1856/ 1927</AUTA></AUT></AU>\
    <AD><ADS><ADSP>1</ADSP><ADSM>scheda contenente dati liberamente accessibili</ADSM></ADS></AD>\
    <CM><CMP><CMPD>2020</CMPD><CMPN>N</CMPN></CMP><FUR>N</FUR></CM></s>";

fn field(line: &str) -> Field {
    let (tag, content) = (&line[..3], &line[4..]);
    let Some((indicators, subfields)) = content.split_once('$') else {
        return Field::control(tag, content);
    };
    let indicators: Vec<char> = indicators.replace('_', " ").chars().collect();
    let empty = Field::new(tag, [indicators[0], indicators[1]]);
    subfields.split('$').fold(empty, |field, one| field.with(one.as_bytes()[0].into(), &one[1..]))
}

/// A given field takes the place of the usual one, a heading that of the heading, and `-801` takes one out.
fn record(usual: &str, given: &str) -> Parsed {
    let block = if usual == MARC21 { '1' } else { '2' };
    let is_replaced = |own: &&str| {
        let mut given = given.split('|').map(|line| line.trim_start_matches('-'));
        given.any(|line| {
            line[..3] == own[..3] || (line.starts_with(block) && own.starts_with(block))
        })
    };
    let mut record = Record::default();
    for line in usual.split('|').filter(|own| !is_replaced(own)).chain(given.split('|')) {
        match line.strip_prefix("LDR ") {
            Some(leader) => record.leader = format!("{leader:24}"),
            None if line.starts_with('-') => {}
            None => record.insert(field(line)),
        }
    }
    Parsed::Marc(record)
}

/// `old=new` changes the usual card.
fn card(changes: &str) -> Parsed {
    let change = |xml: String, change: &str| {
        let (old, new) = change.split_once('=').unwrap();
        assert!(xml.contains(old), "{old}");
        xml.replacen(old, new, 1)
    };
    Parsed::Card(Element::parse(&changes.split('|').fold(CARD.to_owned(), change)).unwrap())
}

struct Bench {
    mappings: Mappings,
    sets: Vec<(&'static str, RuleSet)>,
}

impl Bench {
    fn new() -> Self {
        let sets = BUILT_IN.map(|(name, text)| (name, RuleSet::new(text).unwrap())).into();
        Self { mappings: Mappings::new("").unwrap(), sets }
    }

    /// The ids and levels of the rules of one set that are broken.
    fn broken(&self, name: &str, given: &str) -> Vec<(&str, Level)> {
        let (parsed, dialect) = match name {
            "marc21" => (record(MARC21, given), Dialect::Marc21),
            "sbn" => (record(SBN, given), Dialect::Unimarc),
            "iccd" => (card(given), Dialect::Iccd),
            _ => (record(UNIMARC, given), Dialect::Unimarc),
        };
        let kind = self.mappings.map(&parsed).map(|mapped| mapped.entity.kind).unwrap_or_default();
        let (_, set) = self.sets.iter().find(|(own, _)| *own == name).unwrap();
        let faults = set.check(Specimen { parsed: &parsed, dialect, kind }).into_iter();
        faults.map(|(at, _)| (set.rules[at].id.as_str(), set.rules[at].level)).collect()
    }
}

fn examples() -> impl Iterator<Item = [&'static str; 3]> {
    let rows = EXAMPLES.lines().filter(|line| !line.starts_with('#'));
    rows.map(|row| Vec::from_iter(row.split('\t')).try_into().expect(row))
}

#[test]
fn each_example_breaks_its_rule_and_its_mended_twin_breaks_none() {
    let (bench, mut wrong) = (Bench::new(), Vec::new());
    for [id, bad, mended] in examples() {
        let (set, _) = id.split_once('.').unwrap();
        if bench.broken(set, bad).iter().all(|(broken, _)| *broken != id) {
            wrong.push(format!("{id} is not found in {bad}"));
        }
        for (broken, _) in bench.broken(set, mended) {
            wrong.push(format!("{broken} is found in {mended}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_rule_has_an_example_a_section_and_a_remedy() {
    let tried: BTreeSet<&str> = examples().map(|[id, ..]| id).chain(ACROSS_RECORDS).collect();
    for (name, set) in Bench::new().sets {
        for rule in &set.rules {
            assert!(name == "catalog" || tried.contains(rule.id.as_str()), "{}", rule.id);
            let (section, remedy) = (rule.section(), &rule.remedy);
            for words in [&section.en, &section.it, &remedy.en, &remedy.it] {
                assert!(!words.is_empty(), "{}", rule.id);
            }
        }
    }
}

#[test]
fn a_malformed_id_does_not_exempt_a_record_from_sbns_rules() {
    let sbn = RuleSet::new(built_in_rules("sbn").unwrap()).unwrap();
    let claims = |given| {
        let (parsed, kind) = (&record(SBN, given), Default::default());
        sbn.claims(Specimen { parsed, dialect: Dialect::Unimarc, kind })
    };
    assert!(claims("001 XYZV00027"));
    // A library's own record, derived from SBN's.
    assert!(!claims("001 990001234"));
}
