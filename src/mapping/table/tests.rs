use super::*;
use crate::formats::{Parsed, Row, Sample};
use crate::mapping::{Mapped, Mappings, OwnLines, Unmapped};

/// Lines are parted by line breaks, and cells by `¦`.
fn sample(table: &str) -> Sample {
    let mut lines = table.lines().map(|line| line.split('¦').map(String::from).collect());
    Sample { header: lines.next().unwrap(), rows: lines.collect(), is_whole: true }
}

fn fields(table: &str) -> String {
    let (mappings, sample) = (Mappings::new("").unwrap(), sample(table));
    let layout = Layout::infer(mappings.columns(), &sample, &Known::default());
    assert_eq!(mappings.is_table_header(&sample.header), layout.has_name(), "{table}");
    let shown = |at| layout.shown(mappings.columns(), &sample, at).to_string();
    (0..sample.header.len()).map(shown).collect::<Vec<_>>().join(" ")
}

/// Each row, read alone with the lines that the whole table gave.
fn rows(table: &str) -> Vec<Result<Mapped, Unmapped>> {
    let (built_in, sample) = (Mappings::new("").unwrap(), sample(table));
    let layout = Layout::infer(built_in.columns(), &sample, &Known::default());
    let own = layout.lines(built_in.columns()).into_iter();
    let lines = OwnLines::default().with_headers(own.map(|(name, rule)| (name, rule.to_string())));
    let mappings = Mappings::new(&lines.to_string()).unwrap();
    let row = |cells: &Vec<String>| Row(sample.header.iter().cloned().zip(cells.clone()).collect());
    sample.rows.iter().map(|cells| mappings.map(&Parsed::Row(row(cells)))).collect()
}

fn labels(table: &str) -> Vec<String> {
    let label = |row: Result<Mapped, _>| row.map_or("!".into(), |row| row.entity.heading.label);
    rows(table).into_iter().map(label).collect()
}

/// Birth, death and start of activity, with a `!` for each warning.
fn dates(table: &str) -> Vec<String> {
    let shown = |row: Result<Mapped, Unmapped>| {
        let Mapped { entity, warnings, .. } = row.unwrap();
        let dates = [entity.dates.start, entity.dates.end, entity.dates.active_from];
        let dates = dates.map(|date| date.map_or("-".into(), |date| date.edtf()));
        dates.join(" ") + &"!".repeat(warnings.len())
    };
    rows(table).into_iter().map(shown).collect()
}

#[test]
fn columns_are_recognised_in_six_languages() {
    let row = "7¦Serao¦Matilde¦07.03.1856¦Patrasso¦1927¦Napoli¦giornalista";
    for header in [
        "N.¦COGNOME¦Nome¦Nato/a il¦Nato/a a¦Anno_di_decesso¦Comune di morte¦Mestiere",
        "PersonID¦lastName¦firstName¦DOB¦birthplace¦yearOfDeath¦Died in¦Profession(s)",
        "Identifiant¦Nom¦Prénom(s)¦Né(e) le¦Lieu de naissance¦Année de décès¦Ville de décès¦Métier",
        "Nr.¦Name¦Vorname¦Geburtstag¦Geburtsort¦Todesjahr¦Sterbeort¦Beruf",
        "Recordnummer¦Achternaam¦Voornamen¦Geboortedatum¦Geboorteplaats¦Sterfjaar¦Plaats van overlijden¦Beroep",
        "Nº¦Apellidos¦Nombre¦Fecha de nacimiento (dd/mm/aaaa)¦Lugar de nacimiento¦Año de muerte¦Lugar de defunción¦Profesión",
    ] {
        let expected = "id surname forename born birth_place died death_place occupation";
        assert_eq!(fields(&format!("{header}\n{row}")), expected, "{header}");
    }
}

