//! What each kind of heading is hard for.

use super::*;

/// Ours is matched against all of theirs. Returns the place of the one that is accepted.
fn chosen(kind: Kind, ours: &str, theirs: &[&str]) -> Option<usize> {
    let judged =
        judge(&entity(kind, ours), &index_of(theirs.iter().map(|text| entity(kind, text))));
    let (verdict, best) = judged.first()?;
    (*verdict == Accept).then(|| best.entry.key.parse().unwrap())
}

#[test]
fn a_subjects_variant_may_be_a_narrower_term() {
    let cheese = "Formaggi | =Pecorino";
    assert_eq!(chosen(Subject, cheese, &["pecorino", "formaggio"]), Some(1));
    let judged = judge(&entity(Subject, cheese), &index_of([entity(Subject, "pecorino")]));
    assert_eq!(judged[0].0, Review);
}

#[test]
fn a_heading_in_another_language_is_no_narrower_term() {
    let mut ours = entity(Subject, "Formaggi | =Cheese");
    ours.variants[0].preferred = true;
    assert_eq!(judge(&ours, &index_of([entity(Subject, "cheese")]))[0].0, Accept);
}

#[test]
fn a_subject_may_be_plural_qualified_inverted_or_subdivided() {
    assert_accepted(
        Subject,
        &[
            ("Canal locks", "Canal lock"),
            ("Biblioteche scolastiche", "biblioteca scolastica"),
            ("Water mills", "Watermill"),
            ("Harbour pilots", "Harbor pilot"),
            ("Arachne (Greek mythology)", "Arachne"),
            ("Mercurio (pianeta)", "Mercurio | primo pianeta del sistema solare"),
            ("Swing (Music)", "Swing music"),
            ("Pottery, Etruscan", "Etruscan pottery"),
            ("Tin -- Isotopes", "Isotopes of tin"),
            ("Filosofia - Storia", "storia della filosofia"),
            ("Malta -- History -- To 1530", "History of Malta to 1530"),
            ("Sea films", "sea film | film genre"),
        ],
    );
    assert_not_accepted(
        Subject,
        &[
            ("History -- Philosophy", "History of philosophy"),
            ("Women in art", "Women and art"),
            ("Customs", "Custom"),
            ("Mercurio (pianeta)", "Mercurio | elemento chimico"),
            ("Giants (Greek mythology)", "Giants (Norse mythology)"),
            ("Cranes", "Crane (machine)"),
            ("Canal locks", "Lock"),
            ("Guineas", "Guinea | country in West Africa"),
            ("Mambas", "Mamba | package manager"),
            ("Vite", "vita"),
            ("Moda", "mode"),
            ("Medicine -- History", "history in medicine"),
        ],
    );
}

#[test]
fn a_subject_is_not_the_band_that_is_called_after_it() {
    for band in [
        "Herons | Danish rock band",
        "Herons | album by Ugo Zanobetti",
        "Herons | singolo del 1984",
    ] {
        assert_eq!(
            chosen(Subject, "Herons", &[band, "heron | family of birds"]),
            Some(1),
            "{band}"
        );
        assert_eq!(chosen(Subject, "Herons", &[band]), Option::None, "{band}");
    }
}

#[test]
fn a_broader_term_picks_among_homonyms() {
    let senses = [
        "Mercurio | metallo liquido | under wikidata:Q11",
        "Mercurio | pianeta | under wikidata:Q22",
    ];
    assert_eq!(chosen(Subject, "Mercurio", &senses), Option::None);
    assert_eq!(chosen(Subject, "Mercurio | below Pianeti", &senses), Some(1));
    assert_eq!(chosen(Subject, "Mercurio | under wikidata:Q11", &senses), Some(0));
}

