//! Making sense of messages that are slightly wrong. Dropping an edit would leave us with the wrong text.

use serde_json::{Value, json};

pub(super) fn parse(body: Vec<u8>) -> Result<Value, String> {
    serde_json::from_slice(&body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(&body))))
        .map_err(|error| format!("a message is not valid JSON: {error}"))
}

/// Brings parameters into a form that tower-lsp accepts. `null` stands for no parameters.
pub(super) fn parameters(method: &str, mut parameters: Value) -> Value {
    match method {
        // tower-lsp refuses the whole request for one field of a shape that it does not know. So all
        // of it travels in the one field that takes any value, and the handler reads it leniently.
        "initialize" => json!({ "capabilities": {}, "initializationOptions": parameters }),
        "initialized" => json!({}),
        "shutdown" => Value::Null,
        "workspace/didChangeConfiguration" => json!({ "settings": parameters["settings"] }),
        _ => {
            clamp_positions(&mut parameters);
            supply_version(&mut parameters);
            parameters
        }
    }
}

/// An editor's buffer can hold half a surrogate pair. U+FFFD takes its place, and is as wide.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut repaired, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(at) = rest.find('\\') {
        let escape = &rest[at..];
        let (length, is_whole) = match unit(escape) {
            Some(0xD800..0xDC00) if matches!(unit(&escape[6..]), Some(0xDC00..0xE000)) => (12, true),
            Some(0xD800..0xE000) => (6, false),
            _ => (if escape.starts_with("\\\\") { 2 } else { 1 }, true),
        };
        repaired.extend([&rest[..at], if is_whole { &escape[..length] } else { "\\ufffd" }]);
        rest = &escape[length..];
    }
    repaired + rest
}

/// Some clients write -1 or a huge number for "the start" or "the end".
fn clamp_positions(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(clamp_positions),
        Value::Object(fields) => {
            for (key, value) in fields {
                match value.as_f64() {
                    Some(number) if key == "line" || key == "character" => *value = (number as u32).into(),
                    _ => clamp_positions(value),
                }
            }
        }
        _ => {}
    }
}

/// Early versions of the protocol let an edit go without a version.
fn supply_version(parameters: &mut Value) {
    if parameters.get("contentChanges").is_some()
        && let Some(Value::Object(document)) = parameters.get_mut("textDocument")
        && document.get("version").is_none_or(Value::is_null)
    {
        document.insert("version".to_owned(), 0.into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_halves_are_replaced() {
        let parsed = parse(br#""\ud83d \ud83d\ude00 \ude00 \\ud83d \ud83d""#.to_vec());
        assert_eq!(parsed, Ok(json!("\u{fffd} 😀 \u{fffd} \\ud83d \u{fffd}")));
    }

    #[test]
    fn an_edit_without_a_version_gets_one() {
        let mut edit = json!({ "textDocument": { "version": null }, "contentChanges": [] });
        supply_version(&mut edit);
        assert_eq!(edit["textDocument"]["version"], 0);
    }

    #[test]
    fn positions_are_brought_into_range() {
        let mut changes = json!([{ "start": { "line": -1, "character": 1e12 } }]);
        clamp_positions(&mut changes);
        assert_eq!(changes, json!([{ "start": { "line": 0, "character": u32::MAX } }]));
    }
}
