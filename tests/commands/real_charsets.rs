//! MARC-8 and ISO 5426, with yaz as the judge.

use std::process::Command;

use crate::support::{Library, iso2709, shared, text};

fn yaz_convert(library: &Library, file: &str, from: &str, to: &str, out: &str) {
    let output = Command::new("yaz-marcdump")
        .args(["-o", "marc", "-f", from, "-t", to, file])
        .current_dir(library.path(""))
        .output()
        .expect("yaz is installed");
    assert!(output.status.success(), "{}", text(&output.stderr));
    library.write(out, output.stdout);
}

fn assert_same_graph(library: &Library, one: &[&str], other: &str) {
    let graphs = [one, &[other]].map(|arguments| {
        let _ = std::fs::remove_dir_all(library.path("rinvio-data"));
        library.ok(&[&["import"], arguments].concat());
        // MARC-8 has one alif for these two.
        library.graph().into_iter().map(|triple| triple.replace('ʾ', "ʼ")).collect::<Vec<_>>()
    });
    let differences: Vec<_> =
        graphs[0].iter().zip(&graphs[1]).filter(|(a, b)| a != b).take(5).collect();
    assert_eq!((differences, graphs[0].len()), (Vec::new(), graphs[1].len()), "{one:?}");
}

#[test]
#[ignore = "needs yaz and the reference data"]
fn marc8_copies_give_the_graph_of_their_originals() {
    let library = Library::new();
    for file in [
        "marc21/lc-names-100.mrc",
        "marc21/libris-person.mrc",
        "marc21/gnd-work.mrc",
        "unimarc/sbn-names.mrc",
    ] {
        let file = shared(&format!("data/records/{file}"));
        yaz_convert(&library, &file, "utf8", "marc8lossless", "copy.mrc");
        assert_same_graph(&library, &["copy.mrc"], &file);
    }
}

/// A record for each piece of text, which stands between two letters.
fn records_of(pieces: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    let record = |(number, piece): (usize, Vec<u8>)| {
        let name = format!("100 0_$ax{}ax", "Z".repeat(piece.len()));
        let mut record = iso2709(&[&["nz", &format!("001 {number}"), &name]]);
        record[9] = b' ';
        let at = record.iter().position(|&byte| byte == b'Z').unwrap();
        record[at..at + piece.len()].copy_from_slice(&piece);
        record
    };
    pieces.enumerate().flat_map(record).collect()
}

#[test]
#[ignore = "needs yaz"]
fn every_character_is_decoded_as_yaz_decodes_it() {
    let library = Library::new();
    let in_set = |set: u8, bytes: &[u8]| [&[0x1b, b'(', set], bytes, b"\x1b(B"].concat();
    let iso5426 = [
        0xa1..=0xb2,
        0xb6..=0xdb,
        0xdd..=0xdd,
        0xe1..=0xe2,
        0xe6..=0xe6,
        0xe8..=0xea,
        0xec..=0xec,
        0xf1..=0xf3,
        0xf5..=0xf6,
        0xf8..=0xfc,
    ];
    let ansel = [0xa1..=0xae, 0xb0..=0xba, 0xbc..=0xbd, 0xc0..=0xc8, 0xe0..=0xfb, 0xfe..=0xfe];
    let others = [
        (b'N', 0x21..=0x7e),
        (b'Q', 0x40..=0x4e),
        (b'S', 0x61..=0x62),
        (b'S', 0x64..=0x7e),
        (b'2', 0x60..=0x7a),
        (b'3', 0x41..=0x5a),
    ];
    let marc8 = ansel.into_iter().flatten().map(|byte| vec![byte]);
    let marc8 = marc8.chain(
        others.into_iter().flat_map(|(set, bytes)| bytes.map(move |byte| in_set(set, &[byte]))),
    );
    let marc8 = marc8.chain([b"\x1b$1!HW!:R\x1b(B".to_vec(), b"\x1bb2\x1bs\x1bp2\x1bs".to_vec()]);
    for (name, records) in [
        ("iso5426", records_of(iso5426.into_iter().flatten().map(|byte| vec![byte]))),
        ("marc8", records_of(marc8)),
    ] {
        yaz_convert(library.write("set.mrc", records), "set.mrc", name, "utf8", "judged.mrc");
        assert_same_graph(&library, &["set.mrc", "--encoding", name], "judged.mrc");
    }
}
