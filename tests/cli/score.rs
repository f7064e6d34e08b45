//! `codeseg score`, and the files that it reads.

use std::io::Write;

use approx::assert_abs_diff_eq;
use flate2::write::GzEncoder;

use crate::sandbox::{Sandbox, TRIANGLES_FOUND};

#[test]
fn the_triangles_get_their_worked_scores() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", TRIANGLES_FOUND);
    sandbox.write("truth.txt", "a b\nc d e f\n");
    let scores = sandbox.score("found.txt truth.txt --edges triangles.txt");
    let entropy = (2.0 + 8.0 * 3.5_f64.log2() + 6.0 * (7.0_f64 / 3.0).log2()) / 14.0;
    for (key, expected) in [
        ("f1", 29.0 / 35.0),
        ("ari", 12.0 / 37.0),
        ("entropy_bits", entropy),
        ("modularity", 5.0 / 14.0),
        ("conductance", 1.0 / 7.0),
    ] {
        assert_abs_diff_eq!(scores[key].as_f64().unwrap(), expected, epsilon = 1e-9);
    }
    assert!(["f1p", "onmi", "onmi_paper", "nmi"].iter().all(|key| scores[key].is_f64()));
}

#[test]
fn overlapping_communities_get_only_the_scores_that_they_have() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", "a b c d\nc d e f\n");
    let scores = sandbox.score("found.txt found.txt --edges triangles.txt");
    let keys: Vec<_> = scores.as_object().unwrap().keys().collect();
    assert_eq!(keys, ["f1", "f1p", "onmi", "onmi_paper"]);
}

#[test]
fn small_true_communities_can_be_ignored() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", TRIANGLES_FOUND);
    sandbox.write("truth.txt", "a b c\nd e e\nf\n");
    assert_eq!(sandbox.score("found.txt truth.txt --min-truth-size 3")["f1"], 1.0);
    let run = sandbox.run("score found.txt truth.txt --min-truth-size 4");
    run.exits_with(1).says("lower --min-truth-size");
}

#[test]
fn a_truth_reads_however_it_was_saved() {
    let plain = "Zoë b\nc d\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let mut gzip = GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(plain.as_bytes()).unwrap();
    let saved: [Vec<u8>; 26] = [
        plain.into(),
        "\u{feff}# the truth\r\n\r\n Zoë  b\t\r\nc d".into(),
        "Zoë\tb\t\t\rc\td\r".into(),
        b"Zo\xeb b\nc d\n".into(),
        utf16("\u{feff}Zoë\tb\r\nc\td\r\n", u16::to_le_bytes),
        utf16(plain, u16::to_be_bytes),
        gzip.finish().unwrap(),
        "Zoë 7\nb 7\nc 8\nd 8\n".into(),
        "Zoë\tred team\nb\tred team\nc\tblue\nd\tblue\ne\tNA\nf\n".into(),
        "person,club\nZoë,7\nb,7\nc,8\nd,8\n".into(),
        "Zoë;7\nb;7\nc;8\nd;8\ne;\n".into(),
        "Zoë,b\nc,d\n".into(),
        "# v2\n# node_id module flow\nZoë 1 0.3\nb 1 0.2\nc 2 0.25\nd 2 0.25\n".into(),
        "id,community\nZoë,x\nb,x\nc,y\nd,y\ne,NA\nf,NA\ng,\n".into(),
        "id,community\nZoë,x\nc,y\nb,x\nd,y\n".into(),
        "Clubs;\r\n;\r\n\"Community\";\"Node\"\r\n1;Zoë\r\n1;b\r\n;\r\n2;c\r\n2;d\r\n".into(),
        "id\tcommunity\nZoë\t0\nb\t0\nc\t1\nd\t1\n".into(),
        "Id,Label,modularity_class\nZoë,,0\nb,,0\nc,,1\nd,,1\n".into(),
        "\"id\" \"community\"\n\"1\" \"Zoë\" 0\n\"2\" \"b\" 0\n\"3\" \"c\" 1\n\"4\" \"d\" 1\n"
            .into(),
        "id\tcommunity\n1\tZoë\t0\n2\tb\t0\n3\tc\t1\n4\td\t1\n".into(),
        "community, id\n0, Zoë\n0, b\n1, c\n1, d\n".into(),
        "node   community\nZoë    0\nb      0\nc      1\nd      1\n".into(),
        "id,community\n# by Ann, 2024\nZoë,0\nb,0\n# one, two, three\nc,1\nd,1\n".into(),
        "id,community\nZoë,0\nb,0\nc,1\nd,1\ne,null\nf,null\n".into(),
        "\"\" id community\n0 Zoë 0\n1 b 0\n2 c 1\n3 d 1\n".into(),
        "# \"module\",\"node\"\n0,Zoë\n0,b\n1,c\n1,d\n".into(),
    ];
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", "Zoë\tb\nc\td\n");
    for (case, bytes) in saved.iter().enumerate() {
        sandbox.write("truth", bytes);
        let scores = sandbox.score("found.txt truth");
        assert_eq!([&scores["f1"], &scores["ari"]], [1.0, 1.0], "case {case}");
    }
}

