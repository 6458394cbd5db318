//! The builtin functions on numbers, strings, time and tasks.

use num_traits::Signed;

use super::choices::ChoiceKind;
use super::interpreter::{Chance, Machine, Viewpoint};
use super::state::LiveTask;
use crate::run::abort::{Abort, Evaluated, WRONG_TYPE};
use crate::run::code::Native;
use crate::run::code::imperative::ProcedureKind;
use crate::run::fuel::RECORD;
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, Value};
use crate::syntax::tree::BinaryOperator;

/// The back ends throw different things where a builtin function is misused.
const MISUSE: Abort = Abort::Halts(Omission::Builtin);

impl Machine<'_> {
    pub(super) fn builtin(&mut self, native: Native, arguments: &[Value], view: Viewpoint) -> Evaluated {
        let (heap, state) = (&mut self.heap, view.state);
        match (native, arguments) {
            (Native::Min | Native::Max, &[left, right]) => {
                let is_less = self.observed_order(left, right, state)?.is_lt();
                Ok(if is_less == (native == Native::Min) { left } else { right })
            }
            (Native::Abs, &[number @ Value::Float(_)]) => Value::of_float(number.float()?.abs()),
            (Native::Truncate | Native::Numerator, &[whole @ Value::Int(_)]) => Ok(whole),
            (Native::Abs, &[number]) => heap.convert(number, |number| number.abs()),
            (Native::Truncate, &[number]) => heap.convert(number, |number| number.trunc()),
            (Native::Numerator, &[number]) => heap.convert(number, |number| number.into_raw().0.into()),
            (Native::Denominator, &[number]) => heap.convert(number, |number| number.into_raw().1.into()),
            (Native::Float, &[number]) => heap.float_of(number),
            (Native::Rat, &[number]) => {
                // Erlang goes by the decimal digits, which is the same only if they are few.
                if (number.float()? * 1024.0).fract() != 0.0 || number.float()?.abs() > 1e6 {
                    self.omit(Omission::InexactFloat);
                }
                self.heap.exactly(number.float()?)
            }
            (Native::Floor, &[number]) => heap.exactly(number.float()?.floor()),
            (Native::Ceil, &[number]) => heap.exactly(number.float()?.ceil()),
            (Native::Sqrt, &[number]) => Value::of_float(number.float()?.sqrt()),
            // The system's own functions differ in their last bit.
            (Native::Log, &[number]) => Value::of_float(libm::log(number.float()?)),
            (Native::Exp, &[number]) => Value::of_float(libm::exp(number.float()?)),
            (Native::Share, &[_, Value::ZERO]) => Ok(Value::ZERO),
            (Native::Share, &[part, whole]) => heap.arithmetic(BinaryOperator::Divide, part, whole),

            (Native::Strlen, &[text]) => {
                let count = heap.text(text)?.chars().count();
                self.spend(count / 16)?;
                Ok(Value::Int(count as i64))
            }
            (Native::Substr, &[text, first, count]) => self.substring(text, first.small()?, count.small()?),

            (Native::Random, &[Value::Int(bound @ 1..)]) if let Chance::Fixed(number) = view.chance => {
                self.has_called_random = true;
                Ok(Value::Int((number as i64).min(bound - 1)))
            }
            (Native::Random | Native::ReadLine, _) if view.chance != Chance::Chosen => {
                Err(Abort::Halts(Omission::RandomInGuard))
            }
            (Native::Random, &[Value::Int(bound @ 1..)]) => {
                self.spend(RECORD / 2)?;
                Ok(Value::Int(self.choose(ChoiceKind::Random, bound as u64) as i64))
            }
            (Native::Random, _) => Err(MISUSE),
            (Native::ReadLine, _) => {
                self.spend(RECORD / 2)?;
                self.omit(Omission::Input);
                Ok(self.code.lines[self.choose(ChoiceKind::Line, self.code.lines.len() as u64) as usize])
            }

            (Native::Clock, _) => Ok(state.clock),
            (Native::RealTime | Native::Estimated, _) => {
                self.omit(Omission::Measurement);
                Ok(arguments.first().copied().unwrap_or(Value::ZERO))
            }
            (Native::ThisComponent, _) => Ok(state[view.cog()].component),
            (Native::Deadline, _) if view.cog() != state[view.task].cog => {
                Ok(Value::Atom(ConstructorId::INF_DURATION))
            }
            (Native::Deadline, _) => self.time_left(&state[view.task], state.clock),
            (Native::DeadlineOf, &[Value::Future(task)]) => self.time_left(&state[task], state.clock),
            (Native::DestinyOf, &[task]) => Ok(task),
            (Native::Arrival, &[Value::Future(task)]) => {
                heap.construct(ConstructorId::TIME, &[state[task].arrival])
            }
            (Native::Method, &[Value::Future(task)]) => {
                match &self.code.procedure(state[task].procedure).kind {
                    ProcedureKind::Method(name) => heap.store_text(name),
                    _ => Err(WRONG_TYPE),
                }
            }
            _ => self.on_collections(native, arguments, state),
        }
    }

    fn substring(&mut self, text: Value, first: i64, count: i64) -> Evaluated {
        let [first, count] = [first, count].map(|number| usize::try_from(number).map_err(|_| MISUSE));
        let (first, count, text) = (first?, count?, self.heap.text(text)?);
        if first.saturating_add(count) > text.chars().count() {
            return Err(MISUSE);
        }
        let (part, length): (String, _) = (text.chars().skip(first).take(count).collect(), text.len());
        self.spend(length / 4)?;
        self.heap.store_text(&part)
    }

    pub(crate) fn time_left(&mut self, task: &LiveTask, clock: Value) -> Evaluated {
        let Some(deadline) = task.deadline else { return Ok(Value::Atom(ConstructorId::INF_DURATION)) };
        let left = self.heap.subtract(deadline, clock)?;
        let left = self.heap.greatest(left, Value::ZERO)?;
        self.heap.construct(ConstructorId::DURATION, &[left])
    }
}
