//! The manual's links lead somewhere, both as Markdown files and in the API docs.

use std::fs;
use std::path::Path;

const MODULES: &str = include_str!("../src/manual/mod.rs");
const LINKS_TO_MODULES: &str = include_str!("../src/manual/links.md");

fn read(page: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/{page}.md"));
    fs::read_to_string(path).unwrap_or_else(|_| panic!("there is no page {page}"))
}

/// The pages that the API docs include.
fn pages() -> Vec<&'static str> {
    let files = MODULES.lines().filter_map(|line| line.strip_prefix("page!(")?.split('"').nth(1));
    let pages: Vec<_> = files.map(|file| file.trim_end_matches(".md")).collect();
    assert!(pages.contains(&"options"));
    pages
}

/// Each piece of the prose in `text` that stands between `open` and `close`.
fn between(text: &str, open: &str, close: char) -> Vec<String> {
    let prose: String = text.split("```").step_by(2).collect();
    let pieces = prose.split(open).skip(1).filter_map(|rest| rest.split(close).next());
    pieces.map(str::to_owned).collect()
}

fn has_heading(page: &str, anchor: &str) -> bool {
    let text = read(page).to_lowercase();
    let mut headings = text.lines().filter_map(|line| line.strip_prefix("##"));
    headings.any(|heading| {
        let words = heading.trim_start_matches(['#', ' ']).replace(' ', "-");
        words.replace(|it: char| !it.is_alphanumeric() && it != '-', "") == anchor
    })
}

#[test]
fn a_link_to_another_page_is_defined_for_the_files_and_for_the_modules() {
    for page in pages() {
        let text = read(page);
        for label in between(&text, "][", ']') {
            let (target, anchor) = label.split_at(label.find('#').unwrap_or(label.len()));
            let to_file = format!("[{label}]: {target}.md{anchor}");
            let module = target.replace('-', "_");
            let to_module = format!("[{label}]: crate::manual::{module}{anchor}");
            assert!(text.lines().any(|line| line == to_file), "{page} lacks {to_file}");
            assert!(LINKS_TO_MODULES.lines().any(|line| line == to_module), "{to_module}");
            assert!(anchor.is_empty() || has_heading(target, &anchor[1..]), "{page}: {label}");
        }
    }
}

#[test]
fn an_inline_link_stays_on_its_page() {
    for page in pages() {
        for address in between(&read(page), "](", ')') {
            let anchor = address.strip_prefix('#');
            assert!(anchor.is_some_and(|anchor| has_heading(page, anchor)), "{page}: {address}");
        }
    }
}

#[test]
fn the_readmes_code_is_that_of_the_example() {
    let example: Vec<_> =
        include_str!("../examples/quick_start.rs").lines().map(str::trim).collect();
    let blocks = include_str!("../README.md").split("```").filter(|it| it.starts_with("rust"));
    let lines: Vec<_> = blocks.flat_map(|block| block.lines().skip(1)).collect();
    assert!(!lines.is_empty());
    for line in lines {
        assert!(example.contains(&line.trim()), "{line}");
    }
}
