//! The command line as a script meets it: flags, output, and exit codes.

mod support;

use serde_json::json;
use std::io::{BufRead, BufReader};
use support::{PLUS, WITH_PARAM, cutaway, start, wait};

#[test]
fn check_prints_each_type() {
    let source = "id x = x\nid 1\n⟨id ‖ 1 · α⟩";
    assert_eq!(cutaway("check -", source).text(), "id : A → A\nid 1 : Nat\n⟨id ‖ 1 · α⟩   with α : Nat\n");
    assert_eq!(cutaway("check - --entry 1", source).text(), "id 1 : Nat\n");
    assert_eq!(cutaway("check - --json", source).column("type"), json!(["A → A", "Nat", "α : Nat"]));
}

#[test]
fn check_reports_every_error_and_the_types_of_the_rest() {
    let ran = cutaway("check -", "a = (1\nb = 2\nc = succ plus");
    ran.ends(1, "<stdin>:1:5");
    ran.ends(1, "<stdin>:3:10");
    assert_eq!(ran.out, "b : Nat\n");
    cutaway("check - --unchecked", "succ plus").refuses(1, "hint");
    cutaway("check - --machine system-t", "(1, 2)").ends(1, "a pair");
}

#[test]
fn check_prints_derivations() {
    let derived = |flags: &str| cutaway(&format!("check - {flags}"), PLUS).text();
    assert!(derived("--derivation text").contains("α ÷ Nat"));
    assert!(!derived("--derivation text --two-sided").contains('÷'));
    let latex = derived("--derivation latex");
    assert!(latex.starts_with("\\documentclass") && latex.ends_with("\\end{document}\n"));
    assert_ne!(derived("--derivation latex --two-sided"), latex);
}

#[test]
fn run_prints_both_strategies() {
    let expected = "Call-by-value: final after 10 steps, result 5\n\
                    Call-by-name: final after 5 steps and 5 steps of read-back, result 5\n";
    assert_eq!(cutaway("run -", PLUS).text(), expected);
}

#[test]
fn run_as_json_is_one_object_a_line_by_value_first() {
    let ran = cutaway("run - --json", PLUS);
    let by_value = json!({"strategy": "cbv", "machine": "uniform", "status": "final", "steps": 10, "readback_steps": 0,
        "result": "5", "rules": {"beta-fun": 2, "beta-succ": 2, "beta-zero": 1, "mu": 3, "mu~": 2}});
    assert_eq!(ran.lines()[0], by_value);
    assert_eq!(ran.column("strategy"), json!(["cbv", "cbn"]));
    assert_eq!(cutaway("run - --format json", PLUS).text(), ran.text());
}

#[test]
fn each_common_flag_changes_the_run() {
    let column = |flags: &str, source, field| cutaway(&format!("run - --json {flags}"), source).column(field);
    assert_eq!(column("--strategy cbv", PLUS, "steps"), json!([10]));
    assert_eq!(column("--strategy cbn", PLUS, "steps"), json!([5]));
    assert_eq!(column("--strategy both", PLUS, "steps"), json!([10, 5]));
    assert_eq!(column("--machine system-t", "pred 1", "machine"), json!(["system-t", "system-t"]));
    assert_eq!(column("--machine krivine-cek", "pred 1", "rules/push-arg"), json!([1, 1]));
    assert_eq!(column("--set n=5", WITH_PARAM, "result"), json!(["8", "8"]));
    assert_eq!(column("--entry 1", "1\n2", "result"), json!(["1", "1"]));
    assert_eq!(column("--take 2", "nats", "result"), json!(["0, 1, …", "0, 1, …"]));
    assert_eq!(column("--unchecked", "fst (1, succ plus)", "result"), json!(["1", "1"]));
    let encoded = cutaway("run - --json --encode rec-as-iter,corec-as-coiter", "pred (head (tail nats))");
    assert_eq!(encoded.column("result"), json!(["0", "0"]));
    assert!(encoded.out.contains("beta-pair") && encoded.out.contains("beta-sum"));
}

