use std::fmt::Display;

use crate::messages::message::{Argument, Message};

/// A sentence that has its own English, and a message for Italian.
pub fn translation(english: impl Display, italian: Message) -> Message {
    let text = Argument::Translation { english: english.to_string(), italian };
    Message { id: "verbatim", arguments: vec![("text", text)] }
}

/// Gives every variant of an enum its Italian message, with the fields as arguments. One that is
/// left out does not compile. `field: function` shows the field as that function does.
macro_rules! translated {
    (
        $type:ty:
        $(
            $variant:ident
            $({ $($field:ident $(: $show_field:ident)?),* $(..)? })?
            $(( $($item:ident $(: $show_item:ident)?),+ ))?
            = $id:literal,
        )+
    ) => {
        impl $crate::messages::Localize for $type {
            fn message(&self) -> $crate::messages::Message {
                let italian = match self {
                    $(Self::$variant $({ $($field,)* .. })? $(($($item),+))? => $crate::messages::message!(
                        $id
                        $($(, $field $(= $show_field($field))?)*)?
                        $($(, $item $(= $show_item($item))?)+)?
                    ),)+
                };
                $crate::messages::translation(self, italian)
            }
        }

        impl $crate::messages::ToArgument for $type {
            fn to_argument(&self) -> $crate::messages::Argument {
                $crate::messages::Argument::Message($crate::messages::Localize::message(self))
            }
        }
    };
}
pub(crate) use translated;

/// The start of a record's text, which may be of any length.
pub fn brief(text: &str) -> String {
    text.chars().take(80).collect()
}

/// With its control characters made visible.
pub fn escaped(text: &str) -> String {
    let shown = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() };
    text.chars().map(shown).collect()
}
