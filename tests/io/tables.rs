//! Edge lists with a header, as spreadsheets and data frames save them.

use codeseg::io::ReadErrorKind::{Ambiguous, InvalidOption, InvalidWeight, Malformed};
use codeseg::io::{Header, ReadOptions};

use crate::support::*;

#[test]
fn columns_are_found_by_name_in_any_case_and_order() {
    let contents = [
        "source,target,weight\na,b,2\nb,c,3\n",
        "WEIGHT;To;note;From\n2;b;x;a\n3;c;;b\n",
        "src dst w\na b 2\nb c 3\n",
        "id,Source ID,Target ID,Weight (kg)\n1,a,b,2\n2,b,c,3\n",
        ",node1,node2,weight\n0,a,b,2\n1,b,c,3\n",
        "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 2\n\"2\" \"b\" \"c\" 3\n",
        "# weight,source,target\n2,a,b\n3,b,c\n",
        "source,from,to,w\npoll,a,b,2\nmail,b,c,3\n",
        "subject,predicate,object,weight\na,sees,b,2\nb,sees,c,3\n",
        "day to_port from_port count\n1 b a 2\n2 c b 3\n",
        "gene1 gene2 fusion combined_score\na b 0 2\nb c 9 3\n",
        "#gene1\tgene2\tgene1_id\tgene2_id\tcombined_score\na\tb\tx\ty\t2\nb\tc\ty\tz\t3\n",
        "PARTICIPANT_A\tTYPE\tPARTICIPANT_B\tSCORE\na\tx\tb\t2\nb\tx\tc\t3\n",
        "0,1,2\na,b,2\nb,c,3\n",
        "| from | to | weight |\n|---|:---:|---|\n| a | b | 2 |\n| b | c | 3 |\n",
        "person,friend,count\na,b,2\nb,c,3\n",
        "id1,id2,start,end,weight\na,b,1990,1995,2\nb,c,1991,1999,3\n",
        "source,target,weight\na,b,2\n\u{feff}source,target,weight\nb,c,3\n",
    ];
    assert_all_read(&contents, "a-b 2, b-c 3");
}

#[test]
fn a_title_is_skipped() {
    for title in ["Friends\n", "Friends of 2024,,\n,,\n", "Friends, by year\n\n"] {
        assert_noted(format!("{title}source,target,weight\na,b,2\n"), "a-b 2", "title");
    }
}

#[test]
fn quoted_names_are_kept_whole() {
    let file = read("from,to\n\"a,\"\"b\"\"\",\"two\r\nlines\"\n\"#tag\",\" =1+1\"\nx\"y,Zoë 王\n");
    assert_eq!(names(&file), ["a,\"b\"", "two\nlines", "#tag", " =1+1", "x\"y", "Zoë 王"]);
}

#[test]
fn quoted_line_ends_survive_block_boundaries() {
    let content = format!("from,to\n{}", "\"a\nb\nc\",\"d\ne\"\r\n".repeat(60_000));
    let file = read(&content);
    assert_eq!((names(&file), file.edge_count()), (vec!["a\nb\nc", "d\ne"], 60_000));
    assert_refused(content + "x\n", Malformed, 240_002, "one field");
}

#[test]
fn options_choose_columns_by_name_or_position() {
    let content = "year,buyer,seller,price\n2020,a,b,5\n2021,b,c,6\n";
    assert_refused(content, Ambiguous, 1, "--source-column");
    let options = ReadOptions::new().source_column("Seller").target_column("2");
    let file = read_with(content, options.clone().weight_column("price"));
    assert_eq!((edges(&file).as_str(), file.weight_column()), ("b-a 5, c-b 6", Some("price")));
    for column in ["cost", "0", "5", "buyer"] {
        let error = refusal_with(content, options.clone().weight_column(column));
        assert_eq!(error.kind(), InvalidOption, "{error}");
    }
}

#[test]
fn a_doubtful_first_row_is_noted_and_an_option_settles_it() {
    let with = |content, header| edges(&read_with(content, ReadOptions::new().header(header)));
    assert_noted("person,friend\na,b\n", "person-friend, a-b", "--header");
    assert_eq!(with("person,friend\na,b\n", Header::Present), "a-b");
    assert_noted("start end\nstart a\n", "start-a", "--no-header");
    assert_eq!(with("start end\nstart a\n", Header::Absent), "start-end, start-a");
}

#[test]
fn a_column_with_another_name_is_no_weight() {
    assert_noted("source,target,year\na,b,1999\n", "a-b", "--weight-column");
}

#[test]
fn a_value_that_is_no_number_is_blamed_on_its_own_line() {
    for header in ["source,target,weight", "buyer,seller,sales", "from_port,to_port,ships"] {
        assert_refused(
            format!("{header}\na,b,1\nb,c,4\nc,a,NA\n"),
            InvalidWeight,
            4,
            "--unweighted",
        );
    }
    assert_refused("a b cost\na c 1\nc b 2\n", InvalidWeight, 1, "--header");
}

#[test]
fn below_a_header_a_name_may_start_like_a_comment() {
    assert_noted("from,to\n#x,y\n# why\n%z,y\nw,y\n", "#x-y, %z-y, w-y", "line 2 starts with #");
    assert_noted("#x #y\nz #x\n", "#x-#y, z-#x", "line 1 starts with #");
    assert_noted("from,to\nx,y\n#x,z\n", "x-y", "skipped as a comment");
    assert_all_read(&["from,to\n1,2\n#3,4\n"], "1-2");
}

#[test]
fn the_type_column_gives_the_direction() {
    assert_all_read(&["Source,Target,Type\na,b,Directed\n"], "a>b");
    assert_all_read(&["Source,Target,Type\na,b,Undirected\n", "from,to,type\na,b,kin\n"], "a-b");
    assert_noted("Source,Target,Type\na,b,Mutual\nb,c,Directed\n", "a>b, b>c, b>a", "mixes");
    let mixed = "Source,Target,Type\na,b,Directed\nb,c,Undirected\n";
    assert_noted(mixed, "a>b, b>c, c>b", "mixes");
    assert_eq!(edges(&read_with(mixed, ReadOptions::new().undirected())), "a-b, b-c");
}

#[test]
fn a_flag_in_a_column_gives_the_direction() {
    assert_all_read(&["from,to,directed\na,b,TRUE\n", "from,to,is_directed\na,b,1\n"], "a>b");
    assert_all_read(&["from,to,Directed\na,b,false\n", "from,to,direction\na,b,north\n"], "a-b");
    assert_noted("from,to,type\na,b,1\n", "a-b", "was not taken");
}

#[test]
fn a_row_without_ends_is_skipped_and_one_with_a_single_end_on_request() {
    assert_noted("name,from,to\nx,,\n,a,b\n", "a-b", "line 2 lacks an end");
    let content = "from,to\na,\nb,a\n,b\n";
    assert_eq!(edges(&read_with(content, advised(&refusal(content)))), "b-a");
}

#[test]
fn a_quote_may_be_escaped_as_in_r_and_a_name_may_end_with_a_backslash() {
    let escaped = "\"from\" \"to\"\n\"5\\\" disk\" \"a, \\\"b\\\"\"\n";
    for content in
        [escaped.to_owned(), escaped.replace("m\" \"", "m\",\"").replace("k\" \"", "k\",\"")]
    {
        assert_eq!(names(&read(content)), ["5\" disk", "a, \"b\""]);
    }
    assert_all_read(&["\"C:\\\" \"D:\\\"\n", "from,to\n\"C:\\\",\"D:\\\"\n"], "C:\\-D:\\");
}
