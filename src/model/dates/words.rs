//! The words of dates: Italian, English, French, German, Dutch, Spanish, Czech and Latin.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::token::Token;

/// Words by meaning, folded. `None` marks words that add nothing.
#[rustfmt::skip]
const WORDS: &[(Option<Token>, &str)] = &[
    (Some(Token::Century), "sec secc secolo secoli cent century centuries siecle siecles jh jhd jhdt jahrhundert jahrhunderts saec saeculum saeculi siglo siglos s eeuw stol stoleti sc"),
    (Some(Token::Circa), "ca c circa approximately approx about around um etwa gegen vers env environ verso intorno circiter omstreeks omstr rond hacia aprox aproximadamente asi kolem okolo cca"),
    (Some(Token::Doubt), "vermutlich wohl probably possibly probabilmente forse probablement vermoedelijk probablemente"),
    (Some(Token::Before), "ante before bef vor avant av voor antes pred"),
    (Some(Token::After), "post after aft nach apres dopo na despues po"),
    (Some(Token::Not), "non not nicht pas niet"),
    (Some(Token::Active), "fl flor floruit flourished active act attivo attiva att notizie documentato documentata operante op actif activite tatig wirkte wirkungsdaten wirkungszeit erwahnt actief werkzaam activo activa cinny cinna"),
    (Some(Token::Born), "b born n nato nata fondato fondata ne nee geb geboren natus nacido nacida nar narozen narozena"),
    (Some(Token::Died), "d died m morto morta cessato cessata mort morte decede decedee gest gestorben obiit ob mortuus overl overleden gestorven fallecido fallecida muerto muerta zemr zemrel zemrela"),
    (Some(Token::From), "dal da from since seit ab depuis vanaf sinds desde"),
    (Some(Token::Until), "fino until bis jusqu jusque to tot hasta"),
    (Some(Token::Between), "between zwischen tra fra entre inter tussen mezi"),
    (Some(Token::And), "and und e et y"),
    (Some(Token::Or), "or o od oder ou vel aut oppure nebo"),
    (Some(Token::Bce), "bce"),
    (Some(Token::Ce), "ce"),
    (Some(Token::Stretch(0, 19)), "inizio inizi primi early anfang debut ineunte begin principios pocatek zacatek"),
    (Some(Token::Stretch(80, 99)), "fine ultimi late ende fin end exeunte ex eind einde finales konec"),
    (Some(Token::Stretch(40, 59)), "mid middle mitte milieu medio midden mediados"),
    (Some(Token::Fraction(50)), "meta half halfte moitie helft mitad pol polovina"),
    (Some(Token::Fraction(25)), "quarto quarter viertel quart kwart cuarto ctvrtina"),
    (Some(Token::Ordinal(1)), "prima primo first erste erstes premiere premier eerste primera primer"),
    (Some(Token::Ordinal(2)), "seconda secondo second zweite zweites seconde deuxieme tweede segunda segundo"),
    (Some(Token::Ordinal(3)), "terzo third drittes troisieme derde tercer"),
    (Some(Token::Ordinal(5)), "quinto"),
    (Some(Token::Ordinal(6)), "sesto"),
    (Some(Token::Ordinal(7)), "settimo"),
    (Some(Token::Ordinal(8)), "ottavo"),
    (Some(Token::Ordinal(9)), "nono"),
    (Some(Token::Ordinal(10)), "ultimo last letztes dernier laatste"),
    (Some(Token::Fraction(10)), "decennio decade"),
    (Some(Token::Stretch(10, 19)), "dieci"),
    (Some(Token::Stretch(20, 29)), "venti"),
    (Some(Token::Stretch(30, 39)), "trenta"),
    (Some(Token::Stretch(40, 49)), "quaranta"),
    (Some(Token::Stretch(50, 59)), "cinquanta"),
    (Some(Token::Stretch(60, 69)), "sessanta"),
    (Some(Token::Stretch(70, 79)), "settanta"),
    (Some(Token::Stretch(80, 89)), "ottanta"),
    (Some(Token::Stretch(90, 99)), "novanta"),
    (Some(Token::NamedCentury(13)), "duecento"),
    (Some(Token::NamedCentury(14)), "trecento"),
    (Some(Token::NamedCentury(15)), "quattrocento"),
    (Some(Token::NamedCentury(16)), "cinquecento"),
    (Some(Token::NamedCentury(17)), "seicento"),
    (Some(Token::NamedCentury(18)), "settecento"),
    (Some(Token::NamedCentury(19)), "ottocento"),
    (Some(Token::NamedCentury(20)), "novecento"),
    (None, "anni decenni negli degli nella della dell nell alla agli la l il al nel del lo the of in on am dem des im du le en de el anno julian giuliano os"),
    (Some(Token::Month(1)), "gennaio genn gen january jan janvier janv januar janner januari enero ene leden ledna"),
    (Some(Token::Month(2)), "febbraio febbr feb february febr fevrier fevr fev februar feber februari febrero unor unora"),
    (Some(Token::Month(3)), "marzo mar march mars marz maerz mrz maart mrt brezen brezna"),
    (Some(Token::Month(4)), "aprile apr april avril avr abril abr duben dubna"),
    (Some(Token::Month(5)), "maggio magg mag may mai mei mayo kveten kvetna"),
    (Some(Token::Month(6)), "giugno giu june jun juin juni junio cerven cervna"),
    (Some(Token::Month(7)), "luglio lugl lug july jul juillet juill juil juli julio cervenec cervence"),
    (Some(Token::Month(8)), "agosto ago ag august aug aout augustus srpen srpna"),
    (Some(Token::Month(9)), "settembre sett set september sep sept septembre septiembre setiembre zari"),
    (Some(Token::Month(10)), "ottobre ott october oct octobre oktober okt octubre rijen rijna"),
    (Some(Token::Month(11)), "novembre nov november noviembre listopad listopadu"),
    (Some(Token::Month(12)), "dicembre dic december dec decembre dezember dez diciembre prosinec prosince"),
];

/// What a folded word means. The outer `None` says that it is no word of a date.
pub fn meaning(word: &str) -> Option<Option<Token>> {
    static MEANINGS: LazyLock<HashMap<&str, Option<Token>>> = LazyLock::new(|| {
        let lines = WORDS.iter().map(|(token, words)| words.split(' ').map(|word| (word, *token)));
        lines.flatten().collect()
    });
    MEANINGS.get(word).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_word_has_two_meanings() {
        for (token, words) in WORDS {
            for word in words.split(' ') {
                assert_eq!(meaning(word), Some(*token), "{word}");
            }
        }
    }
}
