//! The encodings and line ends in which files are saved.

/// The text of a file. The error says what kind of file it is if it holds no text.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, &'static str> {
    let text = match bytes {
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err("it is compressed; unpack it first");
        }
        [b'P', b'K', 3, 4, ..] => return Err("it is a zip archive or an office document"),
        [b'%', b'P', b'D', b'F', ..] => return Err("it is a PDF document"),
        [b'{', b'\\', b'r', b't', b'f', ..] => {
            return Err("it is rich text (RTF); save it as plain text");
        }
        // Without a byte-order mark, the zero bytes of a first ASCII character tell the encoding.
        [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    if text.trim_end_matches('\0').contains('\0') {
        return Err("it holds zero bytes, so it is binary or mixes encodings");
    }
    Ok(text)
}

/// The text with line feeds as line ends, without byte-order and end-of-file marks, and
/// without the colour codes of a terminal's log.
pub(crate) fn normalise(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    let mut parts = text.split('\u{1b}');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let code = part
            .strip_prefix('[')
            .map(|code| code.trim_start_matches(|c| matches!(c, '0'..='9' | ';')));
        match code.and_then(|code| code.strip_prefix('m')) {
            Some(rest) => plain += rest,
            None => plain.extend(["\u{1b}", part]),
        }
    }
    if plain.contains('\r') {
        plain = plain.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    plain
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let characters = bytes.as_chunks().0.iter().map(|&chunk| char::from_u32(unit(chunk)));
    characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let characters = char::decode_utf16(bytes.as_chunks().0.iter().map(|&chunk| unit(chunk)));
    characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|&byte| legacy(byte)));
    }
    text
}

/// A byte of an unknown code page. The Windows pages agree on this punctuation. Any other byte
/// becomes the replacement character, which comments ignore and everything else refuses.
fn legacy(byte: u8) -> char {
    match byte {
        0x91 => '‘',
        0x92 => '’',
        0x93 => '“',
        0x94 => '”',
        0x96 => '–',
        0xa0 => '\u{a0}',
        _ => char::REPLACEMENT_CHARACTER,
    }
}
