//! `codeseg scales`, and the flags that choose one.

use crate::sandbox::Sandbox;

fn with_ring() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_ring(8);
    sandbox
}

#[test]
fn the_scales_are_rows_of_csv_and_one_is_that_of_auto() {
    let sandbox = with_ring();
    let table = sandbox.succeed("scales ring.txt").stdout;
    let mut lines = table.lines();
    assert_eq!(
        lines.next(),
        Some("communities,typical_size,largest_share,modularity,persistence,auto")
    );
    let rows: Vec<&str> = lines.collect();
    assert!(rows.iter().any(|row| row.starts_with("32,4.00,0.0312,")), "{table}");
    assert!(rows.iter().any(|row| row.starts_with("8,16.00,0.1250,")), "{table}");

    let found = sandbox.succeed("detect ring.txt --auto").stdout.lines().count();
    let marked: Vec<_> = rows.iter().filter(|row| row.ends_with(",true")).collect();
    assert!(marked.len() == 1 && marked[0].starts_with(&format!("{found},")), "{table}");

    sandbox.succeed("scales ring.txt -o scales.tsv");
    assert_eq!(sandbox.read("scales.tsv"), table.replace(',', "\t"));
    sandbox.run("scales ring.txt -o ring.txt").exits_with(1).says("would overwrite");
}

#[test]
fn a_size_or_an_example_chooses_the_scale() {
    let sandbox = with_ring();
    let count =
        |flags: &str| sandbox.succeed(&format!("detect ring.txt {flags}")).stdout.lines().count();
    assert_eq!([count("--typical-size 4"), count("--typical-size 15")], [32, 8]);

    sandbox.write("clique.txt", "4 5 6 7\n");
    sandbox
        .write("group.csv", (0..16).fold(String::new(), |all, node| all + &format!("{node},x\n")));
    assert_eq!(
        [count("--like clique.txt"), count("--like group.csv --like-layout labels")],
        [32, 8]
    );

    sandbox.succeed("detect ring.txt --like clique.txt --stats stats.json").says("like:");
    assert_eq!(sandbox.json("stats.json")["typical_size"], 4.0);
}

#[test]
fn strangers_among_the_examples_get_a_note_unless_they_are_all() {
    let sandbox = with_ring();
    sandbox.write("some.txt", "4 5 6 7 nobody\n");
    sandbox.succeed("detect ring.txt --like some.txt").says("1 name that the graph lacks");
    sandbox.write("all.txt", "nobody else\n");
    sandbox.run("detect ring.txt --like all.txt").exits_with(1).says("all.txt");
}

#[test]
fn a_size_of_zero_or_two_ways_of_choosing_are_refused() {
    let sandbox = with_ring();
    sandbox.write("clique.txt", "4 5 6 7\n");
    sandbox.run("detect ring.txt --typical-size 0").exits_with(2).says("--typical-size");
    for other in ["--auto", "--communities 3", "--paper", "--like clique.txt"] {
        sandbox.run(&format!("detect ring.txt --typical-size 4 {other}")).exits_with(2);
    }
}
