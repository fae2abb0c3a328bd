//! The flags that choose what is shown of a run: pace, stops, captions, notation and read-back.

mod support;

use cutaway_core::{Pace, Position, Setup};
use serde_json::{Value, json};
use support::{PLUS, WITH_PARAM, cutaway};

const CAPTIONED: &str =
    "⟨plus ‖ 2 · 3 · α⟩\n-- @2 Both have their arguments.\n-- @7,4 Deep & <odd> 100%.\n-- @end Done.\n";

/// One field of each state, for each line of a JSON trace.
fn traced(flags: &str, source: &str, field: &str) -> Value {
    let of_line =
        |line: &Value| line["trace"].as_array().unwrap().iter().map(|state| state[field].clone()).collect::<Value>();
    cutaway(&format!("trace - --json {flags}"), source).lines().iter().map(of_line).collect()
}

fn linked(flags: &str, source: &str) -> Setup {
    Setup::from_link(&cutaway(&format!("link - {flags}"), source).text()).unwrap()
}

#[test]
fn beta_pace_keeps_the_ends_and_each_beta() {
    assert_eq!(traced("--pace beta", PLUS, "step"), json!([[0, 1, 2, 4, 6, 8, 10], [0, 1, 2, 4, 5]]));
    let text = cutaway("trace - --pace beta --strategy cbv", PLUS).text();
    assert!(text.lines().nth(4).unwrap().ends_with("-- by way of 1 other step"), "{text}");
}

#[test]
fn traces_keep_every_step_unless_stops_are_given() {
    let every_step = traced("", PLUS, "step");
    assert_eq!(traced("", CAPTIONED, "step"), every_step);
    assert_eq!(traced("", &cutaway("link - --stops 1,2 --pace beta", PLUS).text(), "step"), every_step);
    assert_eq!(cutaway("trace -", CAPTIONED).text(), cutaway("trace -", PLUS).text());

    assert_eq!(traced("--stops end,0,7,3/1", PLUS, "step"), json!([[0, 3, 7, 10], [0, 1, 5]]));
    assert_eq!(traced("--stops captions", CAPTIONED, "step"), json!([[2, 7, 10], [2, 4, 5]]));
    assert_eq!(traced("--stops captions --strategy cbn --from 3", CAPTIONED, "step"), json!([[4, 5]]));
    assert_eq!(
        traced("--stops 1,2 --strategy cbv", CAPTIONED, "caption"),
        json!([[null, "Both have their arguments."]])
    );
    assert!(cutaway("trace - --stops all", CAPTIONED).text().contains("-- Deep & <odd> 100%.\n"));
}

#[test]
fn exports_stop_at_the_captions() {
    let steps = |flags: &str| {
        let document = cutaway(&format!("trace - --format markdown --strategy cbv {flags}"), CAPTIONED).text();
        let states = document.split("**Call-by-value**").nth(1).unwrap().lines();
        states.filter_map(|line| line.split_whitespace().next()?.parse().ok()).collect::<Vec<u64>>()
    };
    assert_eq!(steps(""), [2, 7, 10]);
    assert_eq!(steps("--stops 1,deepest"), [1, 7]);
    assert_eq!(steps("--stops all"), (0..=10).collect::<Vec<_>>());
    assert_eq!(steps("--stops all --pace beta"), [0, 1, 2, 4, 6, 8, 10]);
    assert_eq!(steps("--from 3 --to 4"), [3, 4]);
    let latex = cutaway("trace - --format latex", CAPTIONED).text();
    assert!(latex.contains(r"\emph{Deep $\&$ ${<}$odd${>}$ 100$\%$.}") && latex.contains(r"\mapsto^{5}"), "{latex}");
}

#[test]
fn a_place_that_does_not_exist_gets_a_warning() {
    let source = format!("{PLUS}\n-- @11 Too late.\n-- @deepst A slip.\n-- @author Nobody\n");
    for command in ["check -", "trace -", "trace - --format latex", "link -"] {
        let ran = cutaway(command, &source);
        ran.ends(0, "<stdin>:2:4");
        ran.ends(0, "by value, the run ends at step 10");
        ran.ends(0, "<stdin>:3:4");
        assert_eq!(ran.err.matches("warning").count(), 2, "{}", ran.err);
    }
    cutaway("trace - --stops 2,99", PLUS).ends(0, "the stop `99` does not exist");
    cutaway("trace - --stops 2,last", PLUS).refuses(2, "`last` is not a place");
}

#[test]
fn a_link_holds_how_the_run_is_shown() {
    let setup = linked("--pace beta --stops 0,7/4,end --notation machine --readback --parts rule,caption", WITH_PARAM);
    assert_eq!(setup.pace, Pace::Beta);
    assert_eq!(setup.options(), "notation=machine pace=beta stops=0,7/4,end readback=1 parts=rule,caption");
    assert_eq!(linked("--step end", PLUS).steps, [10, 5]);
    assert_eq!(linked("--step deepest,2", PLUS).pane(0).position, Position::at(7));
    cutaway("link - --step soon", PLUS).refuses(2, "`deepest`");
    cutaway("link - --parts everything", PLUS).refuses(2, "`sparklines`");
}

#[test]
fn system_t_refuses_the_strategies_that_it_does_not_have() {
    let listed = cutaway("run - --json --machine system-t --strategy cbn,cbv,cbn", "pred 1");
    assert_eq!(listed.column("strategy"), json!(["cbv", "cbn"]));
    cutaway("run - --machine system-t --strategy need", "pred 1").refuses(2, "uniform");
    cutaway("run - --machine krivine-cek --strategy all", "pred 1").refuses(2, "uniform");
}

