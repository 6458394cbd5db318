//! Lowers one class, or the main block.

use std::collections::BTreeSet;
use std::sync::Arc;

use lam_base::{Code, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::body::{BodyLowering, LoweredBody, Members};
use super::members::{fields, implemented, init, method, recovery};
use super::reader::ClassReader;
use crate::core::{Body, BodyId, BodyKind, Class, ClassId, Holds, Method, Name};
use crate::names::{Answer, FlatClass, Query, hidden_name, is_http_callable};
use crate::problem::{Problem, Spot, the};
use crate::syntax::tree::CodeBlock;

/// A class or the main block, lowered.
#[derive(Default)]
pub(super) struct Unit {
    pub class: Option<Arc<Class>>,
    pub bodies: Vec<Arc<Body>>,
    /// By body, and then by site.
    pub sites: Vec<Vec<Spot>>,
    pub problems: Vec<Problem>,
    /// While these stay the same, so does the lowering of the same text.
    pub answers: Vec<(Query, Answer)>,
    pub has_conditions: bool,
    pub created: Vec<(ClassId, Holds)>,
    /// The methods that its interfaces declare and it lacks, each with the error to give if that matters.
    pub lacking: Vec<(Name, Problem)>,
}

impl Unit {
    pub(super) fn of_main<'a>(mut reader: ClassReader<'a, '_>, main: &'a CodeBlock) -> Self {
        let members = Members { class: None, fields: &[], methods: &FxHashSet::default() };
        reader.is_quiet = main.has_error;
        let mut body =
            BodyLowering::new(&mut reader, members, Span { end: main.span.start + 1, ..main.span });
        body.code(&main.statements);
        let mut unit = Self::default();
        unit.add(body.finish(BodyKind::Main), BodyId::default());
        unit.finish(reader)
    }

    /// Its bodies get the ids from `first` on.
    pub(super) fn of_class<'a>(
        mut reader: ClassReader<'a, '_>,
        flat: &FlatClass<'a>,
        id: ClassId,
        first: BodyId,
    ) -> Self {
        let mut unit = Self::default();
        reader.lacks_members = flat.is_incomplete;
        let (implemented, fields) = (implemented(&mut reader, flat), fields(&mut reader, flat));
        let members = Members { class: Some(id), fields: &fields, methods: &flat.method_names().collect() };
        let init = Some(init(&mut reader, members, flat)).filter(|init| !init.body.block.is_empty());
        let init = init.map(|body| unit.add(body, first));
        let recovery =
            (!flat.tree.recover.is_empty()).then(|| unit.add(recovery(&mut reader, members, flat), first));

        let (mut methods, mut seen) = (Vec::new(), FxHashMap::default());
        for versions in &flat.methods {
            let (newest, written) = (versions.len() - 1, &versions[0].tree.signature.name);
            let (name, spot) = (written.as_str(), versions[0].from.home.spot(written.span));
            if let Some(earlier) = seen.insert(name, spot) {
                reader.problems.push(Problem::duplicate(&the("method", name), spot, earlier));
                continue;
            }
            // An interface that is unknown may expose any method.
            let is_exposed = implemented.has_unknown
                || implemented.methods.get(name) == Some(&true)
                || versions.iter().any(|version| is_http_callable(&version.tree.signature));
            let mut wanted = BTreeSet::from([newest]);
            while let Some(version) = wanted.pop_last() {
                let body = method(&mut reader, members, versions[version], &versions[..version]);
                wanted.extend(&body.originals);
                let name = if version == newest { name.into() } else { hidden_name(name, version) };
                methods.push(Method {
                    name,
                    body: unit.add(body, first),
                    is_http_callable: is_exposed && version == newest,
                });
            }
        }
        let name = &flat.tree.name;
        for method in
            implemented.methods.keys().filter(|method| !flat.is_incomplete && !seen.contains_key(&***method))
        {
            let message =
                format!("{} lacks {} of its interface", the("class", name.last()), the("method", method));
            unit.lacking.push((
                method.clone(),
                Problem::new(Code::UndefinedFunction, flat.from.home.spot(name.span), message)
                    .with_help("add the method to the class"),
            ));
        }
        // A forgotten `implements` must not keep `this` out of the parameters that it is passed to.
        let is_typed = !implemented.has_unknown && !flat.implements.is_empty();
        unit.class = Some(Arc::new(Class {
            name: name.last().into(),
            interfaces: is_typed.then(|| implemented.interfaces.iter().copied().collect()),
            fields: fields.into(),
            parameter_count: flat.tree.parameters.len(),
            init,
            recovery,
            methods: methods.into(),
            is_ambient: flat.from.home.item.is_none() && name.text == "DeploymentComponent",
        }));
        unit.finish(reader)
    }

    fn add(&mut self, lowered: LoweredBody, first: BodyId) -> BodyId {
        self.bodies.push(Arc::new(lowered.body));
        self.sites.push(lowered.sites);
        BodyId::new(first.index() + self.bodies.len() - 1)
    }

    fn finish(self, reader: ClassReader) -> Self {
        Self {
            problems: reader.problems,
            answers: reader.answers.into_iter().collect(),
            created: reader.created,
            has_conditions: reader.has_conditions,
            ..self
        }
    }
}
