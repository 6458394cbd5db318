//! The places and names of contexts and objects.

use lam_base::Place;
use lam_base::wording::shortened;
use lam_model::FunctionId;

use crate::core::{BodyKind, Core, Site, SiteId, Sources};
use crate::infer::lams::{ContextLegend, FunctionLegend, Legend};
use crate::infer::world::{ContextId, ObjectId};

#[derive(Clone, Copy)]
pub(crate) struct Narrator<'a> {
    pub core: &'a Core,
    pub legend: &'a Legend,
    pub sources: &'a dyn Sources,
}

impl<'a> Narrator<'a> {
    pub(super) fn function(self, id: FunctionId) -> &'a FunctionLegend {
        &self.legend.functions[id.index()]
    }

    pub(super) fn context(self, id: ContextId) -> &'a ContextLegend {
        &self.legend.contexts[id.index()]
    }

    pub(super) fn is_library(self, context: ContextId) -> bool {
        self.sources.is_library(self.context(context).body)
    }

    /// A site of the library is told by the user's call that first led there.
    pub(super) fn own_site(self, mut context: ContextId, mut id: SiteId) -> Site {
        while let Some(call) = self.context(context).first_call.filter(|_| self.is_library(context)) {
            (context, id) = call;
        }
        Site { body: self.context(context).body, id }
    }

    pub(super) fn place(self, context: ContextId, id: SiteId) -> Place {
        self.sources.place(self.own_site(context, id))
    }

    /// The class of a context, unless it is the main block, and its method or block.
    pub(super) fn class_and_member(self, context: ContextId) -> (Option<&'a str>, &'a str) {
        let body = &self.core.bodies[self.context(context).body.index()];
        let member = match &body.kind {
            BodyKind::Method(name) => name,
            BodyKind::Init => "init",
            BodyKind::Recovery => "recover",
            BodyKind::Main => "block",
        };
        (body.class.map(|class| &*self.core.classes[class.index()].name), member)
    }

    pub(super) fn is_method(self, context: ContextId) -> bool {
        matches!(self.core.bodies[self.context(context).body.index()].kind, BodyKind::Method(_))
    }

    /// "`Fork.grab`", or "the init block of `Fork`".
    pub(crate) fn body_in_words(self, context: ContextId) -> String {
        let (class, member) = self.class_and_member(context);
        let class = shortened(class.unwrap_or_default());
        match self.core.bodies[self.context(context).body.index()].kind {
            BodyKind::Method(_) => format!("`{class}.{}`", shortened(member)),
            BodyKind::Init => format!("the init block of `{class}`"),
            BodyKind::Recovery => format!("the recovery block of `{class}`"),
            BodyKind::Main => "the main block".to_owned(),
        }
    }

    /// The library's variables mean nothing to the user, so an object that it makes goes by its class.
    pub(super) fn object_name(self, object: ObjectId) -> &'a str {
        let birth = &self.legend.births[object.index()];
        match birth.class.filter(|_| self.is_library(birth.context)) {
            Some(class) => &self.core.classes[class.index()].name,
            None => &birth.name,
        }
    }

    /// The `new` of an object, unless the runtime made it.
    pub(super) fn birth_site(self, object: ObjectId) -> Option<Site> {
        let birth = &self.legend.births[object.index()];
        (birth.context != ContextId::ROOT).then(|| self.own_site(birth.context, birth.site))
    }
}
