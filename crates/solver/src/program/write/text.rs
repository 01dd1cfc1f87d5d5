//! Numbers, comments and long statements, as every format needs them.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

/// Lines are broken here. With the longest term after it, a line is still below 255 characters.
const WIDTH: usize = 100;

/// A number in the fewest digits that read back as the same float.
pub(super) struct Number(pub f64);

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = self.0 as i32;
        // Unlike `Display`, `Debug` uses an exponent for very large and very small numbers.
        if f64::from(whole) == self.0 { whole.fmt(f) } else { write!(f, "{:?}", self.0) }
    }
}

/// Writes `note` as comment lines of printable ASCII, so that no text can end the comment.
pub(super) fn comment(start: char, note: &str, out: &mut impl Write) -> io::Result<()> {
    let mut plain = String::with_capacity(note.len());
    for character in note.chars() {
        // GAMS expands what stands between percent signs.
        if (' '..='~').contains(&character) && character != '%' {
            plain.push(character);
        } else {
            plain.extend(character.escape_unicode());
        }
    }
    let mut rest = plain.trim();
    while !rest.is_empty() {
        let end = if rest.len() > WIDTH { rest[..WIDTH].rfind(' ').unwrap_or(WIDTH) } else { rest.len() };
        writeln!(out, "{start} {}", &rest[..end])?;
        rest = rest[end..].trim_start();
    }
    Ok(())
}

/// Writes statements word by word, and continues the long ones on indented lines.
pub(super) struct Statements<'a, W> {
    out: &'a mut W,
    line: String,
    /// What stands between a coefficient and its column.
    times: &'static str,
}

impl<'a, W: Write> Statements<'a, W> {
    pub fn new(out: &'a mut W, times: &'static str) -> Self {
        Self { out, line: String::new(), times }
    }

    /// Adds words that stay on one line.
    pub fn word(&mut self, word: impl Display) -> io::Result<()> {
        if self.line.len() > WIDTH {
            self.end()?;
            self.line.push_str("  ");
        }
        write!(self.line, " {word}").map_err(io::Error::other)
    }

    pub fn term(&mut self, coefficient: f64, column: impl Display) -> io::Result<()> {
        let (sign, size, times) = (if coefficient < 0.0 { '-' } else { '+' }, coefficient.abs(), self.times);
        if size == 1.0 {
            self.word(format_args!("{sign} {column}"))
        } else {
            self.word(format_args!("{sign} {}{times}{column}", Number(size)))
        }
    }

    /// Ends the line.
    pub fn end(&mut self) -> io::Result<()> {
        self.line.push('\n');
        self.out.write_all(self.line.as_bytes())?;
        self.line.clear();
        Ok(())
    }

    /// Writes a whole line between statements.
    pub fn line(&mut self, line: impl Display) -> io::Result<()> {
        writeln!(self.out, "{line}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_read_back_exactly() {
        for value in [0.0, -3.0, 0.1 + 0.2, 1e-300, -1.5e300, 3e9, 1e15 + 0.5, f64::MIN_POSITIVE] {
            let text = Number(value).to_string();
            assert!(text.len() <= 24 && text.parse() == Ok(value), "{text}");
        }
        assert_eq!(Number(-0.0).to_string(), "0");
    }

    #[test]
    fn no_text_leaves_a_comment() {
        let mut out = Vec::new();
        comment('*', &format!("a\nEnd\r$call x\u{2028}%b% {}", "é".repeat(300)), &mut out).unwrap();
        let text = String::from_utf8(out).unwrap();
        assert!(text.is_ascii() && !text.contains(['\r', '%']), "{text}");
        assert!(text.lines().all(|line| line.starts_with("* ") && line.len() <= WIDTH + 2), "{text}");
    }
}
