//! The Fluent files, compiled in.

use std::borrow::Cow;
use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Italian,
}

type Bundle = FluentBundle<FluentResource>;

macro_rules! files {
    ($language:literal) => {
        concat!(
            include_str!(concat!($language, "/general.ftl")),
            include_str!(concat!($language, "/faults.ftl")),
            include_str!(concat!($language, "/rules.ftl")),
            include_str!(concat!($language, "/conversion.ftl")),
            include_str!(concat!($language, "/kinds.ftl")),
            include_str!(concat!($language, "/desk.ftl")),
            include_str!(concat!($language, "/inexact.ftl")),
            include_str!(concat!($language, "/calibration.ftl")),
            include_str!(concat!($language, "/list.ftl")),
            include_str!(concat!($language, "/tasks.ftl")),
            include_str!(concat!($language, "/setup.ftl")),
        )
    };
}

impl Language {
    /// The language that a tag or a locale begins with, such as `it-CH` or `it_IT.UTF-8`.
    pub fn of_tag(tag: &str) -> Option<Self> {
        let code = tag.trim().get(..2)?;
        [Self::English, Self::Italian].into_iter().find(|language| language.code() == code)
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Italian => "it",
        }
    }

    pub(super) fn source(self) -> &'static str {
        match self {
            Self::English => files!("en"),
            Self::Italian => concat!(files!("it"), include_str!("it/translations.ftl")),
        }
    }

    /// A message that has no arguments and fits on one line.
    pub fn text(self, id: &'static str) -> &'static str {
        match self.format(id, None) {
            Some(Cow::Borrowed(text)) => text,
            _ => id,
        }
    }

    pub(super) fn format(
        self,
        id: &str,
        arguments: Option<&FluentArgs<'_>>,
    ) -> Option<Cow<'static, str>> {
        let bundle = self.bundle();
        let pattern = bundle.get_message(id)?.value()?;
        let mut faults = Vec::new();
        let text = bundle.format_pattern(pattern, arguments, &mut faults);
        debug_assert!(faults.is_empty(), "{id}: {faults:?}");
        Some(text)
    }

    fn bundle(self) -> &'static Bundle {
        static ENGLISH: LazyLock<Bundle> = LazyLock::new(|| Language::English.load());
        static ITALIAN: LazyLock<Bundle> = LazyLock::new(|| Language::Italian.load());
        match self {
            Self::English => &ENGLISH,
            Self::Italian => &ITALIAN,
        }
    }

    fn load(self) -> Bundle {
        let locale = self.code().parse().unwrap_or_default();
        let mut bundle = Bundle::new_concurrent(vec![locale]);
        // Isolation marks would end up in spreadsheets and terminals.
        bundle.set_use_isolating(false);
        // A test reports faults of syntax.
        let resource = FluentResource::try_new(self.source().to_owned());
        bundle.add_resource_overriding(resource.unwrap_or_else(|(readable, _)| readable));
        bundle
    }
}
