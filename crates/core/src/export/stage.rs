//! One pane at one step as shapes: its heading, its reading, the stage as the page draws it, and what comes next.

use super::ink;
use super::shapes::{Anchor, Area, Point, Setting, Shape, Stroke, wrapped};
use super::words::closing;
use crate::diagnostic::{counted, grouped};
use crate::machine::run::Status;
use crate::stage::{
    BRACKET, CELL, FOOT, Gone, LABEL_SIZE, LINE, Labels, Older, PADDING, Placed, Plan, ROW_GAP, STORE_GAP, Tower, WALL,
    clipped,
};
use crate::stepper::Stepper;
use crate::view::scene::{CellState, Scene, StackKind};
use crate::view::text::{Line, Marks, Piece, Text, Token, cells};

/// The heights above the reading, and under the stage.
pub(super) const HEADING: u32 = 150;
pub(super) const ENDING: u32 = 270;
/// From the top of a line of code to its baseline.
const ASCENT: u32 = 98;
/// Sizes of type, as percentages of the code's.
const SMALL: u32 = 72;
const BADGE: u32 = 50;
const ACCENT: u32 = 16;

pub(super) fn reading_height(lines: u32) -> u32 {
    lines * LINE + 55
}

struct Painter<'a> {
    plan: &'a Plan,
    /// The top and the bottom of the stage.
    top: u32,
    floor: u32,
    shapes: Vec<Shape>,
}

/// Where a stack stands, and its colours.
#[derive(Clone, Copy)]
struct Site {
    x: u32,
    width: u32,
    hue: &'static str,
    wash: &'static str,
}

fn from_left(x: u32, baseline: u32, size: u32, room: u32) -> Setting {
    Setting { x, baseline, anchor: Anchor::Start, size, room }
}

fn from_right(x: u32, baseline: u32, size: u32, room: u32) -> Setting {
    Setting { x, baseline, anchor: Anchor::End, size, room }
}

pub(super) fn draw_pane(plan: &Plan, place: usize, run: &mut Stepper, position: u64) -> Vec<Shape> {
    let (columns, options) = (&plan.panes[place], plan.scene_options(place));
    let scene = run.scene(position, &options);
    let top = HEADING + reading_height(plan.reading_lines);
    let mut painter = Painter { plan, top, floor: top + plan.height, shapes: Vec::new() };
    painter.heading(&run.semantics().title(), &scene, columns.width);
    if columns.has_cut {
        painter.reading(&clipped(&scene.reading, options.width), columns.width);
    }

    let left = if columns.has_cut { BRACKET } else { 0 };
    let right = left + columns.left + WALL;
    let end = right + columns.right;
    if columns.has_cut {
        painter.brackets(right - WALL, end);
    }
    let producer = clipped(&scene.producer, options.producer_width);
    let producer_top =
        (painter.floor - columns.producer_bottom - ROW_GAP).saturating_sub(producer.lines.len() as u32 * LINE);
    painter.code(&producer, left + PADDING, producer_top, columns.left.saturating_sub(2 * PADDING));
    let sites = [
        (StackKind::Seed, Site { x: left, width: columns.left, hue: ink::PRODUCER, wash: ink::PRODUCER_WASH }),
        (
            StackKind::Continuation,
            Site { x: right, width: columns.right, hue: ink::CONSUMER, wash: ink::CONSUMER_WASH },
        ),
        (
            StackKind::Store,
            Site { x: end + BRACKET + STORE_GAP, width: columns.store, hue: ink::STORE, wash: ink::STORE_WASH },
        ),
    ];
    for (kind, site) in sites {
        if let Some(tower) = plan.tower(place, &scene, kind) {
            painter.tower(&tower, site, kind == StackKind::Seed && !scene.seed_in_producer);
        }
    }
    painter.outlook(&scene, run, columns.width);
    painter.shapes
}

