use std::io::{Cursor, Write};

use super::*;

fn record(number: &str, name: &str) -> Record {
    Record {
        leader: "00000nz  a2200000n  4500".into(),
        fields: vec![Field::control("001", number), Field::new("100", ['1', ' ']).with('a', name)],
    }
}

fn iso(number: &str) -> Vec<u8> {
    iso2709::write(&record(number, "Deledda, Grazia"), Charset::UTF8).unwrap()
}

fn xml(number: &str) -> String {
    marcxml::write(&record(number, "Deledda, Grazia")).unwrap()
}

fn items(bytes: impl Into<Vec<u8>>) -> Result<Vec<Item>, FileError> {
    let input = Input::open(Box::new(Cursor::new(bytes.into()))).map_err(FileError::Unreadable)?;
    let is_header = |header: &[String]| header.iter().any(|name| name == "name");
    Ok(input.records(None, &is_header)?.collect())
}

/// Each item's number, after "!" if it is damaged and "-" if it is a deletion.
fn outline(bytes: impl Into<Vec<u8>>) -> String {
    let shown = items(bytes).unwrap().into_iter().map(|item| match item.body {
        Body::Record { parsed: Parsed::Marc(record), .. } => {
            record.control("001").unwrap().to_owned()
        }
        Body::Record { parsed: Parsed::Row(row), .. } => row.cell("name").unwrap().to_owned(),
        Body::Record { parsed: Parsed::Card(card), .. } => card.value("AU").unwrap().to_owned(),
        Body::Record { parsed: Parsed::Eac(record), .. } => record.name,
        Body::Record { parsed: Parsed::Concept(concept), .. } => concept.uri,
        Body::Withdrawn(number) => format!("-{number}"),
        Body::Damaged { number, .. } => format!("!{}", number.unwrap_or_default()),
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn random_records_survive_every_carrier() {
    let letters: Vec<char> = "aZ9 {}\\<>&\"'$\r\n\tèЖ中\u{98}\u{301}".chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let mut original = record("1", "");
        for _ in 0..random.usize(..6) {
            let mut field =
                Field::new(&random.u32(10..1000).to_string().repeat(2)[..3], [' ', '"']);
            for _ in 0..random.usize(..4) {
                let value: String = (0..random.usize(..9))
                    .map(|_| letters[random.usize(..letters.len())])
                    .collect();
                field.push(random.alphanumeric(), &value);
            }
            original.fields.push(field);
        }
        let bytes = iso2709::write(&original, Charset::UTF8).unwrap();
        assert_eq!(iso2709::parse(&bytes, Charset::UTF8).unwrap().fields, original.fields);
        let raw = iso2709::parse(&bytes, Charset::Bytes).unwrap();
        assert_eq!(iso2709::write(&raw, Charset::Bytes).unwrap(), bytes);
        assert_eq!(marcxml::parse(&marcxml::write(&original).unwrap()).unwrap(), original);
        assert_eq!(marc_json::parse(&marc_json::write(&original)).unwrap(), original);
        assert_eq!(marcmaker::parse(&marcmaker::write(&original)).unwrap(), original);
        let leaves = original.fields.iter().flat_map(|field| &field.subfields);
        let card = Element::group("a", leaves.map(|subfield| Element::leaf("b", &subfield.value)));
        assert_eq!(Element::parse(&card.to_xml().unwrap()).unwrap(), card);
    }
}

#[test]
fn damage_in_a_text_form_costs_only_its_own_record() {
    let mrk = |number| marcmaker::write(&record(number, "A"));
    let json = |number| marc_json::write(&record(number, "A"));
    let card =
        |name| format!("<scheda><CD/><AU>{name}</AU></scheda>").replace("<CD/>", "<CD></CD>");
    for file in [
        [mrk("a"), mrk("b").replace("=100", "100"), mrk("c")].concat(),
        [mrk("a"), mrk("b").replace("=LDR  ", "=LDR"), mrk("c")].concat(),
        format!("[{},{},{}]", json("a"), json("b").replace("}]}", ""), json("c")),
        format!(
            "<schede>{}{}{}</schede>",
            card("a"),
            card("b").replace("</scheda>", ""),
            card("c")
        ),
    ] {
        assert_eq!(outline(file.clone()), "a ! c", "{file}");
    }
}

#[test]
fn only_text_encoded_twice_is_mended() {
    assert_eq!(charset::undoubled("MÃ¼ller â€“ Ð§").as_deref(), Some("Müller – Ч"));
    for sound in ["SÃO PAULO", "«IRMÃ»", "CAFFÈ”", "Ångström", "Îles"] {
        assert_eq!(charset::undoubled(sound), None);
    }
}

#[test]
fn any_one_bad_byte_or_cut_costs_only_its_own_iso_record() {
    let victim = iso("b");
    for at in 0..victim.len() {
        let changed = [0x1d, 0x1e, 0xff, b'9']
            .map(|byte| [&victim[..at], &[byte], &victim[at + 1..]].concat());
        for damaged in changed.into_iter().chain([victim[..=at].to_vec()]) {
            let file = [iso("a"), damaged, iso("c")].concat();
            let read = items(file.clone()).unwrap();
            assert_eq!(
                (&read[0].bytes, &read.last().unwrap().bytes),
                (&iso("a"), &iso("c")),
                "at {at}"
            );
            assert_eq!(read.iter().map(|item| item.bytes.len()).sum::<usize>(), file.len());
        }
    }
}

#[test]
fn damage_is_reported_with_the_number() {
    let cut = &iso("b")[..60];
    assert_eq!(outline([&iso("a"), &b"\r\n"[..], cut, &iso("c"), b"\n\x1a"].concat()), "a !b c");
    let stray = xml("b").replace("Grazia", "G & <b");
    let unclosed = xml("c").replace("</record>", "");
    let headless = xml("e").replace("<record>", "<recrd>");
    assert_eq!(
        outline(format!(
            "<collection>{}{stray}{unclosed}{}{headless}</collection>",
            xml("a"),
            xml("d")
        )),
        "a !b !c d !e"
    );
    assert_eq!(outline(format!("<collection>{}", xml("a"))), "a !");
}

#[test]
fn envelopes_are_seen_through() {
    let oai = format!(
        "<OAI-PMH><record><header><identifier>oai:x:a</identifier></header><metadata>{}</metadata></record>\
         <!-- {} --><record><header status=\"deleted\"><identifier>oai:x:auth/b</identifier></header></record></OAI-PMH>",
        xml("a"),
        xml("hidden"),
    );
    assert_eq!(outline(oai), "a -b");
    let packed = quick_xml::escape::escape(xml("b")).into_owned();
    let sru = format!(
        "<s:reply><s:records><s:record><s:recordData>{}</s:recordData></s:record>\
         <s:record><s:recordData>{packed}</s:recordData></s:record></s:records></s:reply>",
        xml("a")
    );
    assert_eq!(outline(sru), "a b");
}

#[test]
fn entities_are_never_expanded() {
    let record = xml("a").replace("Grazia", "&secret;");
    assert_eq!(
        outline(format!("<!DOCTYPE c [<!ENTITY secret SYSTEM \"secret.txt\">]><c>{record}</c>")),
        "!a"
    );
}

#[test]
fn gzip_and_utf16_are_unpacked() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(&[iso("a"), iso("b")].concat()).unwrap();
    let packed = packed.finish().unwrap();
    assert_eq!(outline(packed.clone()), "a b");
    assert!(outline(&packed[..packed.len() - 4]).ends_with('!'));
    let wide: Vec<u8> =
        format!("\u{feff}{}", xml("è")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(outline(wide), "è");
}

#[test]
fn tables_are_read_as_saved() {
    assert_eq!(
        outline("Elenco\n\nid;name\r\n1;\"a;\"\"b\"\"\"\r\n;\r\n2;\"c\nd\""),
        "a;\"b\" c\nd"
    );
    assert_eq!(outline(&b"id,name\n1,Niccol\xf2\n"[..]), "Niccolò");
    assert_eq!(outline("id,name\n1,\"open\n2,\"b, c\"\n3,d,e\n4,f\n"), "!1 b, c !3 f");
}

#[test]
fn other_files_are_named() {
    assert_eq!(items("").unwrap_err().to_string(), "it is empty");
    assert_eq!(items(&b"\x7fELF\0\0"[..]).unwrap_err().to_string(), "it is binary data");
    assert!(items("Cara collega,\necco il file.").unwrap_err().to_string().contains("header"));
}

#[test]
fn written_cells_are_never_formulas() {
    let mut csv = Vec::new();
    let mut writer = table::Writer::new(&mut csv);
    writer.row(["=1+1", "-1980", "@x", "'=y"]).unwrap();
    writer.finish().unwrap();
    assert_eq!(csv, b"'=1+1,-1980,'@x,''=y\n");
    assert_eq!(
        ["'=1+1", "''=y", "'Ndrangheta"].map(table::unguard),
        ["=1+1", "'=y", "'Ndrangheta"]
    );
}
