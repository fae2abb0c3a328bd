//! The title of the browser's tab, which tells one program from another.

use crate::page::Page;
use crate::tour::LESSONS;

/// The most characters that are quoted of one line.
const QUOTE: usize = 48;

pub fn title(page: &Page) -> String {
    let mut parts = Vec::new();
    if let Some(tour) = &page.tour {
        parts.push(format!("Tour: {}", LESSONS[tour.lesson].title));
    } else if let Some(example) = page.example() {
        parts.push(example.title.clone());
    } else {
        // The last line is as a rule the entry. Many programs end in the same one, so the first line follows it.
        let mut code = page.model.setup().source.lines().map(str::trim).filter(|line| is_telling(line));
        parts.extend(code.next_back().map(quoted));
        parts.extend(code.next().map(quoted));
    }
    parts.push("Cutaway".to_owned());
    parts.join(" – ")
}

fn is_telling(line: &str) -> bool {
    !line.is_empty() && !["--", "use \"", "param "].iter().any(|start| line.starts_with(start))
}

fn quoted(line: &str) -> String {
    match line.char_indices().nth(QUOTE) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.to_owned(),
    }
}
