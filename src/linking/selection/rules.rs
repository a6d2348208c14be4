//! Which links may be decided without a look at each. Whatever is in doubt is left for the desk.

use super::fate::Omission;
use crate::catalog::Dossier;
use crate::linking::review::comparison::Fit;
use crate::linking::worklist::{Filter, Finding, Outcome};
use crate::model::{Doubt, Hold, Identifier, Origin, Status};

/// How many times likelier than any rival a candidate must be.
const CLEAR_LEAD: f64 = 3.0;

pub type Ruling = Result<(), Omission>;

/// What the catalog knows of an identifier, beyond the record's own links and candidates.
#[derive(Default)]
pub struct Surroundings {
    /// Those that an acceptance would bring with it.
    pub brings: Vec<Identifier>,
    /// Other records' links to it, and to those that it brings.
    pub others: Vec<(Status, f64)>,
    /// Likely duplicates may have it too, so `others` leaves them out.
    pub shares: bool,
    /// The record's own number is another of the same numbering.
    pub has_rival_number: bool,
    /// The record has it as cancelled, or its service has given it up.
    pub is_withdrawn: bool,
    /// The record has come to say something else since the comparison.
    pub is_outdated: bool,
}

/// A person's word and the record's own are never overruled in bulk.
fn is_the_matchers(finding: &Finding) -> Ruling {
    match &finding.link {
        Some(link) if link.origin() == Origin::Person => Err(Omission::DecidedByPerson),
        Some(link) if link.status == Status::Rejected => Err(Omission::AlreadyRejected),
        Some(link) if link.origin() == Origin::Record => Err(Omission::InTheRecord),
        _ => Ok(()),
    }
}

pub fn may_reject(finding: &Finding) -> Ruling {
    is_the_matchers(finding)?;
    let is_brought =
        finding.link.as_ref().is_some_and(|link| link.is_accepted() && link.via().is_some());
    if is_brought { Err(Omission::ComesWithAnother) } else { Ok(()) }
}

pub fn may_accept(finding: &Finding, dossier: &Dossier, around: &Surroundings) -> Ruling {
    if finding.traits.outcome == Outcome::Accepted {
        return Err(Omission::AlreadyAccepted);
    }
    is_the_matchers(finding)?;
    let identifier = finding.identifier().ok_or(Omission::NoCandidate)?;
    let accepted =
        || dossier.links.iter().filter(|link| link.is_accepted()).map(|link| &link.identifier);
    let has_rival = |id: &Identifier| accepted().any(|other| other.rivals(id));
    if has_rival(identifier) || around.has_rival_number {
        return Err(Omission::HasRival);
    }
    let is_disputed = |id: &Identifier| {
        has_rival(id)
            && !accepted().any(|other| other.scheme == id.scheme && around.brings.contains(other))
    };
    let probability = probability(finding);
    let others = |status| around.others.iter().filter(move |(other, _)| *other == status);
    let objections = [
        (around.is_withdrawn, Omission::Withdrawn),
        (around.is_outdated, Omission::Outdated),
        (around.brings.iter().any(is_disputed), Omission::Contradicted),
        (others(Status::Accepted).next().is_some(), Omission::HeldByAnother),
    ];
    if let Some((_, omission)) = objections.into_iter().find(|(applies, _)| *applies) {
        return Err(omission);
    }
    let holds = finding.link.iter().flat_map(|link| &link.holds);
    holds.filter(|hold| !(around.shares && hold.is_from_a_rival())).try_for_each(may_pass_over)?;
    is_clearly_best(identifier, probability, dossier)?;
    if others(Status::Review).any(|(_, theirs)| !leads(probability, *theirs)) {
        return Err(Omission::WantedByAnother);
    }
    Ok(())
}

/// A candidate that the matcher did not propose is accepted only if its row was ticked, or if the
/// filter asks for such and nothing speaks against it.
pub fn is_asked_for(finding: &Finding, filter: &Filter, is_ticked: bool) -> Ruling {
    let mut evidence = finding.candidate.iter().flat_map(|candidate| &candidate.evidence);
    let is_opposed = evidence.any(|item| Fit::of(item) == Some(Fit::Differs));
    let is_sought = filter.status == Some(Outcome::None) && !is_opposed;
    if finding.link.is_some() || is_ticked || is_sought { Ok(()) } else { Err(Omission::TooWeak) }
}

