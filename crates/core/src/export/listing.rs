//! One pane's share of an excerpt, for the formats that list its states one under another.

use crate::captions::Stop;
use crate::stepper::Stepper;
use crate::view::state::TraceLine;
use crate::view::text::Text;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

pub(super) struct Listed {
    pub state: TraceLine,
    /// The steps since the state listed before; 0 for the first.
    pub steps_taken: u64,
    pub captions: Vec<String>,
    /// In read-back, the result so far, where it differs from that of the state listed before.
    pub new_result: Option<Text>,
}

impl Listed {
    pub fn position(&self) -> u64 {
        self.state.step + self.state.readback
    }
}

/// The states of pane `index` in the order of its run, each once, cut to `lines` lines; with `None`, in full.
pub(super) fn listing(
    pane: &mut Stepper,
    index: usize,
    stops: &[Stop],
    width: usize,
    lines: Option<usize>,
) -> Vec<Listed> {
    let mut captions = BTreeMap::<u64, Vec<String>>::new();
    for stop in stops {
        captions.entry(stop.positions[index]).or_default().extend(stop.caption.clone());
    }
    let positions: Vec<u64> = captions.keys().copied().collect();
    let mut listed: Vec<Listed> = Vec::new();
    for stretch in positions.chunk_by(|one, next| one + 1 == *next) {
        pane.trace_positions(stretch[0]..=stretch[stretch.len() - 1], width, lines, &mut |state| {
            let position = state.step + state.readback;
            let steps_taken = listed.last().map_or(0, |before| position - before.position());
            let earlier = listed.last().and_then(|before| before.state.result_so_far.as_ref()).map(Text::to_string);
            let new_result = state.result_so_far.clone().filter(|result| Some(result.to_string()) != earlier);
            listed.push(Listed {
                state,
                steps_taken,
                new_result,
                captions: captions.remove(&position).unwrap_or_default(),
            });
            ControlFlow::Continue(())
        });
    }
    listed
}
