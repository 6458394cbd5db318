use lam_base::Span;
use lam_front::parsing::TokenKind;
use lam_front::{Definitions, ItemId, Items, NameList, Slips};

use crate::resolved::ResolvedContracts;
use crate::syntax::Interface;

impl Slips for ResolvedContracts {
    /// The analyser counts its names off the alphabet, so that any two look like a slip. It prints
    /// a constructor for every class, which tells its entries from short ones written by hand.
    fn may_have_typos(&self, id: ItemId) -> bool {
        let Some(method) = &self.file[id].tree else { return false };
        let is_counted = |name: &str| {
            name.len() <= "'abc".len() && name.bytes().skip(1).all(|byte| byte.is_ascii_lowercase())
        };
        let class = self.file.get(id).name.rsplit_once('.').map_or("", |(class, _)| class);
        let has_constructor = match method.interface() {
            Some(_) => self.lookup(&format!("{class}.!init!")).is_some(),
            None => method.calls().any(|call| call.method.ends_with(".!init!")),
        };
        let interfaces = method.calls().map(|call| &call.interface).chain(method.interface());
        let mut cogs =
            interfaces.map(|it| it.receiver.name).chain(method.waits().flat_map(|wait| [wait.from, wait.to]));
        !(has_constructor && cogs.all(|cog| is_counted(self.file[id].word(cog))))
    }

    fn are_told_apart(&self, id: ItemId, names: [&str; 2]) -> bool {
        let item = &self.file[id];
        let Some(method) = &item.tree else { return false };
        let has_both =
            |spans: &[Span]| names.iter().all(|&name| spans.iter().any(|&at| item.word(at) == name));
        method.waits().any(|wait| has_both(&[wait.from, wait.to]))
            || method
                .calls()
                .any(|call| has_both(&call.interface.records().map(|it| it.name).collect::<Vec<_>>()))
    }

    /// A cog that is given to a call holds a new object, so only one that stands in waits alone is stray.
    fn is_stray(&self, id: ItemId, name: &str) -> bool {
        let Some(method) = &self.file[id].tree else { return false };
        let is_it = |span| self.file[id].word(span) == name;
        method.waits().any(|wait| is_it(wait.from) || is_it(wait.to))
            && !method.calls().any(|call| call.interface.parts().any(|record| is_it(record.name)))
    }

    /// A method seldom uses all its fields, or its result.
    fn expects_use(&self, id: ItemId, parameter: Span) -> bool {
        let has = |header: &Interface| {
            header.arguments.iter().chain([&header.receiver]).any(|record| record.name == parameter)
        };
        self.header(id).is_none_or(has)
    }

    fn name_lists(&self, id: ItemId) -> Vec<NameList<'_>> {
        let Some(method) = &self.file[id].tree else { return Vec::new() };
        let tokens = self.file[id].tokens();
        let list = |(callee, interface): (_, &Interface)| {
            let next =
                tokens.get(tokens.partition_point(|token| token.span.start < interface.receiver.span.end));
            let open = next.filter(|token| token.kind == TokenKind::OpenParen)?.span.end;
            Some(NameList::new(callee, open, interface.arguments.last().map(|last| last.span)))
        };
        let calls = method.calls().map(|call| (Some(&*call.method), &call.interface));
        method.interface().map(|header| (None, header)).into_iter().chain(calls).filter_map(list).collect()
    }
}