impl Painter<'_> {
    fn heading(&mut self, title: &str, scene: &Scene, width: u32) {
        let place = match scene.readback {
            0 => format!("step {}", grouped(scene.step)),
            readback => format!("read-back {}", grouped(readback)),
        };
        let place_room = cells(&place) as u32 * CELL * SMALL / 100 + CELL;
        let title_room = width.saturating_sub(place_room);
        let size = (title_room * 100 / (cells(title) as u32 * CELL)).min(84);
        self.shapes.push(Shape::Words(from_left(0, 90, size, title_room), title.to_owned(), ink::TEXT));
        self.shapes.push(Shape::Words(from_right(width, 90, SMALL, place_room), place, ink::MUTED));
        self.shapes.push(Shape::Filled(Area { x: 0, y: 122, width, height: 4 }, ink::RULE));
    }

    fn reading(&mut self, reading: &Text, width: u32) {
        for (line, index) in reading.lines.iter().zip(0..) {
            let mut line = line.clone();
            for piece in &mut line.pieces {
                piece.marks = if piece.marks.has(Marks::FOCUS) { Marks::FOCUS } else { Marks::NONE };
            }
            let setting = from_left(0, HEADING + index * LINE + ASCENT, 100, width);
            self.shapes.push(Shape::Code(setting, line, Some(ink::TEXT)));
        }
    }

    fn brackets(&mut self, wall: u32, end: u32) {
        let (top, floor) = (self.top, self.floor);
        let chevron = |tips: u32, point: u32| {
            let points = vec![
                Point { x: tips, y: top },
                Point { x: point, y: top.midpoint(floor) },
                Point { x: tips, y: floor },
            ];
            Shape::Lines(points, Stroke::solid(ink::EDGE, 6))
        };
        let bar = |x| Shape::Lines(vec![Point { x, y: top }, Point { x, y: floor }], Stroke::solid(ink::MUTED, 6));
        self.shapes.extend([chevron(52, 13), bar(wall + 30), bar(wall + 50), chevron(end + 13, end + 52)]);
    }

    fn code(&mut self, text: &Text, x: u32, top: u32, room: u32) {
        for (line, index) in text.lines.iter().zip(0..) {
            self.shapes.push(Shape::Code(from_left(x, top + index * LINE + ASCENT, 100, room), line.clone(), None));
        }
    }

    fn tower(&mut self, tower: &Tower, site: Site, is_held: bool) {
        let Site { x, width, hue, .. } = site;
        let ground = self.floor - FOOT;
        self.shapes.push(Shape::Filled(Area { x, y: ground, width, height: 9 }, hue));
        let inner = width.saturating_sub(2 * PADDING);
        if let Some(foot) = &tower.foot {
            self.code(foot, x + PADDING, ground + ROW_GAP, inner);
        }
        let name = if tower.kind == StackKind::Continuation { "" } else { tower.kind.id() };
        let tally = format!("{name}  {}", tower.note()).trim().to_owned();
        let room = inner.saturating_sub(tower.foot.as_ref().map_or(0, |foot| (foot.cells() as u32 + 1) * CELL));
        let size = (room * 100 / (cells(&tally).max(1) as u32 * CELL)).min(SMALL);
        let colour = if tower.gone.is_some_and(|gone| gone.are_discarded) { ink::WRONG } else { hue };
        if !tally.is_empty() && size >= BADGE {
            self.shapes.push(Shape::Words(from_right(x + width - PADDING, ground + 108, size, room), tally, colour));
        }
        if let Some(older) = tower.older {
            self.older(older, tower.kind, site, ground);
        }
        if let Some(gone) = tower.gone.filter(|gone| gone.height > 2 * ROW_GAP) {
            self.gone(gone, site, ground - tower.height);
        }
        for row in tower.rows.iter().rev() {
            let area =
                Area { x, y: ground - row.bottom - self.plan.pitch(), width, height: self.plan.pitch() - ROW_GAP };
            self.row_box(row, tower.kind, site, area, is_held);
            self.row_text(row, site, area);
        }
    }

    fn older(&mut self, older: Older, kind: StackKind, Site { x, width, hue, wash }: Site, ground: u32) {
        let top = ground - older.height;
        if older.are_bars {
            let pitch = older.height / older.count;
            for bar in 0..older.count {
                let area = Area {
                    x,
                    y: top + bar * older.height / older.count,
                    width,
                    height: pitch - ROW_GAP.min(pitch * 2 / 5),
                };
                self.shapes.extend([Shape::Filled(area, wash), Shape::Filled(Area { width: ACCENT, ..area }, hue)]);
            }
            return;
        }
        let area = Area { x, y: top, width, height: older.height.saturating_sub(ROW_GAP) };
        self.shapes.extend([Shape::Filled(area, wash), Shape::Filled(Area { width: ACCENT, ..area }, hue)]);
        let words = counted(older.count.into(), &format!("more {}", kind.noun()));
        let room = width.saturating_sub(2 * PADDING);
        let size = (room * 100 / (cells(&words) as u32 * CELL)).min(SMALL);
        let setting =
            Setting { x: x + width / 2, baseline: top + area.height / 2 + 24, anchor: Anchor::Middle, size, room };
        self.shapes.push(Shape::Words(setting, words, hue));
    }

    fn gone(&mut self, gone: Gone, Site { x, width, .. }: Site, on: u32) {
        let area = Area { x, y: on - gone.height, width, height: gone.height - ROW_GAP };
        self.shapes
            .push(Shape::Outlined(area, Stroke::dashed(if gone.are_discarded { ink::WRONG } else { ink::RULE })));
        if gone.are_discarded {
            for [from, to] in [[area.y, area.y + area.height], [area.y + area.height, area.y]] {
                let diagonal = vec![Point { x, y: from }, Point { x: x + width, y: to }];
                self.shapes.push(Shape::Lines(diagonal, Stroke::solid(ink::WRONG, 8)));
            }
        }
    }

    fn row_box(&mut self, row: &Placed, kind: StackKind, Site { hue, wash, .. }: Site, area: Area, is_held: bool) {
        let state = row.cell.as_ref().map(|cell| cell.state);
        match state {
            _ if row.is_fresh() => self.shapes.push(Shape::Filled(area, ink::FRESH)),
            Some(CellState::Waiting | CellState::Forced) => {}
            Some(CellState::Holding) | None => self.shapes.push(Shape::Filled(area, wash)),
        }
        let outline = match state {
            _ if row.is_fresh() => Some(Stroke::solid(ink::FRESH_EDGE, 6)),
            Some(CellState::Waiting) => Some(Stroke::dashed(hue)),
            Some(CellState::Forced) => Some(Stroke::solid(hue, 13)),
            Some(CellState::Holding) => Some(Stroke::solid(hue, 6)),
            None => is_held.then(|| Stroke::dashed(hue)),
        };
        // The accent is on the side of the wall, so that the seed mirrors the continuation.
        let accent = if kind == StackKind::Seed { area.x + area.width.saturating_sub(ACCENT) } else { area.x };
        self.shapes.extend(state.is_none().then_some(Shape::Filled(Area { x: accent, width: ACCENT, ..area }, hue)));
        self.shapes.extend(outline.map(|stroke| Shape::Outlined(area, stroke)));
        if let Some(badge) = row.badge() {
            let width = (cells(badge) as u32 + 2) * CELL * BADGE / 100;
            let tab = Area { x: (area.x + area.width).saturating_sub(width + 25), y: area.y - 38, width, height: 56 };
            let setting = Setting {
                x: tab.x + width / 2,
                baseline: area.y + 5,
                anchor: Anchor::Middle,
                size: BADGE,
                room: width,
            };
            self.shapes.push(Shape::Filled(tab, if row.is_fresh() { ink::FRESH_EDGE } else { hue }));
            self.shapes.push(Shape::Words(setting, badge.to_owned(), ink::PAPER));
        }
    }

    fn row_text(&mut self, row: &Placed, site: Site, area: Area) {
        let (mut x, mut room) = (area.x + PADDING, area.width.saturating_sub(2 * PADDING));
        let text_height = row.text.lines.len() as u32 * LINE;
        let mut top = area.y + area.height.saturating_sub(text_height) / 2;
        if let Some(mut label) = row.label.as_ref().and_then(|label| label.lines.first()).cloned() {
            let colour = Some(if row.cell.is_some() { site.hue } else { ink::MUTED });
            label.pieces.extend(row.cell.is_some().then(|| Piece::plain(" =", Token::Symbol, None)));
            let width = label.cells() as u32 * CELL;
            let middle = area.y + area.height / 2;
            let setting = match self.plan.labels {
                Labels::Above => {
                    top = (area.y + area.height).saturating_sub(text_height + 5);
                    from_left(x, area.y + 76, LABEL_SIZE, room)
                }
                _ if row.cell.is_some() => {
                    let name = from_left(x, middle + ASCENT - LINE / 2, 100, width);
                    x += width + CELL / 2;
                    room = room.saturating_sub(width + CELL / 2);
                    name
                }
                _ => {
                    room = room.saturating_sub(width * LABEL_SIZE / 100 + CELL / 2);
                    from_right(area.x + area.width - PADDING, middle + 25, LABEL_SIZE, width * LABEL_SIZE / 100)
                }
            };
            self.shapes.push(Shape::Code(setting, label, colour));
        }
        self.code(&row.text, x, top, room);
    }

    fn outlook(&mut self, scene: &Scene, run: &mut Stepper, width: u32) {
        let baseline = self.floor + 115;
        let position = scene.step + scene.readback;
        let is_reading_back = scene.readback > 0 && run.reach_position(position + 1) > position;
        let so_far = scene.result_so_far.as_ref().filter(|_| is_reading_back);
        if let Some(next) = scene.next.as_ref().filter(|_| scene.status == Status::Running || is_reading_back) {
            let below = if so_far.is_some() { LINE - 20 } else { 0 };
            self.shapes.push(Shape::Rule(from_left(0, baseline + below, SMALL, width), "next: ", next.label.clone()));
        }
        if let Some(result) = so_far {
            let words = "result so far";
            let indent = (words.len() as u32 + 1) * CELL * SMALL / 100;
            let line: Option<Line> =
                clipped(result, (width.saturating_sub(indent) / CELL) as usize).lines.into_iter().next();
            self.shapes.push(Shape::Words(from_left(0, baseline, SMALL, indent), words.to_owned(), ink::MUTED));
            self.shapes.extend(
                line.map(|line| {
                    Shape::Code(from_left(indent, baseline, 100, width.saturating_sub(indent)), line, None)
                }),
            );
        } else if scene.status != Status::Running {
            let words = closing(run, position);
            // A long ending is set smaller, on more lines.
            let is_short = wrapped(&words, (width * 100 / (CELL * SMALL)) as usize).len() <= 2;
            let size = if is_short { SMALL } else { BADGE };
            self.shapes.push(Shape::Paragraph(from_left(0, baseline, size, width), words));
        }
    }
}