#[test]
fn a_bad_file_is_refused_with_its_place() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", TRIANGLES_FOUND);
    for (truth, message) in [
        ("", "truth holds no communities"),
        ("x y\n", "no node in common"),
        ("a b\r\n\"c d\r\n", "truth:2: a name that starts with"),
        ("community,id\r\n0,a\r\n\r\n1\r\n", "truth:4: this row has no node"),
        ("0\n0\n1\n1\n", "a label and no node"),
        ("id,community\nSmith, J,0\n", "truth:2: this row has more cells"),
        ("{\"format_version\":1}", "--format lines or csv"),
        ("PK\x03\x04\0\0", "spreadsheet"),
    ] {
        sandbox.write("truth", truth);
        sandbox.run("score found.txt truth").exits_with(1).says(message);
    }
}

#[test]
fn nodes_that_one_side_lacks_get_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", "a b c z\n");
    sandbox.write("truth.txt", "a b\nc d\n");
    sandbox
        .succeed("score found.txt truth.txt --edges triangles.txt")
        .says("found.txt lacks 1 node of truth.txt, such as \"d\"")
        .says("the graph lacks 1 node")
        .says("found.txt lacks 3 nodes of the graph");
}

#[test]
fn labels_are_told_from_lines_and_a_flag_settles_it() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", "1 2 3\n3 4 5\n");
    sandbox.write("lfr.dat", "1\t1 \n2\t1 \n3\t1 2 \n4\t2 \n5\t2 \n");
    assert_eq!(sandbox.score("found.txt lfr.dat")["onmi"], 1.0);
    assert_eq!(sandbox.score("lfr.dat found.txt")["onmi"], 1.0);

    sandbox.write("stars.txt", "a x\nb x\nc y\nd y\n");
    sandbox.write("pairs.txt", "x a\nx b\ny c\ny d\n");
    sandbox.succeed("score pairs.txt stars.txt").says("--truth-layout lines");
    assert_eq!(sandbox.score("pairs.txt stars.txt --truth-layout lines")["f1"], 1.0);
    assert_eq!(sandbox.score("stars.txt pairs.txt --found-layout lines")["f1"], 1.0);
}

#[test]
fn labels_serve_as_a_start() {
    let sandbox = Sandbox::new();
    sandbox.write("path.txt", "0 1\n1 2\n2 3\n3 4\n4 5\n");
    sandbox.write("labels.txt", "0 0\n1 0\n2 0\n3 1\n4 1\n5 1\n");
    let run = sandbox.succeed("detect path.txt --paper --start labels.txt").says("--start-layout");
    assert_eq!(run.stdout, "0\t1\t2\n3\t4\t5\n");
}

#[test]
fn the_encoding_holds_for_each_file_that_is_not_unicode() {
    let sandbox = Sandbox::new();
    sandbox.write("found.txt", "Яна\tb\nc\td\n");
    sandbox.write("truth.txt", b"\xdf\xed\xe0 b\nc d\n");
    let run = sandbox.succeed("score found.txt truth.txt --encoding windows-1251");
    assert!(run.stdout.starts_with("f1            1.0") && run.stderr.is_empty(), "{run:?}");
    sandbox.succeed("score found.txt truth.txt").says("truth.txt: the file is not UTF-8");
}

#[test]
fn names_that_look_like_headings_or_comments_stay_names() {
    let sandbox = Sandbox::new();
    sandbox.write("truth.txt", "class\tname\na\tb\n\"# c\"\t\" d\"\ng\nh\n");
    sandbox.write("lines.txt", "name\tclass\na\tb\n\"# c\"\t\" d\"\ng\nh\n");
    sandbox.write("table.csv", "id,community\nname,0\nclass,0\na,1\nb,1\n# c,2\n d,2\ng,3\nh,4\n");
    for found in ["lines.txt", "table.csv"] {
        assert_eq!(
            sandbox.score(&format!("{found} truth.txt --truth-layout lines"))["f1"],
            1.0,
            "{found}"
        );
    }
}