#[test]
fn header_and_cells_must_agree() {
    for (table, expected) in [
        ("Artist¦Lebensdaten¦ULAN-Nr\nAda Negri¦1870-1945¦500000001", "name dates ulan"),
        ("Autore¦Attività¦Attivo\nNegri¦poetessa¦1892-1943", "name unused active"),
        (
            "name¦Link¦Homepage URL\nNegri¦http://viaf.org/viaf/12¦http://a.example/",
            "name identifiers unused",
        ),
        ("name¦Father's name¦wikidata of birthplace\nNegri¦Giuseppe¦Q6244", "name unused unused"),
        ("name¦Sex¦Notes¦Biography\nNegri¦F¦ask Anna¦A poet", "name unused unused unused"),
        ("name¦Deceased¦Death\nNegri¦yes¦1945", "name unused died"),
        ("name¦Decesso\nNegri¦tifo", "name unused"),
        ("name¦begin_date¦end_date\nNegri¦1870¦0", "name born unused"),
        ("name¦born¦Start date\nNegri¦1870¦1888", "name born unused"),
        ("Numero¦nome\n4¦Negri\n4¦Serao", "unused name"),
        ("_id¦Full Name¦id\nnegri¦Ada Negri¦1", "unused name id"),
        ("Display name¦Institution\nAda Negri¦Accademia", "name unused"),
        ("Code¦Institution name\n1¦Accademia", "id name:organization"),
        (
            "name¦tipo¦date\nA¦poeta¦2021-03-04\nB¦pittore¦2021-03-05\nC¦poeta¦2022-01-01",
            "name unused unused",
        ),
        ("name¦Vorname\nNegri, Ada¦Ada", "name unused"),
        ("name¦Inizio¦Fine\nNegri¦1920¦1924", "name unused unused"),
        ("name¦Start date\nNegri¦2019-03-01", "name unused"),
        ("Lfd. Nr.¦Name des Künstlers¦Vorname(n)\n1¦Dix¦Otto", "id surname forename"),
        ("Vorname¦Ort\nAda¦Lodi", "unused unused"),
    ] {
        assert_eq!(fields(table), expected, "{table}");
    }
}

#[test]
fn the_artists_of_a_list_of_objects_are_not_its_records() {
    let (mappings, sample) =
        (Mappings::new("").unwrap(), sample("id¦Artist¦Title\n1¦Negri¦Fatalità"));
    assert!(!Layout::infer(mappings.columns(), &sample, &Known::default()).has_name());
}

#[test]
fn a_name_is_put_together_from_its_parts() {
    let dutch = "Voornaam¦Tussenvoegsel¦Achternaam\nJan¦van¦Eyck\n¦de¦Momper\nClara¦¦Peeters";
    assert_eq!(labels(dutch), ["Eyck, Jan van", "de Momper", "Peeters, Clara"]);
    let spanish = "Nombre¦Apellido 1¦Apellido 2\nEmilia¦Pardo¦Bazán";
    assert_eq!(labels(spanish), ["Pardo Bazán, Emilia"]);
    assert_eq!(
        labels("First name¦Middle name¦Last name\nLouisa¦May¦Alcott"),
        ["Alcott, Louisa May"]
    );
    let both = "Display name¦Last name\nAda Negri¦Negri\nGiotto¦Giotto\nTintoretto¦Robusti";
    assert_eq!(labels(both), ["Ada Negri", "Giotto", "Tintoretto"]);
    let holes = "Nome¦Cognome\nGiotto¦/\n-¦Brogi\nn.d.¦Ignoto\nN. D.¦Null\n?¦?\nTotale¦5";
    assert_eq!(labels(holes), ["Giotto", "Brogi", "Ignoto", "Null, N. D.", "!", "!"]);
}

#[test]
fn a_column_has_one_order_of_day_and_month() {
    let american = "name¦born¦died\nA¦12/19/1861¦9/10/1928\nB¦3/9/1883¦";
    assert_eq!(dates(american), ["1861-12-19 1928-09-10 -", "1883-03-09 - -"]);
    assert_eq!(dates("name¦born\nA¦3/9/1883"), ["1883-09-03 - -"]);
    assert_eq!(dates("name¦Born (mm/dd/yyyy)\nA¦3/9/1883 0:00"), ["1883-03-09 - -"]);
    let both = "name¦born\nA¦12/19/1861\nB¦27/9/1871\nC¦3/9/1883\nD¦5/5/1821";
    assert_eq!(dates(both), ["1861-12-19 - -", "1871-09-27 - -", "1883 - -!", "1821-05-05 - -"]);
    let slip = format!("name¦born\nA¦12/19/1861{}", "\nB¦27/9/1871".repeat(10));
    assert_eq!(dates(&slip)[0], "- - -!");
    let lives = "name¦dates\nA¦12/19/1861 - 9/10/1928\nB¦1883-03-09 - 1957";
    assert_eq!(dates(lives), ["1861-12-19 1928-09-10 -", "1883-03-09 1957 -"]);
}

