//! The heap's vector, indexed as a slice.
//!
//! The wasm is compiled for size, and there `Vec`'s own indexing stays a call, while a slice's does not.

use super::Object;
use std::ops::{Deref, DerefMut};

/// Words that are cleared at a time.
const GROWTH: usize = 1024;

#[derive(Default)]
pub(super) struct Words(Vec<Object>);

impl Words {
    #[cold]
    #[inline(never)]
    pub fn grow_to(&mut self, length: usize) {
        while self.0.len() < length {
            self.0.extend_from_slice(&[Object::UNIT; GROWTH]);
        }
    }

    pub fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// Whether the memory was there.
    pub fn try_reserve(&mut self, more: usize) -> bool {
        self.0.try_reserve_exact(more).is_ok()
    }
}

impl Deref for Words {
    type Target = [Object];

    #[inline(always)]
    fn deref(&self) -> &[Object] {
        self.0.as_slice()
    }
}

impl DerefMut for Words {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Object] {
        self.0.as_mut_slice()
    }
}
