use codeseg::io::ReadErrorKind::{InvalidOption, InvalidWeight, Malformed, Unsupported};
use codeseg::io::ReadOptions;

use crate::support::*;

fn graph(body: &str) -> String {
    format!("graph [\nnode [ id 1 ] node [ id 2 ]\n{body}\n]\n")
}

#[test]
fn nodes_keep_their_declared_order_whatever_comes_first() {
    let file = read(
        "# note\nCreator \"x [\"\ngraph\n[\nedge[source 5 target -1 graphics[line[x 1]]]\n\
         node[id 7]node[id -1 label \"a\"]node[name \"b\" id 5]directed 1]",
    );
    assert_eq!((names(&file), edges(&file).as_str()), (vec!["7", "a", "b"], "b>a"));
}

#[test]
fn entities_in_labels_are_expanded() {
    let file = read("graph [ node [ id 1 label \"Zo&euml; &#29579; &quot;A&M&quot; &yuml;\" ] ]");
    assert_eq!(names(&file), ["Zoë 王 \"A&M\" ÿ"]);
}

#[test]
fn nodes_that_share_a_label_stay_apart() {
    let file = read(
        "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] node [ id 3 label \"a#1\" ] ]",
    );
    assert_eq!(names(&file), ["a#1#1", "a#2", "a#1"]);
}

#[test]
fn the_weight_is_weight_or_value_or_the_chosen_attribute() {
    let content = graph("edge [ source 1 target 2 value 2 weight 3 cost 4 ]");
    assert_all_read(&[&content, &graph("edge [ source 1 target 2 value 3.0 ]")], "1-2 3");
    assert_eq!(edges(&read_with(&content, ReadOptions::new().weight_column("cost"))), "1-2 4");
    assert_eq!(refusal_with(&content, ReadOptions::new().weight_column("x")).kind(), InvalidOption);
    let first = "edge [ source 1 target 2 weight 2 ] edge [ source 2 target 1";
    assert_noted(graph(&format!("{first} ]")), "1-2 2, 2-1", "weight 1");
    assert_noted(graph(&format!("{first} value 3 ]")), "1-2 2, 2-1", "weight 1");
}

#[test]
fn faults_are_placed() {
    assert_refused(graph("edge [ source 1 target 3 ]"), Malformed, 3, "no node has that id");
    assert_refused(graph("edge [ source 1 ]"), Malformed, 3, "target");
    assert_refused(graph("node [ id 1 ]"), Malformed, 3, "two nodes");
    assert_refused(graph("node [ label \"a ]"), Malformed, 3, "quote");
    assert_refused(
        graph("edge [ source 1 target 2 value -1 ]"),
        InvalidWeight,
        3,
        "--negative drop",
    );
    assert_refused(graph("] graph ["), Unsupported, 3, "second graph");
    assert_eq!(refusal("graph [ node [ id 1 ]").kind(), Malformed);
}

#[test]
fn a_numpy_scalar_is_a_number() {
    assert_all_read(&[&graph("edge [ source 1 target 2 weight NP.FLOAT32(0.25) ]")], "1-2 0.25");
}

#[test]
fn a_key_in_another_letter_case_counts_only_if_the_right_one_is_missing() {
    let content = graph("edge [ source 1 Source 2 target 2 weight 3 Weight 4 ]");
    assert_all_read(
        &[&content.replace("id 1", "id 1 ID 2"), &content.replace("id", "ID")],
        "1-2 3",
    );
}

#[test]
fn an_id_is_a_number_unless_it_is_quoted() {
    assert_all_read(&[&graph("edge [ source 01 target +2 ]")], "1-2");
    assert_eq!(names(&read(graph("node [ id 007 ] node [ id \"01\" ]"))), ["1", "2", "007", "01"]);
}
