//! What an alignment of two names of bodies, works, places or subjects is evidence of.

use super::Comparison;
use super::align::{Alignment, OURS, Pairing, THEIRS};
use crate::matching::names::{Likeness, Role};
use crate::matching::weights::Feature;
use crate::model::EvidenceKind;

pub fn weigh(pairing: &Pairing<'_>, alignment: &Alignment<'_>) -> Comparison {
    let mut out = Comparison::default();
    let (forms, pairs) = (alignment.forms, &alignment.pairs);
    out.add(Feature::Phrase, 1);
    let information: f64 = pairs.iter().map(|pair| pairing.information(pair)).sum();
    out.add(Feature::PhraseRarity, pairing.frequencies.rarity(information));
    out.add(Feature::OurShare, agreeing_share(pairing, alignment, OURS));
    out.add(Feature::TheirShare, agreeing_share(pairing, alignment, THEIRS));

    let unpaired =
        [OURS, THEIRS].map(|side| pairing.unpaired(alignment, side, |role| role != Role::Optional));
    let is_whole = unpaired.iter().all(Vec::is_empty);
    out.add(Feature::PhraseWhole, is_whole);
    out.add(Feature::PhraseLiteral, forms[OURS].literal == forms[THEIRS].literal);
    let misspelt =
        pairs.iter().filter(|pair| matches!(pair.likeness, Likeness::Close | Likeness::Loose));
    out.add(Feature::PhraseMisspelt, misspelt.count().min(3) as f64);
    out.add(
        Feature::DistinctiveMissing,
        unpaired.iter().filter(|words| words.iter().any(|word| !word.is_ordinary)).count() as f64,
    );
    out.add(
        Feature::GenericConflict,
        unpaired.iter().all(|words| words.iter().any(|word| word.is_ordinary)),
    );
    out.add(Feature::NumberDiffers, unpaired.iter().flatten().any(|word| word.is_number()));
    out.add(Feature::Fragment, forms.iter().any(|form| form.is_fragment));
    out.add(Feature::PhraseVariant, forms.iter().filter(|form| form.source > 0).count() as f64);

    let is_acronym = forms.iter().any(|form| form.is_acronym)
        && pairing.names[OURS].core(forms[OURS]).count() == 1;
    if is_acronym {
        out.note(Feature::AcronymOnly, EvidenceKind::AcronymOnly);
    } else if let Some(acronym) = shared_acronym(pairing) {
        out.note(Feature::AcronymAlso, EvidenceKind::AcronymEqual.ours(acronym.to_uppercase()));
    }

    let seats = [OURS, THEIRS].map(|side| {
        let tokens = forms[side].tokens.iter().zip(&alignment.paired[side]);
        let seat = tokens.filter(|((word, role), _)| {
            *role == Role::Optional && !pairing.word(side, *word).is_ordinary
        });
        // The first qualifier is the town; a country in common says little.
        seat.map(|(_, pair)| pair.is_some()).next()
    });
    if seats.contains(&Some(true)) {
        out.note(Feature::SeatAgrees, EvidenceKind::QualifierAgrees);
    } else if seats == [Some(false); 2] {
        out.note(Feature::SeatDiffers, EvidenceKind::QualifierDiffers);
    } else if seats[OURS] == Some(false) && pairing.names[THEIRS].has_context {
        out.note(Feature::SeatMissing, EvidenceKind::QualifierUnconfirmed);
    }
    let is_distinctive = |words: [usize; 2]| !pairing.word(OURS, words[OURS]).is_ordinary;
    out.is_generic =
        is_acronym || !pairs.iter().any(|pair| is_distinctive(pair.words)) && pairs.len() < 3;
    out
}

/// How much of one name the other accounts for, with rare words counting for more.
fn agreeing_share(pairing: &Pairing<'_>, alignment: &Alignment<'_>, side: usize) -> f64 {
    let (mut agreeing, mut total) = (0.0, 0.0);
    for (&(word, role), pair) in alignment.forms[side].tokens.iter().zip(&alignment.paired[side]) {
        if role != Role::Optional {
            let weight = 1.0 - pairing.frequency(side, word, true).ln();
            let pair = pair.map(|at| &alignment.pairs[at]);
            agreeing += weight
                * pair.map_or(0.0, |pair| {
                    pair.likeness.share().max(0.4) * if pair.is_borrowed { 0.8 } else { 1.0 }
                });
            total += weight;
        }
    }
    agreeing / total
}

/// An acronym of one side that the other has too.
fn shared_acronym<'a>(pairing: &Pairing<'a>) -> Option<&'a str> {
    [OURS, THEIRS].into_iter().find_map(|side| {
        let (names, others) = (pairing.names[side], pairing.names[1 - side]);
        let acronyms = names
            .forms
            .iter()
            .filter(|form| form.is_acronym)
            .filter_map(|form| names.core(form).next());
        let mut acronyms = acronyms.map(|word| word.text.as_str());
        acronyms.find(|acronym| {
            others.forms.iter().any(|form| {
                form.tokens.iter().any(|&(word, _)| others.words[word].text == *acronym)
            })
        })
    })
}
