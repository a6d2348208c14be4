mod kinds;

use super::*;
use crate::model::{
    Entity, Identifier, Kind, Kind::*, Name, Property, Reference, Relation, RelationKind, Verdict,
    Verdict::*,
};

/// `heading | addition | …`, where an addition is `=variant`, `#identifier`, `by author`,
/// `wrote title`, `as qualifier`, `in country`, `at latitude longitude`, `under identifier`,
/// `below broader heading` or a description.
fn entity(kind: Kind, text: &str) -> Entity {
    let mut pieces = text.split(" | ");
    let mut entity = Entity::named(kind, Name::parse(kind, pieces.next().unwrap()));
    for piece in pieces {
        match piece.split_at(piece.find([' ', '=', '#']).map_or(0, |at| at + 1)) {
            ("=", variant) => entity.add_alias(variant),
            ("#", id) => entity.add_identifier(Identifier::recognise(id).unwrap().unwrap()),
            ("by ", author) => entity.add_author(Name::parse(Person, author)),
            ("as ", qualifier) => entity.add_fact(Property::Qualifier, qualifier),
            ("in ", country) => entity.add_fact(Property::Country, country),
            ("at ", point) => {
                let (latitude, longitude) = point.split_once(' ').unwrap();
                entity.add_fact(Property::Latitude, latitude);
                entity.add_fact(Property::Longitude, longitude);
            }
            ("under ", id) => entity.refer_to_number(RelationKind::Broader, id.into()),
            ("below ", name) => {
                let to = Reference { heading: Some(Name::parse(kind, name)), ..Default::default() };
                entity.relations.push(Relation::new(RelationKind::Broader, to));
            }
            ("wrote ", title) => entity.add_fact(Property::Title, title),
            _ => entity.add_fact(Property::Description, piece),
        }
    }
    entity
}

fn index_of(entities: impl IntoIterator<Item = Entity>) -> Snapshot {
    let index = NameIndex::in_memory().unwrap();
    let update = index.update(true).unwrap();
    for (at, entity) in entities.into_iter().enumerate() {
        update
            .add_all([update
                .prepare(&Entry { key: at.to_string(), entity }, crate::matching::Purpose::Matching)
                .unwrap()])
            .unwrap();
    }
    update.commit("").unwrap();
    index.snapshot()
}

fn judge(ours: &Entity, index: &Snapshot) -> Vec<(Verdict, Scored)> {
    let mut candidates = Matcher { index, weights: &Weights::default() }.candidates(ours).unwrap();
    Thresholds::default().judge(ours, &mut candidates, false).into_iter().zip(candidates).collect()
}

/// Each of ours is matched against all of theirs, and must get its own row's.
fn assert_accepted(kind: Kind, pairs: &[(&str, &str)]) {
    let index = index_of(pairs.iter().map(|(_, theirs)| entity(kind, theirs)));
    let wrong = pairs.iter().enumerate().filter_map(|(at, (ours, _))| {
        match judge(&entity(kind, ours), &index).first() {
            Some((Accept, best)) if best.entry.key == at.to_string() => Option::None,
            other => Some(format!(
                "{ours}: {:?}",
                other.map(|(verdict, best)| (verdict, best.probability, in_words(best)))
            )),
        }
    });
    assert_eq!(wrong.collect::<Vec<_>>(), Vec::<String>::new());
}

/// Each of ours meets only its own row's, and must still not take it.
fn assert_not_accepted(kind: Kind, pairs: &[(&str, &str)]) {
    for (ours, theirs) in pairs {
        let judged = judge(&entity(kind, ours), &index_of([entity(kind, theirs)]));
        assert!(
            judged.iter().all(|(verdict, _)| *verdict != Accept),
            "{ours}: {}",
            in_words(&judged[0].1)
        );
    }
}

fn in_words(scored: &Scored) -> String {
    crate::messages::in_one_line(&scored.comparison.evidence, Default::default())
}