fn probability(finding: &Finding) -> f64 {
    let of_link = finding.link.as_ref().map(|link| link.probability);
    of_link.or(finding.candidate.as_ref().map(|candidate| candidate.probability)).unwrap_or(0.0)
}

fn leads(ours: f64, theirs: f64) -> bool {
    ours > CLEAR_LEAD * theirs
}

/// A doubt of the matcher's is for the reviewer to weigh. A conflict of identifiers is not.
fn may_pass_over(hold: &Hold) -> Ruling {
    Err(match hold {
        Hold::Rule(Doubt::Cancelled) | Hold::Abandoned => Omission::Withdrawn,
        Hold::Rule(Doubt::IdentifierConflicts)
        | Hold::DisagreesWith(_)
        | Hold::SourcesDisagree
        | Hold::OneOfSeveral => Omission::Contradicted,
        Hold::Rule(_) => return Ok(()),
        Hold::ClaimedBy(_) => Omission::WantedByAnother,
        Hold::GivenTo(_) | Hold::StatedBy(_) => Omission::HeldByAnother,
        Hold::RecordChanged | Hold::MergeUndone | Hold::MergedAtHome(_) | Hold::Unsupported => {
            Omission::Outdated
        }
        Hold::DecisionsConflict { .. } | Hold::RelationsConflict { .. } => {
            Omission::DecidedByPerson
        }
    })
}

/// Among all that are not rejected, whether or not the filter shows them.
fn is_clearly_best(identifier: &Identifier, probability: f64, dossier: &Dossier) -> Ruling {
    let competes = |other: &Identifier| {
        let is_of_its_scheme = other.scheme == identifier.scheme && other.is_public();
        let link = dossier.links.iter().find(|link| link.identifier == *other);
        other != identifier
            && (is_of_its_scheme || other.rivals(identifier))
            && link.is_none_or(|link| link.status == Status::Review)
    };
    let links = dossier.links.iter().map(|link| (&link.identifier, link.probability));
    let candidates = dossier.candidates.iter().map(|found| (&found.identifier, found.probability));
    let rivals = links.chain(candidates).filter(|(other, _)| competes(other));
    match rivals.map(|(_, theirs)| theirs).max_by(f64::total_cmp) {
        Some(theirs) if leads(theirs, probability) => Err(Omission::NotBest),
        Some(theirs) if !leads(probability, theirs) => Err(Omission::NearTie),
        _ => Ok(()),
    }
}

