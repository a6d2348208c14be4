//! The questions that the SPARQL page offers.

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Example {
    pub en: String,
    pub it: String,
    pub query: String,
}

pub fn all() -> Result<Vec<Example>, toml::de::Error> {
    #[derive(Deserialize)]
    struct File {
        example: Vec<Example>,
    }
    Ok(toml::from_str::<File>(include_str!("../assets/examples.toml"))?.example)
}
