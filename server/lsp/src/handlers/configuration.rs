//! Taking in settings, and asking the client for them.

use serde_json::Value;
use tower_lsp::lsp_types::notification::ShowMessage;
use tower_lsp::lsp_types::{ConfigurationItem, MessageType, ShowMessageParams};

use crate::session::Session;
use crate::settings::{Settings, read_budget};
use crate::worker::refresh_lenses;

/// Many clients only signal a change, with `null` or `{}` for the settings, and expect to be asked.
pub(crate) async fn changed(session: &Session, settings: &Value) {
    if read_budget(settings) == Ok(None) { pull(session).await } else { push(session, settings) }
}

/// Takes in settings that the client sent unasked.
pub(crate) fn push(session: &Session, settings: &Value) {
    match read_budget(settings) {
        Ok(Some(budget)) => update(session, |settings| settings.push(budget)),
        Ok(None) => {}
        Err(message) => warn(session, message),
    }
}

/// Asks for the settings, if the client supports that. Documents are analysed meanwhile.
pub(crate) async fn pull(session: &Session) {
    if !session.capabilities.get().is_some_and(|capabilities| capabilities.configuration_requests) {
        return;
    }
    let id = session.settings.start_pull();
    let section = ConfigurationItem { scope_uri: None, section: Some("lam".to_owned()) };
    match session.client.configuration(vec![section]).await {
        Ok(sections) => match read_budget(sections.first().unwrap_or(&Value::Null)) {
            Ok(budget) => update(session, |settings| settings.finish_pull(id, budget)),
            Err(message) => warn(session, message),
        },
        Err(error) => tracing::warn!("the client did not give its settings: {error}"),
    }
}

/// Analyses the open documents again if the budget changes.
fn update(session: &Session, change: impl FnOnce(&Settings)) {
    let before = session.settings.budget();
    change(&session.settings);
    let budget = session.settings.budget();
    if budget != before && !session.documents.is_empty() {
        session.documents.set_budget(budget);
        if let Some(capabilities) = session.capabilities.get() {
            refresh_lenses(&session.client, capabilities);
        }
    }
}

fn warn(session: &Session, message: String) {
    session.outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
}