#[test]
fn a_bare_name_does_not_tell_father_from_son() {
    let father = "Ermolao Zanobetti (1460-1521) | =Ermolao Zanobetti il Vecchio";
    let index = index_of([entity(Person, father)]);
    let lenient = Thresholds { accept: 0.0, common_name: f64::MAX, ..Thresholds::default() };
    let doubt = |ours: &str| {
        let ours = entity(Person, ours);
        let mut found =
            Matcher { index: &index, weights: &Weights::default() }.candidates(&ours).unwrap();
        lenient.judge(&ours, &mut found, false);
        found[0].doubt
    };
    assert_eq!(doubt("Zanobetti, Ermolao"), Some(Doubt::OneOfTwoGenerations));
    assert_eq!(doubt("Zanobetti, Ermolao <1460-1521>"), Option::None);
    assert_eq!(doubt("Zanobetti, Ermolao <il Vecchio>"), Option::None);
}

#[test]
fn one_person_is_found_under_any_form_of_the_name() {
    assert_accepted(
        Person,
        &[
            ("Reni Guido 1575-1642", "Guido Reni (1575-1642)"),
            ("Dvořák, Antonín <1841-1904>", "Antonin Dvorak (1841-1904)"),
            ("Œhlenschläger, Adam <1779-1850>", "Adam Oehlenschlaeger (1779-1850)"),
            ("Gadda, C. E. <1893-1973>", "Carlo Emilio Gadda (1893-1973)"),
            ("De_Sanctis, Francesco <1817-1883>", "Francesco Desanctis (1817-1883)"),
            ("Humboldt, Alexander : von <1769-1859>", "Alexander von Humboldt (1769-1859)"),
            ("Thomas Aquinas, Saint, 1225?-1274", "Tommaso d'Aquino (1225-1274)"),
            ("Petrus Lombardus <m. 1160>", "Pietro Lombardo (1096-1160)"),
            ("Vico, Giambattista <1668-1744>", "Giovanni Battista Vico (1668-1744)"),
            ("Čechov, Anton Pavlovič <1860-1904>", "Антон Павлович Чехов (1860-1904)"),
            (
                "Ibn Khaldūn, ʻAbd al-Raḥmān ibn Muḥammad, 1332-1406",
                "Abdurrahman Ibn Khaldoun (1332-1406)",
            ),
            ("Pio II <papa ; 1405-1464>", "Pius II (1405-1464)"),
            ("Barbieri Giovanni Francesco detto Guercino 1591-1666", "Guercino (1591-1666)"),
            ("Holbein Hans il Giovane 1497-1543", "Hans Holbein the Younger (1497-1543)"),
            ("Sallustius Crispus, Gaius <86-35 a.C.>", "Gaio Sallustio Crispo (85 BC-34 BC)"),
            (
                "Daddi, Bernardo <notizie 1320-1348 ; pittore>",
                "Bernardo Daddi (1290-1348) | painter",
            ),
            ("Schmitz, Ettore <1861-1928> | =Svevo, Italo", "Italo Svevo (1861-1928)"),
            ("Rossi, Mario | #viaf:22", "Mario Rossi | #viaf:22"),
            (
                "Bianchi, Luca | wrote Storia dei mulini",
                "Luca Bianchi | wrote La storia dei mulini : saggi",
            ),
        ],
    );
}

