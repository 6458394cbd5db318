//! Behavioural types as a lam program that people can read.

use std::collections::VecDeque;

use lam_model::{Definition, FunctionId, Listing, Node, Phase, Rewriter};
use lam_syntax::contracts::{Record, Shape};
use lam_syntax::{Item, Language};
use rustc_hash::FxHashMap;

use super::Refusal;
use crate::Document;
use crate::wording::{counted, listed};

/// How many of the dropped functions the heading names.
const NAMED: usize = 8;

const PHASES: &str = "`m.now` is the states while the method m runs, and `m.later` what it leaves running.";

impl Document {
    /// A `.lam` program with the same verdict.
    pub fn lowered(&self) -> Result<String, Refusal> {
        if self.language() != Language::Contracts {
            return Err(Refusal::Unfit(
                "only a `.contracts` file can be lowered, and this is a lam program".to_owned(),
            ));
        }
        let roots: Vec<_> =
            self.program().main().map_or_else(|| self.program().ids().collect(), |main| vec![main]);
        let reached: Vec<_> = self.listing(&roots)?.definitions.iter().map(|it| it.source).collect();
        if let Some(doubt) = self.doubts(&reached).next() {
            return Err(Refusal::Limit(format!(
                "no lam is sure to have the same verdict, since {}",
                doubt.message
            )));
        }
        let (mut listing, dropped) = self.readable(self.whole_listing()?, self.program().main());
        set_unreached_apart(&mut listing);
        let mut heading = PHASES.to_owned();
        if !dropped.is_empty() {
            heading += &format!(
                "\nDropped, with every call of them, {} that can reach no pair:\n  {}",
                counted(dropped.len(), "function"),
                listed(dropped.iter().map(|definition| &definition.name), "\n  ", NAMED),
            );
        }
        Ok(listing.print(&heading)?)
    }

    /// Gives lowered methods names of their own, and drops the functions other than `kept` that can
    /// reach no pair. A lam program stays as it is.
    pub(super) fn readable(
        &self,
        mut listing: Listing,
        kept: Option<FunctionId>,
    ) -> (Listing, Vec<Definition>) {
        if self.language() != Language::Contracts {
            return (listing, Vec::new());
        }
        listing.definitions.iter_mut().for_each(|definition| self.respell(definition));
        prune(listing, kept)
    }

    fn respell(&self, definition: &mut Definition) {
        let method = definition.name.replace('!', "");
        definition.name = match self.model.phase(definition.source) {
            Some(Phase::Now) => format!("{method}.now").into(),
            Some(Phase::Later) => format!("{method}.later").into(),
            None => lam_syntax::lam::MAIN.into(),
        };
        definition.comment.take_if(|_| self.model.phase(definition.source) == Some(Phase::Later));
        let words = words_for_cogs(&self.file[self.model.item(definition.source)]);
        for name in &mut definition.names {
            // A field that a call leaves open is spelt `'variable.field`.
            let (cog, field) = name.split_at(name.find('.').unwrap_or(name.len()));
            *name = format!("{}{field}", words.get(cog).map_or(cog.trim_start_matches('\''), String::as_str))
                .into();
        }
    }
}

/// A cog's shallowest place in the header, or else the class of an object that the body creates in it.
fn words_for_cogs(item: &Item) -> FxHashMap<&str, String> {
    let mut words = FxHashMap::default();
    let Some(method) = item.method() else { return words };
    // Each record with its word, and the start of the words for its fields.
    let mut places: VecDeque<(&Record, String, String)> = VecDeque::new();
    if let Some(header) = method.interface() {
        let arguments =
            header.arguments.iter().zip(1..).map(|(record, number)| (record, format!("arg{number}")));
        let others = arguments.chain([(&header.result, "result".to_owned())]);
        places.push_back((&header.receiver, "this".to_owned(), String::new()));
        places.extend(others.map(|(record, word)| (record, word.clone(), word + ".")));
    }
    while let Some((record, word, prefix)) = places.pop_front() {
        words.entry(item.word(record.name)).or_insert(word);
        let inner = |record, field: &str| (record, format!("{prefix}{field}"), format!("{field}."));
        match &record.shape {
            Shape::Variable => {}
            Shape::Future(value) => places.push_back(inner(&**value, "value")),
            Shape::Object(fields) => {
                places.extend(fields.iter().map(|field| inner(&field.value, item.word(field.name))))
            }
        }
    }
    for call in method.calls() {
        if let Some(class) = call.method.strip_suffix(".!init!").and_then(|class| class.rsplit('.').next()) {
            words.entry(item.word(call.interface.receiver.name)).or_insert_with(|| format!("new{class}"));
        }
    }
    words
}

/// The analyser prints its whole library in among the program's own methods.
fn set_unreached_apart(listing: &mut Listing) {
    let Some(main) = listing.main else { return };
    let (mut pending, mut is_reached) = (vec![main], vec![false; listing.definitions.len()]);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_reached[id.index()], true) {
            pending.extend(listing[id].function.callees());
        }
    }
    let unreached: Vec<_> = listing.ids().filter(|id| !is_reached[id.index()]).collect();
    unreached.iter().for_each(|&id| listing[id].position = usize::MAX);
    if let Some(&first) = unreached.first() {
        let own = listing[first].comment.take().map(|comment| format!("\n{comment}")).unwrap_or_default();
        listing[first].comment = Some(format!("`main` reaches nothing from here on.{own}"));
    }
}

fn prune(listing: Listing, kept: Option<FunctionId>) -> (Listing, Vec<Definition>) {
    let program = listing.program();
    let has_pair = |&id: &FunctionId| program[id].nodes().iter().any(|node| matches!(node, Node::Pair(_)));
    let (mut pending, mut stays): (Vec<_>, _) =
        (listing.ids().filter(has_pair).collect(), vec![false; program.id_count()]);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut stays[id.index()], true) {
            pending.extend(program.callers(id));
        }
    }
    let staying = listing.ids().filter(|&id| stays[id.index()] || Some(listing[id].source) == kept);
    let ids: FxHashMap<_, _> = staying.enumerate().map(|(index, id)| (id, FunctionId::new(index))).collect();

    let mut pruned =
        Listing { main: listing.main.and_then(|main| ids.get(&main).copied()), definitions: Vec::new() };
    let mut dropped = Vec::new();
    for (id, definition) in listing.ids().zip(listing.definitions) {
        if !ids.contains_key(&id) {
            dropped.push(definition);
            continue;
        }
        let mut body = Rewriter::default();
        body.copy(
            &definition.function,
            |name| name,
            |body, callee, arguments| match ids.get(&callee) {
                Some(&callee) => body.call(callee, arguments),
                None => body.zero(),
            },
        );
        let function = body.finish(definition.function.arity(), definition.function.name_count());
        pruned.push(Definition { function, ..definition });
    }
    (pruned, dropped)
}
