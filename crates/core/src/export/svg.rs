//! The stage as SVG: a strip of all the stops, or a picture of each.

use super::canvas::{Canvas, Outlines, width_at};
use super::ink;
use super::listing::listing;
use super::shapes::{Anchor, Area, Point, Setting, Shape, Stroke, wrapped};
use super::storyboard::Storyboard;
use super::words::{closing, position_label, shortened};
use crate::captions::Stop;
use crate::stage::{CELL, LINE};
use crate::stepper::Stepper;
use std::ops::ControlFlow;

/// The drawing's units are hundredths of an em, and on a sheet an em is 16 pixels.
const PIXELS_AN_EM: i32 = 16;
const MARGIN: u32 = 120;
const CAPTION_SIZE: u32 = 90;
/// The lines that there is room for under a stage.
const MOST_ENDING_LINES: u32 = 3;
/// Cells across a state in full.
const FULL_WIDTH: usize = 64;
/// Characters of a state in a picture's alternative text.
const LONGEST_SPOKEN_STATE: usize = 300;

/// A stage for each stop, one under another, each over its caption.
pub(super) fn trace(panes: &mut [&mut Stepper], stops: &[Stop], full: bool, outlines: Outlines) -> String {
    let mut canvas = Canvas::new(outlines);
    let (width, height) =
        if full { states_in_full(&mut canvas, panes, stops) } else { strip(&mut canvas, panes, stops) };
    let size = [width + 2 * MARGIN, height + 2 * MARGIN].map(|length| length as i32);
    let title = format!("Steps {} to {} of a trace", stops[0].lead(), stops[stops.len() - 1].lead());
    canvas.finish_scaled(&title, size, size.map(|length| length / 100 * PIXELS_AN_EM))
}

/// An SVG for each stop, of `pixels` across and down, without its caption. The stage is in one place in them all.
pub fn stage_pictures(runs: &mut [&mut Stepper], stops: &[Stop], pixels: [u32; 2], outlines: Outlines) -> Vec<String> {
    const INSET: u32 = 20;
    if stops.is_empty() {
        return Vec::new();
    }
    let board = Storyboard::in_a_box(runs, stops, pixels);
    let size = [board.width, board.height].map(|length| (length + 2 * INSET) as i32);
    let picture = |stop: &Stop| {
        let mut canvas = Canvas::new(outlines);
        stages(&mut canvas, &board, runs, stop, Point { x: INSET, y: INSET });
        canvas.finish_scaled(&stage_picture_text(runs, stop), size, pixels.map(|length| length as i32))
    };
    stops.iter().map(picture).collect()
}

/// What the picture of a stop shows, in words.
pub fn stage_picture_text(runs: &mut [&mut Stepper], stop: &Stop) -> String {
    let describe = |(run, &position): (&mut &mut Stepper, &u64)| {
        let (place, state) = state_as_text(run, position);
        let ending =
            if run.reach(position + 1) > position { String::new() } else { format!(" {}", closing(run, position)) };
        format!("{}, step {place}: {}.{ending}", run.semantics().title(), shortened(&state, LONGEST_SPOKEN_STATE))
    };
    runs.iter_mut().zip(&stop.positions).map(describe).collect::<Vec<_>>().join(" ")
}

/// The place, and the state there on one line.
fn state_as_text(run: &mut Stepper, position: u64) -> (String, String) {
    let mut found = Default::default();
    let position = run.reach_position(position);
    // Only a state in full can be too large.
    let _ = run.records(position..=position, false, &mut |record| {
        found = (position_label(record.step, record.readback), record.state);
        ControlFlow::Break(())
    });
    found
}

fn strip(canvas: &mut Canvas, panes: &mut [&mut Stepper], stops: &[Stop]) -> (u32, u32) {
    let board = Storyboard::on_a_sheet(panes, stops);
    let mut y = MARGIN;
    for stop in stops {
        stages(canvas, &board, panes, stop, Point { x: MARGIN, y });
        y += board.height;
        if let Some(caption) = &stop.caption {
            y = prose(canvas, Point { x: MARGIN, y: y - LINE / 2 }, board.width, caption, ink::TEXT) + LINE;
        }
    }
    (board.width, y - MARGIN)
}

/// Gives where the last line ends below.
fn prose(canvas: &mut Canvas, Point { x, mut y }: Point, width: u32, words: &str, colour: &str) -> u32 {
    for line in wrapped(words, (width * 100 / (CELL * CAPTION_SIZE)) as usize) {
        y += LINE;
        canvas.words(x as i32, y as i32, CAPTION_SIZE as i32, &line, colour);
    }
    y
}

