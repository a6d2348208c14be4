//! An entry's keys reach Tantivy as the lines of one text, which costs less than a value for each.

use tantivy::tokenizer::{Token, TokenStream, Tokenizer};

pub const NAME: &str = "lines";

#[derive(Clone, Default)]
pub struct Lines(Token);

pub struct Stream<'a>(std::str::SplitTerminator<'a, char>, &'a mut Token);

impl Tokenizer for Lines {
    type TokenStream<'a> = Stream<'a>;

    fn token_stream<'a>(&'a mut self, text: &'a str) -> Stream<'a> {
        self.0.position = 0;
        Stream(text.split_terminator('\n'), &mut self.0)
    }
}

impl TokenStream for Stream<'_> {
    fn advance(&mut self) -> bool {
        self.0.next().map(|line| line.clone_into(&mut self.1.text)).is_some()
    }

    fn token(&self) -> &Token {
        self.1
    }

    fn token_mut(&mut self) -> &mut Token {
        self.1
    }
}