/// Whether two acceptances, each with what it brings, would name different entities in one scheme.
pub fn contradict(one: &[Identifier], other: &[Identifier]) -> bool {
    let agree_on_its_scheme =
        |id: &Identifier| one.iter().any(|own| own.scheme == id.scheme && other.contains(own));
    one.iter().any(|id| other.iter().any(|theirs| theirs.rivals(id)) && !agree_on_its_scheme(id))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linking::worklist::findings_in;
    use crate::linking::worklist::tests::{by_person, dossier, guess, id, weak};
    use crate::model::{Link, Provenance, Time};

    fn ruling(dossier: &Dossier, named: &str, around: &Surroundings) -> [Ruling; 2] {
        let findings = findings_in(dossier);
        let finding = findings.iter().find(|finding| finding.identifier() == Some(&id(named)));
        [may_accept(finding.unwrap(), dossier, around), may_reject(finding.unwrap())]
    }

    fn accepting(dossier: &Dossier, named: &str) -> Ruling {
        ruling(dossier, named, &Surroundings::default())[0]
    }

    fn waiting(named: &str, probability: f64) -> Link {
        guess(named, Status::Review, probability)
    }

    #[test]
    fn only_a_clear_winner_of_its_scheme_is_accepted() {
        let links =
            [waiting("wikidata:Q1", 0.8), waiting("wikidata:Q2", 0.1), waiting("viaf:1", 0.6)];
        let clear = dossier(&links, &[]);
        assert_eq!(accepting(&clear, "wikidata:Q1"), Ok(()));
        assert_eq!(accepting(&clear, "viaf:1"), Ok(()));
        assert_eq!(accepting(&clear, "wikidata:Q2"), Err(Omission::NotBest));
        let close = dossier(&[waiting("wikidata:Q1", 0.6)], &[weak("wikidata:Q2", 0.3)]);
        assert_eq!(accepting(&close, "wikidata:Q1"), Err(Omission::NearTie));
    }

    #[test]
    fn a_rejected_rival_no_longer_competes() {
        let links = [waiting("wikidata:Q1", 0.5), by_person("wikidata:Q2", Status::Rejected)];
        assert_eq!(accepting(&dossier(&links, &[weak("wikidata:Q2", 0.5)]), "wikidata:Q1"), Ok(()));
    }

    #[test]
    fn what_a_person_or_the_record_said_stands() {
        let stated = Link::accepted(id("viaf:1"), Provenance::Record, Time(0));
        let links = [
            by_person("wikidata:Q1", Status::Rejected),
            by_person("gnd:1", Status::Accepted),
            stated,
        ];
        let (dossier, around) = (dossier(&links, &[]), Surroundings::default());
        assert_eq!(ruling(&dossier, "wikidata:Q1", &around), [Err(Omission::DecidedByPerson); 2]);
        assert_eq!(ruling(&dossier, "gnd:1", &around)[1], Err(Omission::DecidedByPerson));
        assert_eq!(ruling(&dossier, "viaf:1", &around)[1], Err(Omission::InTheRecord));
    }

    #[test]
    fn a_record_gains_no_rival_even_by_what_a_candidate_brings() {
        let links = [
            guess("viaf:1", Status::Accepted, 0.99),
            waiting("viaf:2", 0.9),
            waiting("wikidata:Q1", 0.9),
        ];
        let dossier = dossier(&links, &[]);
        assert_eq!(accepting(&dossier, "viaf:2"), Err(Omission::HasRival));
        let bringing = |names: &[&str]| {
            let brings = names.iter().map(|named| id(named)).collect();
            ruling(&dossier, "wikidata:Q1", &Surroundings { brings, ..Default::default() })[0]
        };
        assert_eq!(bringing(&["viaf:3"]), Err(Omission::Contradicted));
        assert_eq!(bringing(&["viaf:3", "viaf:1"]), Ok(()));
        assert!(contradict(&[id("wikidata:Q1"), id("viaf:3")], &[id("viaf:2")]));
        assert!(!contradict(&[id("wikidata:Q1"), id("viaf:3"), id("viaf:2")], &[id("viaf:2")]));
    }

    #[test]
    fn another_records_claim_is_respected() {
        let dossier = dossier(&[waiting("wikidata:Q1", 0.9)], &[]);
        let beside = |other| {
            ruling(
                &dossier,
                "wikidata:Q1",
                &Surroundings { others: vec![other], ..Default::default() },
            )[0]
        };
        assert_eq!(beside((Status::Accepted, 0.1)), Err(Omission::HeldByAnother));
        assert_eq!(beside((Status::Review, 0.5)), Err(Omission::WantedByAnother));
        assert_eq!(beside((Status::Review, 0.1)), Ok(()));
        assert_eq!(beside((Status::Rejected, 0.9)), Ok(()));
    }

    #[test]
    fn a_doubt_may_be_passed_over_but_not_an_outdated_comparison() {
        let held = |hold| {
            let link = Link { holds: vec![hold], ..waiting("viaf:1", 0.95) };
            accepting(&dossier(&[link], &[]), "viaf:1")
        };
        assert_eq!(held(Hold::Rule(Doubt::CommonName)), Ok(()));
        assert_eq!(held(Hold::Rule(Doubt::Cancelled)), Err(Omission::Withdrawn));
        assert_eq!(held(Hold::RecordChanged), Err(Omission::Outdated));
    }
}
