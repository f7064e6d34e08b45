//! `--modularity` and `--roles`.

use crate::sandbox::{Sandbox, TRIANGLES_FOUND};

#[test]
fn modularity_takes_the_usual_resolution() {
    let sandbox = Sandbox::new();
    let run = sandbox.succeed("detect triangles.txt --modularity 1").says("modularity 0.3571");
    assert_eq!(run.stdout, TRIANGLES_FOUND);
    assert!(!run.stderr.contains("hint"), "{}", run.stderr);
    assert_eq!(sandbox.succeed("detect triangles.txt --modularity 0.2").stdout.lines().count(), 1);
    assert_eq!(sandbox.succeed("detect triangles.txt --modularity 9").stdout.lines().count(), 6);
    for bad in ["0", "-1", "nan", "1 --auto", "1 --resolution 2", "1 --communities 2"] {
        sandbox
            .run(&format!("detect triangles.txt --modularity {bad}"))
            .exits_with(2)
            .says("--modularity");
    }
}

#[test]
fn a_table_a_report_or_the_best_level_leave_its_communities_as_they_are() {
    let sandbox = Sandbox::new();
    sandbox.write_ring(12);
    let plain = sandbox.succeed("detect ring.txt --modularity 1").stdout;
    for flags in ["--table t.csv", "--report r.html", "--level best"] {
        assert_eq!(
            sandbox.succeed(&format!("detect ring.txt --modularity 1 {flags}")).stdout,
            plain
        );
    }
}

#[test]
fn roles_are_columns_that_do_not_hinder_reading_back() {
    let sandbox = Sandbox::new();
    sandbox.write("stars.txt", "a b 3\na c 3\na d 3\na e 3\nv w 3\nv x 3\nv y 3\nv z 3\nb w 1\n");
    let csv = sandbox.succeed("detect stars.txt --modularity 1 --roles --format csv").stdout;
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows[0], ["id", "community", "participation", "within_degree"]);
    for (row, participation, within_degree) in [(1, 0.0, 2.0), (2, 0.375, -0.5), (3, 0.0, -0.5)] {
        assert_eq!(rows[row][2].parse(), Ok(participation));
        approx::assert_abs_diff_eq!(
            rows[row][3].parse::<f64>().unwrap(),
            within_degree,
            epsilon = 1e-12
        );
    }

    sandbox.succeed("detect stars.txt --modularity 1 -o plain.txt");
    for (file, cell) in [
        ("out.csv", "b,0,0.375,"),
        ("out.graphml", r#"<data key="participation">0.375</data><data key="within_degree">-0."#),
        (
            "out.gexf",
            r#"<attvalue for="participation" value="0.375"/><attvalue for="within_degree""#,
        ),
    ] {
        sandbox.succeed(&format!("detect stars.txt --modularity 1 --roles -o {file}"));
        assert!(sandbox.read(file).contains(cell), "{}", sandbox.read(file));
        assert_eq!(sandbox.score(&format!("{file} plain.txt"))["f1p"], 1.0);
    }
    sandbox.succeed("detect stars.txt --roles").says("--roles has no effect");
}
