//! A component that is made before Yew is called.
//!
//! Opening a program may stop at a part of the wasm that has not loaded, and the script then tries again. It can do so
//! only if the stop comes in its own call, and not later in Yew's scheduler.

use std::cell::Cell;
use yew::Properties;

/// The properties of a root component: that component itself.
#[derive(Properties)]
pub struct Ready<Root> {
    component: Cell<Option<Root>>,
}

impl<Root> Ready<Root> {
    pub fn new(component: Root) -> Ready<Root> {
        Ready { component: Cell::new(Some(component)) }
    }

    pub fn take(&self) -> Root {
        self.component.take().expect("a root is created once")
    }
}

/// A root is never given other properties.
impl<Root> PartialEq for Ready<Root> {
    fn eq(&self, _: &Ready<Root>) -> bool {
        true
    }
}
