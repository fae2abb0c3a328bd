//! Permalinks. The format is in `docs/links.md`; every link ever made must keep opening.

use crate::limits::SOURCE_BYTES;
use crate::setup::{Position, Setup};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use percent_encoding::percent_decode;

const VERSION: u32 = 1;
/// Room for the line of settings before the source.
const OPTIONS_BYTES: usize = 1 << 16;
const CHECKSUM_DIGITS: usize = 8;
const CRC: crc::Crc<u32, crc::NoTable> = crc::Crc::<u32, crc::NoTable>::new(&crc::CRC_32_ISO_HDLC);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkError {
    NotALink,
    Cut,
    Altered,
    TooLarge,
    Newer,
}

impl std::fmt::Display for LinkError {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            LinkError::NotALink => "this is not a Cutaway link",
            LinkError::Cut => "this link is cut short",
            LinkError::Altered => "this link has been altered: its checksum does not match",
            LinkError::TooLarge => "this link's program is larger than the limit of 1 MiB",
            LinkError::Newer => "this link was made by a newer version of Cutaway",
        })
    }
}

impl std::error::Error for LinkError {}

impl LinkError {
    pub fn hint(self) -> &'static str {
        match self {
            LinkError::NotALink => "a link has a `#`, then text such as `1.…`; copy it with Share",
            LinkError::Cut => "copy all of it, or ask for it again; mail and chat may break a long link",
            LinkError::Altered => "copy it again from where it was made",
            LinkError::TooLarge => "ask for a link to a smaller program",
            LinkError::Newer => "reload the page, or update Cutaway",
        }
    }
}

impl Setup {
    /// What follows the `#` of a link.
    pub fn to_fragment(&self) -> String {
        self.fragment_from(&self.packed())
    }

    /// The costly part of a link, which stays the same for as long as the source and `options()` do.
    pub fn packed(&self) -> String {
        let text = format!("{}\n{}", self.options(), self.source);
        URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(text.as_bytes(), 6))
    }

    /// As `to_fragment`, with the result of an earlier `packed()`.
    pub fn fragment_from(&self, packed: &str) -> String {
        let positions: Vec<Position> = (0..self.stored_panes()).map(|id| self.pane(id).position).collect();
        fragment(packed, &positions)
    }

    /// As `fragment_from`, for two panes at these steps.
    pub fn fragment_of(packed: &str, steps: [u64; 2]) -> String {
        fragment(packed, &steps.map(Position::at))
    }

    /// Reads a whole link or its fragment, forgiving what chat and mail do to one.
    pub fn from_link(link: &str) -> Result<Setup, LinkError> {
        if link.len() > 8 * SOURCE_BYTES {
            return Err(LinkError::TooLarge);
        }
        let cleaned = unmangled(link);
        // Trackers and mail scanners append a query of their own.
        let fragment = cleaned.rsplit('#').next().and_then(|after| after.split(['?', '&']).next()).unwrap_or_default();
        let fragment = fragment.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
        let fields: Vec<&str> = fragment.splitn(5, '.').collect();
        let is_number = |field: &str| !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit());
        match fields[0].parse::<u32>() {
            Ok(VERSION) => {}
            // A digit changed in transit is not a newer version.
            _ if is_intact(&format!("{VERSION}{}", &fragment[fields[0].len()..])) => return Err(LinkError::Altered),
            Ok(0) => return Err(LinkError::NotALink),
            _ if is_number(fields[0]) && fields.len() > 1 => return Err(LinkError::Newer),
            _ => return Err(LinkError::NotALink),
        }
        let &[_, packed, first, others, checksum] = &fields[..] else { return Err(LinkError::Cut) };
        if !is_intact(fragment) {
            return Err(if checksum.len() < CHECKSUM_DIGITS { LinkError::Cut } else { LinkError::Altered });
        }
        let deflated = URL_SAFE_NO_PAD.decode(packed).map_err(|_| LinkError::Altered)?;
        let bytes = decompress_to_vec_with_limit(&deflated, SOURCE_BYTES + OPTIONS_BYTES).map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput { LinkError::TooLarge } else { LinkError::Altered }
        })?;
        let text = String::from_utf8(bytes).map_err(|_| LinkError::Altered)?;
        let (options, source) = text.split_once('\n').ok_or(LinkError::Altered)?;
        if source.len() > SOURCE_BYTES || options.len() > OPTIONS_BYTES {
            return Err(LinkError::TooLarge);
        }
        let mut setup = Setup::new(source);
        // The checksum holds, so a setting that is not understood was written by a later release.
        setup.apply_options(options).map_err(|_| LinkError::Newer)?;
        let positions: Vec<&str> = std::iter::once(first).chain(others.split('-')).collect();
        if positions.len() != setup.stored_panes() {
            return Err(LinkError::Altered);
        }
        for (id, text) in positions.into_iter().enumerate() {
            setup.set_position(id, read_position(text).ok_or(LinkError::Altered)?);
        }
        Ok(setup)
    }
}

/// Later panes share the second's field, so that every link has five and a cut one can be told from an altered one.
fn fragment(packed: &str, positions: &[Position]) -> String {
    let written: Vec<String> = positions.iter().copied().map(write_position).collect();
    let body = format!("{VERSION}.{packed}.{}.{}", written[0], written[1..].join("-"));
    format!("{body}.{:08x}", CRC.checksum(body.as_bytes()))
}

fn write_position(Position { step, readback }: Position) -> String {
    if readback == 0 { step.to_string() } else { format!("{step}r{readback}") }
}

fn read_position(text: &str) -> Option<Position> {
    let (step, readback) = text.split_once('r').unwrap_or((text, "0"));
    Some(Position { step: step.parse().ok()?, readback: readback.parse().ok()? })
}

fn is_intact(fragment: &str) -> bool {
    let matches = |(body, checksum): (&str, &str)| {
        checksum.eq_ignore_ascii_case(&format!("{:08x}", CRC.checksum(body.as_bytes())))
    };
    fragment.rsplit_once('.').is_some_and(matches)
}

/// Undoes percent-encoding, twice over, and drops what no link holds: line breaks, quoting marks, escapes, non-ASCII.
fn unmangled(link: &str) -> String {
    let once: Vec<u8> = percent_decode(link.as_bytes()).collect();
    percent_decode(&once).filter(|byte| byte.is_ascii_graphic() && !b"<>\\=".contains(byte)).map(char::from).collect()
}
