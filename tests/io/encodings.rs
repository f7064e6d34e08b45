//! Encodings, compression and streams.

use std::io::Read;

use codeseg::io::ReadErrorKind::{Encoding, InvalidOption, Io, Malformed};
use codeseg::io::{GraphFile, ReadOptions};

use crate::support::*;

#[test]
fn unicode_is_read_with_or_without_a_mark() {
    for text in ["from,to\r\nZoë,王😀\r\n", "\u{feff}from,to\r\nZoë,王😀\r\n"] {
        let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes().to_vec(), little, big] {
            assert_eq!(edges(&read(&bytes)), "Zoë-王😀");
            assert_eq!(edges(&read(gzip(&bytes))), "Zoë-王😀");
        }
    }
}

#[test]
fn other_bytes_are_windows_1252_unless_the_encoding_is_given() {
    assert_noted(b"Zo\xeb \x80\n", "Zoë-€", "--encoding");
    assert_eq!(edges(&read_with(b"\xff a\n", ReadOptions::new().encoding("windows-1251"))), "я-a");
    assert_eq!(refusal_with("a b", ReadOptions::new().encoding("morse")).kind(), InvalidOption);
    let xml = b"<?xml version='1.0' encoding='koi8-r'?><graphml><graph><node id='\xd1'/></graph></graphml>";
    assert_eq!(names(&read(xml)), ["я"]);
}

#[test]
fn mixed_encodings_and_zero_bytes_are_refused() {
    assert_refused(b"Zo\xc3\xab a\nZo\xeb b\n", Encoding, 2, "--encoding");
    assert_refused(b"1 2\n2 3\n3 \x004\n", Encoding, 3, "zero byte");
}

#[test]
fn characters_and_line_ends_may_straddle_chunks() {
    for padding in 0..10 {
        let start = format!("#{}\r\n", " ".repeat((256 << 10) - 3 - padding));
        assert_eq!(edges(&read(format!("{start}a 王\r\n"))), "a-王");
        assert_refused(format!("{start}a b\r\nb c\r\nd\r\n"), Malformed, 4, "one field");
    }
}

#[test]
fn gzip_members_are_joined_and_a_cut_one_is_refused() {
    let joined = [gzip("1 2\n"), gzip("2 3\n")].concat();
    assert_eq!(edges(&read(&joined)), "1-2, 2-3");
    assert_eq!(edges(&read([&joined[..], &[0; 600]].concat())), "1-2, 2-3");
    assert_eq!(refusal([&joined[..], b"\0\0 and something else"].concat()).kind(), Io);
    assert_eq!(refusal(&joined[..joined.len() - 5]).kind(), Io);
}

#[test]
fn a_stream_may_arrive_in_pieces() {
    let bytes = gzip("1 2\n");
    let stream = bytes[..1].chain(&bytes[1..]);
    assert_eq!(edges(&GraphFile::read(stream, "-", &ReadOptions::new()).unwrap()), "1-2");
}

#[test]
fn a_missing_file_is_named() {
    let error = GraphFile::open("no/such.txt", &ReadOptions::new()).unwrap_err();
    assert_eq!(error.kind(), Io);
    assert!(error.to_string().starts_with("no/such.txt: "), "{error}");
}

#[test]
fn unmarked_utf16_shows_even_among_long_names_in_other_scripts() {
    let [first, second] =
        ["一上海市浦东新区张江高科技园区", "Санкт-Петербургский"].map(|name| name.repeat(4));
    let text = format!("{first}\t{second}\n{second}\t{first}\n");
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<_> = text.encode_utf16().flat_map(order).collect();
        assert_eq!(names(&read(bytes)), [&first, &second]);
    }
}
