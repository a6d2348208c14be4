//! Tells Latin-1 from MARC-8 and ISO 5426, whose accents have the bytes of its letters.
//!
//! `Cézanne` in Latin-1 is a well-formed `Cžanne` in MARC-8. But there an accent comes before
//! its letter, so read as Latin-1 it puts vowels side by side, as in `Dvoérâak`.

const VOWELS: &str = "aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüý";
/// Two vowels that West European spelling does join.
const PAIRS: [&str; 15] =
    ["éa", "éi", "éo", "éu", "ía", "ío", "óa", "ói", "úa", "äi", "äu", "üe", "üi", "õe", "øy"];
/// Those that it joins only at the end of a word.
const FINAL_PAIRS: [&str; 3] = ["ée", "ão", "ãe"];
/// And only within one: at its end these are the Italian ì and ù of MARC-8.
const INNER_PAIRS: [&str; 2] = ["ái", "áu"];
/// A MARC-8 accent, and the consonants that it often stands on.
const ACCENTED_CONSONANTS: [(char, &str); 5] =
    [('é', "cdnrstz"), ('â', "cnsz"), ('ä', "n"), ('ò', "dhmnrstz"), ('ð', "cgklnst")];

/// Whether at least half of the bytes beyond ASCII stand where a Latin-1 letter would.
pub fn reads_as_latin1(records: &[u8]) -> bool {
    let (mut fitting, mut all) = (0, 0);
    for at in (0..records.len()).filter(|&at| !records[at].is_ascii()) {
        let letter =
            |at: Option<usize>| at.and_then(|at| records.get(at)).map_or(' ', |&b| b.into());
        // A subfield's code is no letter of its text.
        let before =
            if letter(at.checked_sub(2)) == '\u{1f}' { ' ' } else { letter(at.checked_sub(1)) };
        let [own, next, after_next] = [0, 1, 2].map(|step| letter(Some(at + step)));
        let is_half_a_ligature =
            (own, after_next) == ('ë', 'ì') || (letter(at.checked_sub(2)), own) == ('ë', 'ì');
        fitting += usize::from(!is_half_a_ligature && fits(before, own, next, after_next));
        all += 1;
    }
    fitting > 0 && 2 * fitting >= all
}

fn fits(before: char, own: char, next: char, after_next: char) -> bool {
    let breaks_case = if own.is_uppercase() {
        before.is_lowercase() || (next.is_uppercase() && after_next.is_lowercase())
    } else {
        next.is_uppercase()
    };
    if own < 'À' || !own.is_alphabetic() || breaks_case {
        return false;
    }
    let [before, own, next] = [before, own, next].map(|c| c.to_lowercase().next().unwrap_or(c));
    let is_vowel = |c: char| VOWELS.contains(c);
    let pair = String::from_iter([own, next]);
    match own {
        'ç' => "aou".contains(next),
        'ñ' => is_vowel(before) && is_vowel(next),
        'ß' => true,
        _ if !is_vowel(own) => false,
        _ if is_vowel(next) => {
            let ends_word = !after_next.is_alphabetic() || after_next == 's';
            let placed = if ends_word { &FINAL_PAIRS[..] } else { &INNER_PAIRS[..] };
            PAIRS.contains(&&*pair) || placed.contains(&&*pair)
        }
        _ => {
            let is_accent =
                |(accent, consonants): &(char, &str)| *accent == own && consonants.contains(next);
            !(is_vowel(before) && ACCENTED_CONSONANTS.iter().any(is_accent))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bytes(text: &str) -> Vec<u8> {
        text.chars().map(|c| u8::try_from(c).unwrap()).collect()
    }

    #[test]
    fn western_names_are_latin1() {
        for name in [
            "Cézanne",
            "Léger",
            "Frédéric",
            "Léon",
            "Andrée",
            "Émile",
            "Molière",
            "Noël",
            "João",
            "Muñoz",
            "François",
            "Götz",
            "Händel",
            "García",
            "Suárez",
            "Niccolò",
            "\u{1f}aécole",
        ] {
            assert!(reads_as_latin1(&bytes(name)), "{name}");
        }
    }

    #[test]
    fn accents_before_their_letters_are_not() {
        for name in [
            "Dvoérâak",
            "éCapek",
            "Puéskin",
            "Néemec",
            "Cantáu",
            "Josâe",
            "Mèuller",
            "Muänoz",
            "Cãote",
            "Franðcois",
            "Muòhammad",
            "Gdaânsk",
            "Wa±ñesa",
            "Solzhenëtìsyn",
            "JosÂe",
            "ÏSkoda",
        ] {
            assert!(!reads_as_latin1(&bytes(name)), "{name}");
        }
    }
}
