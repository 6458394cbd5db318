//! Runs pure code, on a stack of its own so that a program's recursion is not ours.

use super::interpreter::{Chance, Machine, Viewpoint};
use crate::core::InterfaceId;
use crate::run::abort::{Abort, Evaluated, NO_MATCH, WRONG_TYPE, truth};
use crate::run::code::pure::{Formula, Operation, PatternCode, Storage};
use crate::run::fuel::{OPERATION, SLOT};
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, Heap, Value};
use crate::syntax::tree::BinaryOperator;

/// How many values and calls the stack of pure code may hold.
const MAX_STACK: usize = 1_000_000;

/// One call of a function or a lambda.
#[derive(Clone, Copy)]
struct StackLevel {
    next: u32,
    /// Where its temporaries start. A lambda shares those of the code around it.
    base: u32,
    /// Where its arguments started, and its result goes.
    floor: u32,
}

impl Machine<'_> {
    /// `&&` and `||` skip their right side where they can. The Erlang back end never does, so a second
    /// pass finds out whether that would matter.
    pub(super) fn evaluate(&mut self, formula: Formula, given: &[Value], view: Viewpoint) -> Evaluated {
        self.has_skipped = false;
        let result = self.run(formula, given, view);
        if self.has_skipped && !self.omissions.contains_key(&Omission::StrictOperator) {
            match self.run(formula, given, Viewpoint { is_strict: true, chance: Chance::Forbidden, ..view }) {
                Err(Abort::Interrupted(interrupt)) => return Err(interrupt.into()),
                strict if strict != result => self.omit(Omission::StrictOperator),
                _ => {}
            }
        }
        result
    }

    fn run(&mut self, formula: Formula, given: &[Value], view: Viewpoint) -> Evaluated {
        self.stack.clear();
        self.stack.extend(given);
        let (code, mut callers) = (self.code, Vec::new());
        let mut level = self.enter(formula, given.len() as u32)?;
        loop {
            self.spend(OPERATION)?;
            let (operation, base) = (&code.operations[level.next as usize], level.base as usize);
            level.next += 1;
            let called = match *operation {
                Operation::Leave => {
                    let result = self.pop();
                    let Some(caller) = callers.pop() else { return Ok(result) };
                    self.stack.truncate(level.floor as usize);
                    self.stack.push(result);
                    level = caller;
                    continue;
                }
                Operation::Call(function, count) => self.enter(code.functions[function.index()], count)?,
                Operation::Apply(function, count) => {
                    self.apply(self.stack[base + function as usize], count)?
                }
                _ => {
                    level.next = self.operate(operation, level, view)?.unwrap_or(level.next);
                    continue;
                }
            };
            if self.stack.len() + callers.len() > MAX_STACK {
                return Err(Abort::Halts(Omission::DeepRecursion));
            }
            callers.push(std::mem::replace(&mut level, called));
        }
    }

    fn enter(&mut self, formula: Formula, count: u32) -> Evaluated<StackLevel> {
        if count != formula.parameters {
            return Err(WRONG_TYPE);
        }
        self.spend(OPERATION + formula.temporaries as usize / 4)?;
        let base = self.stack.len() as u32 - count;
        self.stack.resize((base + formula.temporaries) as usize, Value::Null);
        Ok(StackLevel { next: formula.start, base, floor: base })
    }

    fn apply(&mut self, function: Value, count: u32) -> Evaluated<StackLevel> {
        match function {
            Value::Function(function) => self.enter(self.code.functions[function.index()], count),
            Value::Lambda { start, base } if matches!(self.code.operations[start as usize], Operation::Parameters(wanted) if wanted == count) => {
                Ok(StackLevel { next: start + 1, base, floor: self.stack.len() as u32 - count })
            }
            _ => Err(WRONG_TYPE),
        }
    }

    fn pop(&mut self) -> Value {
        self.stack.pop().unwrap_or_default()
    }

    /// Gives where to jump, if anywhere.
    #[inline]
    fn operate(
        &mut self,
        operation: &Operation,
        level: StackLevel,
        view: Viewpoint,
    ) -> Evaluated<Option<u32>> {
        let (base, top) = (level.base as usize, self.stack.last().copied().unwrap_or_default());
        let result = match *operation {
            Operation::Constant(value) => value,
            Operation::Read(storage) => self.read(storage, base, view)?,
            Operation::This => view.this,
            Operation::Destiny => Value::Future(view.task),
            Operation::Bind(temporary) => {
                self.stack[base + temporary as usize] = self.pop();
                return Ok(None);
            }
            Operation::Jump(to) => return Ok(Some(to)),
            Operation::JumpUnless(to) => return Ok((!truth(self.pop())?).then_some(to)),
            Operation::Settle { by, right_may_fail, to } => {
                let skips = truth(top)? == by && !view.is_strict;
                self.has_skipped |= skips && right_may_fail;
                return Ok(skips.then_some(to));
            }
            Operation::Pop => {
                self.pop();
                return Ok(None);
            }
            Operation::Match(ref pattern, to) => {
                return Ok((!self.fits(pattern, top, base, view)?).then_some(to));
            }
            Operation::Lambda(over) => {
                self.stack.push(Value::Lambda { start: level.next, base: level.base });
                return Ok(Some(over));
            }
            Operation::Construct(constructor, count) => {
                let first = self.stack.len() - count as usize;
                let term = self.heap.construct(constructor, &self.stack[first..])?;
                self.stack.truncate(first);
                if constructor == ConstructorId::INSERT {
                    self.observe_order(term);
                }
                term
            }
            Operation::List(count) => {
                let items = self.stack.split_off(self.stack.len() - count as usize);
                self.heap.collection(Heap::LIST, &items)?
            }
            Operation::Native(native, count) => {
                let arguments: smallvec::SmallVec<[_; 3]> =
                    self.stack.drain(self.stack.len() - count as usize..).collect();
                self.spend(SLOT / 2)?;
                self.builtin(native, &arguments, view)?
            }
            Operation::Binary(operator) => {
                let (right, left) = (self.pop(), self.pop());
                self.binary(operator, left, right, view)?
            }
            Operation::NoMatch => return Err(NO_MATCH),
            Operation::Halt(omission) => return Err(Abort::Halts(omission)),
            _ => {
                self.pop();
                self.unary(operation, top, view)?
            }
        };
        self.stack.push(result);
        Ok(None)
    }

    fn unary(&mut self, operation: &Operation, operand: Value, view: Viewpoint) -> Evaluated {
        Ok(match *operation {
            Operation::Not => (!truth(operand)?).into(),
            Operation::Negate => self.heap.negate(operand)?,
            Operation::Implements(interface) => self.implements(operand, interface, view)?.into(),
            Operation::Cast(interface) if self.implements(operand, interface, view)? => operand,
            Operation::Cast(_) => Value::Null,
            Operation::Select(ref places) => {
                let (constructor, arguments) = self.heap.parts(operand).ok_or(WRONG_TYPE)?;
                arguments[places.iter().find(|(owner, _)| *owner == constructor).ok_or(NO_MATCH)?.1 as usize]
            }
            Operation::Show(is_printed) => {
                let (text, is_certain) = self.heap.printed(operand)?;
                if !is_printed && !is_certain {
                    self.omit(Omission::UncertainText);
                }
                text
            }
            Operation::ExpectInt if self.heap.is_fractional(operand) => {
                self.omit(Omission::FractionAsInt);
                self.heap.convert(operand, |number| number.trunc())?
            }
            _ => operand,
        })
    }

    fn binary(&mut self, operator: BinaryOperator, left: Value, right: Value, view: Viewpoint) -> Evaluated {
        use BinaryOperator::*;
        let mut order = || self.observed_order(left, right, view.state);
        Ok(match operator {
            Equal => (left == right).into(),
            NotEqual => (left != right).into(),
            Less => order()?.is_lt().into(),
            LessOrEqual => order()?.is_le().into(),
            Greater => order()?.is_gt().into(),
            GreaterOrEqual => order()?.is_ge().into(),
            Add if matches!(left, Value::Text(_)) => {
                let text = [self.heap.text(left)?, self.heap.text(right)?].concat();
                self.heap.store_text(&text)?
            }
            Add | Subtract | Multiply | Divide | Remainder => self.heap.arithmetic(operator, left, right)?,
            And => (truth(left)? & truth(right)?).into(),
            Or => (truth(left)? | truth(right)?).into(),
            Equivalent | Implies => return Err(WRONG_TYPE),
        })
    }

    fn read(&self, storage: Storage, base: usize, view: Viewpoint) -> Evaluated {
        Ok(match (storage, view.this) {
            (Storage::Temporary(index), _) => self.stack[base + index as usize],
            (Storage::Local(index), _) => view.locals[index as usize],
            (Storage::Field(index), Value::Object(this)) => view.state[this].fields[index as usize],
            (Storage::Field(_), _) => return Err(WRONG_TYPE),
        })
    }

    /// It binds the temporaries from `base` on, and recurses as deep as the parser lets patterns nest.
    pub(super) fn fits(
        &mut self,
        pattern: &PatternCode,
        value: Value,
        base: usize,
        view: Viewpoint,
    ) -> Evaluated<bool> {
        self.spend(OPERATION)?;
        match pattern {
            PatternCode::Anything => {}
            PatternCode::Binds(temporary) => self.stack[base + *temporary as usize] = value,
            PatternCode::Equals(constant) => return Ok(value == *constant),
            PatternCode::EqualsVariable(storage) => return Ok(value == self.read(*storage, base, view)?),
            PatternCode::Unresolved => return Err(Abort::Halts(Omission::Unresolved)),
            PatternCode::Parts(wanted, parts) => {
                if self.heap.parts(value).ok_or(WRONG_TYPE)?.0 != *wanted {
                    return Ok(false);
                }
                if *wanted == ConstructorId::INSERT {
                    self.observe_order(value);
                }
                for (index, part) in parts.iter().enumerate() {
                    if !self.fits(part, self.heap.parts(value).ok_or(WRONG_TYPE)?.1[index], base, view)? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    fn implements(&self, object: Value, interface: InterfaceId, view: Viewpoint) -> Evaluated<bool> {
        let Value::Object(object) = object else { return Ok(false) };
        let interfaces = self.code.class(view.state[object].class).interfaces.as_ref();
        Ok(interfaces.ok_or(Abort::Halts(Omission::Unresolved))?.contains(&interface))
    }
}
