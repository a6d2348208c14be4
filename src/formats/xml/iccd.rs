//! ICCD cards, in the exchange wrapper (`csm_root`) or as harvested.
//!
//! A card is kept with what its wrapper said of it, as the attributes `version` and `id`.

use super::Element;
use super::tags::{self, Tag};
use crate::formats::window::Window;
use crate::formats::{Body, Carrier, Charset, Error, LONGEST_RECORD};

#[derive(Default)]
pub struct Wrapper {
    version: String,
    national_id: String,
}

impl Wrapper {
    /// Also notes what the wrapper says on the way to a card.
    pub(super) fn opens_card(&mut self, tag: &Tag<'_>, bytes: &[u8]) -> bool {
        let text = || String::from_utf8_lossy(tag.text(bytes)).trim().to_owned();
        match tag.name {
            b"ver_numero" => self.version = text(),
            b"identifier" => self.national_id = text().split('@').nth(1).unwrap_or_default().into(),
            _ => {}
        }
        let first_child = tags::all(&bytes[tag.end..]).find(|next| !next.name.is_empty());
        tag.name == b"scheda" || first_child.is_some_and(|next| next.opens() && next.name == b"CD")
    }

    pub(super) fn cut(
        &mut self,
        window: &mut Window,
        declared: Option<Charset>,
    ) -> (Vec<u8>, Option<Body>) {
        let length = extent(window.peek(LONGEST_RECORD));
        let bytes = window.advance(length).to_vec();
        let national_id = std::mem::take(&mut self.national_id);
        let body = Body::restated(Carrier::Iccd, &bytes, declared, |xml| {
            let mut card = Element::parse(xml)?;
            let version = version(&card, &self.version);
            card.name = "scheda".into();
            card.set_attribute("version", &version);
            if !national_id.is_empty() {
                card.set_attribute("id", &national_id);
            }
            card.to_xml()
        });
        (bytes, Some(body))
    }
}

/// A card whose closing tag is damaged ends where the next one begins.
fn extent(ahead: &[u8]) -> usize {
    let end = tags::end_of_element(ahead);
    let (mut previous_start, mut cards) = (0, 0);
    for tag in tags::all(&ahead[..end]).filter(Tag::opens) {
        cards += usize::from(tag.name == b"CD");
        if cards == 2 {
            return previous_start.max(1);
        }
        previous_start = tag.start;
    }
    end
}

/// As stated or, in a file that does not say, as shown by fields that only one version has.
fn version(card: &Element, in_wrapper: &str) -> String {
    let stated = [card.attribute("version"), in_wrapper].into_iter().find_map(|text| {
        text.split('_')
            .next()?
            .replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|n| (1.0..10.0).contains(n))
    });
    let has = |paths: &[&str]| paths.iter().any(|path| !card.all(path).is_empty());
    let is_typed = matches!(card.value("AU/AUT/AUTP"), Some("P" | "E" | "NR"));
    let shown = if is_typed || has(&["CD/LIR", "AD", "AC", "DO", "AU/AUV", "AU/NSC"]) {
        4.0
    } else if has(&["AU/AUT/AUTB", "AU/AUT/AUTY"]) || card.all("AU/AUT/AUTV").len() > 1 {
        3.01
    } else {
        3.0
    };
    format!("{:.2}", stated.unwrap_or(shown))
}

/// The opening and the closing of an exchange file. `date` is ddmmyyyy.
pub fn exchange_wrapper(
    version: &str,
    agency: &str,
    date: &str,
    count: u64,
) -> Result<(String, &'static str), Error> {
    let count = count.to_string();
    let lines = [
        ("nome_normativa", "AUT"),
        ("tipo", "authority file"),
        ("ver_numero", version),
        ("data_crea", date),
        ("ente_schedatore", agency),
        ("concessione", ""),
        ("spedizione", ""),
        ("note", ""),
        ("numero_schede", &count),
    ];
    let info = Element::group("csm_info", lines.map(|(name, text)| Element::leaf(name, text)));
    let opening = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<csm_root>\n";
    Ok(([opening, &info.to_xml()?, "<schede>\n"].concat(), "</schede>\n</csm_root>\n"))
}
