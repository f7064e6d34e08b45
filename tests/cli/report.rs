//! The file that `--report` writes. What a browser makes of it is tested in `tests/browser`.

use serde_json::Value;

use crate::sandbox::{AWKWARD_NAMES, Sandbox};

const MODES: [&str; 13] = [
    "",
    "--auto",
    "--auto --overlap",
    "--auto --level 0",
    "--paper --overlap",
    "--level 1",
    "--level best",
    "--max-leaf-size 3",
    "--communities 5",
    "--resolution 0.1 --effort 2",
    "--directed --auto",
    "--max-size 3",
    "--auto --start start.txt",
];

fn ring_sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_ring(12);
    sandbox.succeed("detect ring.txt --level 1 -o start.txt");
    sandbox
}

/// The figures that the page holds as JSON.
fn summary_of(page: &str) -> Value {
    let (_, rest) = page.split_once("id=\"summary\">").unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn a_report_changes_no_other_output() {
    let sandbox = ring_sandbox();
    for mode in MODES {
        for format in ["lines", "csv", "json", "dot"] {
            let [without, with] = ["", "--report r.html"].map(|report| {
                let flags = format!("{mode} --format {format} --stats stats.json {report}");
                let communities = sandbox.succeed(&format!("detect ring.txt {flags}")).stdout;
                let stats = sandbox.read("stats.json");
                (communities, stats.split_once("\"seconds\"").unwrap().0.to_owned())
            });
            assert_eq!(without, with, "{mode} --format {format}");
        }
    }
}

#[test]
fn a_report_is_the_same_on_every_run_and_has_the_figures_of_the_stats() {
    let sandbox = ring_sandbox();
    for mode in MODES {
        let [first, second] = [1, 3].map(|threads| {
            let flags = format!("{mode} --threads {threads} --stats stats.json --report r.html");
            sandbox.succeed(&format!("detect ring.txt {flags}"));
            sandbox.read("r.html")
        });
        assert!(first == second, "{mode}");

        let (summary, stats) = (summary_of(&first), sandbox.json("stats.json"));
        let scale = &summary["scales"][summary["chosen"].as_u64().unwrap() as usize];
        for (figure, key) in [
            (&summary["nodes"], "nodes"),
            (&summary["edges"], "edges"),
            (&summary["overlappingNodes"], "overlapping_nodes"),
            (&scale["communities"], "communities"),
            (&scale["entropy"], "entropy_bits"),
            (&scale["persistence"], "persistence"),
        ] {
            assert_eq!(figure, &stats[key], "{key} with {mode}");
        }
        if let Some(evidence) = stats.get("evidence_bits") {
            assert_eq!(&scale["evidence"], evidence, "{mode}");
        }
        assert_eq!(summary["ladder"].is_object(), mode.contains("--auto"), "{mode}");
    }
}

#[test]
fn the_same_communities_have_the_same_evidence_whether_or_not_auto_chose_them() {
    // Two components of three cliques each, in units far apart, and a pair, a loop, an outlier and two foes.
    let mut edges = String::from("x y 1\na0n0 a0n0 5\na1n2 a1n3 900\na0n3 a2n3 -1\n");
    for (component, unit) in [('a', 1), ('b', 50)] {
        for clique in 0..3 {
            for (from, to) in (0..8).flat_map(|from| (0..from).map(move |to| (from, to))) {
                let weight = unit * (2 + (from + to) % 2);
                edges += &format!("{component}{clique}n{from} {component}{clique}n{to} {weight}\n");
            }
            edges += &format!("{component}{clique}n0 {component}{}n1 {unit}\n", (clique + 1) % 3);
        }
    }
    let sandbox = Sandbox::new();
    sandbox.write("graph.txt", &edges);
    for reading in ["--negative drop", "--negative repel", "--negative drop --directed"] {
        let detect = |flags: &str| sandbox.succeed(&format!("detect graph.txt {reading} {flags}"));
        let by_auto = detect("--auto --stats stats.json").stdout;
        assert_eq!(detect("--communities 7 --report r.html").stdout, by_auto, "{reading}");

        let summary = summary_of(&sandbox.read("r.html"));
        let scale = &summary["scales"][summary["chosen"].as_u64().unwrap() as usize];
        let expected = sandbox.json("stats.json")["evidence_bits"].as_f64().unwrap();
        approx::assert_relative_eq!(scale["evidence"].as_f64().unwrap(), expected, epsilon = 1e-6);
    }
}

#[test]
fn a_report_names_no_address_and_no_name_opens_an_element() {
    let sandbox = Sandbox::new();
    sandbox.write_cliques(AWKWARD_NAMES.chunks(3));
    sandbox.succeed("detect names.graphml --report names.html");
    sandbox.write("columns.csv", "source,target,</script><b><!--\na,b,2\n");
    sandbox.succeed("detect columns.csv --weight-column </script><b><!-- --report columns.html");
    assert_eq!(summary_of(&sandbox.read("columns.html"))["weightColumn"], "</script><b><!--");

    for page in ["names.html", "columns.html"].map(|name| sandbox.read(name)) {
        assert_eq!(page.matches("</script>").count(), 3);
        for text in ["<b>", "<!--", "http:", "https:", "src=", "url(", "\nimport "] {
            assert!(!page.contains(text), "{text}");
        }
    }
}
