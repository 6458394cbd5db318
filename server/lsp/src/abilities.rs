//! What the client has said that it can do.

use lam_ide::Encoding;
use serde_json::Value;
use tower_lsp::lsp_types::ClientCapabilities;

#[derive(Debug)]
pub(crate) struct Abilities {
    pub encoding: Encoding,
    capabilities: Value,
}

impl Abilities {
    pub(crate) fn new(capabilities: &ClientCapabilities) -> Self {
        let mut abilities = Self { encoding: Encoding::Utf16, capabilities: serde_json::json!(capabilities) };
        if abilities.lists("/general/positionEncodings", "utf-8") {
            abilities.encoding = Encoding::Utf8;
        }
        abilities
    }

    /// Whether the flag at a JSON pointer is set.
    pub(crate) fn has(&self, flag: &str) -> bool {
        self.capabilities.pointer(flag) == Some(&Value::Bool(true))
    }

    /// Whether there is anything at a JSON pointer.
    pub(crate) fn mentions(&self, pointer: &str) -> bool {
        self.capabilities.pointer(pointer).is_some_and(|value| !value.is_null())
    }

    pub(crate) fn number(&self, pointer: &str) -> Option<usize> {
        self.capabilities.pointer(pointer)?.as_u64()?.try_into().ok()
    }

    /// Whether the list at a JSON pointer has a value.
    pub(crate) fn lists(&self, list: &str, value: impl Into<Value>) -> bool {
        self.capabilities
            .pointer(list)
            .and_then(Value::as_array)
            .is_some_and(|values| values.contains(&value.into()))
    }
}
