//! Following the hints, and nothing else, leads to a program that works.

use crate::support::{finished, try_stepper};
use cutaway_core::Program;

/// Applies the first fix on offer until there is no message left.
#[track_caller]
fn followed(typed: &str) -> String {
    let mut source = typed.to_owned();
    for _ in 0..12 {
        let program = Program::new(&source, &[]);
        if program.diagnostics().is_empty() {
            return source;
        }
        let fix = program.diagnostics().iter().find_map(|found| found.fix.as_ref());
        source = fix.unwrap_or_else(|| panic!("{typed}\nbecame\n{source}\n{:?}", program.diagnostics())).apply(&source);
    }
    panic!("{typed}\nbecame\n{source}\nand still has messages");
}

#[track_caller]
fn assert_leads_to(typed: &str, result: &str) {
    let source = followed(typed);
    for strategy in ["left=cbv", "left=cbn"] {
        assert_eq!(finished(&source, strategy).result().as_deref(), Some(result), "{strategy}:\n{source}");
    }
}

#[test]
fn a_first_haskell_course_runs() {
    let programs: Vec<_> = include_str!("first_course.hs").split("-- gives ").skip(1).collect();
    assert_eq!(programs.len(), 28);
    for program in programs {
        let (result, typed) = program.split_once('\n').unwrap();
        assert_leads_to(typed, result);
    }
}

#[test]
fn each_function_on_offer_does_what_haskells_does() {
    let calls = [
        ("id (const 1 2)", "1"),
        ("flip minus 1 3", "2"),
        ("(curry fst 1 2, uncurry plus (1, 2))", "(1, 3)"),
        ("if otherwise then max 1 2 else 0", "2"),
        ("min 1 2", "1"),
        ("(even 4, odd 4)", "(true, false)"),
        ("(7 `div` 2, 7 `mod` 4)", "(3, 3)"),
        ("2 ^ 3", "8"),
        ("(null [], null [1])", "(true, false)"),
        ("head (tail [1, 2])", "2"),
        ("take 1 (drop 1 [1, 2, 3])", "cons 2 nil"),
        ("[4, 5, 6] !! 2", "6"),
        ("(last [1, 2], init [1, 2])", "(2, cons 1 nil)"),
        ("(foldr (-) 1 [5, 3], foldl (-) 9 [5, 3])", "(3, 1)"),
        ("product [2..4]", "24"),
        ("(maximum [1, 3, 2], minimum [2, 1, 3])", "(3, 1)"),
        ("concat [[1], [2]]", "cons 1 (cons 2 nil)"),
        ("concatMap (replicate 2) [7]", "cons 7 (cons 7 nil)"),
        ("(all (< 2) [1, 2], any (>= 2) [1, 2])", "(false, true)"),
        ("(2 `elem` [1, 2], 1 /= 1)", "(true, false)"),
        ("(takeWhile (<= 1) [1, 2, 1], dropWhile (<= 1) [1, 2])", "(cons 1 nil, cons 2 nil)"),
        ("zip [1, 2] [3]", "cons (1, 3) nil"),
        ("zipWith (+) [1, 2] [3]", "cons 4 nil"),
    ];
    for (typed, result) in calls {
        assert_leads_to(typed, result);
    }
}

#[test]
fn rewriting_captures_no_name() {
    assert_leads_to("f x y = g 1 where g 0 = x\n                  g x = y + g (x - 1)\nf 10 5", "15");
    assert_leads_to("f (x:y) [] = x\nf y (x:_) = x + length y\nf [] [] = 0\n(f [1] [], f [1, 1] [5])", "(1, 7)");
    assert_leads_to("f x = (succ . plus x) 1\ng x = succ . plus x\ng 1 (f 2)", "6");
}

#[test]
fn a_call_that_is_a_whole_arm_becomes_its_result() {
    assert_leads_to("f n k = case n as { zero → k | succ m → f m k }\nf 2 7", "7");
}

#[test]
fn half_typed_haskell_gets_sound_edits() {
    for program in include_str!("first_course.hs").split("-- gives ").chain(["\n2 `plus` 3"]) {
        let typed = program.split_once('\n').unwrap().1;
        for end in (0..typed.len()).filter(|&end| typed.is_char_boundary(end)) {
            for fix in Program::new(&typed[..end], &[]).diagnostics().iter().filter_map(|found| found.fix.as_ref()) {
                assert!(fix.edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{fix:?}");
                assert_ne!(fix.apply(&typed[..end]), typed[..end]);
            }
        }
    }
}

#[test]
fn a_fix_keeps_comments_indentation_and_line_ends() {
    let typed = "  -- Length\r\n  len [] = 0 -- empty\r\n  len (_:r) = 1 + len r\r\n  len [1]\r\n";
    let source = followed(typed);
    assert!(source.starts_with("  -- Length\r\n  use \"basics\"\r\n  -- empty\r\n  rec len"), "{source:?}");
    assert_eq!(source.matches('\n').count(), source.matches("\r\n").count());
}

#[test]
fn a_program_with_no_entry_is_offered_its_own() {
    for (typed, result) in [("main = plus 1 2", "3"), ("main = two -- go\ntwo = 2\n", "2"), ("six = fact 3", "6")] {
        let error = try_stepper(typed, "").err().unwrap();
        let source = error.fix.unwrap().apply(typed);
        assert_eq!(finished(&source, "").result().unwrap(), result);
    }
    let error = try_stepper("double x = plus x x", "").err().unwrap();
    assert!(error.hint.contains("`double …`") && error.fix.is_none(), "{error}");
}

#[test]
fn a_fix_is_in_json_only_where_there_is_one() {
    let json = |source| serde_json::to_value(&Program::new(source, &[]).diagnostics()[0]).unwrap();
    let edits = serde_json::json!([{ "span": { "start": 0, "end": 5 }, "text": "plus" }]);
    assert_eq!(json("pluss 1")["fix"]["edits"], edits);
    assert_eq!(json("(").get("fix"), None);
}
