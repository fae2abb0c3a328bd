//! The gallery: the files of `examples/`, each with a header that `examples/README.md` describes.

use crate::diagnostic::{Diagnostic, Span};
use crate::setup::Setup;

/// Each file's name without its number and ending, and its text.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/gallery.rs"));

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Example {
    pub name: String,
    pub section: String,
    pub title: String,
    /// What to look for.
    pub watch: String,
    /// For each pane by its id, its result or, if it has none, its status.
    pub endings: Vec<String>,
    /// The first two of `endings`.
    pub expected: [String; 2],
    /// The program without its header, under the header's settings.
    pub setup: Setup,
}

pub fn gallery() -> Vec<Example> {
    FILES.iter().filter_map(|(name, text)| Example::parse(name, text)?.ok()).collect()
}

/// One line of a header: `-- key: value`.
struct Field<'a> {
    key: &'a str,
    value: &'a str,
    /// Where the value starts in the file.
    start: usize,
}

impl Example {
    /// `None` if the text does not start with a gallery header. An error points into `text`.
    pub fn parse(name: &str, text: &str) -> Option<Result<Example, Diagnostic>> {
        let (fields, source) = split_header(text)?;
        let with_key = |key: &'static str| fields.iter().filter(move |field| field.key == key);
        let joined = |key| with_key(key).map(|field| field.value).collect::<Vec<_>>().join(" ");
        let title = joined("title");
        let section = joined("section");
        if title.is_empty() || section.is_empty() {
            return None;
        }
        let mut setup = Setup::new(source.trim_end());
        if let Err(error) = with_key("settings").try_for_each(|field| apply_settings(field, &mut setup)) {
            return Some(Err(error));
        }
        let mut endings: Vec<String> = joined("expect").split(" | ").map(str::to_owned).collect();
        let last = endings[endings.len() - 1].clone();
        endings.resize(setup.stored_panes(), last);
        let expected = [endings[0].clone(), endings[1].clone()];
        Some(Ok(Example { name: name.to_owned(), section, title, watch: joined("watch"), endings, expected, setup }))
    }
}

/// The fields up to the first blank line, and the text after it.
fn split_header(text: &str) -> Option<(Vec<Field<'_>>, &str)> {
    let mut fields = Vec::new();
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        let content = line.trim_end();
        if content.is_empty() {
            return Some((fields, &text[line_start + line.len()..]));
        }
        let (key, value) = content.trim_start_matches('\u{FEFF}').strip_prefix("-- ")?.split_once(':')?;
        let value = value.trim_start();
        fields.push(Field { key, value, start: line_start + content.len() - value.len() });
        line_start += line.len();
    }
    None
}

fn apply_settings(field: &Field, setup: &mut Setup) -> Result<(), Diagnostic> {
    let mut start = field.start;
    for word in field.value.split_inclusive(char::is_whitespace) {
        let span = Span::new(start, start + word.trim_end().len());
        setup.apply_options(word).map_err(|error| Diagnostic { span: Some(span), ..error })?;
        start += word.len();
    }
    Ok(())
}
