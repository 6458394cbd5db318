//! The waits of a declaration as they are written.
//!
//! It recurses as deep as the parser lets statements nest.

use lam_base::Span;

use crate::syntax::tree::{
    CallStyle, ClassChange, Declaration, DeclarationKind, EffectKind, ExpressionKind, GuardKind,
    MethodDeclaration, MethodSet, ModuleChangeKind, SourceStatement, StatementKind, TraitExpression,
    TraitOperation,
};

pub(crate) struct SourceWait<'a> {
    pub form: WaitForm,
    /// That of its site in the core program.
    pub span: Span,
    pub statement: &'a SourceStatement,
    pub setting: WaitSetting,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum WaitForm {
    Get {
        future: Span,
    },
    /// `between` is the text from the receiver to the method, which has the dot.
    SyncCall {
        between: Span,
        is_on_this: bool,
    },
    /// `await o!m()`, or the `f?` of an await.
    Await,
    /// A `suspend`, or a guard that is a condition or a duration.
    Pause,
}

#[derive(Clone, Copy)]
pub(crate) struct WaitSetting {
    /// The name of the method or class around it, or the brace that opens the main block.
    pub owner: Span,
    pub may_await: bool,
    /// If not, it is the whole body of a branch or a loop.
    pub is_in_block: bool,
}

/// In the order of the text, within each method.
pub(crate) fn waits_in(tree: &Declaration) -> Vec<SourceWait<'_>> {
    let mut finder = WaitFinder(Vec::new());
    finder.declaration(tree);
    finder.0
}

struct WaitFinder<'a>(Vec<SourceWait<'a>>);

impl<'a> WaitFinder<'a> {
    fn declaration(&mut self, tree: &'a Declaration) {
        let setting = |owner, may_await| WaitSetting { owner, may_await, is_in_block: true };
        let main = match &tree.kind {
            DeclarationKind::Main(block) => Some(block),
            DeclarationKind::Product(product) => product.main.as_ref(),
            _ => None,
        };
        if let Some(block) = main {
            self.block(&block.statements, setting(Span { end: block.span.start + 1, ..block.span }, true));
        }
        match &tree.kind {
            DeclarationKind::Class(class) => {
                let blocks = class.init.iter().flat_map(|init| &init.statements);
                let all = blocks.chain(class.recover.iter().map(|arm| &arm.body));
                all.for_each(|statement| self.statement(statement, setting(class.name.span, false)));
                class.traits.iter().for_each(|used| self.traits(used));
                class.methods.iter().for_each(|method| self.method(method));
            }
            DeclarationKind::Trait(declared) => self.traits(&declared.value),
            DeclarationKind::Delta(delta) => {
                delta.changes.iter().for_each(|change| self.change(&change.kind))
            }
            _ => {}
        }
    }

    fn change(&mut self, change: &'a ModuleChangeKind<Declaration>) {
        match change {
            ModuleChangeKind::Adds(tree) => self.declaration(tree),
            ModuleChangeKind::ModifiesClass { changes, .. } => {
                for change in changes {
                    if let ClassChange::Methods(operation) = change {
                        self.operation(operation);
                    }
                }
            }
            _ => {}
        }
    }

    fn traits(&mut self, expression: &'a TraitExpression) {
        self.set(&expression.base);
        expression.operations.iter().for_each(|operation| self.operation(operation));
    }

    fn operation(&mut self, operation: &'a TraitOperation) {
        if let TraitOperation::Adds(set) | TraitOperation::Modifies(set) = operation {
            self.set(set);
        }
    }

    fn set(&mut self, set: &'a MethodSet) {
        if let MethodSet::Methods(all) = set {
            all.iter().for_each(|method| self.method(method));
        }
    }

    fn method(&mut self, MethodDeclaration { signature, body }: &'a MethodDeclaration) {
        let may_await = signature.annotations.iter().all(|annotation| annotation.name() != Some("Atomic"));
        self.block(
            &body.statements,
            WaitSetting { owner: signature.name.span, may_await, is_in_block: true },
        );
    }

    fn block(&mut self, statements: &'a [SourceStatement], setting: WaitSetting) {
        statements
            .iter()
            .for_each(|statement| self.statement(statement, WaitSetting { is_in_block: true, ..setting }));
    }

    fn statement(&mut self, statement: &'a SourceStatement, setting: WaitSetting) {
        use StatementKind::*;
        let inner = WaitSetting { is_in_block: false, ..setting };
        let mut add = |form, span| self.0.push(SourceWait { form, span, statement, setting });
        match &statement.kind {
            Declare { value: Some(value), .. }
            | Assign { value, .. }
            | Rebind { value, .. }
            | Evaluate(value)
            | Return(value) => match &value.kind {
                EffectKind::Get(future) => add(WaitForm::Get { future: future.span }, value.span),
                EffectKind::Call { mode: CallStyle::Await, .. } => add(WaitForm::Await, value.span),
                EffectKind::Call { mode: CallStyle::Sync, receiver, method, .. } => {
                    let between = Span { start: receiver.span.end, end: method.span.start };
                    add(
                        WaitForm::SyncCall { between, is_on_this: receiver.kind == ExpressionKind::This },
                        value.span,
                    );
                }
                _ => {}
            },
            Suspend => add(
                WaitForm::Pause,
                Span { end: statement.span.start + "suspend".len() as u32, ..statement.span },
            ),
            Await(guards) => guards.iter().for_each(|guard| {
                add(
                    if let GuardKind::Future(_) = guard.kind { WaitForm::Await } else { WaitForm::Pause },
                    guard.span,
                );
            }),
            Block(statements) => self.block(statements, setting),
            If { branches, otherwise } => {
                branches
                    .iter()
                    .map(|(_, body)| body)
                    .chain(otherwise.as_deref())
                    .for_each(|it| self.statement(it, inner));
            }
            While { body, .. } | Foreach { body, .. } => self.statement(body, inner),
            Switch { arms, .. } => arms.iter().for_each(|arm| self.statement(&arm.body, inner)),
            Try { body, catches, finally } => {
                [&**body]
                    .into_iter()
                    .chain(catches.iter().map(|arm| &arm.body))
                    .for_each(|it| self.statement(it, inner));
                finally.iter().for_each(|it| self.statement(it, WaitSetting { may_await: false, ..inner }));
            }
            _ => {}
        }
    }
}
