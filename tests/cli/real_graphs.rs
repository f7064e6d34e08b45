//! Runs on public data that is not part of the crate.

use std::path::PathBuf;

use crate::sandbox::{Run, Sandbox};

fn folder(variable: &str) -> PathBuf {
    let path = std::env::var_os(variable).unwrap_or_else(|| panic!("set {variable} to a folder"));
    std::path::absolute(path).unwrap()
}

#[test]
#[ignore = "needs CODESEG_GRAPHS: a folder of folders that each hold an edges.txt"]
fn any_number_of_threads_gives_the_same_bytes() {
    let entries = folder("CODESEG_GRAPHS").read_dir().unwrap();
    let files = entries.map(|entry| entry.unwrap().path().join("edges.txt"));
    let graphs: Vec<_> = files.filter(|file| file.exists()).collect();
    assert!(!graphs.is_empty());

    let sandbox = Sandbox::new();
    for graph in &graphs {
        let is_directed = ["cora", "email-eu-core", "polblogs"]
            .iter()
            .any(|name| graph.parent().unwrap().ends_with(name));
        let direction = if is_directed { "--directed" } else { "" };
        for flags in ["", "--overlap", "--paper", "--paper --overlap"] {
            let [one, two, seven] = [1, 2, 7].map(|threads| {
                let arguments = format!("detect {direction} {flags} --threads {threads}");
                Run::of(sandbox.command(&arguments).arg(graph)).exits_with(0).stdout
            });
            assert!(!one.is_empty() && one == two && one == seven, "{} {flags}", graph.display());
        }
    }
}

#[test]
#[ignore = "needs CODESEG_FORMATS: a folder with the files named here"]
fn the_summary_has_the_counts_of_each_file() {
    let (sandbox, folder) = (Sandbox::new(), folder("CODESEG_FORMATS"));
    let detect = |file| Run::of(sandbox.command("detect").arg(folder.join(file)));
    for (file, format, counts) in [
        ("football.gml", "GML, undirected", "115 nodes, 613 edges"),
        ("celegansneural.gml", "GML, directed", "297 nodes, 2,359 edges (0 loops, 14 repeats)"),
        ("lesmis.graphml", "GraphML, undirected", "77 nodes, 254 edges"),
        ("dolphins.net", "Pajek, undirected", "62 nodes, 159 edges"),
        ("links.net", "Pajek, directed", "4 nodes, 7 edges (2 loops"),
        ("chesapeake.mtx", "Matrix Market, undirected", "39 nodes, 170 edges"),
        ("GD01_b.mtx", "Matrix Market, directed", "18 nodes, 37 edges (2 loops"),
        ("karate.graph", "METIS, undirected", "34 nodes, 78 edges"),
        ("out.moreno_lesmis", "edge list, undirected", "77 nodes, 254 edges"),
        ("out.opsahl-usairport", "edge list, directed", "1,574 nodes, 28,236 edges"),
        ("asoiaf-book1-edges.csv", "edge list, undirected", "187 nodes, 684 edges"),
    ] {
        detect(file).exits_with(0).says(format).says(counts);
    }
    detect("unix.dot").exits_with(1).says("DOT");
}

#[test]
#[ignore = "needs CODESEG_GRAPHS"]
fn football_keeps_its_numbers_when_its_lines_are_reversed() {
    let edges =
        std::fs::read_to_string(folder("CODESEG_GRAPHS").join("football/edges.txt")).unwrap();
    let sandbox = Sandbox::new();
    sandbox.write("reversed.txt", edges.lines().rev().collect::<Vec<_>>().join("\n"));
    sandbox.write("edges.txt", edges);
    for mode in ["", "--auto"] {
        sandbox.succeed(&format!("detect edges.txt {mode} -o old.csv"));
        let again =
            format!("detect reversed.txt {mode} --start old.csv --keep-numbers --format csv");
        let (old, new) = (sandbox.read("old.csv"), sandbox.succeed(&again).stdout);
        let kept = new.lines().skip(1).filter(|row| old.lines().any(|it| it == *row)).count();
        assert!(kept >= 110, "{mode}: {kept} of 115");
    }
}
