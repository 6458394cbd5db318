//! The inferred types as a lam program for people.

use lam_base::wording::listed;
use lam_front::{Phase, Printable, Refusal};
use lam_model::{FunctionId, Listing, Program, Rewriter, SourceNames};

use super::copies::first_copies;
use super::narrator::Narrator;
use crate::infer::world::ContextId;

const HEADING: &str = "\
The behavioural types of an ABS program, without the waits that can lie on no cycle.
Names are cogs and tasks. `m.now` is the states while m waits, and `m.later` what it leaves running.
(c, f) holds the cog c until the task f ends. (t, f)@ awaits f, and (f, c)@ says that f needs c.
A cog that is not known exactly is `x.in` to be waited for, and `x.out` to wait from.
`none` is null, or a cog that is on no cycle.";

const HEADING_OF_NOTHING: &str = "No wait of this ABS program can lie on a cycle, so its types keep none.";

/// How many objects the comment on a function names.
const NAMED_OBJECTS: usize = 4;

impl Narrator<'_> {
    pub(crate) fn lowered(self, program: &Program) -> Result<Printable, Refusal> {
        let firsts = first_copies(program, |id| {
            let (function, context) = (self.function(id), self.context(self.function(id).context));
            (
                function.context == ContextId::ROOT,
                context.body,
                context.loop_site,
                function.phase == Phase::Now,
            )
        });
        let mut copies = vec![Vec::new(); firsts.len()];
        program.ids().for_each(|id| copies[firsts[id.index()].index()].push(id));
        let calling_firsts = |id| {
            let (function, mut body) = (&program[id], Rewriter::default());
            body.copy(
                function,
                |name| name,
                |body, callee, arguments| body.call(firsts[callee.index()], arguments),
            );
            body.finish(function.arity(), function.name_count())
        };
        let merged = Program::new(program.ids().map(calling_firsts), program.main());
        let spell = |id: FunctionId| self.spellings(id, &copies[id.index()]);
        let listing =
            Listing::new(&merged, program.main().as_slice(), spell).map_err(|_| Refusal::Invalid)?;
        let heading = if listing.definitions.len() == 1 { HEADING_OF_NOTHING } else { HEADING };
        Ok(Printable { listing, heading: heading.to_owned() })
    }

    fn spellings(self, id: FunctionId, copies: &[FunctionId]) -> SourceNames {
        let function = self.function(id);
        let names = function.names.iter().map(|name| name.spelling.as_str().into()).collect();
        if function.context == ContextId::ROOT {
            return SourceNames { name: "main".into(), names, comment: None };
        }
        let loop_site = self.context(function.context).loop_site;
        let (class, member) = self.class_and_member(function.context);
        let class = class.unwrap_or("main");
        let looping = if loop_site.is_some() { ".loop" } else { "" };
        let phase = if function.phase == Phase::Now { "now" } else { "later" };

        let of_loop = loop_site.filter(|_| !self.is_library(function.context)).map(|site| {
            format!("The loop at line {}.", self.sources.line(self.own_site(function.context, site)))
        });
        let object = |&copy: &FunctionId| {
            let object = self.context(self.function(copy).context).object;
            let line = self.sources.line(self.birth_site(object)?);
            Some((line, self.object_name(object)))
        };
        let objects: std::collections::BTreeSet<_> = copies.iter().filter_map(object).collect();
        let named = objects.iter().map(|(line, name)| format!("`{name}` (line {line})"));
        let of_objects = (!objects.is_empty()).then(|| format!("On {}.", listed(named, ", ", NAMED_OBJECTS)));
        let comment =
            of_loop.into_iter().chain(of_objects).reduce(|first, second| format!("{first} {second}"));
        SourceNames { name: format!("{class}.{member}{looping}.{phase}").into(), names, comment }
    }
}