#[test]
fn dates_come_in_parts_twice_or_not_at_all() {
    let parts = "name¦Giorno nascita¦Mese nascita¦Anno nascita\n\
        A¦9¦3¦1883\nB¦¦marzo¦1883\nC¦0¦0¦1883\nD¦29¦2¦1901\nE¦9¦3¦";
    assert_eq!(dates(parts), ["1883-03-09 - -", "1883-03 - -", "1883 - -", "1901 - -!", "- - -!"]);
    let twice = "name¦dates¦Birth date¦yearOfBirth¦yearOfDeath\n\
        A¦active 1787–1808¦¦1787¦1808\nB¦c.1630–1665¦¦1630¦1665\nC¦1883-1957¦9.3.1883¦1883¦1957";
    assert_eq!(dates(twice), ["- - 1787", "1630~ 1665 -", "1883-03-09 1957 -"]);
    assert_eq!(dates("name¦born¦died\nA¦1.856¦1,927"), ["1856 1927 -"]);
    let none = "name¦dates¦born¦died\nA¦n.d.¦00/00/0000¦in vita\nB¦?¦0¦9999\nC¦/¦N/A¦ieri";
    assert_eq!(dates(none), ["- - -", "- - -", "- - -!"]);
    assert_eq!(labels(none), ["A", "B", "C"]);
}

#[test]
fn lists_are_parted_as_their_column_parts_them() {
    let variants = |cell: &str| {
        let entity = rows(&format!("name¦Altri nomi\nA¦{cell}")).remove(0).unwrap().entity;
        entity.variants.into_iter().map(|own| own.name.label).collect::<Vec<_>>().join("+")
    };
    assert_eq!(variants("Rossi, Ugo; Pio <papa ; 2.>;"), "Rossi, Ugo+Pio <papa ; 2.>");
    assert_eq!(variants("Ugo Rossi, Hugo Rossi, U. Rossi"), "Ugo Rossi+Hugo Rossi+U. Rossi");
    assert_eq!(variants("De Rossi, Ugo Maria"), "De Rossi, Ugo Maria");
    assert_eq!(variants("Uno; due|Tre"), "Uno; due+Tre");
    let row = rows("name¦VIAF link\nA¦12, http://viaf.org/viaf/34/").remove(0).unwrap();
    let found: Vec<String> = row.entity.identifiers.iter().map(|id| id.to_string()).collect();
    assert_eq!(found, ["viaf:12", "viaf:34"]);
}

#[test]
fn an_option_is_read_and_written_alike() {
    for (typed, shown) in [
        ("Nato = Start:Month-First", "--column 'Nato=born:month-first'"),
        ("a=b=variants:;", "--column 'a=b=variants:semicolons'"),
        ("Nome d'arte=scope_note", "--column \"Nome d'arte=scope_note\""),
        ("Fondo=https://a.example/?p=1", "--column 'Fondo=https://a.example/?p=1'"),
        ("Ente=heading:organization", "--column 'Ente=name:organization'"),
        ("X=SBN", "--column 'X=iccu'"),
    ] {
        assert_eq!(typed.parse::<Given>().unwrap().to_string(), shown);
    }
    for wrong in ["name", "a=nme", "a=name:month-first", "a=local"] {
        assert!(wrong.parse::<Given>().is_err(), "{wrong}");
    }
}

#[test]
fn no_word_has_two_senses() {
    let lines = include_str!("words.txt").lines().filter(|line| !line.starts_with('#'));
    let mut seen = std::collections::BTreeSet::new();
    let twice: Vec<&str> =
        lines.flat_map(|line| line.split(' ').skip(1)).filter(|word| !seen.insert(*word)).collect();
    assert_eq!(twice, [""; 0]);
}
