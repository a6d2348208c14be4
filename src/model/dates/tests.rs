use super::{Date, Dates, Wording};
use crate::model::Kind;

/// Start, end, and after a bar the activity, as EDTF.
fn read(text: &str, kind: Kind) -> String {
    let Some(dates) = Dates::parse(text, kind) else {
        return "unreadable".into();
    };
    let edtf = |date: Option<Date>| date.map_or("_".into(), |date| date.edtf());
    let life = format!("{} {}", edtf(dates.start), edtf(dates.end));
    match (dates.active_from, dates.active_to) {
        (None, None) => life,
        (from, to) => format!("{life} | {} {}", edtf(from), edtf(to)),
    }
}

#[test]
fn personal_dates_keep_their_precision() {
    for (text, expected) in [
        ("1861-1928", "1861 1928"),
        ("1861-28", "1861 1928"),
        ("<1950-    >", "1950 _"),
        ("1936-....", "1936 _"),
        ("-1980", "_ 1980"),
        ("circa 1415-1490?", "1415~ 1490?"),
        ("1489c-1545", "1489~ 1545"),
        ("19..-1967", "19XX 1967"),
        ("159.?-1648", "159X 1648"),
        ("1635/36-1700", "[1635,1636] 1700"),
        ("1512 or 1513-1575 or 76", "[1512,1513] [1575,1576]"),
        ("1879/ post 1959", "1879 [1959..]"),
        ("1879/1950", "1879 1950"),
        ("1494 ante/ 1527-1530", "[..1494] [1527..1530]"),
        ("?/ 1524", "_ 1524"),
        ("n. 1950", "1950 _"),
        ("d. 1225", "_ 1225"),
        ("n. 1850 m. 1920", "1850 1920"),
        ("non dopo il 1400-non prima del 1460", "[..1400] [1460..]"),
        ("07.05.1833 – 1897-04-03", "1833-05-07 1897-04-03"),
        ("19 dicembre 1861 - 13 settembre 1928", "1861-12-19 1928-09-13"),
        ("um 1265 – nach dem 13.3.1321", "1265~ [1321..]"),
        ("1715-11-26 – 1782-11", "1715-11-26 1782-11"),
        ("1692 – zwischen April 1744 und April 1748", "1692 [1744..1748]"),
        ("fl. 1716-1723", "_ _ | 1716 1723"),
        ("active approximately 1370", "_ _ | 1370~ 1370~"),
        ("notizie 1517/ 1557", "_ _ | 1517 1557"),
        ("notizie 1517, 1557", "_ _ | 1517 1557"),
        ("notizie dal 1517/ 1557", "_ 1557 | 1517 _"),
        ("notizie 1493-1522/ 1526 ante", "_ [..1526] | 1493 1522"),
        ("1488/ notizie fino al 1574", "1488 _ | _ 1574"),
        ("notizie dal 1520 al 1540", "_ _ | 1520 1540"),
        ("notizie dal 1470", "_ _ | 1470 _"),
        ("sec. XV", "_ _ | 14XX 14XX"),
        ("sec. 16.-17.", "_ _ | 15XX 16XX"),
        ("14th/15th cent", "_ _ | 13XX 14XX"),
        ("IIè-IIIè siècle", "_ _ | 01XX 02XX"),
        ("sec. 13. 2. metà", "_ _ | [1250..1299] [1250..1299]"),
        ("notizie fine sec. XV-inizio sec. XVI", "_ _ | [1480..1499] [1500..1519]"),
        ("saec. XII ex.", "_ _ | [1180..1199] [1180..1199]"),
        ("3. Jh. v. u. Z.", "_ _ | [-0299..-0200] [-0299..-0200]"),
        ("106-43 a.C.", "-0105 -0042"),
        ("43 B.C.-17 A.D.", "-0042 0017"),
        ("0460-0377 av. J.-C.", "-0459 -0376"),
        ("427? v. u. Z. – 347/348 v. u. Z.", "-0426? [-0347,-0346]"),
        ("cantante", "unreadable"),
        ("7th Earl of Jersey", "unreadable"),
        ("VI", "unreadable"),
        ("99999999999", "unreadable"),
    ] {
        assert_eq!(read(text, Kind::Person), expected, "{text}");
    }
}