#[test]
fn written_notation_is_the_default_except_in_json_and_in_full() {
    let is_written = |flags: &str| {
        let printed = cutaway(&format!("trace - --to 0 --strategy cbv {flags}"), "pred 3").text();
        assert_ne!(printed.contains("⟨μα."), printed.contains(" 3 ‖ α⟩"), "{printed}");
        printed.contains(" 3 ‖ α⟩")
    };
    for flags in ["", "--format markdown", "--json --notation written", "--full --notation written"] {
        assert!(is_written(flags), "{flags}");
    }
    for flags in ["--json", "--full", "--notation machine", "--format markdown --notation machine"] {
        assert!(!is_written(flags), "{flags}");
    }
    assert_eq!(traced("--to 0", "pred 3", "reading"), json!([["pred 3"], ["pred 3"]]));
}

#[test]
fn read_back_is_traced_on_request() {
    let by_name = |field| traced("--readback --strategy cbn --from 4", PLUS, field);
    assert_eq!(by_name("step"), json!([[4, 5, 5, 5, 5, 5, 5]]));
    assert_eq!(by_name("readback"), json!([[0, 0, 1, 2, 3, 4, 5]]));
    assert_eq!(by_name("result_so_far")[0][2], "succ □");
    assert_eq!(traced("--stops 5,end+2,result --strategy cbn", PLUS, "readback"), json!([[0, 2, 5]]));
    assert_eq!(traced("--stops 99/99", PLUS, "readback"), traced("", PLUS, "readback"));
    for format in ["text", "markdown"] {
        let printed = |flags: &str| cutaway(&format!("trace - --format {format} {flags}"), PLUS).text();
        assert!(printed("--readback").contains("end+5") && !printed("").contains("end+"), "{format}");
    }
    assert_eq!(linked("--step end+2", PLUS).pane(1).position, Position { step: 5, readback: 2 });
}

#[test]
fn a_read_back_that_is_stuck_exits_3_and_one_that_is_cut_says_so() {
    let stuck = "param n = 1\nsucc (μk.⟨n ‖ head k⟩)";
    for command in ["run -", "run - --json", "trace -", "cost - --vary n=1..2"] {
        cutaway(&format!("{command} --unchecked --strategy cbn"), stuck).ends(3, "");
    }
    cutaway("run - --unchecked --strategy cbn", stuck).ends(3, "read-back");
    cutaway("run -", "always (always (always (always (always 1))))").ends(0, "cut");
}

#[test]
fn four_strategies_come_in_one_order() {
    let shared = "let x = fact 3 in plus x x";
    let ran = cutaway("run - --json --strategy need,polarised,both", shared);
    assert_eq!(ran.column("strategy"), json!(["cbv", "cbn", "polarised", "need"]));
    assert_eq!(ran.column("result"), json!(["12", "12", "12", "12"]));
    let link = cutaway("link - --strategy all --step 1,2,3,4", shared).text();
    assert_eq!(cutaway("run - --json", &link).text(), ran.text());
    assert_eq!(Setup::from_link(&link).unwrap().pane(3).position, Position::at(4));
    assert_eq!(traced("--strategy all --stops 1/2/3", shared, "step"), json!([[1], [2], [3], [3]]));
}

#[test]
fn an_ill_typed_program_is_refused_under_polarised_alone() {
    for command in ["run -", "trace -", "cost - --vary n=1..2"] {
        let ran = cutaway(&format!("{command} --json --unchecked --strategy all"), "param n = 1\nfst (n, succ plus)");
        ran.ends(1, "polarised");
        assert_eq!(ran.column("strategy"), json!(["cbv", "cbn", "need"]));
    }
}

#[test]
fn the_store_is_a_cost_by_need() {
    // Each round binds a computation that holds on to the one before.
    let source = "param n = 1\n(iter n as { zero → λa. a | succ → f. λa. f (pred (succ a)) }) 0";
    let cost = |flags: &str| cutaway(&format!("cost - --vary n=1..8 {flags}"), source);
    let lines = cost("--json --strategy cbv,need").lines();
    assert_eq!(lines[0]["points"][7].get("store"), None);
    assert!(lines[1]["points"][7]["store"].as_u64() > lines[1]["points"][0]["store"].as_u64());
    assert!(cost("--strategy need").text().contains("store") && !cost("").text().contains("store"));
    assert!(cost("--strategy all --format csv").text().lines().next().unwrap().ends_with(",store"));
    assert!(cost("--strategy need --format svg --measure store").text().contains("largest store"));
}

#[test]
fn members_and_signs_are_named_in_every_format() {
    let source = "use \"basics\"\nlength (cons 1 nil)";
    let printed = |format: &str| {
        cutaway(&format!("trace - --strategy polarised --notation machine --format {format}"), source).text()
    };
    for format in ["text", "markdown", "json"] {
        assert!(printed(format).contains("βcons") && printed(format).contains("μ⁺"), "{format}");
    }
    let latex = printed("latex");
    assert!(latex.contains(r"\beta _{\mathsf{cons}}") && latex.contains("{}^{+}") && !latex.contains("U+"), "{latex}");
    cutaway("run - --limit 99", "rec loop n = loop n\nloop 0").ends(3, "`loop` calls itself");
}
