use super::{Date, Dates};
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
        ("notizie 1517/ 1557", "_ 1557 | 1517 1517"),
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
        "a.C.", "fl. ", " o ", "m. ", "..", "è", "[", "]", ",",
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
