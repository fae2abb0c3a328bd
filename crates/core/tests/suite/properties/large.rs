//! Particular programs: very large ones, and the benchmark's at a size that the literal machine can follow.

use super::harness::{STRATEGIES, records, start};
use super::history::finished_in_slices;
use super::stepping::{same_result, same_states};
use crate::literal::{Machine, with_deep_stack};
use crate::support::{finished, read};
use cutaway_core::SceneOptions;

/// A program of `bench/programs`, with another `n`.
fn benchmark(file: &str, n: u32) -> String {
    let text = read(&format!("bench/programs/{file}"));
    let resized =
        |line: &str| if line.starts_with("param n") { format!("param n = {n}\n") } else { format!("{line}\n") };
    text.lines().map(resized).collect()
}

#[test]
fn the_benchmarks_programs_run_as_on_the_literal_machine() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../bench/programs")).unwrap();
    for file in folder {
        let source = benchmark(file.unwrap().file_name().to_str().unwrap(), 2);
        for pane in STRATEGIES {
            with_deep_stack(|| {
                same_states(&source, pane, 30);
                assert!(same_result(&source, pane, 2000), "{pane} has no result for {source}");
            });
        }
    }
}

#[test]
fn a_list_of_a_million_elements_is_built_and_counted() {
    for pane in STRATEGIES {
        let run = finished("use \"basics\"\nlength (downFrom 1000000)", &format!("left={pane}"));
        assert_eq!(run.result().as_deref(), Some("1000000"), "{pane}");
    }
}

#[test]
fn a_result_stops_at_a_thousand_constructors() {
    let endless = "use \"basics\"\nrec from n = cons n (from (succ n))\nfrom 0";
    for (source, pane) in [(endless, "cbn"), (endless, "need"), ("use \"basics\"\ndownFrom 1000000", "cbv")] {
        let run = finished(source, &format!("left={pane}"));
        let result = run.result().unwrap();
        assert_eq!(result.matches("cons").count(), 1000, "{pane}");
        assert!(result.trim_end_matches(')').ends_with('…'), "{pane}");
    }
    let ones = "use \"basics\"\nrec ones x = cons 1 (ones x)\nones ()";
    // By need the literal machine would substitute each update through the whole result so far, which is cubic.
    let literal = with_deep_stack(|| Machine::new(ones, "cbn").read_back(8, 100_000).unwrap().rules.len() as u64);
    let run = finished(ones, "left=cbn");
    assert_eq!(run.steps() + run.readback_steps(), literal);
}

#[test]
fn by_need_back_and_seek_work_in_a_store_of_half_a_million_cells() {
    const CELLS: u32 = 500_000;
    const LIMIT: u64 = 100_000_000;
    let source = benchmark("store.cut", CELLS);
    let mut seeker = finished_in_slices(&source, "need", LIMIT);
    assert_eq!(seeker.result(), Some(CELLS.to_string()));
    let last = seeker.steps() + seeker.readback_steps();
    let places = [last / 9, seeker.steps() - 2, last / 2, last - 3];

    let mut stepper = start(&source, "need", LIMIT);
    let stepped = places.map(|place| records(&mut stepper, place..=place + 3, false));
    for (place, stepped) in places.into_iter().zip(stepped).rev() {
        for (position, record) in (0..4).map(|further| (place + further, &stepped[further as usize])).rev() {
            assert_eq!(&records(&mut seeker, position..=position, false)[0], record, "position {position}");
        }
    }
    let store = seeker.scene(seeker.steps(), &SceneOptions::new(60)).store.unwrap();
    assert!(store.depth >= CELLS, "the store has {} cells", store.depth);
}
