//! The names of places and works are aligned as those of bodies are, but have weights of their own.

use super::Comparison;
use crate::matching::weights::Feature;

pub struct NameFeatures {
    pub always: Feature,
    pub whole: Feature,
    pub share: Feature,
    pub misspelt: Feature,
    pub variant: Feature,
}

/// The features of a phrase stay, with no amount, for the rules to see.
pub fn recast(out: &mut Comparison, as_kind: &NameFeatures) {
    let is_whole = out.has(Feature::PhraseWhole) && !out.has(Feature::Fragment);
    let is_misspelt = out.has(Feature::PhraseMisspelt);
    // A name in another language is the same name.
    let share = match is_whole && !is_misspelt {
        true => 1.0,
        false => out.amount(Feature::OurShare) * out.amount(Feature::TheirShare),
    };
    let is_by_variant = out.has(Feature::PhraseVariant);
    out.features.iter_mut().for_each(|(_, amount)| *amount = 0.0);
    out.add(as_kind.always, 1);
    out.add(as_kind.whole, is_whole);
    out.add(as_kind.share, share);
    out.add(as_kind.misspelt, is_misspelt);
    out.add(as_kind.variant, is_by_variant);
}
