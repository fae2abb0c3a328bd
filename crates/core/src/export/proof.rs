//! Derivations as LaTeX. A tree too large for the page is split into named parts, as a textbook would.

use super::{latex, tex};
use crate::derive::{Derivation, Inference};

/// The most cells across, and levels up, of one displayed tree.
const WIDTH: usize = 120;
const HEIGHT: usize = 14;

/// `\cutrule{name}{premises}{conclusion}` stands on the baseline of its conclusion.
const RULE: &str = r"\newcommand{\cutrule}[3]{\begin{array}[b]{@{}c@{}}#2\\\hline\rule{0pt}{2.4ex}#3\end{array}%
  \,\raisebox{1.9ex}{$\scriptstyle #1$}}
";

impl Derivation {
    /// A document with one section for each titled derivation.
    pub fn latex_document(derivations: &[(String, Derivation)], two_sided: bool) -> String {
        let mut out = format!("{}{}{}{RULE}\\begin{{document}}\n", latex::ARTICLE, tex::PACKAGES, tex::FIT);
        for (title, derivation) in derivations {
            out += &format!(
                "\n\\subsection*{{{}}}\n{}",
                tex::prose(&super::words::shortened(title, 60)),
                derivation.latex(two_sided)
            );
        }
        out + "\\end{document}\n"
    }

    fn latex(&self, two_sided: bool) -> String {
        // Parts are split off from the leaves down but read from the root up, so a first pass counts them.
        let last_part = self.displays(two_sided, 0).len() - 1;
        let mut out = self.displays(two_sided, last_part).concat();
        for failure in self.inferences.iter().filter_map(|inference| inference.failure.as_ref()) {
            out += &format!("\\par{{\\color{{red}}Fails: {}.}}\n", tex::prose(failure));
        }
        out
    }

    /// The root's tree, and then its parts, numbered up to `last_part`.
    fn displays(&self, two_sided: bool, last_part: usize) -> Vec<String> {
        let count = self.inferences.len();
        // For each inference: its LaTeX with all that is above it, and the cells and levels which that takes.
        let mut trees = vec![(String::new(), 0, 0); count];
        let mut parts = Vec::new();
        // Premises come after their conclusions, so this goes from the leaves down.
        for (index, inference) in self.inferences.iter().enumerate().rev() {
            let label_cells = inference.label().chars().count() * 2 / 3;
            let across = |trees: &[(String, usize, usize)]| {
                inference.premises.iter().map(|&premise| trees[premise].1 + 3).sum::<usize>()
            };
            while let Some(&largest) =
                inference.premises.iter().max_by_key(|&&premise| (trees[premise].2 >= HEIGHT, trees[premise].1))
                && (trees[largest].2 >= HEIGHT || across(&trees) + label_cells > WIDTH && trees[largest].2 > 0)
            {
                let name = format!("\\mathcal{{D}}_{{{}}}", last_part.saturating_sub(parts.len()));
                parts.push((format!("{name}=\\;"), std::mem::replace(&mut trees[largest], (name, 3, 0)).0));
            }
            let judgment = self.judgment(index, two_sided);
            let premises: Vec<_> =
                inference.premises.iter().map(|&premise| std::mem::take(&mut trees[premise].0)).collect();
            let colour = if inference.failure.is_some() { "\\color{red}" } else { "" };
            let conclusion = format!("{{{colour}{}}}", tex::line(&judgment.lines[0]));
            let height = inference.premises.iter().map(|&premise| trees[premise].2).max().unwrap_or(0) + 1;
            let tree = format!("\\cutrule{{{}}}{{{}}}\n{{{conclusion}}}", label(inference), premises.join("\\quad\n"));
            trees[index] = (tree, across(&trees).max(judgment.cells()) + label_cells, height);
        }
        let display = |(name, tree): (String, String)| {
            format!("\\[\\cutfit{{\\linewidth}}{{0.8\\textheight}}{{\\small${name}{tree}$}}\\]\n")
        };
        [(String::new(), trees.swap_remove(0).0)].into_iter().chain(parts.into_iter().rev()).map(display).collect()
    }
}

fn label(inference: &Inference) -> String {
    let (name, subscript) = inference.name();
    let maths = |word| tex::maths(&super::words::shortened(word, tex::LONGEST_NAME));
    let times = if inference.times > 1 { format!("\\times {}", inference.times) } else { String::new() };
    let verdict = if inference.failure.is_some() { "\\text{ \\color{red}fails}" } else { "" };
    format!("\\mathit{{{}}}_{{\\mathsf{{{}}}}}{times}{verdict}", maths(name), maths(subscript))
}
