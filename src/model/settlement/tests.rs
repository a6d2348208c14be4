use super::*;
use crate::model::{
    Act, Candidate, Continuity, Doubt, Ending, Event, Identifier, Inexact, Origin, Retirement,
    Scheme, Sending, Sent, Signature, Status, Time, Verdict,
};

fn id(text: &str) -> Identifier {
    let scheme = if text.starts_with('Q') { Scheme::Wikidata } else { Scheme::Viaf };
    Identifier { scheme, value: text.into() }
}

fn member(key: &str, tie: Tie) -> Member {
    let id = i64::from(key.as_bytes()[0]);
    Member { id, key: key.into(), tie, revisions: vec![(1, Continuity::Same)], ..Member::default() }
}

fn record() -> Member {
    member("a", Tie::Itself)
}

fn sure(item: &str, others: &[&str]) -> Candidate {
    Candidate {
        target: "sample".into(),
        identifier: id(item),
        label: String::new(),
        probability: 0.99,
        verdict: Verdict::Accept,
        doubt: None,
        evidence: Vec::new(),
        snapshot: Default::default(),
        other_identifiers: others.iter().map(|text| id(text)).collect(),
        former_identifiers: Vec::new(),
        via: None,
        compared: 1,
        compared_with: Vec::new(),
        time: Time(1),
    }
}

fn decision(number: i64, act: Act) -> Event {
    let signature = Signature { by: format!("user{number}"), note: String::new() };
    Event { id: number, record: 0, revision: 1, act, undoes: None, signature, time: Time(number) }
}

fn inputs(members: &[&Member]) -> LinkInputs {
    let members = members.iter().map(|&member| member.clone()).collect();
    LinkInputs { members, schemes: vec![Scheme::Viaf, Scheme::Wikidata], ..LinkInputs::default() }
}

fn shown(links: &[Link]) -> Vec<String> {
    let line =
        |link: &Link| format!("{} {} {}", link.identifier.value, link.state(), link.origin());
    links.iter().map(line).collect()
}

fn links(members: &[&Member]) -> Vec<String> {
    shown(&inputs(members).resolve_links())
}

/// Exports the record's accepted links, and imports it again.
fn round_trip(record: &mut Member, merged: &[&Member]) {
    let all = inputs(&[&[&*record], merged].concat()).resolve_links();
    for link in all.into_iter().filter(|link| link.is_accepted() && !link.is_records_own()) {
        record.stated.push(link.identifier.clone());
        record.sent.push(Sent { how: Sending::Added, link });
    }
}

#[test]
fn a_person_overrules_the_record_and_the_record_the_matcher() {
    let mut a = Member { candidates: vec![sure("Q1", &[])], ..record() };
    assert_eq!(links(&[&a]), ["Q1 accepted matcher"]);
    a.stated.push(id("Q2"));
    assert_eq!(links(&[&a]), ["Q1 review matcher", "Q2 accepted record"]);
    a.decisions.push(decision(1, Act::Reject(id("Q2"))));
    assert_eq!(links(&[&a]), ["Q1 accepted matcher", "Q2 rejected person"]);
    a.decisions.push(decision(2, Act::Accept(id("Q2"))));
    assert_eq!(links(&[&a]), ["Q2 accepted person"]);
}

#[test]
fn what_a_match_brings_is_held_when_there_are_too_many_or_the_record_disagrees() {
    let mut a = Member { candidates: vec![sure("Q1", &["11", "12", "13"])], ..record() };
    assert_eq!(inputs(&[&a]).resolve_links()[0].holds, [Hold::OneOfSeveral]);
    a.candidates = vec![sure("Q1", &["11"])];
    a.stated.push(id("12"));
    assert_eq!(inputs(&[&a]).resolve_links()[0].holds, [Hold::SourcesDisagree]);
}

#[test]
fn what_the_library_cancels_is_not_published() {
    let mut a = Member { candidates: vec![sure("Q1", &["11"])], ..record() };
    a.cancelled = vec![id("11")];
    assert_eq!(links(&[&a]), ["Q1 accepted matcher"]);
    a.cancelled = vec![id("Q1")];
    assert_eq!(inputs(&[&a]).resolve_links()[0].holds, [Hold::Rule(Doubt::Cancelled)]);
}

