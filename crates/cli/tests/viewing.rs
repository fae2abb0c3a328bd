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
