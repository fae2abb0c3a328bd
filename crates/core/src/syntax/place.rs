/// The construct that was being read when text was left over.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Item,
    Cut,
    Round,
    Square,
    Arms,
    Members,
    Type,
}