#[test]
fn a_round_trip_changes_no_link_and_a_rejection_still_takes_what_the_match_brought() {
    let mut a = Member { candidates: vec![sure("Q1", &["11"])], ..record() };
    let before = inputs(&[&a]).resolve_links();
    round_trip(&mut a, &[]);
    assert_eq!(inputs(&[&a]).resolve_links(), before);
    a.decisions.push(decision(1, Act::Reject(id("Q1"))));
    assert_eq!(links(&[&a]), ["11 rejected matcher", "Q1 rejected person"]);
    a.decisions = vec![decision(1, Act::Accept(id("Q2")))];
    let endings = inputs(&[&a]).resolve_links().into_iter().map(|link| link.ending);
    let expected = [Some(Ending::FellWith(id("Q1"))), Some(Ending::Outvoted(id("Q2"))), None];
    assert_eq!(Vec::from_iter(endings), expected);
}

#[test]
fn a_guess_that_came_back_waits_for_a_person_once_the_matcher_drops_it() {
    let mut a = Member { candidates: vec![sure("Q1", &[])], ..record() };
    round_trip(&mut a, &[]);
    a.candidates.clear();
    assert_eq!(inputs(&[&a]).resolve_links()[0].holds, [Hold::Unsupported]);
}

#[test]
fn a_cancellation_that_came_back_ends_with_the_rejection_behind_it() {
    let link = Link::accepted(id("11"), Provenance::Record, Time(0));
    let sent = vec![Sent { how: Sending::Cancelled, link }];
    assert_eq!(
        links(&[&Member { cancelled: vec![id("11")], sent, ..record() }]),
        ["11 accepted record"]
    );
}

#[test]
fn a_change_of_entity_holds_the_matchers_word_sooner_than_a_persons() {
    let decisions = vec![decision(1, Act::Accept(id("11")))];
    let mut a = Member { candidates: vec![sure("Q1", &[])], decisions, ..record() };
    a.revisions = vec![(1, Continuity::Doubtful)];
    assert_eq!(links(&[&a]), ["11 accepted person", "Q1 review matcher"]);
    a.revisions = vec![(1, Continuity::Another)];
    assert_eq!(links(&[&a]), ["11 review person", "Q1 review matcher"]);
}

#[test]
fn a_rejection_for_an_earlier_entity_does_not_cancel_what_the_new_one_states() {
    let decisions = vec![decision(1, Act::Reject(id("11")))];
    let mut a = Member { decisions, revisions: vec![(1, Continuity::Another)], ..record() };
    assert_eq!(links(&[&a]), ["11 rejected person"]);
    a.stated.push(id("11"));
    assert_eq!(links(&[&a]), ["11 review person"]);
}

#[test]
fn contrary_decisions_of_merged_records_wait_for_one_made_in_sight_of_both() {
    let mut a = Member { decisions: vec![decision(1, Act::Accept(id("Q1")))], ..record() };
    let decisions = vec![decision(2, Act::Reject(id("Q1")))];
    let b = Member { decisions, joined_at: 3, ..member("b", Tie::Merged) };
    let conflict =
        Hold::DecisionsConflict { accepted_by: "user1".into(), rejected_by: "user2".into() };
    assert_eq!(inputs(&[&a, &b]).resolve_links()[0].holds, [conflict]);
    a.decisions.push(decision(4, Act::Accept(id("Q1"))));
    assert_eq!(links(&[&a, &b]), ["Q1 accepted person"]);
}

#[test]
fn an_inexact_match_brings_nothing_and_leaves_room_for_an_exact_one() {
    let decisions = vec![decision(1, Act::Relate(id("Q1"), Inexact::Broader))];
    let mut a = Member { candidates: vec![sure("Q1", &["11"])], ..record() };
    round_trip(&mut a, &[]);
    a.decisions = decisions;
    assert_eq!(links(&[&a]), ["11 rejected matcher", "Q1 broader person"]);
    a.candidates.push(sure("Q2", &[]));
    assert_eq!(links(&[&a]), ["11 rejected matcher", "Q1 broader person", "Q2 accepted matcher"]);
}

