//! The page draws a state as a producer, a seed and a stack of frames. Put together again, they are the state.

use super::harness::{for_all_runs, literal_states, start};
use crate::literal::{Expr, Program};
use cutaway_core::{Row, Side, Text, ViewOptions};

const LIMIT: u64 = 40;

/// `text`, with `below` for its □.
fn plugged(program: &Program, text: &Text, side: Side, below: Option<Expr>) -> Expr {
    let row = program.with_references(&program.reader(&text.to_string().replace('□', "hole")).code(side));
    below.map_or(row.clone(), |below| row.substitute(&(side, "hole".into()), &below))
}

fn stacked(program: &Program, rows: &[Row], side: Side) -> Option<Expr> {
    rows.iter()
        .rfold(None, |below, row| Some(plugged(program, row.text.as_ref().expect("nothing is left out"), side, below)))
}

#[test]
fn the_rows_of_a_view_make_up_the_literal_state() {
    for_all_runs(30, |program, pane| {
        // By need a part of the state is in the store.
        if pane.starts_with("need") {
            return;
        }
        let (source, literal) = (program.source(), program.literal());
        let (mut stepper, mut options) = (start(&source, pane, LIMIT), ViewOptions::new(80));
        options.full = true;
        for (step, state) in (0..).zip(literal_states(&source, pane, LIMIT as usize)) {
            let view = stepper.view(step, &options);
            let seed = stacked(&literal, &view.seed, Side::Term).filter(|_| view.seed_in_producer);
            assert_eq!(plugged(&literal, &view.producer, Side::Term, seed), state.parts[0], "step {step}, {pane}");
            assert_eq!(
                stacked(&literal, &view.frames, Side::Coterm).as_ref(),
                state.parts.get(1),
                "step {step}, {pane}"
            );
        }
    });
}
