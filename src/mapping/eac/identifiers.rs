//! The identifiers in an EAC-CPF record.

use crate::formats::Element;
use crate::formats::xml::eac::text_of;
use crate::mapping::statement_rules::{EacRules, Meaning, folded, lines_for, prevailing};
use crate::model::{Identifier, InvalidIdentifier, Scheme};

#[derive(Debug, PartialEq)]
pub enum Stated {
    Known(Identifier),
    Invalid(InvalidIdentifier),
    /// A URI at an agency that is not a known scheme.
    Address(String),
    Former(String),
    /// A number that means nothing outside the archive.
    Local,
}

impl From<Result<Identifier, InvalidIdentifier>> for Stated {
    fn from(read: Result<Identifier, InvalidIdentifier>) -> Self {
        read.map_or_else(Self::Invalid, Self::Known)
    }
}

pub fn at_address(uri: &str) -> Stated {
    let uri = uri.trim();
    match Identifier::recognise(uri) {
        Some(read) => read.into(),
        None if uri.starts_with("http://") || uri.starts_with("https://") => {
            Stated::Address(uri.to_owned())
        }
        None => Stated::Local,
    }
}

/// `entityId`, `identityId` or `otherRecordId`.
pub fn read(rules: &EacRules, element: &Element) -> Stated {
    let (text, own_type) = (text_of(element), element.attribute("localType"));
    let sort = folded(own_type);
    if rules.former_words.iter().any(|word| sort.contains(&word.folded)) {
        return if text.is_empty() { Stated::Local } else { Stated::Former(text) };
    }
    let (in_text, in_attribute) = (at_address(&text), at_address(element.attribute("valueURI")));
    let scheme = [own_type, element.attribute("vocabularySource")].into_iter().find_map(scheme);
    match (in_text, in_attribute, scheme) {
        (known @ Stated::Known(_), ..) | (_, known @ Stated::Known(_), _) => known,
        (Stated::Local, Stated::Local, Some(scheme)) if !text.is_empty() => {
            let bare = text.strip_prefix(own_type).and_then(|rest| rest.strip_prefix(':'));
            Identifier::new(scheme, bare.unwrap_or(&text)).into()
        }
        (Stated::Local, other, _) | (other, ..) => other,
    }
}

/// `viaf`, and also `VIAFId`.
fn scheme(name: &str) -> Option<Scheme> {
    let short = || Scheme::named(folded(name).strip_suffix("id")?);
    Scheme::named(name).or_else(short)
}

/// The number or URI that a relation leads to.
pub fn target(relation: &Element) -> &str {
    let entity = relation.all("targetEntity").into_iter().next();
    entity.map_or(relation.attribute("href"), |entity| entity.attribute("valueURI")).trim()
}

pub fn relation_meaning<'r>(rules: &'r EacRules, relation: &Element) -> Option<&'r Meaning> {
    let mut types = vec![relation.attribute("arcrole"), relation.attribute("cpfRelationType")];
    for stated in relation.all("relationType") {
        types.extend([stated.attribute("valueURI"), &stated.text]);
    }
    let lines = types.into_iter().flat_map(|written| lines_for(&rules.relations, written));
    prevailing(lines, &Meaning::Private)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::xml::eac::parse;
    use crate::mapping::{Dialect, Mappings};

    #[test]
    fn a_number_is_a_link_only_if_it_shows_its_scheme_and_is_current() {
        let mappings = Mappings::new("").unwrap();
        let stated = |xml: &str| read(&mappings.of(Dialect::Eac).eac, &parse(xml).unwrap());
        let viaf = Stated::Known(Identifier::new(Scheme::Viaf, "123").unwrap());
        assert_eq!(stated("<i localType='VIAFId'>VIAFId:123</i>"), viaf);
        assert_eq!(stated("<i vocabularySource='viaf'>123</i>"), viaf);
        assert_eq!(stated("<i valueURI='https://viaf.org/viaf/123/'>x</i>"), viaf);
        assert_eq!(stated("<i localType='ours'>123</i>"), Stated::Local);
        assert_eq!(stated("<i localType='viaf'/>"), Stated::Local);
        assert_eq!(stated("<i localType='035$z'>viaf:123</i>"), Stated::Former("viaf:123".into()));
        assert!(matches!(stated("<i localType='isni'>123</i>"), Stated::Invalid(_)));
    }
}
