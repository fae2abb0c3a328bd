//! Shares out the room of the stage, once for a whole run and with one scale for all panes.

use super::needs::Needs;
use super::scale::Scale;
use super::{BRACKET, CELL, FOOT, LABEL_SIZE, LINE, PADDING, ROW_GAP, STORE_GAP, WALL};
use crate::view::scene::SceneOptions;

/// Above and below the code in a row, together.
const ROW_PADDING: u32 = 10;
/// The line that a label takes above its code.
const LABEL_LINE: u32 = 85;
/// Lines that the stage grows for, for a producer alone and for one above a seed. A taller stage gives it more.
const PRODUCER_LINES: u32 = 5;
const PRODUCER_LINES_OVER_SEED: u32 = 3;
/// A label gets at most this many of its own cells.
const LONGEST_LABEL: u32 = 18;
/// A label this long is printed whole, and shown on any row that has the room.
const SHORT_LABEL: u32 = 14;
/// A row this long, as `μ̃z.⟨times 3 z ‖ □⟩` is, is not shortened to make room for a label.
const SHORT_ROW: u32 = 19;
/// Beside the code of a cell: its name and `=`.
const CELL_NAME: u32 = 5 * CELL;
/// Rows stay one line high unless this many of them, or all, are legible when taller.
const ENOUGH_ROWS: u32 = 6;
/// A column at least this wide keeps room for labels beside its code.
const ROOMY_COLUMN: u32 = 26 * CELL;

/// What there is to draw in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Room {
    /// Of each pane.
    pub widths: Vec<u32>,
    /// The most that the stage may take.
    pub height: u32,
    pub has_labels: bool,
}

/// Where a row's label goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    Beside,
    Above,
    Hidden,
}

/// One pane's stage from left to right: `⟨`, `left`, `‖`, `right`, `⟩` and perhaps `store`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Columns {
    pub width: u32,
    pub left: u32,
    pub right: u32,
    /// 0 where there is no store.
    pub store: u32,
    /// False on System T, which has the whole term on the left and its context on the right.
    pub has_cut: bool,
    pub has_seed: bool,
    /// The producer stands on the floor, or on the highest that the seed gets.
    pub producer_bottom: u32,
    /// Kept free in a row, for a label beside its code.
    label_room: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    pub height: u32,
    pub labels: Labels,
    pub row_lines: u32,
    pub reading_lines: u32,
    pub panes: Vec<Columns>,
    pub(super) scale: Scale,
}

fn boxed(cells: u32) -> u32 {
    cells * CELL + 2 * PADDING
}

pub(super) fn cells_in(column: u32) -> u32 {
    (column.saturating_sub(2 * PADDING) / CELL).max(4)
}

/// What a label of so many cells takes beside code, with the gap before it.
pub(super) fn label_room(cells: u32) -> u32 {
    if cells == 0 { 0 } else { CELL + cells * CELL * LABEL_SIZE / 100 }
}

fn pitch(lines: u32, labels: Labels) -> u32 {
    lines * LINE + ROW_PADDING + ROW_GAP + if labels == Labels::Above { LABEL_LINE } else { 0 }
}

fn most(panes: &[Needs], measure: impl Fn(&Needs) -> u32) -> u32 {
    panes.iter().map(measure).max().unwrap_or(0)
}

/// Lines seldom break at their very end, so code takes a quarter more than its length.
fn lines_for(cells: u32, column: u32) -> u32 {
    if cells <= cells_in(column) { 1 } else { (cells * 5 / 4).div_ceil(cells_in(column)) }
}

impl Columns {
    fn new(needs: &Needs, width: u32, keeps_label_room: bool) -> Columns {
        let label = if keeps_label_room { label_room(needs.label.usual.min(LONGEST_LABEL)) } else { 0 };
        let store = if needs.has_store {
            (boxed(needs.cell.usual.max(4)) + CELL_NAME).clamp(width / 5, width * 3 / 10)
        } else {
            0
        };
        let chrome = if needs.is_whole_term { WALL } else { 2 * BRACKET + WALL };
        let shared = width.saturating_sub(chrome + store + if store > 0 { STORE_GAP } else { 0 });
        let left_wish = boxed(needs.producer.widest);
        let right_wish = boxed(needs.frame.widest) + label;
        let half = shared / 2;
        let has_long_producer = lines_for(needs.producer.usual, shared * 2 / 5) > PRODUCER_LINES_OVER_SEED;
        let right = if needs.is_whole_term {
            boxed(needs.frame.usual).clamp(shared / 5, shared * 2 / 5)
        } else if needs.seed > 0 || right_wish <= half || has_long_producer {
            // A seed is the continuation's mirror image, and with no seed the middle is still the calmest place.
            half
        } else {
            // The producer can take more lines and a row cannot, so the rows come first.
            let usual = (boxed(needs.frame.median) + label).clamp(half, shared * 3 / 5);
            usual.max(shared.saturating_sub(left_wish).min(right_wish)).min(shared * 3 / 4)
        };
        let label_room = label.min(right.saturating_sub(boxed(needs.frame.widest.min(SHORT_ROW))));
        Columns {
            width,
            left: shared - right,
            right,
            store,
            has_cut: !needs.is_whole_term,
            has_seed: needs.seed > 0,
            producer_bottom: 0,
            label_room,
        }
    }

    /// Whether half the rows fit on one line, beside the room for a label.
    fn holds(&self, needs: &Needs) -> bool {
        let fits = |cells: u32, column: u32| boxed(cells) + self.label_room <= column;
        !self.has_cut || fits(needs.frame.median, self.right) && (!self.has_seed || fits(needs.layer.median, self.left))
    }