#[test]
fn a_place_is_confirmed_by_its_country_in_any_language() {
    assert_accepted(
        Place,
        &[
            ("Nepal", "Nepal | country in South Asia"),
            ("Nuova Zelanda", "New Zealand | island country in Oceania"),
            ("Bautzen | in Germania", "Bautzen | town in Saxony"),
            ("Mittenwald | as Baviera", "Mittenwald | municipality of Germany"),
            ("Modesto (CA)", "Modesto | city in California | in United States of America"),
            ("Fresno (Calif.)", "Fresno | city in California"),
            ("Lugo (RA)", "Lugo | Italian comune"),
            ("Mazzorbo <Venezia>", "Mazzorbo | settlement near Venice"),
            ("Lago di Varese | in Italia", "Lake Varese | in Italy"),
        ],
    );
    assert_not_accepted(
        Place,
        &[
            ("Hanover | in Deutschland", "Hanover | town in Ontario, Canada"),
            ("Buchholz | as Berlin", "Buchholz | municipality in Thuringia, Germany"),
            ("Windsor (CA)", "Windsor | city in Ontario | in Canada"),
            ("Senegal", "Senegal | river in West Africa"),
            ("Panama (Panama)", "Panama | country in Central America | in PA"),
            ("Livo (CO)", "Livo | comune in Trentino, Italy"),
            ("Livo (CO)", "Livo | comune in the province of Trento, Italy"),
            ("Salem (Wayne County, Ohio)", "Salem | city in Warren County, Ohio"),
            (
                "San Vito <Rovigo> | below Italia | under wikidata:Q38",
                "San Vito | frazione di Ferrara | in IT | under wikidata:Q38",
            ),
            ("Peru", "Peru | city in Indiana, United States"),
            ("Lebanon (Ohio)", "Lebanon | country in Western Asia"),
            ("San Martino | in Italia", "San Martino | Italian comune"),
            ("Rovigo | in Italia", "Rovigo | province of Italy"),
            ("Adria | in Italia", "Adria | ancient city in Italy"),
        ],
    );
}

#[test]
fn coordinates_part_places_of_one_name() {
    let towns = ["Castelnuovo | in IT | at 46.05 11.49", "Castelnuovo | in IT | at 43.35 11.5"];
    assert_eq!(chosen(Place, "Castelnuovo | in Italia", &towns), Option::None);
    assert_eq!(chosen(Place, "Castelnuovo | at N0432100 E0113000", &towns), Some(1));
    assert_eq!(chosen(Place, "Castelnuovo | in Italia | at 40.2 15.2", &towns[..1]), Option::None);
}

#[test]
fn a_subtitle_is_no_other_work_but_a_part_or_an_adaptation_is() {
    let play = "Die Lagune (1902) | by Ugo Zanobetti";
    assert_accepted(
        Work,
        &[
            ("Die Lagune. Tragödie in drei Aufzügen <1899> | by Zanobetti, Ugo", play),
            (
                "Il faro : racconto | as romanzo breve | by Neri, Ida",
                "Il faro | opera letteraria | by Ida Neri",
            ),
            ("La bora | by Neri, Ida", "The North Wind | =La bora | by Ida Neri"),
        ],
    );
    assert_not_accepted(
        Work,
        &[
            ("Die Lagune. Der Tragödie zweiter Teil | by Zanobetti, Ugo", play),
            ("Die Lagune. Winter | by Zanobetti, Ugo", play),
            ("La bora | by Neri, I. M.", "La bora | novel by Ugo Neri"),
            ("La bora | by Neri, Ida", "La bora | play by Ugo Tosi after Ida Neri"),
            ("Die Lagune | as Film | by Zanobetti, Ugo", play),
            ("Die Lagune | as Oper | by Zanobetti, Ugo", play),
            ("Poesie <1902> | by Zanobetti, Ugo", "Poesie (1931) | by Ugo Zanobetti"),
        ],
    );
}

#[test]
fn a_bodys_word_order_parent_seat_and_number_count() {
    assert_not_accepted(
        Organization,
        &[
            ("Kent University | as US", "University of Kent | in US"),
            ("Società italiana di musica. Congresso", "Associazione italiana archivi. Congresso"),
            ("Ospedale Zanobetti | as IT", "Fondazione Ospedale Zanobetti | in IT"),
            ("Circolo Zanobetti <Trieste>", "Circolo Zanobetti. Pisa"),
            ("Società zanobettiana di musica. Congresso", "Società zanobettiana di musica"),
            ("Zanobetti family", "Zanobetti | maker of bicycles"),
            ("Convento di San Marco <Osimo>", "Convent of Saint Mark"),
        ],
    );
    assert_accepted(
        Organization,
        &[
            ("Kiel University | as DE", "University of Kiel | in DE"),
            ("Accademia dei Zanobetti", "Accademia dei Zanobetti. Padova"),
            ("Circolo Tosatti <Oderzo>", "Circolo Tosatti. Oderzo"),
        ],
    );
    assert_accepted(Family, &[("Famiglia Zanobetti", "Zanobetti | noble house")]);
    let meetings = [
        "Giornate lagunari, 3, 1965, Grado",
        "Giornate lagunari, 4, 1966, Grado",
        "Giornate lagunari",
    ];
    assert_eq!(chosen(Meeting, "Giornate lagunari (3 : 1965 : Grado)", &meetings), Some(0));
    assert_eq!(
        chosen(Meeting, "Giornate lagunari (3 : 1965 : Grado)", &meetings[1..]),
        Option::None
    );
    assert_eq!(
        chosen(Meeting, "Giornate lagunari <1965 ; Grado>", &["Giornate lagunari (1965)"]),
        Some(0)
    );
}

