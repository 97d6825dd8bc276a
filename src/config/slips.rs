//! Puts the usual slips in a settings file into plain words.

use toml::Value;

/// The known key that was probably meant. Last parts count too, since a right name in the wrong section is common.
pub(super) fn nearest<'a>(key: &str, known: impl Iterator<Item = &'a String>) -> Option<&'a str> {
    match key {
        "mail.host" | "mail.port" | "mail.server" | "mail.url" => return Some("mail.smtp_url"),
        "mail.user" => return Some("mail.username"),
        "host" | "port" => return Some("listen"),
        _ => {}
    }
    let whole = |known: &str| strsim::normalized_damerau_levenshtein(key, known);
    let last = |known: &str| strsim::normalized_damerau_levenshtein(last_part(key), last_part(known));
    let likely = known.map(String::as_str).filter(|known| whole(known) >= 0.75 || last(known) >= 0.8);
    likely.max_by(|a, b| (whole(a) + last(a)).total_cmp(&(whole(b) + last(b))))
}

fn last_part(key: &str) -> &str {
    key.rsplit('.').next().unwrap_or(key)
}

/// Gives the line's number but not its text, which may be a secret.
pub(super) fn in_syntax(text: &str, error: &toml::de::Error) -> String {
    let before = error.span().map_or(0, |span| span.start);
    let number = text.bytes().take(before).filter(|byte| *byte == b'\n').count();
    let line = text.lines().nth(number).unwrap_or_default();
    let outside_quotes = line.split(['"', '\'']).step_by(2).collect::<String>();
    let cause = outside_quotes.split('#').next().unwrap_or_default().chars().find_map(|character| match character {
        '\u{a0}' | '\u{202f}' => {
            Some("it holds a no-break space, as text from a web page can; type a plain one".into())
        }
        '“' | '”' | '„' | '‘' | '’' => Some("it holds curly quotes; type straight ones".into()),
        odd if !odd.is_ascii() && !odd.is_alphanumeric() => {
            Some(format!("it holds the character U+{:04X} outside quotes; type the line again", u32::from(odd)))
        }
        _ => None,
    });
    format!("line {}: {}", number + 1, cause.unwrap_or_else(|| error.message().replace('\n', "; ")))
}

/// What to write instead, if `given` is of another kind than the setting's default.
pub(super) fn in_kind(given: &Value, default: &Value) -> Option<&'static str> {
    match (default, given) {
        (Value::Integer(_), Value::Integer(number)) if *number < 0 => Some("it cannot be below zero"),
        _ if given.same_type(default) => None,
        (Value::Integer(_), _) => Some("write a whole number, without quotes"),
        (Value::Boolean(_), _) => Some("write true or false, without quotes"),
        (Value::Array(_), _) => Some("write a list in square brackets, even of one"),
        (Value::String(usual), _) if usual.starts_with(|c: char| c.is_ascii_digit()) && !usual.contains(':') => {
            Some("write a length of time in quotes, with its unit, like \"90s\" or \"6h\"")
        }
        _ => Some("write text, in quotes"),
    }
}

/// The parser names Rust's types.
pub(super) fn in_value(message: &str) -> String {
    match message.rsplit_once(", expected ") {
        Some((found, "u8" | "u16" | "u32" | "u64" | "usize")) if found.starts_with("invalid value") => {
            "this number is out of range".into()
        }
        Some((_, "u8" | "u16" | "u32" | "u64" | "usize")) => "write a whole number, without quotes".into(),
        Some((_, "a sequence")) => "write a list in square brackets, even of one".into(),
        _ => message.into(),
    }
}

/// Advice for a setting that is right, but stands below another section's heading and so has become a part of that.
pub(super) fn in_place(key: &str, known: &toml::Table) -> Option<String> {
    let (_, name) = key.rsplit_once('.')?;
    if known.contains_key(name) {
        return Some(format!("did you mean `{name}`? It goes above the first [section]"));
    }
    let is_a_section = known.keys().any(|known| known.split_once('.').is_some_and(|(section, _)| section == name));
    is_a_section.then(|| format!("write `{name}.x = …` as `x = …` under a heading [{name}]"))
}
