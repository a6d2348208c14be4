//! A message is an id and its facts. It becomes words only where it is shown.

use std::path::{Path, PathBuf};

use fluent_bundle::{FluentArgs, FluentValue};

use super::catalogue::Language;
use crate::model::{Identifier, Kind, Time};

#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub id: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Text(String),
    Number(f64),
    Message(Message),
    /// The English is written elsewhere, and the message is in the Italian files alone.
    Translation {
        english: String,
        italian: Message,
    },
    /// Shown with commas between.
    List(Vec<Argument>),
}

pub trait Localize {
    fn message(&self) -> Message;

    fn localize(&self, language: Language) -> String {
        self.message().localize(language)
    }
}

impl Localize for Message {
    fn message(&self) -> Message {
        self.clone()
    }

    fn localize(&self, language: Language) -> String {
        let mut arguments = FluentArgs::new();
        for (name, argument) in &self.arguments {
            let value = match argument {
                Argument::Number(number) => FluentValue::from(*number),
                other => FluentValue::from(other.in_words(language)),
            };
            arguments.set(*name, value);
        }
        language.format(self.id, Some(&arguments)).map_or_else(|| self.id.to_owned(), String::from)
    }
}

impl<T: Localize> Localize for &T {
    fn message(&self) -> Message {
        (**self).message()
    }
}

impl Argument {
    fn in_words(&self, language: Language) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => number.to_string(),
            Self::Message(message) => message.localize(language),
            Self::Translation { english, italian } => match language {
                Language::English => english.clone(),
                Language::Italian => italian.localize(language),
            },
            Self::List(items) => {
                items.iter().map(|item| item.in_words(language)).collect::<Vec<_>>().join(", ")
            }
        }
    }
}

pub trait ToArgument {
    fn to_argument(&self) -> Argument;
}

macro_rules! arguments {
    ($($type:ty),+ => |$value:ident| $argument:expr) => {
        $(impl ToArgument for $type {
            fn to_argument(&self) -> Argument {
                let $value = self;
                $argument
            }
        })+
    };
}

arguments!(str, String, Identifier => |text| Argument::Text(text.to_string()));
arguments!(char => |character| Argument::Text(character.escape_default().to_string()));
arguments!(Path, PathBuf => |path| Argument::Text(path.display().to_string()));
arguments!(u16, u32, u64, usize, i32, i64 => |count| Argument::Number(*count as f64));
arguments!(Time => |time| Argument::Text(time.format("%Y-%m-%d %H:%M UTC")));
arguments!(Kind => |kind| Argument::Message(kind.message()));
arguments!(Message => |message| Argument::Message(message.clone()));

impl<T: ToArgument + ?Sized> ToArgument for &T {
    fn to_argument(&self) -> Argument {
        (**self).to_argument()
    }
}

impl<T: ToArgument> ToArgument for Box<T> {
    fn to_argument(&self) -> Argument {
        (**self).to_argument()
    }
}

impl<T: ToArgument> ToArgument for Vec<T> {
    fn to_argument(&self) -> Argument {
        Argument::List(self.iter().map(ToArgument::to_argument).collect())
    }
}

/// A message by its id, with arguments as `format!` takes them: `name` or `name = value`.
macro_rules! message {
    ($id:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::messages::Message {
            id: $id,
            arguments: vec![$((
                stringify!($name),
                $crate::messages::ToArgument::to_argument(
                    &$crate::messages::message!(@value $name $($value)?),
                ),
            )),*],
        }
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use message;

/// Declares an enum whose variants are messages, with their fields as the arguments.
/// Each variant after `from` wraps a lower folder's error, and is worded as that is.
macro_rules! worded {
    (
        $(#[$about:meta])*
        pub enum $name:ident {
            $($(#[$doc:meta])* $variant:ident $({ $($field:ident: $type:ty),+ })? = $id:literal,)*
        }
        $(from { $($wrapper:ident($inner:ty),)+ })?
    ) => {
        $(#[$about])*
        #[derive(Debug)]
        pub enum $name {
            $($(#[$doc])* $variant $({ $($field: $type),+ })?,)*
            $($($wrapper($inner),)+)?
        }

        impl $crate::messages::Localize for $name {
            fn message(&self) -> $crate::messages::Message {
                match self {
                    $(Self::$variant $({ $($field),+ })? => {
                        $crate::messages::message!($id $($(, $field)+)?)
                    })*
                    $($(Self::$wrapper(inner) => $crate::messages::Localize::message(inner),)+)?
                }
            }
        }

        impl $crate::messages::ToArgument for $name {
            fn to_argument(&self) -> $crate::messages::Argument {
                $crate::messages::Argument::Message($crate::messages::Localize::message(self))
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(&$crate::messages::Localize::localize(self, Default::default()))
            }
        }

        $($(impl From<$inner> for $name {
            fn from(inner: $inner) -> Self {
                Self::$wrapper(inner)
            }
        })+)?
    };
}
pub(crate) use worded;

/// For errors that only an operator meets, and for a library's account of a fault in syntax.
macro_rules! in_english {
    ($($type:ty),+ $(,)?) => {$(
        impl $crate::messages::Localize for $type {
            fn message(&self) -> $crate::messages::Message {
                $crate::messages::message!("verbatim", text = self.to_string())
            }
        }

        impl $crate::messages::ToArgument for $type {
            fn to_argument(&self) -> $crate::messages::Argument {
                $crate::messages::Argument::Text(self.to_string())
            }
        }
    )+};
}
pub(crate) use in_english;

in_english!(
    csv::Error,
    json_event_parser::JsonSyntaxError,
    oxigraph::io::RdfSyntaxError,
    oxigraph::sparql::results::QueryResultsParseError,
    quick_xml::Error,
    serde::de::value::Error,
    serde_json::Error,
    toml::de::Error,
    toml::ser::Error,
    toml_edit::TomlError,
);

/// For `serialize_with`: JSON is the same in every language.
pub fn as_english<S: serde::Serializer>(what: &impl Localize, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(&what.localize(Language::English))
}
