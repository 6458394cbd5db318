//! Taking in settings, and asking the client for them.

use serde_json::Value;
use tower_lsp::lsp_types::notification::ShowMessage;
use tower_lsp::lsp_types::{ConfigurationItem, MessageType, ShowMessageParams};

use crate::change::Change;
use crate::session::Session;
use crate::settings::{Settings, read_budget, read_options};
use crate::worker::refresh_annotations;

/// Many clients only signal a change, with `null` or `{}` for the settings, and expect to be asked.
pub(crate) async fn changed(session: &Session, settings: &Value) {
    let is_empty = read_budget(settings) == Ok(None) && read_options(settings, session.languages) == Ok(None);
    if is_empty { pull(session).await } else { push(session, settings) }
}

/// Takes in settings that the client sent unasked.
pub(crate) fn push(session: &Session, settings: &Value) {
    let budget = valid(session, read_budget(settings)).flatten();
    let options = valid(session, read_options(settings, session.languages)).flatten();
    update(session, |settings| {
        budget.into_iter().for_each(|budget| settings.budget.push(budget));
        options.into_iter().for_each(|options| settings.options.push(options));
    });
}

/// Asks for the settings, if the client supports that. Documents are analysed meanwhile.
pub(crate) async fn pull(session: &Session) {
    if !session.capabilities.get().is_some_and(|capabilities| capabilities.configuration_requests) {
        return;
    }
    let ids = (session.settings.budget.start_pull(), session.settings.options.start_pull());
    let section = ConfigurationItem { scope_uri: None, section: Some("lam".to_owned()) };
    match session.client.configuration(vec![section]).await {
        Ok(sections) => update(session, |settings| {
            let section = sections.first().unwrap_or(&Value::Null);
            if let Some(budget) = valid(session, read_budget(section)) {
                settings.budget.finish_pull(ids.0, budget);
            }
            if let Some(options) = valid(session, read_options(section, session.languages)) {
                settings.options.finish_pull(ids.1, options);
            }
        }),
        Err(error) => tracing::warn!("the client did not give its settings: {error}"),
    }
}

/// Analyses the open documents again if a setting changes.
fn update(session: &Session, change: impl FnOnce(&Settings)) {
    let values = || (session.settings.budget(), session.settings.options());
    let before = values();
    change(&session.settings);
    let (budget, options) = values();
    if budget != before.0 {
        session.documents.change_all(|| Change::Budget(budget));
    }
    if options != before.1 {
        session.files.workspace.set_options(options);
        session.documents.change_all(|| Change::Options);
    }
    if let Some(capabilities) =
        session.capabilities.get().filter(|_| values() != before && !session.documents.is_empty())
    {
        refresh_annotations(&session.client, capabilities);
    }
}

/// Tells the user of a bad value, which changes nothing.
fn valid<T>(session: &Session, value: Result<T, String>) -> Option<T> {
    let warn = |message| {
        session.outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message })
    };
    value.map_err(warn).ok()
}
