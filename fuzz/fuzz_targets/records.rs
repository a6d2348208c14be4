#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| rinvio_fuzz::records(bytes));