#[test]
fn namesakes_and_followers_are_not_accepted() {
    assert_not_accepted(
        Person,
        &[
            ("Rossi, Mario", "Mario Rossi (1902-1992)"),
            ("Pellegrini, Carlo <1839-1889>", "Carlo Pellegrini (1866-1937)"),
            ("Plinius <il Vecchio>", "Plinius the Younger"),
            ("Dumas, Alexandre, senior", "Alexandre Dumas junior"),
            ("Pio II <papa>", "Pius III"),
            ("Pseudo-Dionysius Areopagita <sec. 5.>", "Dionysius Areopagita"),
            ("Bottega di Sandro Botticelli 1445-1510", "Sandro Botticelli (1445-1510)"),
            ("Maestro di Sant'Ivo", "Ivo"),
            ("Dumas, Alexandre <fils>", "Alexandre Dumas père"),
            ("Benedictus <papa ; 14.>", "Benedictus XV (1854-1922)"),
            ("Zanobetti, Ermolao <1520-1545>", "Ermolao Zanobetti (1520-1599)"),
            ("Zanobetti, Ermolao <fl. 1520>", "Ermolao Zanobetti (1520-1580)"),
            ("Zanobetti, Ermolao <notizie dal 1520 al 1540>", "Ermolao Zanobetti (1460-1521)"),
            ("Zanobetti, Simone <1970->", "Simona Zanobetti (1970-)"),
            ("Rossi, M. <1950->", "Maria Rossi (1950-)"),
            ("Rossi, Mario <1950- ; pittore>", "Mario Rossi (1950-) | footballer"),
            ("Reni, Guido <1575-1642> | as pittore; ambito di", "Guido Reni (1575-1642)"),
            ("Reni, Guido <1575-1642 ; copy after>", "Guido Reni (1575-1642)"),
            ("Reni, Guido <1575-1642 ; spirito>", "Guido Reni (1575-1642)"),
            ("Zatta, Antonio e figli <1722-1804>", "Antonio Zatta (1722-1804)"),
            ("Zatta, Antonio & fratelli <1722-1804>", "Antonio Zatta (1722-1804)"),
            ("Sforza, Francesco <fl. 1450>", "Francesco Sforza (1562-1624)"),
            ("Verdi, Mario <1900-1950>", "Maria Bianchi (1900-1950)"),
            ("Reni, Guido <1575-1642> | #viaf:11", "Guido Reni (1575-1642) | #viaf:12"),
            ("Reni, Guido <1575-1642> | #viaf:11", "Grazia Deledda (1871-1936) | #viaf:11"),
        ],
    );
}

#[test]
fn a_word_that_may_mark_a_follower_may_also_be_a_name_or_a_description() {
    assert_accepted(
        Person,
        &[
            ("Compagni, Dino <1255-1324>", "Dino Compagni (1255-1324)"),
            ("Spirito Ugo 1896-1979", "Ugo Spirito (1896-1979)"),
            ("Reni, Guido <1575-1642> | as pittore; scuola bolognese", "Guido Reni (1575-1642)"),
        ],
    );
}

#[test]
fn a_year_a_number_or_a_qualifier_parts_things_of_one_name() {
    assert_accepted(Person, &[("Pius <papa ; 12. ; 1876-1958>", "Pius XII (1876-1958)")]);
    assert_accepted(
        Organization,
        &[("Reggimento alpini Zanobetto <8.>", "8º Reggimento alpini Zanobetto")],
    );
    assert_accepted(
        Work,
        &[("Sonate <op. 2> | by Clementi, Muzio", "Sonate (op. 2) | by Muzio Clementi")],
    );
    assert_not_accepted(
        Organization,
        &[
            ("Banca Zanobetti <1994-2002>", "Banca Zanobetti (1819-1826)"),
            ("Collegio Zanobetti <Dublino>", "Collegio Zanobetti | college in Cambridge"),
        ],
    );
    assert_not_accepted(
        Work,
        &[
            ("Sonate <op. 2> | by Clementi, Muzio", "Sonate (op. 10) | by Muzio Clementi"),
            (
                "Malombra <film ; 1917> | by Gallone, Carmine",
                "Malombra (1942) | film | by Carmine Gallone",
            ),
            ("Eva <periodico ; 1933 ; Milano>", "Eva (1933) | periodico di Rovigo"),
        ],
    );
    assert_not_accepted(
        Place,
        &[
            ("Como <lago>", "Como | città sul lago di Como"),
            ("Charleston <Virginia>", "Charleston | city in West Virginia"),
        ],
    );
    assert_not_accepted(
        Kind::Subject,
        &[("Guerra mondiale (1914-1918)", "Guerra mondiale (1939-1945)")],
    );
}

#[test]
fn an_acronym_brings_the_name_that_it_may_stand_for_to_review() {
    let forms = ["C.G.I.L.", "Confederazione generale italiana del lavoro"];
    for [ours, theirs] in [forms, [forms[1], forms[0]]] {
        let index =
            index_of([theirs, "CISL", "Camera del lavoro"].map(|name| entity(Organization, name)));
        let mut judged = judge(&entity(Organization, ours), &index);
        judged.retain(|(verdict, _)| *verdict != Verdict::None);
        let found: Vec<_> =
            judged.iter().map(|(verdict, other)| (*verdict, &*other.entry.key)).collect();
        assert_eq!(found, [(Review, "0")], "{ours}");
    }
}

