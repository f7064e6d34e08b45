//! Messages for the user, on standard error.

use std::fmt::Display;
use std::io::{Write, stderr};

/// Prints a line. Unlike `eprintln!`, it survives a closed standard error.
pub fn say(message: impl Display) {
    let _ = writeln!(stderr(), "{message}");
}

pub fn note(message: impl Display) {
    say(format_args!("note: {message}"));
}

pub fn warn(message: impl Display) {
    say(format_args!("warning: {message}"));
}

pub fn error(error: &anyhow::Error) {
    say(format_args!("error: {error:#}"));
}

/// "1 node", "2,048 nodes", "3 communities".
pub fn counted(count: usize, noun: &str) -> String {
    let number = indicatif::HumanCount(count as u64);
    match noun.strip_suffix('y') {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{number} {stem}ies"),
        None => format!("{number} {noun}s"),
    }
}
