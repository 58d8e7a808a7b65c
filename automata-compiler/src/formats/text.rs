//! The one place where a file's bytes become text, as its byte-order mark or declaration says.

use std::io::Read;
use std::path::Path;

use super::Format;
use crate::diagnostic::Place;

/// No automaton within the other limits needs more.
const MAX_FILE_SIZE: u64 = 64 << 20;

/// What Windows-1252 has from 0x80 to 0x9F. Files that declare Latin-1 mean these too.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

/// The place, the cause and the fix.
type Failure = (Place, String, &'static str);

/// Reads and decodes a file.
pub fn read(path: &Path) -> Result<String, Failure> {
    read_as(path, None)
}

/// The same, where the user may have named the `encoding`.
pub(crate) fn read_as(path: &Path, encoding: Option<&str>) -> Result<String, Failure> {
    let (whole, mut bytes) = (
        || Place {
            file: path.into(),
            position: None,
        },
        Vec::new(),
    );
    let read = std::fs::File::open(path)
        .and_then(|file| file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes));
    match read {
        Err(error) => Err((
            whole(),
            format!("cannot read the file: {error}"),
            "check the path",
        )),
        Ok(size) if size as u64 > MAX_FILE_SIZE => Err((
            whole(),
            "the file passes the limit of 64 MiB".into(),
            "check the path",
        )),
        Ok(_) => {
            bytes.splice(..0, missing_mark(&bytes).iter().copied());
            decode(&bytes, encoding.map(Into::into).or_else(|| declared_encoding(&bytes)).as_deref()).map_err(|(before, cause)| {
let can_declare = matches!(Format::of(path, &before), Format::Jflap | Format::Dot);
let fix = if can_declare { "save the file as UTF-8" } else { r#"save the file as UTF-8, or give `encoding = "windows-1252"` or the like in `load` (`--encoding` for the command)"# };
(Place::new(path, &before, before.len()), cause, fix) })
        }
    }
}

/// The byte-order mark that a file in UTF-16 lacks. Its ASCII characters have a zero as every
/// second byte, which no other text has.
fn missing_mark(bytes: &[u8]) -> &'static [u8] {
    let head = &bytes[..bytes.len().min(256)];
    let has_zeros = |parity: usize| {
        4 * head
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            > head.len()
    };
    match (bytes, has_zeros(0), has_zeros(1)) {
        ([0xFF, 0xFE, ..] | [0xFE, 0xFF, ..], ..) => &[],
        (_, false, true) => &[0xFF, 0xFE],
        (_, true, false) => &[0xFE, 0xFF],
        _ => &[],
    }
}

/// Decodes `bytes`, and makes every line end `\n`. An error has the text before it, and its cause.
pub fn decode(bytes: &[u8], declared: Option<&str>) -> Result<String, (String, String)> {
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest)?,
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err((String::new(), "the file is in UTF-32".into()));
        }
        [0xFF, 0xFE, rest @ ..] | rest @ [1..0x80, 0, _, 0, ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] | rest @ [0, 1..0x80, 0, _, ..] => utf16(rest, u16::from_be_bytes)?,
        _ => legacy(
            bytes,
            declared.filter(|_| !bytes.is_ascii()).unwrap_or("utf-8"),
        )?,
    };
    Ok(if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text
    })
}

fn utf8(bytes: &[u8]) -> Result<String, (String, String)> {
    String::from_utf8(bytes.to_vec()).map_err(|error| {
        let (before, rest) = bytes.split_at(error.utf8_error().valid_up_to());
        (
            String::from_utf8_lossy(before).into(),
            format!(
                "the byte 0x{:02X} is not UTF-8, and the file declares no other encoding",
                rest[0]
            ),
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, (String, String)> {
    let (pairs, mut text) = (bytes.chunks_exact(2), String::new());
    let rest = pairs.remainder();
    let mut characters = char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]])));
    match characters.try_for_each(|character| character.map(|character| text.push(character))) {
        Ok(()) if rest.is_empty() => Ok(text),
        _ => Err((text, "the file's UTF-16 is damaged here".into())),
    }
}

fn legacy(bytes: &[u8], name: &str) -> Result<String, (String, String)> {
    match name.to_lowercase().replace(['-', '_'], "").as_str() {
        // A file that says UTF-16 in single bytes has been saved again by an editor.
        "" | "utf8" | "utf16" | "utf16le" | "utf16be" => utf8(bytes),
        "iso88591" | "latin1" | "l1" | "isoir100" | "windows1252" | "cp1252" | "ascii"
        | "usascii" => {
            let special = |byte: u8| {
                WINDOWS_1252
                    .chars()
                    .nth(usize::from(byte).wrapping_sub(0x80))
            };
            Ok(bytes
                .iter()
                .map(|&byte| special(byte).unwrap_or(byte.into()))
                .collect())
        }
        #[cfg(feature = "encodings")]
        _ => encoding_rs::Encoding::for_label(name.as_bytes())
            .and_then(|encoding| {
                encoding.decode_without_bom_handling_and_without_replacement(bytes)
            })
            .map(Into::into)
            .ok_or_else(|| {
                (
                    String::new(),
                    format!("the file is not readable in its declared encoding, {name:?}"),
                )
            }),
        #[cfg(not(feature = "encodings"))]
        _ => Err((
            String::new(),
            format!("the file declares the encoding {name:?}, which needs the feature `encodings`"),
        )),
    }
}

/// The value of `encoding` in XML's declaration, or of the attribute `charset` of a DOT graph.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    if bytes.is_ascii() {
        return None;
    }
    let text = String::from_utf8_lossy(bytes);
    let Some(xml) = text.trim_start().strip_prefix("<?xml") else {
        return text
            .contains("charset")
            .then(|| super::dot::charset(&text.replace("\r\n", "\n").replace('\r', "\n")))
            .flatten();
    };
    let (_, rest) = xml.split("?>").next()?.split_once("encoding")?;
    let value = rest
        .trim_start()
        .strip_prefix('=')?
        .trim_start()
        .trim_start_matches(['"', '\'']);
    value
        .split(|c: char| !c.is_ascii_alphanumeric() && !"-_".contains(c))
        .next()
        .map(Into::into)
}