#[test]
fn a_common_name_goes_to_review_with_all_its_entries_with_any_key() {
    let index = index_of(
        ["Mario Rossi (1902-1992)", "Mario Rossi (1950-)", "Marco Russo"]
            .map(|name| entity(Person, name)),
    );
    let verdicts = |ours: &str| {
        judge(&entity(Person, ours), &index)
            .into_iter()
            .map(|(verdict, _)| verdict)
            .take(2)
            .collect::<Vec<_>>()
    };
    assert_eq!(verdicts("Rossi, Mario"), [Review, Review]);
    assert_eq!(verdicts("Rossi, Mario <1902-1992>"), [Accept, None]);
}

#[test]
fn evidence_is_given_in_plain_words() {
    let index = index_of([entity(Person, "Italo Svevo (1861-1929)")]);
    let judged = judge(&entity(Person, "Schmitz, Ettore <1861-1928> | =Svevo, Italo"), &index);
    assert_eq!(
        in_words(&judged[0].1),
        "variant name equal; birth 1861 = 1861; death is near (1928, 1929)"
    );
    let index = index_of([entity(Person, "Anton Chekhov (29.01.1860 – 1904)")]);
    assert!(
        in_words(&judge(&entity(Person, "Chekhov, Anton <17.01.1860 – 1904>"), &index)[0].1)
            .contains("Julian")
    );
}

#[test]
fn kinds_must_agree_and_a_shared_heading_is_never_accepted() {
    let index = index_of([
        entity(Organization, "Giulio Einaudi | #viaf:11"),
        entity(Person, "Guido Reni (1575-1642)"),
    ]);
    assert_eq!(judge(&entity(Person, "Einaudi, Giulio | #viaf:11"), &index)[0].0, Review);
    let undifferentiated =
        Entity { undifferentiated: true, ..entity(Person, "Reni, Guido <1575-1642>") };
    assert_eq!(judge(&undifferentiated, &index)[0].0, Review);
}

#[test]
fn bodies_are_found_across_languages_and_forms() {
    assert_accepted(
        Organization,
        &[
            ("*Università degli *studi di *Padova", "University of Padua"),
            (
                "CNR - Consiglio nazionale delle ricerche",
                "Consiglio Nazionale delle Ricerche | =CNR",
            ),
            ("Arnoldo Mondadori editore S.p.A.", "Arnoldo Mondadori Editore"),
            ("Abbazia di Novacella", "Novacella Abbey"),
            ("Teatro Verdi <Trieste>", "Teatro Verdi | theatre in Trieste, Italy"),
            ("Teatro Verdi <Pisa>", "Teatro Verdi | theatre in Pisa, Italy"),
        ],
    );
    assert_not_accepted(
        Organization,
        &[
            ("Biblioteca comunale", "Biblioteca comunale"),
            ("ISTAT", "International Society of Transport Aircraft Trading | =ISTAT"),
            ("Teatro Verdi <Trieste>", "Teatro Verdi (Pisa)"),
            ("Università di Pisa. Dipartimento di fisica", "Università di Pisa"),
            ("Université Paris 1", "Université Paris VIII"),
        ],
    );
}

#[test]
fn a_work_needs_its_author_and_its_form() {
    assert_accepted(
        Work,
        &[
            (
                "Il *Gattopardo | by Tomasi di Lampedusa, Giuseppe",
                "Gattopardo | novel | by Giuseppe Tomasi di Lampedusa",
            ),
            ("Il *Gattopardo <film ; 1963>", "Il Gattopardo (1963) | film"),
            (
                "La coscienza di Zeno | by Svevo, Italo",
                "La coscienza di Zeno | novel by Italo Svevo",
            ),
        ],
    );
    assert_not_accepted(
        Work,
        &[
            ("Il *Gattopardo <film ; 1963>", "Il Gattopardo | by Giuseppe Tomasi di Lampedusa"),
            ("Rime | by Dante Alighieri", "Rime | by Gaspara Stampa"),
            ("Canzoniere", "Canzoniere"),
        ],
    );
}

