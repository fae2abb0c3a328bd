//! One layout for all the pictures of a document: the size of the type, and where each pane stands.

use super::shapes::{Point, Shape};
use super::stage::{ENDING, HEADING, draw_pane, reading_height};
use crate::captions::Stop;
use crate::stage::{Needs, Plan, Room};
use crate::stepper::Stepper;

const GUTTER: u32 = 130;
/// How many states of each pane are measured.
const SAMPLES: usize = 24;
/// Type is never larger than this share of a picture's width, however little there is to show.
const FEWEST_EMS_ACROSS: u32 = 42;
/// On a sheet that may be any size: the width of a pane, what a store adds, and the most that a stage may take.
const SHEET_PANE: u32 = 3000;
const SHEET_STORE: u32 = 900;
const SHEET_STAGE: u32 = 1800;

pub(super) struct Storyboard {
    plan: Plan,
    across: usize,
    /// Of the picture as a whole.
    pub width: u32,
    pub height: u32,
}

fn needs(runs: &mut [&mut Stepper], stops: &[Stop]) -> Vec<Needs> {
    let measure = |(place, run): (usize, &mut &mut Stepper)| {
        let positions: Vec<u64> = stops.iter().map(|stop| stop.positions[place]).collect();
        let samples: Vec<u64> = positions.iter().copied().step_by(positions.len().div_ceil(SAMPLES)).collect();
        let mut needs = Needs::measure(run, &samples, &[]);
        if samples.len() < positions.len() {
            let mut gauges = run.gauges();
            gauges.retain(|gauge| positions.contains(&gauge.position));
            needs.deepen(&gauges);
        }
        needs
    };
    runs.iter_mut().enumerate().map(measure).collect()
}

/// Up to three panes stand in a row, and four in two.
fn across(panes: usize) -> usize {
    if panes == 4 { 2 } else { panes.max(1) }
}

impl Storyboard {
    /// As large as the states ask for.
    pub fn on_a_sheet(runs: &mut [&mut Stepper], stops: &[Stop]) -> Storyboard {
        let needs = needs(runs, stops);
        let width = SHEET_PANE + if needs.iter().any(Needs::has_store) { SHEET_STORE } else { 0 };
        let room = Room { widths: vec![width; needs.len()], height: SHEET_STAGE, has_labels: true };
        Storyboard::of(Plan::new(&needs, &room))
    }

    /// In the largest type at which the states are comfortable in a box of these proportions.
    pub fn in_a_box(runs: &mut [&mut Stepper], stops: &[Stop], [box_width, box_height]: [u32; 2]) -> Storyboard {
        let needs = needs(runs, stops);
        let across = across(needs.len()) as u32;
        let rows = (needs.len() as u32).div_ceil(across).max(1);
        let scaled =
            |length: u32, to: u32, from: u32| (u64::from(length) * u64::from(to) / u64::from(from.max(1))) as u32;
        let (pane_width, stage_height) = Plan::comfortable(&needs);
        let surroundings = |reading_lines| HEADING + reading_height(reading_lines) + ENDING;
        let wished_height = rows * (stage_height + surroundings(1));
        let width = (across * (pane_width + GUTTER) - GUTTER)
            .max(scaled(wished_height, box_width, box_height))
            .max(FEWEST_EMS_ACROSS * 100);
        let height = scaled(width, box_height, box_width);
        let plan = |reading_lines| {
            let widths = vec![(width + GUTTER) / across - GUTTER; needs.len()];
            Plan::new(
                &needs,
                &Room { widths, height: (height / rows).saturating_sub(surroundings(reading_lines)), has_labels: true },
            )
        };
        // The reading's lines depend only on the width, and the stage gets what they leave.
        let board = Storyboard::of(plan(plan(1).reading_lines));
        Storyboard { width, height: height.max(board.height), ..board }
    }

    fn of(plan: Plan) -> Storyboard {
        let across = across(plan.panes.len());
        let mut board = Storyboard { plan, across, width: 0, height: 0 };
        board.width = across as u32 * board.column() - GUTTER;
        board.height = board.plan.panes.len().div_ceil(across) as u32 * board.row();
        board
    }

    fn column(&self) -> u32 {
        self.plan.panes.first().map_or(0, |pane| pane.width) + GUTTER
    }

    fn row(&self) -> u32 {
        HEADING + reading_height(self.plan.reading_lines) + self.plan.height + ENDING
    }

    /// The top left corner of the pane at this place. Room to spare is shared above and below.
    pub fn corner(&self, place: usize) -> Point {
        let spare = self.height - self.plan.panes.len().div_ceil(self.across) as u32 * self.row();
        Point {
            x: (place % self.across) as u32 * self.column(),
            y: spare / 2 + (place / self.across) as u32 * self.row(),
        }
    }

    /// The shapes of one pane at one stop, from its corner.
    pub fn pane(&self, run: &mut Stepper, place: usize, stop: &Stop) -> Vec<Shape> {
        draw_pane(&self.plan, place, run, stop.positions[place])
    }
}