#[test]
fn blocked_is_success_with_no_result() {
    let ran = cutaway("run - --json", "f 1");
    assert_eq!((ran.column("status"), ran.column("result")), (json!(["blocked", "blocked"]), json!([null, null])));
    ran.text();
}

#[test]
fn limit_and_stuck_exit_3() {
    let limited = cutaway("run - --json --strategy cbv --limit 9", PLUS);
    limited.ends(3, "limit of 9 steps");
    assert_eq!((limited.column("status"), limited.column("result")), (json!(["limit"]), json!([null])));
    cutaway("run - --limit 10", PLUS).text();
    cutaway("run - --unchecked", "⟨1 ‖ head α⟩").ends(3, "a number met a stream's observation");
    cutaway("trace - --limit 3", PLUS).ends(3, "limit of 3 steps");
    cutaway("cost - --vary n=1..9 --limit 12", WITH_PARAM).ends(3, "limit");
}

#[test]
fn read_back_out_of_steps_stays_final_and_exits_3() {
    let ran = cutaway("run - --json --strategy cbn --limit 9", PLUS);
    ran.ends(3, "read-back");
    assert_eq!((ran.column("status"), ran.column("result")), (json!(["final"]), json!([null])));
}

#[test]
fn an_error_exits_1_and_a_sound_entry_still_runs() {
    cutaway("run -", "succ plus").refuses(1, "<stdin>:1:6");
    cutaway("run - --unchecked", "succ (").refuses(1, "never closed");
    let ran = cutaway("run - --json", "broken = (\n4");
    ran.ends(1, "never closed");
    assert_eq!(ran.column("result"), json!(["4", "4"]));
    cutaway("run -", "pluss 1").ends(0, "did you mean `plus`?");
}

#[test]
fn only_check_does_without_an_entry() {
    assert_eq!(cutaway("check -", "f = 1").text(), "f : Nat\n");
    for command in ["run -", "trace -", "cost - --vary n=1..3", "dual -", "link -"] {
        cutaway(command, "param n = 1").refuses(1, "no entry");
    }
}

#[test]
fn wrong_usage_exits_2() {
    let mistakes = [
        ("", "Usage"),
        ("walk -", "walk"),
        ("run", "FILE"),
        ("run missing.cut", "cannot read missing.cut"),
        ("run .", "cannot read ."),
        ("run - --strategy lazy", "cbv"),
        ("run - --machine secd", "krivine-cek"),
        ("run - --encode church", "rec-as-iter"),
        ("run - --machine system-t --encode rec-as-iter", "uniform"),
        ("run - --set n", "n=5"),
        ("run - --set m=1", "no param `m`"),
        ("run - --set n=1000000001", "limit"),
        ("run - --entry 2", "no entry 2"),
        ("run - --take 0", "--take"),
        ("run - --limit many", "--limit"),
        ("trace - --from 3 --to 2", "--from"),
        ("trace - --json --format svg", "--json"),
        ("check - --format json --derivation text", "JSON"),
        ("cost - --vary n=5..1", "empty"),
        ("cost - --vary m=1..5", "no param `m`"),
        ("cost - --vary n=0..10000", "limit of 10,000"),
        ("link - --step 1,2,3", "--step"),
        ("examples nothing-like-it", "no example"),
    ];
    mistakes.into_iter().for_each(|(arguments, message)| cutaway(arguments, WITH_PARAM).refuses(2, message));
}

#[test]
fn trace_as_json_adds_the_states() {
    let mut traced = cutaway("trace - --json", PLUS).lines().remove(0);
    let states = traced.as_object_mut().unwrap().remove("trace").unwrap();
    assert_eq!(traced, cutaway("run - --json", PLUS).lines()[0]);
    let entry = |step: usize| json!(["step", "rule", "state"].map(|field| &states[step][field]));
    assert_eq!(entry(0), json!([0, null, PLUS]));
    assert_eq!(entry(10), json!([10, "mu~", "⟨5 ‖ α⟩"]));
    assert_eq!(states.as_array().unwrap().len(), 11);
}

