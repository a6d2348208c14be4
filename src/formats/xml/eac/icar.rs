//! ICAR's envelope, version 1.1, in which Italian archival systems exchange records.

use super::editing::escaped;
use crate::formats::Error;

pub const CLOSING: &str = "</icar:listRecords>\n</icar:icar-import>\n";

/// `time` is an XML date and time. With a prefix, the envelope lends no namespace to a record.
pub fn opening(system: &str, title: &str, time: &str) -> String {
    let (system, title) = (escaped(system), escaped(title));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<icar:icar-import xmlns:icar="http://www.san.beniculturali.it/icar-import">
<icar:header>
 <icar:systemId>{system}</icar:systemId>
 <icar:systemTitle>{title}</icar:systemTitle>
 <icar:event eventType="creation" eventDate="{time}"/>
 <icar:fileDesc><icar:title>{title}</icar:title><icar:date>{time}</icar:date></icar:fileDesc>
</icar:header>
<icar:listRecords>
"#
    )
}

/// `xml` is the record without its prolog.
pub fn record(number: &str, is_deleted: bool, time: &str, xml: &str) -> Result<String, Error> {
    let is_token = number.chars().all(|c| c.is_alphanumeric() || "-_.:".contains(c));
    let is_2010 = crate::formats::xml::root_name(xml.as_bytes()) == Some(b"eac-cpf");
    if !is_token || !is_2010 {
        return Err(Error::NotForIcar);
    }
    let action = if is_deleted { "delete" } else { "update" };
    Ok(format!(
        r#"<icar:record>
<icar:recordHeader action="{action}" type="eac-cpf">
 <icar:id>{number}</icar:id>
 <icar:lastUpdate>{time}</icar:lastUpdate>
</icar:recordHeader>
<icar:recordBody>
{xml}
</icar:recordBody>
</icar:record>
"#
    ))
}