#[test]
fn each_agency_is_read_by_its_own_conventions() {
    for (text, expected) in [
        // GND
        ("v384-v322", "-0383 -0321"),
        ("v63-14", "-0062 0014"),
        ("ca. v100-v44", "-0099~ -0043"),
        ("XX.XX.1901-XX.03.1975", "1901 1975-03"),
        ("1950-XXXX", "1950 _"),
        // NKC
        ("nar. 1950", "1950 _"),
        ("zemř. asi 1620", "_ 1620~"),
        ("činný 1650-1670", "_ _ | 1650 1670"),
        ("činná 17. století", "_ _ | 16XX 16XX"),
        ("1950 leden 5.-", "1950-01-05 _"),
        ("1420-po 1471", "1420 [1471..]"),
        ("63 př. Kr.-14 po Kr.", "-0062 0014"),
        // BnF
        ("0063 av. J.-C.-0014", "-0062 0014"),
        ("18..?-19..", "18XX 19XX"),
        // LC
        ("1916 July 14-", "1916-07-14 _"),
        ("1916 Jul. 14-1991 Oct. 7", "1916-07-14 1991-10-07"),
        ("1916 July-1991", "1916-07 1991"),
        ("1512 or 3-1575", "[1512,1513] 1575"),
        ("1635/6-1700", "[1635,1636] 1700"),
        ("d. 1312-13", "_ [1312..1313]"),
        ("d. -1760 or 1761", "_ [1760,1761]"),
        ("b. 1850-1855", "[1850..1855] _"),
        ("b. 1916-07", "1916-07 _"),
        ("fl. 1505-12", "_ _ | 1505 1512"),
        // Dutch and Spanish
        ("geboren op 3 mei 1901 - overleden 2 mrt. 1975", "1901-05-03 1975-03-02"),
        ("werkzaam 2de helft 17de eeuw", "_ _ | [1650..1699] [1650..1699]"),
        ("ca. 15e siècle / eeuw", "_ _ | 14XX 14XX"),
        ("106-43 a. de C.", "-0105 -0042"),
        ("07/1916-10/1991", "1916-07 1991-10"),
        ("1899-06 – 1901-02", "1899-06 1901-02"),
    ] {
        assert_eq!(read(text, Kind::Person), expected, "{text}");
    }
}

fn one(text: &str) -> Option<String> {
    Date::parse(text).map(|date| date.edtf())
}

#[test]
fn every_month_is_read_in_every_language() {
    for names in [
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        "gen feb mar apr mag giu lug ago set ott nov dic",
        "January February March April May June July August September October November December",
        "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "Jän. Febr. Mrz. Apr. Mai Jun. Jul. Aug. Sept. Okt. Nov. Dez.",
        "januari februari maart april mei juni juli augustus september oktober november december",
        "jan feb mrt apr mei jun jul aug sep okt nov dec",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "ene. feb. mar. abr. may. jun. jul. ago. sept. oct. nov. dic.",
    ] {
        for (month, name) in (1..).zip(names.split(' ')) {
            for form in ["14 M 1916", "14-M-1916", "M 14, 1916", "1916-M-14", "14 de M de 1916"] {
                let text = form.replace('M', name);
                assert_eq!(one(&text), Some(format!("1916-{month:02}-14")), "{text}");
            }
            assert_eq!(one(&format!("{name}-1916")), Some(format!("1916-{month:02}")));
        }
    }
}

