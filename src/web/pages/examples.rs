//! The questions that the SPARQL page offers.

use serde::Deserialize;

use crate::messages::Language;

#[derive(Deserialize)]
pub struct Example {
    pub en: String,
    pub it: String,
    pub query: String,
}

impl Example {
    pub fn title(&self, language: &Language) -> &str {
        match language {
            Language::English => &self.en,
            Language::Italian => &self.it,
        }
    }
}

pub fn all() -> Result<Vec<Example>, toml::de::Error> {
    #[derive(Deserialize)]
    struct File {
        example: Vec<Example>,
    }
    Ok(toml::from_str::<File>(include_str!("../assets/examples.toml"))?.example)
}
