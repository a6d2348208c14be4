use super::{Identifier, InvalidIdentifier, Scheme, Scheme::*};

#[rustfmt::skip]
const SPELLINGS: &[(Scheme, &str, &[&str])] = &[
    (Viaf, "7196150325547210090003", &["https://viaf.org/viaf/7196150325547210090003/", "(VIAF)7196150325547210090003"]),
    (Isni, "000000012370050X", &["0000 0001 2370 050x", "ISNI 0000 0001 2370 050X", "ISNI0000 0001 2370 050X", "http://www.isni.org/isni/000000012370050X"]),
    (Wikidata, "Q1067", &["q1067", "https://www.wikidata.org/wiki/Q1067", "WKP|Q1067"]),
    (Iccu, "RAVV020606", &["IT\\ICCU\\RAVV\\020606", "https://opac.sbn.it/nome/RAVV020606"]),
    (Gnd, "11850553X", &["(DE-588)11850553X", "http://d-nb.info/gnd/11850553X/about"]),
    (Gnd, "10359475-9", &[]),
    (Bnf, "12229245w", &["ark:/12148/cb12229245w", "cb12229245w", "12229245", "FRBNF122292457", "FRBNF12229245"]),
    (Lc, "n79021164", &["n  79021164 ", "n79-21164", "(DLC)n 79021164", "http://id.loc.gov/rwo/agents/n79021164"]),
    (Lc, "sh2009004630", &[]),
    (Bne, "XX1087959", &["xx1087959"]),
    (Bne, "981060880923108606", &[]),
    (Nkc, "ola2002142477", &[]),
    (Nlp, "9810682495105606", &["PLWABN|9810682495105606"]),
    (Nlp, "a11579006", &["A11579006"]),
    (Swnl, "vtls000204125", &[]),
    (Isil, "IT-FI0098", &["it-FI0098"]),
    (Moc, "dlc", &["DLC"]),
    (Orcid, "0000-0002-1825-0097", &["0000000218250097"]),
    (Idref, "02742751X", &["SUDOC|02742751X"]),
    (Ulan, "500010879", &["JPG|500010879"]),
    (Rism, "people/11035", &["pe11035", "people11035"]),
    (Ror, "04jr1s763", &[]),
    (Geonames, "3176959", &["http://sws.geonames.org/3176959", "https://www.geonames.org/3176959/firenze.html"]),
];

#[test]
fn every_spelling_and_every_uri_gives_one_value() {
    for &(scheme, value, spellings) in SPELLINGS {
        let expected = Identifier { scheme, value: value.into() };
        for spelling in spellings.iter().chain([&value]) {
            assert_eq!(Identifier::new(scheme, spelling).as_ref(), Ok(&expected), "{spelling}");
        }
        let described = [expected.thing_uri(), expected.record_uri(), Some(expected.to_string())];
        for text in described.into_iter().flatten() {
            assert_eq!(Identifier::recognise(&text), Some(Ok(expected.clone())), "{text}");
        }
    }
    assert!(Scheme::public().all(|scheme| SPELLINGS.iter().any(|row| row.0 == scheme)));
}

#[test]
fn wrong_check_digits_and_junk_are_refused() {
    for (scheme, text) in [
        (Isni, "0000000123700501"),
        (Orcid, "0000-0002-1825-0098"),
        (Gnd, "118505531"),
        (Gnd, "10359475-1"),
        (Bnf, "cb12229245x"),
        (Idref, "027427511"),
        (Ror, "04jr1s764"),
    ] {
        assert_eq!(
            Identifier::new(scheme, text),
            Err(InvalidIdentifier::CheckDigit(scheme, text.into()))
        );
    }
    for (scheme, text) in [
        (Isni, "--"),
        (Viaf, "2.7e+19"),
        (Viaf, "12345678901"),
        (Wikidata, "1067"),
        (Bnf, "FRBNF1234567è"),
    ] {
        assert_eq!(
            Identifier::new(scheme, text),
            Err(InvalidIdentifier::Syntax(scheme, text.into()))
        );
    }
}

#[test]
fn a_bare_number_is_never_guessed() {
    assert_eq!(Identifier::guess("Q42").map(|id| id.scheme), Some(Wikidata));
    assert_eq!(Identifier::guess("40200001"), None);
    assert_eq!(Identifier::guess("ABC0000001"), None);
}

#[test]
fn a_swiss_number_in_gnd_form_is_a_gnd_number() {
    assert_eq!(Identifier::new(Swnl, "11850553X").unwrap().scheme, Gnd);
}
