use super::tags::{Clue, Tag};
use super::*;
use crate::catalog::Dossier;
use crate::model::{
    Candidate, Doubt, EvidenceKind, Hold, Identifier, Kind, Link, Milestone, Provenance, Status,
    Time, Verdict,
};

pub fn id(named: &str) -> Identifier {
    let (scheme, value) = named.split_once(':').unwrap();
    Identifier { scheme: scheme.parse().unwrap(), value: value.into() }
}

/// From a target that is named after its scheme.
pub fn guess(named: &str, status: Status, probability: f64) -> Link {
    let provenance = Provenance::Matcher { target: id(named).scheme.as_str().into(), via: None };
    Link { status, probability, ..Link::accepted(id(named), provenance, Time(0)) }
}

pub fn by_person(named: &str, status: Status) -> Link {
    let provenance = Provenance::Person { name: "anna".into(), event: 1 };
    Link { provenance, ..guess(named, status, 1.0) }
}

pub fn weak(named: &str, probability: f64) -> Candidate {
    Candidate {
        target: id(named).scheme.as_str().into(),
        identifier: id(named),
        label: named.into(),
        probability,
        verdict: Verdict::None,
        doubt: None,
        evidence: Vec::new(),
        snapshot: Default::default(),
        other_identifiers: Vec::new(),
        former_identifiers: Vec::new(),
        via: None,
        compared: 1,
        compared_with: Vec::new(),
        time: Time(0),
    }
}

pub fn dossier(links: &[Link], candidates: &[Candidate]) -> Dossier {
    let (links, candidates) = (links.to_vec(), candidates.to_vec());
    Dossier { id: 1, kind: Kind::Person, links, candidates, tried_at: Vec::new() }
}

/// What a row would show, with a dash for a blank.
fn shown(dossier: &Dossier, query: &str) -> String {
    let findings = findings_in(dossier);
    let named = |finding: &Finding| finding.identifier().map_or("-".into(), ToString::to_string);
    let shown = Filter::from_query(query).shown(&findings).into_iter().map(named);
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn all_conditions_must_hold_of_one_link() {
    let held =
        Link { holds: vec![Hold::Rule(Doubt::CommonName)], ..guess("viaf:1", Status::Review, 0.6) };
    let born = vec![EvidenceKind::YearEqual(Milestone::Birth).into()];
    let candidates =
        [Candidate { evidence: born, ..weak("wikidata:Q1", 0.99) }, weak("viaf:1", 0.6)];
    let dossier = dossier(&[guess("wikidata:Q1", Status::Accepted, 0.99), held], &candidates);
    for (query, expected) in [
        ("", "viaf:1"),
        ("status=accepted&by=matcher&score=99", "wikidata:Q1"),
        ("status=review&source=viaf&hold=common-name&evidence=-birth-year-equal", "viaf:1"),
        ("evidence=birth-year-equal", "wikidata:Q1"),
        ("status=review&score=90-", ""),
        ("status=review&source=wikidata", ""),
        ("status=review&evidence=birth-year-equal", ""),
        ("status=review&by=matcher", ""),
        ("hold=none", ""),
        ("status=none", ""),
    ] {
        assert_eq!(shown(&dossier, query), expected, "{query}");
    }
}

#[test]
fn no_match_shows_the_best_weak_candidate_that_nobody_has_rejected() {
    let candidates = [weak("viaf:1", 0.3), weak("viaf:2", 0.2), weak("viaf:3", 0.1)];
    assert_eq!(shown(&dossier(&[], &candidates), "status=none"), "viaf:1");
    let rejected = dossier(&[by_person("viaf:1", Status::Rejected)], &candidates);
    assert_eq!(shown(&rejected, "status=none"), "viaf:2");
    assert_eq!(shown(&rejected, "by=person:anna&score=30"), "viaf:1");
    let accepted = dossier(&[by_person("viaf:9", Status::Accepted)], &candidates);
    assert_eq!(shown(&accepted, "status=none"), "");
}

#[test]
fn a_linked_record_has_no_match_only_at_a_source_that_is_asked_about() {
    let mut linked = dossier(&[guess("viaf:1", Status::Accepted, 0.99)], &[]);
    linked.tried_at = vec!["viaf".into(), "live:isni".into()];
    assert_eq!(shown(&linked, "status=none"), "");
    assert_eq!(shown(&linked, "status=none&source=viaf"), "");
    assert_eq!(shown(&linked, "status=none&source=live:isni"), "-");
    assert_eq!(shown(&dossier(&[], &[]), "status=none"), "-");
}

#[test]
fn what_was_never_compared_does_not_lack_evidence() {
    let stated = Link::accepted(id("viaf:1"), Provenance::Record, Time(0));
    let dossier = dossier(&[stated], &[]);
    assert_eq!(shown(&dossier, "by=record"), "viaf:1");
    assert_eq!(shown(&dossier, "evidence=-name-equal"), "");
}

#[test]
fn a_filter_comes_back_from_its_address() {
    let query = "q=d%27Azeglio+%26+c&status=none&kind=work&source=live%3Aviaf&scheme=local&score=5-40\
                 &evidence=name-equal&evidence=-title-shared&hold=claimed-by&by=person%3Amatcher";
    let filter = Filter::from_query(query);
    assert_eq!(filter.to_query(), query);
    assert_eq!(filter.by, Some(Decider::Person("matcher".into())));
    assert_eq!(Filter::from_query("score_from=90&score_to=").to_query(), "score=90-100");
    assert_eq!(Filter::from_query("score=70-20&scheme=VIAF").to_query(), "scheme=viaf&score=20-70");
    let nonsense = "status=x&kind=&score=101&score=-&score=a-b&evidence=-&hold=x&page=2&score_to=";
    assert_eq!(Filter::from_query(nonsense), Filter::default());
}

#[test]
fn having_some_evidence_takes_the_place_of_lacking_it() {
    let clue = Clue::named("name-equal").unwrap();
    let filter = Filter::from_query("evidence=-name-equal").with(&Condition::Has(clue));
    assert_eq!(filter.conditions(), [Condition::Has(clue)]);
}
