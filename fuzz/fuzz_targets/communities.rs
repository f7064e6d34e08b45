//! The files that go with a graph: communities, levels, and the sizes of nodes.

#![no_main]
#![allow(dead_code, reason = "the program uses more of its modules than this target")]

#[path = "../../src/bin/codeseg/headings.rs"]
mod headings;
#[path = "../../src/bin/codeseg/quoting.rs"]
mod quoting;
#[path = "../../src/bin/codeseg/read/mod.rs"]
mod read;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for layout in [None, Some(read::Layout::Lines), Some(read::Layout::Labels)] {
        match read::Communities::parse(
            "input".into(),
            text,
            (layout, "--layout"),
            &Default::default(),
            Vec::new(),
        ) {
            Ok(communities) => assert!(communities.sets().iter().all(|set| !set.is_empty())),
            Err(error) => assert!(error.to_string().contains("input")),
        }
    }
    if let Err(error) = read::Levels::parse("input".into(), text, Vec::new()) {
        assert!(error.to_string().contains("input"));
    }
    if let Err(error) = read::Sizes::parse("input".into(), text, Vec::new()) {
        assert!(error.to_string().contains("input"));
    }
});