#[test]
fn trace_keeps_to_its_range_in_every_format() {
    let formats = [
        ("text", "Call-by-value"),
        ("json", "\"trace\":["),
        ("latex", "\\begin{align*}"),
        ("beamer", "\\begin{frame}"),
        ("markdown", "```"),
        ("svg", "<svg"),
    ];
    for (format, sign) in formats {
        let traced = |range: &str| cutaway(&format!("trace - --format {format} {range}"), PLUS).text();
        let part = traced("--from 2 --to 3");
        assert!(part.contains(sign), "{part}");
        assert!(part.len() < traced("--from 2").len() && part.len() < traced("--to 3").len(), "{format}");
    }
}

#[test]
fn a_full_state_is_a_program_that_goes_on_the_same_way() {
    let state = cutaway("trace - --json --full --strategy cbv --to 0", PLUS).column("trace/0/state");
    let state = state[0].as_str().unwrap();
    assert!(!state.contains("plus"));
    assert_eq!(cutaway("run - --json", state).text(), cutaway("run - --json", PLUS).text());
}

#[test]
fn full_past_its_limit_exits_3() {
    let doubling = "iter 30 as { zero → succ | succ → f. λx. f (f x) }";
    cutaway("trace - --full --strategy cbv", doubling).refuses(3, "limit of 16 MiB");
}

#[test]
fn cost_fits_the_growth() {
    let ran = cutaway("cost - --vary n=1..8 --json", WITH_PARAM);
    assert_eq!(ran.column("strategy"), json!(["cbv", "cbn"]));
    assert_eq!((ran.column("param"), ran.column("growth")), (json!(["n", "n"]), json!(["n", "n"])));
    let second = ["n", "steps", "readback_steps"].map(|field| ran.column(&format!("points/1/{field}")));
    assert_eq!(second, [json!([2, 2]), json!([10, 5]), json!([0, 5])]);
    let constant = cutaway("cost - --vary n=1..16 --json --compare rec-as-iter --strategy cbn", "param n = 1\npred n");
    assert_eq!(constant.column("growth"), json!(["1", "n"]));
}

#[test]
fn cost_has_a_table_a_csv_and_a_plot() {
    let cost = |flags: &str| cutaway(&format!("cost - --vary n=0..20:5 --strategy cbv {flags}"), WITH_PARAM).text();
    assert!(cost("").starts_with("Call-by-value: growth n\n"));
    let csv = cost("--format csv");
    let values: Vec<_> = csv.lines().map(|row| row.split(',').nth(4).unwrap()).collect();
    assert_eq!(values, ["n", "0", "5", "10", "15", "20"]);
    let plot = cost("--format svg");
    assert!(plot.starts_with("<svg"));
    assert!(plot != cost("--format svg --log") && plot != cost("--format svg --measure seed"));
}

#[test]
fn the_dual_runs_in_lock_step() {
    let source = "⟨2 ‖ rec { zero → 3 | succ _ → z. succ z } with α⟩";
    let dual = cutaway("dual -", source).text();
    assert_eq!(cutaway("dual - --json", source).column("dual"), json!([dual.trim_end()]));
    assert_eq!(
        cutaway("run - --json --strategy cbn", &dual).column("rules/beta-tail"),
        cutaway("run - --json --strategy cbv", source).column("rules/beta-succ")
    );
    cutaway("dual -", PLUS).refuses(1, "functions have no dual");
}

#[test]
fn a_link_takes_its_base_from_the_flag_then_the_environment() {
    let link = |flags: &str, environment| wait(start(&format!("link - {flags}"), b"1", environment)).text();
    let served = &[("CUTAWAY_URL", "https://a.example/")];
    assert!(link("", &[]).starts_with("http://localhost:8080/#1."));
    assert!(link("", served).starts_with("https://a.example/#1."));
    assert!(link("--base https://b.example/embed.html#old", served).starts_with("https://b.example/embed.html#1."));
}

#[test]
fn a_link_holds_the_steps() {
    let steps = |flags: &str| {
        let link = cutaway(&format!("link - --json {flags}"), PLUS).column("link");
        cutaway_core::Setup::from_link(link[0].as_str().unwrap()).unwrap().steps
    };
    assert_eq!(["", "--step 3", "--step 7,5"].map(steps), [[0, 0], [3, 3], [7, 5]]);
}

