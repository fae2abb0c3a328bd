//! Definitions that a hint can offer.

static SOURCE: &str = include_str!("familiar.cut");

pub(super) fn definition(name: &str) -> Option<&'static str> {
    let defines = |line: &&str| match line.strip_prefix("data ") {
        Some(declaration) => declaration.split(' ').any(|word| word == name),
        None => line.trim_start_matches("rec ").split(' ').next() == Some(name),
    };
    SOURCE.lines().filter(|line| line.starts_with(char::is_alphabetic)).find(defines)
}
