//! Most names of a header are data. Only those that can reach a pair become parameters.

use lam_syntax::Span;

use super::binding::Binding;
use super::entry::Entry;
use crate::{MAX_PARAMETERS, Mismatch, NameId, ProblemKind};

pub(super) fn find_parameters(entries: &mut [Option<Entry>]) {
    mark_live_names(entries);
    for index in 0..entries.len() {
        let conflicts = entries[index].as_ref().map(|entry| conflicts_that_matter(entry, entries));
        let Some(entry) = &mut entries[index] else { continue };
        for (span, kind) in conflicts.into_iter().flatten() {
            entry.report(span, kind);
        }
        let names = (0..entry.names.len()).filter(|&name| entry.names[name].is_live);
        entry.parameters = names.map(NameId::new).collect();
        if entry.parameters.len() > MAX_PARAMETERS {
            entry.report(entry.method.name, ProblemKind::TooManyParameters { count: entry.parameters.len() });
        }
    }
}

fn mark_live_names(entries: &mut [Option<Entry>]) {
    let mut callers = vec![Vec::new(); entries.len()];
    // Each is an entry, and a name in its body that reaches a pair.
    let mut pending: Vec<(usize, Span)> = Vec::new();
    for entry in entries.iter().flatten() {
        let caller = entry.item.index();
        pending.extend(entry.method.waits().flat_map(|wait| [(caller, wait.from), (caller, wait.to)]));
        for (index, binding) in entry.bindings.iter().enumerate() {
            if let Some(callee) = binding.callee {
                callers[callee.index()].push((caller, index));
            }
        }
    }
    while let Some((index, span)) = pending.pop() {
        let Some(entry) = &mut entries[index] else { continue };
        entry.read_header();
        let Some(name) = entry.scope.get(entry.text[span].into()) else { continue };
        if std::mem::replace(&mut entry.names[name.index()].is_live, true) {
            continue;
        }
        for &(caller, binding) in &callers[index] {
            let actual = entries[caller].as_ref().and_then(|entry| entry.bindings[binding].actual(name));
            pending.extend(actual.map(|span| (caller, span)));
        }
    }
}

fn conflicts_that_matter(entry: &Entry, entries: &[Option<Entry>]) -> Vec<(Span, ProblemKind)> {
    let problem = |binding: &Binding| {
        let callee = entries[binding.callee?.index()].as_ref()?;
        let conflict = binding.conflicts.iter().find(|conflict| {
            let name = &callee.names[conflict.name.index()];
            name.is_cog || name.is_live
        })?;
        let mismatch = Mismatch::TwoCogs { first: conflict.first };
        Some((
            conflict.second,
            ProblemKind::RecordMismatch { callee: callee.item, header: conflict.header, mismatch },
        ))
    };
    entry.bindings.iter().filter_map(problem).collect()
}
