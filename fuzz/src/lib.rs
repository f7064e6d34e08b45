//! What must hold of any bytes, in any format.

use std::collections::HashSet;

use codeseg::io::{DecimalMark, GraphFile, Header, ReadOptions};

/// Reads `data` with `options`, and again with overrides that its last byte picks. The whole
/// input stays the file, so that any graph file is a seed.
pub fn check(data: &[u8], options: ReadOptions) {
    read(data, &options);
    if let Some((&choice, file)) = data.split_last() {
        read(file, &overridden(options, choice));
    }
}

fn overridden(options: ReadOptions, choice: u8) -> ReadOptions {
    let options = match choice & 3 {
        0 => options.directed(),
        1 => options.undirected(),
        2 => options.unweighted(),
        _ => options,
    };
    match choice >> 2 {
        0 => options.header(Header::Present),
        1 => options.header(Header::Absent),
        2 => options.decimal_mark(DecimalMark::Comma),
        3 => options.decimal_mark(DecimalMark::Point),
        4 => options.source_column("2"),
        5 => options.source_column("a").target_column("b"),
        6 => options.weight_column("4"),
        7 => options.weight_column("w"),
        8 => options.encoding("shift_jis"),
        9 => options.delimiter(' '),
        10 => options.delimiter(','),
        11 => options.delimiter('\t'),
        12 => options.delimiter('#'),
        13 => options.drop_negative(),
        14 => options.keep_ids(),
        15 => options.transposed(),
        _ => options,
    }
}

fn read(data: &[u8], options: &ReadOptions) {
    match GraphFile::read(data, "input", options) {
        Ok(file) => {
            let names: HashSet<_> = file.names().iter().collect();
            assert_eq!(names.len(), file.node_count(), "two nodes share a name");
            for (source, target, weight) in file.edges() {
                assert!(source.index().max(target.index()) < file.node_count());
                assert!(weight >= 0.0 && weight.is_finite());
            }
        }
        Err(error) => {
            let message = error.to_string();
            assert!(message.starts_with("input:"), "{message:?}");
            assert!(!message.contains(char::is_control), "{message:?}");
        }
    }
}