#[test]
fn places_need_their_region_and_subjects_their_wording() {
    assert_accepted(
        Place,
        &[
            ("Firenze <Italia>", "Florence | city in Tuscany, Italy"),
            ("Paris (Texas)", "Paris, Texas"),
        ],
    );
    assert_not_accepted(
        Place,
        &[("Paris (Texas)", "Paris (France)"), ("San Giovanni", "San Giovanni")],
    );
    assert_accepted(
        Subject,
        &[
            ("Letteratura italiana", "letteratura italiana"),
            ("Mercurio (pianeta)", "Mercurio <pianeta>"),
        ],
    );
    assert_not_accepted(
        Subject,
        &[
            ("Filosofia della storia", "Storia della filosofia"),
            ("Mercurio (pianeta)", "Mercurio (metallo)"),
            ("C", "C++"),
        ],
    );
}

#[test]
fn namesakes_told_apart_are_not_duplicates() {
    let headings = [
        "Abati, Pietro <scenografo>",
        "Abati, Pietro <compositore>",
        "Abati, Pietro",
        "Rosa, Luigi <1850-1919>",
        "Rosa, Luigi <1901-1970>",
        "Rosa, Luigi <1850-1919 ; pittore>",
        "De Amicis, Edmondo",
        "Amicis, Edmondo : de",
    ];
    let (index, weights) =
        (index_of(headings.map(|heading| entity(Person, heading))), Weights::default());
    let matcher = Matcher { index: &index, weights: &weights };
    let found = headings.iter().enumerate().flat_map(|(at, heading)| {
        let likely =
            matcher.duplicates(&at.to_string(), &entity(Person, heading)).unwrap().into_iter();
        likely
            .filter(|other| other.probability >= Thresholds::default().duplicate)
            .map(move |other| format!("{at}={}", other.entry.key))
    });
    assert_eq!(found.collect::<Vec<_>>(), ["3=5", "5=3", "6=7", "7=6"]);
}

#[test]
fn no_text_makes_the_matcher_panic() {
    let pieces = [
        "al-", "ibn ", "d'", "Abd ", "II", ", ", " ", ".", "<", ">", "(", "é", "ال", "Ж", "中",
        "1", "*", "S.", " - ", "din", "a", "detto ", "ß", "½", "\u{301}", "Ⅷ",
    ];
    let mut random = fastrand::Rng::with_seed(5);
    let mut any = || {
        let text: String =
            (0..random.usize(1..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        entity(Kind::ALL[random.usize(..7)], &text)
    };
    let index = index_of((0..150).map(|_| any()).collect::<Vec<_>>());
    for _ in 0..300 {
        let total: f64 =
            judge(&any(), &index).iter().map(|(_, candidate)| candidate.probability).sum();
        assert!((0.0..=1.000_001).contains(&total));
    }
}

#[test]
fn the_best_entity_is_found_however_many_share_each_of_its_words_and_years() {
    let crowd = |text: &str| vec![entity(Person, text); 400];
    let crowds =
        || [crowd("Ugo Tosatti (1701-1780)"), crowd("Ida Bellarmino (1601-1690)")].concat();
    let wanted = entity(Person, "Ida Tosatti (1601-1690)");
    let index = index_of([crowds(), vec![wanted], crowds()].concat());
    let found = judge(&entity(Person, "Tosatti, Ida Maria (1601-1690)"), &index);
    assert_eq!(found[0].1.entry.key, "800");
}

#[test]
fn a_word_in_the_heading_comes_first_however_many_have_it_elsewhere() {
    let index = NameIndex::in_memory().unwrap();
    let update = index.update(true).unwrap();
    for at in 0..600 {
        let entity =
            entity(Person, if at == 300 { "Tosatti, Ida" } else { "Neri, Ida | =Tosatti, Ida" });
        let entry = Entry { key: at.to_string(), entity };
        update.add_all([update.prepare(&entry, Purpose::Reading).unwrap()]).unwrap();
    }
    update.commit("").unwrap();
    let found = index.snapshot().find("ida tosatti", Filters::default(), 0, 3).unwrap();
    assert_eq!(found.iter().map(|entry| &*entry.key).collect::<Vec<_>>(), ["300", "0", "1"]);
}