#[test]
fn one_date_in_figures() {
    for (text, expected) in [
        ("03/04/1861", "1861-04-03"),
        ("12/25/1861", "1861-12-25"),
        ("1861-4-3", "1861-04-03"),
        ("18610403", "1861-04-03"),
        ("29.02.1904", "1904-02-29"),
        ("1899-06", "1899-06"),
        ("07/1916", "1916-07"),
        ("7.1916", "1916-07"),
        ("1823/1824", "[1823,1824]"),
        ("1527-1530", "[1527..1530]"),
        ("2.3.1700 (jul.)", "1700-03-02"),
        ("19 August 14 AD", "0014-08-19"),
    ] {
        assert_eq!(one(text).as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn what_is_impossible_or_ambiguous_is_refused() {
    for text in [
        "29.02.1901",
        "29.02.1900",
        "31 April 1900",
        "32 May 1900",
        "1900-13-01",
        "13/13/1900",
        "32/01/1900",
        "14.7.16",
        "14/07/16",
        "14 Jul 16",
        "14-Jul-45",
        "Jul-61",
        "14 July",
        "1850 1920",
    ] {
        assert_eq!((one(text), read(text, Kind::Person).as_str()), (None, "unreadable"), "{text}");
    }
    for text in [
        "1916-07",
        "1580-1950",
        "d. 1088/1677",
        "fl. 995/1586",
        "12/25/1900 - 03/04/1950",
        "3-7 May 1965",
    ] {
        assert_eq!(read(text, Kind::Person), "unreadable", "{text}");
    }
    assert_eq!(read("2006-05", Kind::Work), "2006-05 _");
    assert_eq!(read("1230-1743", Kind::Family), "1230 1743");
    for coded in ["1901-02-29", "19000431", "1900-13", "07/1916"] {
        assert_eq!(Date::from_edtf(coded), None, "{coded}");
    }
    assert_eq!(Date::year(1901).on(2, 29).edtf(), "1901-02");
}

#[test]
fn a_lone_year_dates_a_work_but_is_no_birth() {
    assert_eq!(read("1963", Kind::Work), "1963 _");
    assert_eq!(read("ca. 15 a.C.", Kind::Work), "-0014~ _");
    assert_eq!(read("1963", Kind::Person), "_ _ | 1963 1963");
}

#[test]
fn edtf_reads_what_it_writes() {
    for edtf in [
        "1861",
        "1861-12",
        "1861-12-19",
        "1415~",
        "1415?",
        "1415%",
        "14XX",
        "195X",
        "00XX",
        "-0043",
        "0000",
        "[1635,1636]",
        "[1527..1530]",
        "[..1494]",
        "[1959..]",
    ] {
        assert_eq!(Date::from_edtf(edtf).unwrap().edtf(), edtf);
    }
    assert_eq!(Date::from_edtf("-0043").unwrap().earliest, -44);
    assert_eq!(Date::from_edtf("19160226").unwrap().edtf(), "1916-02-26");
}

#[test]
fn unimarc_coded_dates() {
    for (coded, edtf) in [
        (" 19451116 ", "1945-11-16"),
        (" 1510    ?", "1510?"),
        ("-0460     ", "-0459"),
        (" 19..     ", "19XX"),
        (" 194      ", "194X"),
        ("#1999#####", "1999"),
    ] {
        assert_eq!(Date::from_unimarc(coded).unwrap().edtf(), edtf);
    }
    assert_eq!(Date::from_unimarc(" ....     "), None);
    assert_eq!(Date::from_unimarc(" 1...     "), None);
}

#[test]
fn no_mixture_of_date_words_panics() {
    let pieces = [
        "1", "19", "0", "1850", "9999", "-", " – ", "/", "/ ", ".", "?", "sec. ", "XV", " metà",
        "a.C.", "fl. ", " o ", "m. ", "..", "è", "[", "]", ",", "Jul", "v", "07", "b. ",
    ];
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..4000 {
        let text: String =
            (0..random.usize(1..7)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let dates = Dates::parse(&text, Kind::Person).unwrap_or_default();
        let read =
            [dates.start, dates.end, dates.active_from, dates.active_to, Date::from_edtf(&text)];
        for date in read.into_iter().flatten() {
            assert!(date.earliest <= date.latest && date.earliest != 0, "{text}");
            assert!(Date::from_edtf(&date.edtf()).is_some(), "{text}");
        }
    }
}

#[test]
fn muscat_puts_its_marks_after_the_year() {
    for (text, expected) in [
        ("1702+", "_ 1702"),
        ("1702c+", "_ 1702~"),
        ("1702p+", "_ [1702..]"),
        ("1702/03+", "_ [1702,1703]"),
        ("1640*", "1640 _"),
        ("1640a*", "[..1640] _"),
        ("1640* 1702+", "1640 1702"),
        ("*1640 +1702", "1640 1702"),
        ("1640 † 1702", "1640 1702"),
        ("1640a-1702p", "[..1640] [1702..]"),
        ("1640p-1702c", "[1640..] 1702~"),
        ("16.sc", "_ _ | 15XX 15XX"),
        ("16.sc-17.sc", "_ _ | 15XX 16XX"),
        ("15/16", "_ _ | 14XX 15XX"),
        ("15/16.sc", "_ _ | 14XX 15XX"),
        ("106a.C.-43a.C.", "-0105 -0042"),
    ] {
        assert_eq!(read(text, Kind::Person), expected, "{text}");
    }
}

#[test]
fn free_text_may_name_places_and_leave_out_the_word_for_century() {
    let read = |text: &str| {
        let dates = Dates::parse_free_text(text, Kind::Person)?;
        let all = [dates.start, dates.end, dates.active_from, dates.active_to];
        Some(all.map(|date| date.map_or("_".into(), |date| date.edtf())).join(" "))
    };
    for (text, expected) in [
        ("Lodi 1801 - Pavia 1870", "1801 1870 _ _"),
        ("Città di Castello (PG), 1801/ Reggio nell'Emilia, 1870", "1801 1870 _ _"),
        ("S. Giovanni in Persiceto 1801 ca.-Sant'Agata 1870", "1801~ 1870 _ _"),
        ("1801, Vicenza (VI) - 1870, La Spezia", "1801 1870 _ _"),
        ("Nato a Lodi nel 1801, morto a Pavia nel 1870", "1801 1870 _ _"),
        ("attiva a Napoli e Palermo 1820-1840", "_ _ 1820 1840"),
        ("attivo in Toscana nella seconda metà del XVI secolo", "_ _ [1550..1599] [1550..1599]"),
        ("attivo a Roma nel Seicento", "_ _ 16XX 16XX"),
        ("XVI", "_ _ 15XX 15XX"),
        ("XVI/ XVII", "_ _ 15XX 16XX"),
        ("notizie XVI-XVII", "_ _ 15XX 16XX"),
        ("XVI fine/ XVII inizio", "_ _ [1580..1599] [1600..1619]"),
        ("XIX ultimo quarto", "_ _ [1875..1899] [1875..1899]"),
        ("sec. XIX quarto decennio", "_ _ 183X 183X"),
        ("ultimo decennio sec. XIX", "_ _ 189X 189X"),
        ("sec. XIX anni sessanta", "_ _ 186X 186X"),
        ("anni '30 del Novecento", "_ _ 193X 193X"),
        ("sec. IV metà", "_ _ [0340..0359] [0340..0359]"),
    ] {
        assert_eq!(read(text).as_deref(), Some(expected), "{text}");
    }
    for text in
        ["Pio IX", "pittore", "Roma", "anni venti", "1320 Egira", "1320 A.H.", "allievo 1850"]
    {
        assert_eq!(read(text), None, "{text}");
    }
}

#[test]
fn dates_written_in_italian_read_back_the_same() {
    let texts = [
        "1801-1870",
        "1801-",
        "-1870",
        "ca. 1415-1490?",
        "active 1450-1470",
        "active 1450",
        "16.sc",
        "15/16",
        "sec. 13. 2. metà",
        "1640a-1702p",
        "1635/36-1700",
        "106-43 B.C.",
        "63 B.C.-14 A.D.",
        "3. Jh. v. Chr.",
        "1494/ 1527-1530",
        "notizie dal 1470",
    ];
    for wording in [Wording::Sbn, Wording::Alma, Wording::Iccd] {
        for text in texts {
            let written =
                Dates::parse(text, Kind::Person).unwrap().in_italian(Kind::Person, wording);
            assert_eq!(read(&written, Kind::Person), read(text, Kind::Person), "{written}");
        }
    }
    let said = |text, kind, wording| Dates::parse(text, kind).unwrap().in_italian(kind, wording);
    assert_eq!(said("active 15th century", Kind::Person, Wording::Alma), "sec. XV");
    assert_eq!(said("active 1450-1470", Kind::Person, Wording::Iccd), "notizie 1450-1470");
    assert_eq!(said("sec. XIII seconda metà", Kind::Work, Wording::Sbn), "sec. 13. 2. metà");
}