#[test]
fn an_inexact_match_waits_when_the_record_has_become_another_or_a_merged_one_disagrees() {
    let related = |number, inexact| vec![decision(number, Act::Relate(id("Q1"), inexact))];
    let mut a = Member { decisions: related(1, Inexact::Broader), ..record() };
    let mut b = Member { joined_at: 3, ..member("b", Tie::Merged) };
    b.decisions = related(2, Inexact::Broader);
    assert_eq!(links(&[&a, &b]), ["Q1 broader person"]);
    let conflict = Hold::RelationsConflict { one_by: "user1".into(), other_by: "user2".into() };
    for act in [Act::Relate(id("Q1"), Inexact::Close), Act::Accept(id("Q1")), Act::Reject(id("Q1"))]
    {
        b.decisions = vec![decision(2, act)];
        let link = inputs(&[&a, &b]).resolve_links().remove(0);
        assert_eq!((link.inexact(), link.holds), (None, vec![conflict.clone()]));
    }
    a.revisions = vec![(1, Continuity::Another)];
    assert_eq!(links(&[&a]), ["Q1 review person"]);
}

#[test]
fn a_merge_at_home_passes_on_decisions_and_offers_the_rest() {
    let b = Member {
        stated: vec![id("11")],
        decisions: vec![decision(1, Act::Accept(id("Q1")))],
        ..member("b", Tie::AtHome)
    };
    assert_eq!(links(&[&record(), &b]), ["11 review record", "Q1 accepted person"]);
}

#[test]
fn an_undone_merge_takes_back_what_it_gave() {
    let b = Member { stated: vec![id("11")], ..member("b", Tie::Merged) };
    let candidates = vec![Candidate { compared_with: vec![b.id], ..sure("Q1", &[]) }];
    let mut a = Member { candidates, ..record() };
    assert_eq!(links(&[&a, &b]), ["11 accepted record", "Q1 accepted matcher"]);
    round_trip(&mut a, &[&b]);
    assert_eq!(links(&[&a]), ["11 rejected record", "Q1 review matcher"]);
}

#[test]
fn a_link_follows_its_services_merges_even_in_a_circle() {
    let a = Member { stated: vec![id("11")], ..record() };
    let moved =
        |from, to| Retirement { identifier: id(from), successor: Some(id(to)), time: Time(5) };
    let mut inputs = inputs(&[&a]);
    inputs.retirements = vec![moved("12", "13"), moved("11", "12")];
    let expected = ["11 rejected record", "12 rejected record", "13 accepted record"];
    assert_eq!(shown(&inputs.resolve_links()), expected);
    inputs.retirements.push(moved("13", "11"));
    assert!(inputs.resolve_links().iter().all(|link| link.status == Status::Rejected));
}

#[test]
fn a_contest_for_what_a_guess_brings_holds_the_guess_but_not_a_decision() {
    let contests = [Contest { identifier: id("11"), hold: Hold::StatedBy("b".into()) }];
    let mut a = Member { candidates: vec![sure("Q1", &["11"])], ..record() };
    assert_eq!(shown(&inputs(&[&a]).resolve_contested_links(&contests)), ["Q1 review matcher"]);
    a.decisions.push(decision(1, Act::Accept(id("Q1"))));
    let links = inputs(&[&a]).resolve_contested_links(&contests);
    assert_eq!(shown(&links), ["11 review matcher", "Q1 accepted person"]);
    assert_eq!(links[1].origin(), Origin::Person);
}

#[test]
fn of_two_claims_at_most_one_guess_stands() {
    use Strength::*;
    let claim = |record, strength| Claim { record, key: "k".into(), strength, time: Time(0) };
    for (first, second, are_namesakes, expected) in [
        (Guess(0.99), Guess(0.95), false, [false, true]),
        (Guess(0.99), Guess(0.99), false, [false, true]),
        (Guess(0.99), Guess(0.95), true, [true, true]),
        (Guess(0.95), Guess(0.9999), true, [true, false]),
        (Guess(1.0), Stated, false, [true, false]),
        (Replacement, Guess(0.95), false, [true, false]),
        (Stated, Decided, true, [false, false]),
    ] {
        let (a, b) = (claim(1, first), claim(2, second));
        let held = [a.hold_from(&b, are_namesakes), b.hold_from(&a, are_namesakes)];
        assert_eq!(held.map(|hold| hold.is_some()), expected, "{first:?} {second:?}");
    }
}