#[test]
fn a_link_serves_as_the_file_with_its_settings() {
    let link = cutaway("link - --set n=4 --strategy cbn", WITH_PARAM).text();
    let fragment = &link[link.find('#').unwrap()..];
    for (file, input) in [(&*link, ""), (fragment, ""), (&fragment[1..], ""), ("-", &link)] {
        assert_eq!(cutaway(&format!("run {file} --json"), input).column("result"), json!(["7"]), "{file}");
    }
    assert_eq!(
        cutaway(&format!("run {link} --json --set n=0 --strategy both"), "").column("result"),
        json!(["3", "3"])
    );
    cutaway(&format!("run {}", &link[..link.len() - 5]), "").refuses(2, "cut short");
    cutaway(&format!("run {}", link.replace(".0.0.", ".1.0.")), "").refuses(2, "altered");
}

#[test]
fn a_file_may_be_in_utf16_with_windows_line_ends() {
    let bytes: Vec<u8> = "\u{FEFF}f = 1\r\n⟨f ‖ 2⟩\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/notepad#1.cut"), bytes).unwrap();
    let ran = cutaway("check notepad#1.cut", "");
    ran.ends(1, "notepad#1.cut:2:6");
    assert_eq!(ran.out, "f : Nat\n");
}

#[test]
fn input_that_is_not_a_program_names_the_cause() {
    wait(start("run -", b"<plus || 2 \xB7 a>", &[])).refuses(1, "UTF-8");
    wait(start("run -", b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", &[])).refuses(1, "not a text file");
    cutaway("run -", &"1\n".repeat(3 << 20)).refuses(1, "limit of 1 MiB");
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let coloured = |environment| {
        let ran = wait(start("trace -", b"pluss", environment));
        [ran.out, ran.err].map(|text| text.contains('\x1B'))
    };
    assert_eq!(coloured(&[]), [false; 2]);
    assert_eq!(coloured(&[("CLICOLOR_FORCE", "1")]), [true; 2]);
    assert_eq!(coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]), [false; 2]);
}

#[test]
fn a_closed_pipe_ends_a_long_trace_quietly() {
    let mut child = start("trace -", b"plus 100000 0", &[]);
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(first, "Call-by-value");
    wait(child).text();
}

#[test]
fn each_example_is_listed_and_prints_as_a_program() {
    let listing = cutaway("examples", "").text();
    for example in cutaway_core::gallery() {
        assert!(listing.contains(&example.name));
        assert!(cutaway(&format!("examples {}", example.name), "").text().contains(&example.setup.source));
    }
}

#[test]
fn help_and_version_go_to_standard_output() {
    assert!(cutaway("--help", "").text().contains("Exit codes"));
    assert_eq!(cutaway("--version", "").text(), format!("cutaway {}\n", env!("CARGO_PKG_VERSION")));
}

#[cfg(target_os = "linux")]
#[test]
fn a_state_that_doubles_is_refused_in_little_memory() {
    let source = "⟨corec {head α → μ̃_.⟨1 ‖ α⟩ | tail _ → γ. μ̃x.⟨λy. x (x y) ‖ γ⟩} with λy. y ‖ tail^30 (head α)⟩";
    let script = r#"ulimit -v 200000; printf %s "$1" | "$0" trace - --full --from 110 --to 110 --strategy cbv"#;
    let output =
        std::process::Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_cutaway"), source]).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), message.contains("16 MiB")), (Some(3), true), "{message}");
}

#[test]
fn wrong_usage_outranks_an_error_which_outranks_a_limit() {
    cutaway("link - --step 1,2,3", "head 1").refuses(2, "--step");
    cutaway("cost - --vary m=1..3", "param n = 1\nhead n").refuses(2, "no param `m`");
    cutaway("run - --set m=1", "param n = 1\nbroken = (\nn").refuses(2, "no param `m`");
    cutaway("run - --set n=1", "param n = (\n1").ends(1, "<stdin>:1:");
    cutaway("run - --limit 3", &format!("broken = (\n{PLUS}")).ends(1, "limit of 3 steps");
    let doubling = "broken = (\niter 30 as { zero → succ | succ → f. λx. f (f x) }";
    cutaway("trace - --full --strategy cbv", doubling).refuses(1, "limit of 16 MiB");
}