fn stages(canvas: &mut Canvas, board: &Storyboard, panes: &mut [&mut Stepper], stop: &Stop, origin: Point) {
    for (place, pane) in panes.iter_mut().enumerate() {
        let corner = board.corner(place);
        canvas.add(&format!("<g transform=\"translate({} {})\">", origin.x + corner.x, origin.y + corner.y));
        // The stage has the state in pieces, so a search would not find it there.
        canvas.selectable(0, 140, 20, 1000, &state_as_text(pane, stop.positions[place]).1);
        for found in board.pane(pane, place, stop) {
            shape(canvas, &found);
        }
        canvas.add("</g>");
    }
}

fn stroke(Stroke { colour, width, is_dashed }: &Stroke) -> String {
    let dashes = if *is_dashed { " stroke-dasharray=\"20 15\"" } else { "" };
    format!("fill=\"none\" stroke=\"#{colour}\" stroke-width=\"{width}\"{dashes}")
}

fn start(setting: &Setting, width: i32) -> i32 {
    match setting.anchor {
        Anchor::Start => setting.x as i32,
        Anchor::Middle => setting.x as i32 - width / 2,
        Anchor::End => setting.x as i32 - width,
    }
}

fn shape(canvas: &mut Canvas, shape: &Shape) {
    let mut rectangle = |&Area { x, y, width, height }: &Area, paint: String| {
        canvas.rectangle(x as i32, y as i32, width as i32, height as i32, &paint);
    };
    match shape {
        Shape::Filled(area, colour) => rectangle(area, format!("fill=\"#{colour}\"")),
        Shape::Outlined(area, pen) => rectangle(area, stroke(pen)),
        Shape::Lines(points, pen) => {
            let points: Vec<_> = points.iter().map(|Point { x, y }| format!("{x},{y}")).collect();
            canvas.add(&format!("<polyline points=\"{}\" {}/>", points.join(" "), stroke(pen)));
        }
        Shape::Code(setting, line, colour) => {
            let size = setting.size as i32;
            canvas.code(start(setting, size * line.cells() as i32 / 2), setting.baseline as i32, size, line, *colour);
        }
        Shape::Words(setting, text, colour) => words(canvas, setting, text, colour),
        Shape::Paragraph(setting, text) => {
            let lines = wrapped(text, (setting.room * 100 / (CELL * setting.size)) as usize);
            for (line, index) in lines.iter().zip(0..MOST_ENDING_LINES) {
                let baseline = setting.baseline + index * setting.size * LINE / 100;
                words(canvas, &Setting { baseline, ..*setting }, line, ink::TEXT);
            }
        }
        Shape::Rule(setting, text, (symbol, subscript)) => {
            words(canvas, setting, &format!("{text}{symbol}{subscript}"), ink::MUTED)
        }
    }
}

fn words(canvas: &mut Canvas, setting: &Setting, text: &str, colour: &str) {
    let size = setting.size as i32;
    canvas.words(start(setting, width_at(size, text)), setting.baseline as i32, size, text, colour);
}

/// A stage folds what it has no room for, so states in full are listed as text, a column for each pane.
fn states_in_full(canvas: &mut Canvas, panes: &mut [&mut Stepper], stops: &[Stop]) -> (u32, u32) {
    let (mut x, mut bottom) = (MARGIN, MARGIN);
    for (place, pane) in panes.iter_mut().enumerate() {
        let states = listing(pane, place, stops, FULL_WIDTH, None);
        let label = |state: &crate::TraceLine| {
            let rule = state.label.as_ref().map_or(String::new(), |(symbol, subscript)| format!("{symbol}{subscript}"));
            format!("{:>3} {rule}  ", position_label(state.step, state.readback))
        };
        let margin = states.iter().map(|listed| width_at(100, &label(&listed.state))).max().unwrap_or(0) as u32;
        let widest = states.iter().map(|listed| listed.state.text.cells()).max().unwrap_or(0).max(FULL_WIDTH / 2);
        let width = margin + widest as u32 * CELL;
        let mut y = prose(canvas, Point { x, y: MARGIN - LINE / 2 }, width, &pane.semantics().title(), ink::TEXT);
        for listed in &states {
            y += LINE / 4;
            canvas.words(x as i32, (y + LINE) as i32, 100, &label(&listed.state), ink::MUTED);
            for line in &listed.state.text.lines {
                y += LINE;
                canvas.code((x + margin) as i32, y as i32, 100, line, None);
            }
            for caption in &listed.captions {
                y = prose(canvas, Point { x: x + margin, y }, width - margin, caption, ink::TEXT);
            }
        }
        let last = states.last().map_or(0, |listed| listed.position());
        bottom = bottom.max(prose(canvas, Point { x, y: y + LINE / 2 }, width, &closing(pane, last), ink::MUTED));
        x += width + 2 * MARGIN;
    }
    (x - 3 * MARGIN, bottom - MARGIN)
}