    fn producer_height(&self, needs: &Needs) -> u32 {
        let most = if self.has_seed { PRODUCER_LINES_OVER_SEED } else { PRODUCER_LINES };
        lines_for(needs.producer.widest, self.left).min(most) * LINE + FOOT - LINE
    }
}

impl Plan {
    /// `room` has a width for each of `panes`.
    pub fn new(panes: &[Needs], room: &Room) -> Plan {
        let columns = |keeps_label_room: bool| -> Vec<Columns> {
            let keeps_label_room = keeps_label_room && room.has_labels;
            panes.iter().zip(&room.widths).map(|(needs, &width)| Columns::new(needs, width, keeps_label_room)).collect()
        };
        // The pane that grows is the one to draw well.
        let deepest = (0..panes.len()).rev().max_by_key(|&pane| panes[pane].deepest());
        let holds = |columns: &[Columns]| deepest.is_none_or(|pane| columns[pane].holds(&panes[pane]));
        let is_roomy = columns(true).iter().all(|pane| !pane.has_cut || pane.right >= ROOMY_COLUMN);
        let plan =
            |lines, labels, keeps_label_room| Plan::with_rows(panes, room, columns(keeps_label_room), lines, labels);
        let has_enough_rows = |plan: &Plan| plan.scale.capacity >= most(panes, Needs::deepest).min(ENOUGH_ROWS);

        let beside = if room.has_labels { Labels::Beside } else { Labels::Hidden };
        if is_roomy && holds(&columns(true)) || !room.has_labels && holds(&columns(false)) {
            return plan(1, beside, true);
        }
        let mut taller = Vec::new();
        if !holds(&columns(false)) && (is_roomy || !room.has_labels) {
            taller.push(plan(2, beside, true));
        }
        if room.has_labels {
            taller.push(plan(1, Labels::Above, false));
        }
        taller.into_iter().find(has_enough_rows).unwrap_or_else(|| plan(1, beside, is_roomy))
    }

    fn with_rows(panes: &[Needs], room: &Room, mut columns: Vec<Columns>, lines: u32, labels: Labels) -> Plan {
        let pitch = pitch(lines, labels);
        let peak = most(panes, Needs::deepest);
        let above_foot = room.height.saturating_sub(FOOT);
        let mut scale = Scale::new(pitch, above_foot, peak);
        for (pane, needs) in columns.iter().zip(panes).filter(|(pane, _)| pane.has_seed) {
            let producer = pane.producer_height(needs).min(FOOT.max(above_foot / 3));
            if scale.height(needs.seed) + producer > above_foot {
                scale = Scale::new(pitch, above_foot.saturating_sub(producer), peak);
            }
        }
        let mut height = FOOT + scale.height(peak);
        for (pane, needs) in columns.iter_mut().zip(panes) {
            if pane.has_seed {
                pane.producer_bottom = FOOT + scale.height(needs.seed);
            }
            let wished = (pane.producer_bottom + pane.producer_height(needs)).min(room.height);
            height = height.max(wished).max(pane.producer_bottom + FOOT);
        }
        let wraps = |(pane, needs): (&Columns, &Needs)| pane.has_cut && needs.reading.usual > pane.width / CELL;
        let reading_lines = if columns.iter().zip(panes).any(wraps) { 2 } else { 1 };
        Plan { height, labels, row_lines: lines, reading_lines, panes: columns, scale }
    }

    /// The width of one pane and the height at which a run is comfortable: most rows whole, and the first few legible.
    pub fn comfortable(panes: &[Needs]) -> (u32, u32) {
        let width = |needs: &Needs| {
            // The producer may take three lines.
            let left = needs.producer.widest.div_ceil(3).max(needs.layer.median).clamp(14, 18);
            let store = if needs.has_store { boxed(8) + CELL_NAME + STORE_GAP } else { 0 };
            2 * BRACKET + WALL + boxed(left) + boxed(needs.frame.median.clamp(14, 24)) + store
        };
        let height = |needs: &Needs| {
            let tower = |depth: u32| depth.min(ENOUGH_ROWS) * pitch(1, Labels::Beside);
            let seed = if needs.seed > 0 { tower(needs.seed) + 2 * LINE } else { 0 };
            FOOT + tower(needs.deepest()).max(seed).max(3 * LINE)
        };
        (most(panes, width), most(panes, height))
    }

    /// From one legible row to the next.
    pub fn pitch(&self) -> u32 {
        self.scale.pitch
    }

    /// What to ask of a run so that its scenes fit the stage of the pane at this place in the list.
    pub fn scene_options(&self, pane: usize) -> SceneOptions {
        let columns = &self.panes[pane];
        let column = if columns.has_seed { columns.left.min(columns.right) } else { columns.right };
        let label_width = match self.labels {
            _ if !columns.has_cut => cells_in(column),
            Labels::Above => cells_in(column) * 100 / LABEL_SIZE,
            Labels::Beside | Labels::Hidden => {
                (columns.label_room.saturating_sub(CELL) * 100).div_ceil(CELL * LABEL_SIZE).max(SHORT_LABEL)
            }
        };
        let name = if self.labels == Labels::Above { 0 } else { CELL_NAME };
        SceneOptions {
            producer_width: cells_in(columns.left) as usize,
            producer_lines: ((self.height - columns.producer_bottom - (FOOT - LINE)) / LINE).max(1) as usize,
            row_width: cells_in(column.saturating_sub(columns.label_room)) as usize,
            row_lines: self.row_lines as usize,
            label_width: label_width as usize,
            cell_width: cells_in(columns.store.saturating_sub(name)) as usize,
            reading_lines: self.reading_lines as usize,
            rows: self.scale.capacity as usize,
            ..SceneOptions::new((columns.width / CELL).max(8) as usize)
        }
    }
}