#[test]
fn one_year_or_a_span_of_activity_parts_namesakes() {
    let namesakes = [
        "Tom Harker (1878-1950) | oarsman, active 1899-1910",
        "Tom Harker (1884-1961) | oarsman, active 1912-1920",
        "Tom Harker | oarsman, active 1950-1955",
    ];
    assert_eq!(chosen(Person, "Harker, Tom, 1878-", &namesakes), Some(0));
    assert_eq!(chosen(Person, "Harker, Tom, active 1913-1918", &namesakes), Some(1));
    assert_eq!(chosen(Person, "Harker, Tom, active 1930-1935", &namesakes), Option::None);
    assert_eq!(chosen(Person, "Harker, Tom", &namesakes), Option::None);
    assert_not_accepted(
        Person,
        &[
            ("Zanobetti, Ermolao, active 1890-1895", "Ermolao Zanobetti (1896-1970)"),
            ("Zanobetti, Ermolao, active 1905-1925", "Ermolao Zanobetti (1896-1970)"),
            ("Zanobetti, Ermolao <pittore>", "Ermolao Zanobetti | footballer"),
        ],
    );
}

#[test]
fn a_name_is_as_common_in_a_small_target_as_in_a_large_one() {
    let crowd = (0..3000)
        .map(|at| entity(Person, &format!("Ida Filler{}", ["a", "o", "u"][at % 3].repeat(at % 7))));
    let bearers = || ["François Lièvremont", "Mario Rossi"].map(|name| entity(Person, name));
    for index in [index_of(bearers()), index_of(crowd.chain(bearers()))] {
        assert_eq!(judge(&entity(Person, "Lièvremont, François"), &index)[0].0, Accept);
        assert_eq!(judge(&entity(Person, "Rossi, Mario"), &index)[0].0, Review);
    }
}

#[test]
fn a_son_is_not_his_father_nor_a_forename_a_particle() {
    let [son, father] = ["Baṣrī, Yūsuf ibn Ḥasan", "Baṣrī, Ḥasan ibn Yūsuf"];
    assert_not_accepted(Person, &[(son, father), ("Zanobetti, Santo", "Santa Zanobetti")]);
    let (_, may_be_one) =
        compare_records(&Weights::default(), &entity(Person, son), &entity(Person, father));
    assert!(!may_be_one);
    assert_accepted(
        Person,
        &[
            ("Zanobetti, Santo", "Santo Zanobetti"),
            ("Qāz̤īzādah, Faz̤l Allāh <1401-1470>", "Fadlullah Qadizadah (1401-1470)"),
            ("Baṣrawī, Yūsuf b. Ḥasan", "Yusuf ibn Hasan al-Basrawi"),
        ],
    );
}

#[test]
fn duplicates_of_every_kind_are_found() {
    for (kind, headings) in [
        (Work, ["Cantare di Zanobetto", "Cantare di Zanobetto", "Cantare di Zanobetto. Prologo"]),
        (
            Work,
            [
                "La bora | by Neri, Ida",
                "La bora : romanzo | by Neri, Ida",
                "La bora | by Tosi, Ugo",
            ],
        ),
        (Subject, ["Mulini a vento", "Mulino a vento", "Mulini ad acqua"]),
        (Place, ["Pratolungo <Italia>", "Pratolungo <Italia>", "Pratolungo <Svizzera>"]),
    ] {
        let (index, weights) =
            (index_of(headings.map(|text| entity(kind, text))), Weights::default());
        let matcher = Matcher { index: &index, weights: &weights };
        let mut found = matcher.duplicates("0", &entity(kind, headings[0])).unwrap();
        found.retain(|other| other.probability >= Thresholds::default().duplicate);
        assert_eq!(
            Vec::from_iter(found.iter().map(|other| &*other.entry.key)),
            ["1"],
            "{headings:?}"
        );
    }
}
