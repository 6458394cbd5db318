use lam_base::wording::listed;
use lam_base::{Code, Diagnostic};
use lam_front::{CallArguments, ItemId, Lowering, Phase, WaitAt, Wording};
use lam_model::{FunctionId, NameId};
use rustc_hash::FxHashMap;

use crate::resolved::ResolvedContracts;
use crate::roles::{Roles, classes, describe_wait};
use crate::syntax::Wait;

/// How many arguments of a call are told.
const ROLES: usize = 3;

impl Wording for ResolvedContracts {
    fn help(&self, diagnostic: &Diagnostic) -> Option<&'static str> {
        (diagnostic.code == Code::Circularity).then(|| match diagnostic.waits().count() {
            1 => "a cog blocks on itself, so await the future before this get, or put the callee in another cog",
            _ => "let the cogs wait for each other in one order only, or turn every get of the cycle into an await",
        })
    }

    /// " with 'a as the receiver". Most arguments are data, so only those on the cycle are told.
    fn arguments_in_words(&self, callee: FunctionId, arguments: &mut dyn CallArguments) -> String {
        let (roles, origins) = (Roles::new(&self.file[self.item_of(callee)]), self.origins(callee));
        let given = (0..arguments.count()).map(NameId::new).filter_map(|parameter| {
            let role =
                arguments.is_on_cycle(parameter).then(|| roles.in_words(&origins.name(parameter)))??;
            Some(format!("{} as {role}", arguments.label(parameter)))
        });
        let given = listed(given, ", ", ROLES);
        let with = if given.is_empty() { "" } else { " with " };
        let is_later = self.phase(callee) == Some(Phase::Later);
        format!("{with}{given}{}", if is_later { "; it returns, and leaves work running" } else { "" })
    }

    /// The records of a call can fill a page.
    fn short_call<'a>(&self, call: &'a str) -> &'a str {
        call.split(':').next().unwrap_or_default()
    }

    fn wait_at(&self, item: ItemId, offset: u32) -> Option<WaitAt<'_>> {
        let &Wait { span, from, to, awaits } = self.wait(item, offset)?;
        Some(WaitAt { span, from: self.file[item].word(from), to: self.file[item].word(to), awaits })
    }

    fn wait_in_words(&self, item: ItemId, offset: u32) -> Option<String> {
        Some(describe_wait(&self.file[item], self.wait(item, offset)?))
    }

    fn role(&self, item: ItemId, name: &str) -> Option<String> {
        Roles::new(&self.file[item]).in_words(name)
    }

    fn class_created_in(&self, item: ItemId, name: &str) -> Option<&str> {
        Roles::new(&self.file[item]).class_created_in(name)
    }

    fn classes(&self, item: ItemId) -> FxHashMap<&str, &str> {
        classes(&self.file[item])
    }
}

impl ResolvedContracts {
    fn wait(&self, item: ItemId, offset: u32) -> Option<&Wait> {
        self.file[item].tree.as_ref()?.waits().find(|wait| wait.span.range().contains(&(offset as usize)))
    }
}
