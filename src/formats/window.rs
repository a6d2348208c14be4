use std::io::{self, Read};

/// A stream seen through a bounded look-ahead, so that a reader can search for the next good
/// record after a damaged one.
pub struct Window {
    source: Box<dyn Read + Send>,
    buffer: Vec<u8>,
    start: usize,
    ended: bool,
    /// A read error is held back until the bytes before it have been used.
    failure: Option<io::Error>,
    pub offset: u64,
    pub line: u64,
}

impl Window {
    pub fn new(source: Box<dyn Read + Send>) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            ended: false,
            failure: None,
            offset: 0,
            line: 1,
        }
    }

    /// The next `wanted` bytes, or all that are left.
    pub fn peek(&mut self, wanted: usize) -> &[u8] {
        if self.buffer.len() - self.start < wanted && !self.ended {
            self.buffer.drain(..self.start);
            self.start = 0;
            let missing = 2 * wanted.max(1 << 16) - self.buffer.len();
            match self.source.by_ref().take(missing as u64).read_to_end(&mut self.buffer) {
                Ok(read) => self.ended = read < missing,
                Err(failure) => (self.ended, self.failure) = (true, Some(failure)),
            }
        }
        let ahead = &self.buffer[self.start..];
        &ahead[..wanted.min(ahead.len())]
    }

    /// Moves past bytes that `peek` has shown.
    pub fn advance(&mut self, count: usize) -> &[u8] {
        let passed = &self.buffer[self.start..self.start + count];
        self.start += count;
        self.offset += count as u64;
        self.line += memchr::memchr_iter(b'\n', passed).count() as u64;
        passed
    }

    /// The error that ended the stream early, once.
    pub fn take_failure(&mut self) -> Option<io::Error> {
        self.failure.take()
    }
}
