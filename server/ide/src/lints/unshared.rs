//! A name in several definitions that is meant as one resource, though each call makes its own.

use std::collections::{BTreeMap, BTreeSet};

use lam_syntax::lam::{Head, Names, TermKind};
use lam_syntax::{Item, ItemId, Span, TokenKind};

use super::fresh_names::FreshName;
use super::guess::Guess;
use super::resemblance::letters;
use crate::occurrences::{Symbol, occurrences};
use crate::wording::shortened;
use crate::{Code, Diagnostic, Document, Fix, Remedy};

/// How many of the other definitions a warning points at.
const MOST_RELATED: usize = 8;

type Use<'a> = (ItemId, &'a FreshName<'a>);

/// `fresh` has the fresh names of each definition, in the order of the file.
pub(super) fn unshared_names<'a>(
    document: &'a Document,
    fresh: &'a [(ItemId, Vec<FreshName<'a>>)],
) -> impl Iterator<Item = Guess> {
    let mut by_name: BTreeMap<&str, Vec<Use>> = BTreeMap::new();
    for (id, names) in fresh {
        // Single letters, such as `t` and `x1`, are everybody's temporaries.
        for name in names.iter().filter(|name| letters(name.name).nth(1).is_some()) {
            by_name.entry(name.name).or_default().push((*id, name));
        }
    }
    by_name.into_values().flat_map(|uses| guesses(document, &uses))
}

/// A name that can be on no cycle where it stands must be meant for something else. One that links
/// two waits has a job, and is taken in only if it survives being shared among its own calls.
fn guesses(document: &Document, uses: &[Use]) -> Vec<Guess> {
    let main = document.program().main().map(|main| document.model.item(main));
    let Some(&first) = uses.iter().find(|(id, name)| name.is_dead_end && Some(*id) != main) else {
        return Vec::new();
    };
    let (idle, links): (Vec<Use>, Vec<Use>) =
        uses.iter().partition(|(id, name)| name.is_dead_end || Some(*id) == main);
    let guess = |uses: &[Use], unless| {
        let (edits, owners) = threaded(document, uses)?;
        let others = uses.iter().filter(|(id, _)| *id != first.0).map(|&(id, name)| (id, name.span));
        let others: Vec<_> = others.chain(owners).take(MOST_RELATED).collect();
        (!others.is_empty()).then(|| Guess { warning: warning(document, first, &others, edits), unless })
    };
    let with_links = threaded(document, &links).and_then(|(edits, _)| guess(uses, Some(edits)));
    guess(&idle, None).into_iter().chain(with_links).collect()
}

fn warning(document: &Document, (id, fresh): Use, others: &[(ItemId, Span)], edits: Vec<Fix>) -> Diagnostic {
    let (name, owner) = (shortened(fresh.name), |id| shortened(document.item_name(id).0));
    let message = format!(
        "`{name}` is a new name at every call of `{}`, and not the `{name}` of `{}`",
        owner(id),
        owner(others[0].0)
    );
    let title = match document.program().main() {
        Some(main) => format!("Pass `{name}` down from `{}` as a parameter", document.name_of(main)),
        None => format!("Make `{name}` a parameter"),
    };
    let warning = Diagnostic {
        notes: vec!["as one shared name, it lets the program deadlock".to_owned()],
        fix: Some(Remedy { title, edits }),
        ..Diagnostic::new(Code::UnsharedName, document.file.locate(id, fresh.span), message)
    };
    others.iter().fold(warning, |warning, &(id, span)| {
        warning.with_related(
            document.file.locate(id, span),
            format!("`{}` has a `{name}` of its own", owner(id)),
        )
    })
}

/// The edits that make a name a parameter of the definitions that use it, and of their callers up
/// to `main`. A caller that has such a parameter passes that on, and comes with its place.
fn threaded(document: &Document, uses: &[Use]) -> Option<(Vec<Fix>, Vec<(ItemId, Span)>)> {
    let (program, model, name) = (document.program(), &document.model, uses.first()?.1.name);
    let main = program.main().map(|main| model.item(main));
    let (mut pending, mut seen): (Vec<_>, _) = (uses.iter().map(|&(id, _)| id).collect(), BTreeSet::new());
    let (mut widened, mut owners) = (BTreeSet::new(), Vec::new());
    while let Some(id) = pending.pop() {
        if !seen.insert(id) || Some(id) == main {
            continue;
        }
        let mut header = occurrences(&document.file[id]).into_iter().take_while(|found| found.in_header);
        if let Some(parameter) = header.find(|found| found.symbol == Symbol::Name(name)) {
            owners.push((id, parameter.span));
            continue;
        }
        widened.insert(id);
        pending.extend(
            model.functions(id).into_iter().flat_map(|it| program.callers(it)).map(|&it| model.item(it)),
        );
    }
    owners.sort_unstable();
    let mut edits = Vec::new();
    for id in seen {
        for list in lists(document, id) {
            if list
                .callee
                .map_or(Some(id), |callee| model.lookup(callee))
                .is_some_and(|it| widened.contains(&it))
            {
                let span = document.file.locate(id, Span { start: list.end, end: list.end });
                edits.push(Fix { span, text: format!("{}{name}", if list.is_empty { "" } else { ", " }) });
            }
        }
    }
    Some((edits, owners))
}

/// The parameters of a definition, or the arguments of one of its calls.
struct List<'a> {
    callee: Option<&'a str>,
    /// Where one more would go.
    end: u32,
    is_empty: bool,
}

/// In the order of the text.
fn lists(document: &Document, id: ItemId) -> Vec<List<'_>> {
    let item: &Item = &document.file[id];
    let list = |callee, last: Option<Span>, open: u32| List {
        callee,
        end: last.map_or(open, |it| it.end),
        is_empty: last.is_none(),
    };
    if let Some(method) = item.method() {
        let tokens = document.tokens(id);
        let calls = method.calls().map(|call| (Some(&*call.method), &call.interface));
        let of_interface = |(callee, interface): (_, &lam_syntax::contracts::Interface)| {
            let next = tokens
                [tokens.partition_point(|token| token.span.start < interface.receiver.span.end)..]
                .first();
            let open = next.filter(|token| token.kind == TokenKind::OpenParen)?.span.end;
            Some(list(callee, interface.arguments.last().map(|last| last.span), open))
        };
        return method
            .interface()
            .map(|header| (None, header))
            .into_iter()
            .chain(calls)
            .filter_map(of_interface)
            .collect();
    }
    let Some(definition) = item.definition() else { return Vec::new() };
    let of_names = |callee, names: &Names| list(callee, names.names.last().copied(), names.span.start + 1);
    let header = match &definition.head {
        Head::Named { parameters: Some(names), .. } => Some(of_names(None, names)),
        _ => None,
    };
    let calls = definition.body.descendants().filter_map(|term| match &term.kind {
        TermKind::Call { function, arguments } => Some(of_names(Some(item.word(*function)), arguments)),
        _ => None,
    });
    header.into_iter().chain(calls).collect()
}
