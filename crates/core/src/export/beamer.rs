//! Beamer overlays: a stop a click, on a stage that stands still. It draws with PGF, which Beamer loads.

use super::listing::listing;
use super::shapes::{Anchor, Area, Point, Setting, Shape, Stroke};
use super::storyboard::Storyboard;
use super::words::{closing, position_label};
use super::{ink, tex};
use crate::captions::Stop;
use crate::stepper::Stepper;

/// Beamer reads a whole frame once for each overlay, so a long trace goes on over frames that look the same.
const OVERLAYS_A_FRAME: usize = 8;
/// The stage's box on a slide, in millimetres, alone and over a caption.
const STAGE: [u32; 2] = [148, 80];
const STAGE_OVER_CAPTION: [u32; 2] = [148, 68];
/// Cells across a slide, for states in full.
const FULL_WIDTH: usize = 110;

/// A picture is drawn in type of 10 pt, at 0.1 pt to the unit with y running down, and then scaled to the slide.
/// Marks take no room, so that code keeps its place from one click to the next.
const MACROS: &str = r"\newcommand{\cutflat}[2]{\raisebox{0pt}[\dimexpr\height-#1\relax][\dimexpr\depth-#1\relax]{#2}}
\newcommand{\cutredex}[1]{\raisebox{0pt}[\height][2pt]{$\underline{\raisebox{0pt}[\height][1.5pt]{$#1$}}$}}
\newcommand{\cuttint}[2]{\cutflat{\fboxsep}{\colorbox{#1}{$#2$}}}
\newcommand{\cutfresh}{\cuttint{cutfresh}}
\newcommand{\cutresult}{\cuttint{cutresult}}
\newcommand{\cutinhand}[1]{\cuttint{cutproducerwash}{\color{cutproducer}\cutredex{#1}}}
\newcommand{\cutat}[2]{\pgfpoint{#1\cutunit}{-#2\cutunit}}
\newdimen\cutunit \cutunit=0.1pt
\newcommand{\cutrectangle}[4]{\pgfpathrectangle{\cutat{#1}{#2}}{\cutat{#3}{#4}}}
\newcommand{\cutfill}[5]{\pgfsetfillcolor{#1}\cutrectangle{#2}{#3}{#4}{#5}\pgfusepath{fill}}
\newcommand{\cutstroke}[3]{\pgfsetstrokecolor{#1}\pgfsetlinewidth{#2\cutunit}\pgfsetdash{#3}{0pt}\pgfusepath{stroke}}
\newcommand{\cutset}[7]{\pgftext[base,#3,at=\cutat{#1}{#2}]{\color{#4}\cutfit{#5\cutunit}{\textheight}{\scalebox{#6}{#7}}}}
\newcommand{\cutpane}[3]{\begin{pgfscope}\pgftransformshift{\cutat{#1}{#2}}#3\end{pgfscope}}
\newcommand{\cutstage}[3]{\resizebox{\linewidth}{!}{\fontsize{10}{12}\selectfont\setlength{\fboxsep}{0.4pt}%
  \begin{pgfpicture}\cutrectangle{0}{0}{#1}{#2}\pgfusepath{use as bounding box}#3\end{pgfpicture}}\par}
\newcommand{\cutcaption}[1]{\vspace{1mm}\centerline{\cutfit{\linewidth}{14mm}{\parbox{\linewidth}{\centering#1}}}}
";

pub(super) fn document(panes: &mut [&mut Stepper], stops: &[Stop], full: bool) -> String {
    let mut out = format!("\\documentclass[aspectratio=169]{{beamer}}\n{}", tex::PACKAGES);
    out += "\\setbeamertemplate{navigation symbols}{}\n\\setbeamersize{text margin left=6mm,text margin right=6mm}\n";
    out += &format!("{}{}{MACROS}\\begin{{document}}\n", tex::colours(), tex::FIT);
    let size = if stops.iter().any(|stop| stop.caption.is_some()) { STAGE_OVER_CAPTION } else { STAGE };
    let board = (!full).then(|| Storyboard::in_a_box(panes, stops, size));
    for frame in stops.chunks(OVERLAYS_A_FRAME) {
        out += "\n\\begin{frame}[t]\n\\vspace{1mm}\n";
        out += &match &board {
            Some(board) => stages(board, panes, frame),
            None => states_in_full(panes, frame, size[1]),
        };
        for (index, stop) in frame.iter().enumerate() {
            let caption = stop.caption.as_deref().map(|caption| format!("\\cutcaption{{{}}}", tex::prose(caption)));
            out.extend(caption.map(|caption| overlay(index, &caption)));
        }
        out += "\\end{frame}\n";
    }
    out + "\\end{document}\n"
}

/// A handout would put all of a frame's overlays on one page, unless told otherwise.
fn overlay(index: usize, content: &str) -> String {
    format!("\\only<{0}|handout:{0}>{{{content}}}%\n", index + 1)
}

fn stages(board: &Storyboard, panes: &mut [&mut Stepper], frame: &[Stop]) -> String {
    let mut out = format!("\\cutstage{{{}}}{{{}}}{{%\n", board.width, board.height);
    for (index, stop) in frame.iter().enumerate() {
        for (place, pane) in panes.iter_mut().enumerate() {
            let Point { x, y } = board.corner(place);
            let shapes: String = board.pane(pane, place, stop).iter().map(|found| shape(found) + "%\n").collect();
            out += &overlay(index, &format!("\\cutpane{{{x}}}{{{y}}}{{%\n{shapes}}}"));
        }
    }
    out + "}%\n"
}

fn shape(shape: &Shape) -> String {
    let area = |Area { x, y, width, height }: &Area| format!("{{{x}}}{{{y}}}{{{width}}}{{{height}}}");
    match shape {
        Shape::Filled(filled, colour) => format!("\\cutfill{{{}}}{}", tex::colour(colour), area(filled)),
        Shape::Outlined(outlined, pen) => format!("\\cutrectangle{}{}", area(outlined), stroke(pen)),
        Shape::Lines(points, pen) => {
            let segment = |(index, Point { x, y }): (usize, &Point)| {
                format!("\\pgfpath{}to{{\\cutat{{{x}}}{{{y}}}}}", if index == 0 { "move" } else { "line" })
            };
            points.iter().enumerate().map(segment).collect::<String>() + &stroke(pen)
        }
        Shape::Code(setting, line, colour) => {
            set(setting, colour.unwrap_or(ink::TEXT), &format!("${}$", tex::marked_line(line, colour.is_none())))
        }
        Shape::Words(setting, words, colour) => set(setting, colour, &tex::prose(words)),
        Shape::Paragraph(setting, words) => {
            let width = setting.room * 100 / setting.size;
            set(setting, ink::TEXT, &format!("\\parbox[t]{{{width}\\cutunit}}{{\\raggedright {}}}", tex::prose(words)))
        }
        Shape::Rule(setting, words, label) => set(setting, ink::MUTED, &format!("{words}${}$", tex::label(label))),
    }
}

fn stroke(Stroke { colour, width, is_dashed }: &Stroke) -> String {
    let dashes = if *is_dashed { "{2pt}{1.5pt}" } else { "" };
    format!("\\cutstroke{{{}}}{{{width}}}{{{dashes}}}", tex::colour(colour))
}

fn set(Setting { x, baseline, anchor, size, room }: &Setting, colour: &str, content: &str) -> String {
    let anchor = match anchor {
        Anchor::Start => "left",
        Anchor::Middle => "",
        Anchor::End => "right",
    };
    let (colour, room, size) = (tex::colour(colour), room.max(&1), format!("{}.{:02}", size / 100, size % 100));
    format!("\\cutset{{{x}}}{{{baseline}}}{{{anchor}}}{{{colour}}}{{{room}}}{{{size}}}{{{content}}}")
}

/// A stage folds what it has no room for, so states in full are set as text, a column for each pane.
fn states_in_full(panes: &mut [&mut Stepper], frame: &[Stop], millimetres: u32) -> String {
    let count = panes.len();
    let mut out = "\\begin{columns}[T,onlytextwidth]\n".to_owned();
    for (place, pane) in panes.iter_mut().enumerate() {
        let title = tex::prose(&pane.semantics().title());
        out += &format!("\\begin{{column}}{{0.{:02}\\textwidth}}\n", 96 / count);
        out += &format!("\\cutfit{{\\linewidth}}{{\\textheight}}{{\\strut\\bfseries {title}}}\\par\n");
        for (index, stop) in frame.iter().enumerate() {
            let Some(listed) = listing(pane, place, std::slice::from_ref(stop), FULL_WIDTH / count, None).pop() else {
                continue;
            };
            let lines: Vec<_> =
                listed.state.text.lines.iter().map(|line| format!("{{{}}}", tex::marked_line(line, true))).collect();
            let state = format!("\\small$\\begin{{array}}[t]{{@{{}}l@{{}}}}{}\\end{{array}}$", lines.join(" \\\\\n"));
            let position = listed.position();
            let has_ended = pane.reach(position + 1) <= position;
            let ending = if has_ended { tex::prose(&closing(pane, position)) } else { String::new() };
            let place = position_label(listed.state.step, listed.state.readback);
            let heading = format!("{{\\footnotesize\\color{{cutmuted}}step {place}\\par}}\\smallskip");
            let fitted = format!(
                "\\cutfit{{\\linewidth}}{{{}mm}}{{\\setlength{{\\fboxsep}}{{0.5pt}}{state}}}",
                millimetres - 28
            );
            out +=
                &overlay(index, &format!("{heading}{fitted}\\par\\medskip{{\\scriptsize\\raggedright {ending}\\par}}"));
        }
        out += "\\end{column}\n";
    }
    out + "\\end{columns}\n"
}