#[test]
fn a_message_with_no_place_is_two_lines() {
    assert_eq!(
        cutaway("run - --entry 2", PLUS).err.lines().collect::<Vec<_>>(),
        ["error: there is no entry 2", "hint: choose one from 1 to 1"]
    );
}

#[test]
fn compare_adds_to_the_encodings_and_needs_the_uniform_machine() {
    let ran = cutaway(
        "cost - --vary n=1..2 --json --strategy cbv --encode rec-as-iter --compare corec-as-coiter",
        WITH_PARAM,
    );
    assert_eq!(ran.column("encode"), json!([["rec-as-iter"], ["rec-as-iter", "corec-as-coiter"]]));
    cutaway("cost - --machine system-t --compare rec-as-iter", "param n = 1\npred n").refuses(2, "--compare");
}

#[test]
fn cost_keeps_the_points_that_run_and_names_the_others() {
    for written in [1, 5] {
        let ran = cutaway("cost - --vary n=1..4 --json", &format!("param n = {written}\nfst^n ((1,2),3)"));
        ran.ends(1, "at n = 3");
        ran.ends(1, "also fails at n = 4");
        assert_eq!(ran.column("points/1/n"), json!([2, 2]));
        assert_eq!(ran.column("failed"), json!([[3, 4], [3, 4]]));
    }
}

#[test]
fn check_tries_every_entry_on_the_machine() {
    let ran = cutaway("check - --machine system-t", "(1, 2)\nnats\npred 1");
    ran.ends(1, "<stdin>:1:1");
    ran.ends(1, "<stdin>:2:1");
    cutaway("check - --machine system-t --entry 3", "(1, 2)\nnats\npred 1").text();
}

#[test]
fn link_reads_a_gallery_header_and_counts_its_lines() {
    let file =
        |settings: &str, entry: &str| format!("-- title: T\n-- section: S\n-- settings: {settings}\n\n{entry}\n");
    let setup = cutaway_core::Setup::from_link(&cutaway("link -", &file("take=3", "nats")).text()).unwrap();
    assert_eq!((&*setup.source, setup.take), ("nats", 3));
    let unknown = cutaway("link -", &file("take=3 colour=red", "nats"));
    unknown.refuses(1, "`colour=red` is not understood");
    unknown.refuses(1, "<stdin>:3:21");
    cutaway("link -", &file("take=3", "succ plus")).refuses(1, "<stdin>:5:6");
}

#[test]
fn an_unchecked_run_still_reports_a_syntax_error_after_many_type_errors() {
    let ill_typed: String = (0..150).map(|n| format!("a{n} = fst 1\n")).collect();
    let ran = cutaway("run - --unchecked", &format!("{ill_typed}b = (\n1"));
    ran.ends(1, "never closed");
    assert_eq!(ran.err.matches("error").count(), 1, "{}", ran.err);
}

#[test]
fn check_says_that_a_program_may_not_end() {
    let ran = cutaway("check -", "rec loop n = loop (succ n)");
    ran.ends(0, "note: `loop` calls itself, so a run may not end");
    assert_eq!(ran.out, "loop : Nat → A\n");
}

#[test]
fn a_fix_is_shown_as_the_line_that_it_makes() {
    for (source, mended) in
        [("x = 1\r\nplsu 1 2", "plus 1 2"), ("main = plus 1 2", "+ main"), ("length nil", "+ use \"basics\"")]
    {
        let messages = cutaway("run -", source).err;
        let (_, fix) = messages.split_once("\nfix: ").unwrap_or_else(|| panic!("{messages}"));
        assert!(fix.lines().skip(1).any(|line| line.ends_with(mended)), "{messages}");
    }
}
