//! Reads items that are written as in Haskell, wholly or in part, and says how they are written here.
//!
//! This only ever words a hint and its fix for an item that already has a message. What it cannot read keeps that message.
//!
//! ```text
//! len [] = 0                     rec len ys = case ys as { nil → 0 | cons x xs → plus 1 (len xs) }
//! len (x:xs) = 1 + len xs
//! ```

mod constructors;
mod cursor;
mod lex;
mod locals;
mod matching;
mod read_expr;
mod read_item;
mod read_pattern;
mod read_type;
mod tree;
mod write;
mod writer;

use super::normalise::Clean;
use crate::diagnostic::Span;
use crate::table::TypeTable;
use constructors::Constructors;
use cursor::{Cursor, Habit};
use lex::Token;
use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::Range;
use tree::{Clause, Item};
use writer::Writer;

/// Nobody writes a longer function by hand, and this bounds the work for each message.
const MOST_TOKENS: usize = 1500;
/// For all the messages of one program.
const MOST_TOKENS_IN_ALL: usize = 20_000;

pub(crate) struct Translation {
    /// What it replaces: the item, with the other equations of its function.
    pub span: Span,
    /// Empty for a line that has no counterpart, such as an `import`.
    pub text: String,
    /// The comments inside `span`.
    pub comments: Vec<String>,
    /// The first foreign thing in the item that was asked about, and the words for it.
    pub habit: Option<(Span, String)>,
    /// For `type Name = …`, the name. `text` is then the type.
    pub synonym: Option<String>,
    /// The names in `text` that it does not bind.
    pub globals: BTreeSet<String>,
}

pub(crate) struct Translator<'a> {
    clean: Clean<'a>,
    tokens: Vec<Token>,
    items: Vec<Range<usize>>,
    constructors: Constructors,
    /// The first word of each item, and every global name, which a new definition must avoid.
    words: BTreeSet<String>,
    tokens_read: Cell<usize>,
}

impl<'a> Translator<'a> {
    /// `tables` hold the constructors that are in scope, or would be under `use "basics"`; the later ones win.
    pub fn new(source: &'a str, tables: &[&TypeTable], globals: impl Iterator<Item = String>) -> Translator<'a> {
        let clean = Clean::new(source);
        let tokens = lex::tokens(&clean);
        let items = lex::items(&tokens);
        let mut constructors = Constructors::new(tables);
        for range in items.iter().filter(|range| range.len() <= MOST_TOKENS) {
            if matches!(&*tokens[range.start].text, "data" | "newtype")
                && let Some(Item::Data { family, .. }) = Cursor::new(&tokens[range.clone()], &constructors).item()
            {
                constructors.add(family);
            }
        }
        let words = items.iter().map(|range| tokens[range.start].text.clone()).chain(globals).collect();
        Translator { clean, tokens, items, constructors, words, tokens_read: Cell::new(0) }
    }

    /// For the item at a byte offset of the source as typed. `None` unless something in it is foreign.
    pub fn translate(&self, offset: u32) -> Option<Translation> {
        let index = self.items.partition_point(|range| self.tokens[range.start].span.start <= offset).checked_sub(1)?;
        let (item, habit) = self.read(index)?;
        let writer = || Writer::new(&self.constructors, &self.words);
        let mut group = index..index + 1;
        let mut is_foreign = habit.is_some();
        let mut synonym = None;
        let (text, globals) = match item {
            Item::Needless => Default::default(),
            Item::Signature { text, types } | Item::Data { text, types, .. } => (text, types),
            Item::Entry(body) => writer().entry(&body)?,
            Item::Synonym { name, text } => {
                synonym = Some(name.to_owned());
                (text, BTreeSet::new())
            }
            Item::Equation { name, is_operator, .. } => {
                group = self.equations_round(index, name)?;
                let mut clauses: Vec<Clause> = Vec::new();
                for index in group.clone() {
                    let (Item::Equation { clause, .. }, habit) = self.read(index)? else { return None };
                    is_foreign |= habit.is_some();
                    clauses.push(clause);
                }
                writer().definition(name, is_operator, &clauses)?
            }
        };
        let span =
            self.tokens[self.items[group.start].start].span.to(self.tokens[self.items[group.end - 1].end - 1].span);
        let habit = habit.map(|Habit { span, message }| (span, message));
        is_foreign.then(|| Translation { span, text, comments: self.clean.comments(span), habit, synonym, globals })
    }

    fn read(&self, index: usize) -> Option<(Item<'_>, Option<Habit>)> {
        let tokens = Some(&self.tokens[self.items[index].clone()]).filter(|tokens| tokens.len() <= MOST_TOKENS)?;
        self.tokens_read.set(self.tokens_read.get() + tokens.len());
        if self.tokens_read.get() > MOST_TOKENS_IN_ALL {
            return None;
        }
        let mut cursor = Cursor::new(tokens, &self.constructors);
        Some((cursor.item()?, cursor.habit))
    }

    /// The run of items round `index` that define `name`.
    fn equations_round(&self, index: usize, name: &str) -> Option<Range<usize>> {
        let defines = |range: &&Range<usize>| {
            range.len() <= MOST_TOKENS && read_item::defined_name(&self.tokens[(*range).clone()]) == Some(name)
        };
        let before = self.items[..index].iter().rev().take(MOST_TOKENS).take_while(defines).count();
        let after = self.items[index + 1..].iter().take(MOST_TOKENS).take_while(defines).count();
        let group = index - before..index + after + 1;
        (self.items[group.end - 1].end - self.items[group.start].start <= MOST_TOKENS).then_some(group)
    }
}
