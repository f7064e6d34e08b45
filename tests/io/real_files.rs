//! Public files, against the counts in the table of their folder's README.

use std::path::{Path, PathBuf};
use std::{env, fs};

use codeseg::io::{GraphFile, ReadOptions};

/// Each row's file or folder, nodes, edges, and whether it is directed.
fn listed(variable: &str) -> Vec<(PathBuf, usize, usize, bool)> {
    let folder = env::var(variable).unwrap_or_else(|_| panic!("set {variable} to the folder"));
    let folder = Path::new(&folder);
    let readme = fs::read_to_string(folder.join("README.md")).unwrap();
    let row = |line: &str| {
        let cells: Vec<_> = line.split('|').map(str::trim).collect();
        let count = |at: usize| cells.get(at)?.replace(',', "").parse().ok();
        Some((folder.join(cells.get(1)?), count(2)?, count(3)?, cells[4] == "yes"))
    };
    let rows: Vec<_> = readme.lines().filter_map(row).collect();
    assert!(!rows.is_empty(), "the README lists no graph");
    rows
}

#[test]
#[ignore = "needs CODESEG_FORMATS"]
fn files_in_every_format_are_read_or_refused_by_name() {
    for (path, nodes, edges, is_directed) in listed("CODESEG_FORMATS") {
        let result = GraphFile::open(&path, &ReadOptions::new());
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("dot") => assert!(result.unwrap_err().to_string().contains("DOT")),
            _ => {
                let file = result.unwrap();
                let found = (file.node_count(), file.edge_count(), file.is_directed());
                assert_eq!(found, (nodes, edges, is_directed), "{path:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs CODESEG_GRAPHS"]
fn benchmark_graphs_are_read_without_a_doubt() {
    for (path, nodes, edges, _) in listed("CODESEG_GRAPHS") {
        let file = GraphFile::open(path.join("edges.txt"), &ReadOptions::new()).unwrap();
        assert_eq!((file.node_count(), file.edge_count()), (nodes, edges), "{path:?}");
        assert!(file.notes().is_empty(), "{path:?}: {:?}", file.notes());
    }
}
