//! Values as `toString` gives them.

use super::heap::Heap;
use super::value::Value;
use crate::run::abort::{Evaluated, WRONG_TYPE};
use crate::run::fuel::{OPERATION, SLOT};

enum Unprinted {
    Value(Value),
    Mark(&'static str),
}

impl Heap<'_> {
    /// A string is quoted only inside data. It also tells whether all back ends give this text.
    pub(crate) fn printed(&mut self, value: Value) -> Evaluated<(Value, bool)> {
        if let Value::Text(_) = value {
            return Ok((value, true));
        }
        let mut is_certain = !self.has_references(value);
        let (mut text, mut pending) = (String::new(), vec![Unprinted::Value(value)]);
        while let Some(next) = pending.pop() {
            let word = match next {
                Unprinted::Mark(mark) => mark.to_owned(),
                Unprinted::Value(value) => {
                    let word = self.start_of(value, &mut pending)?;
                    is_certain &= match value {
                        Value::Float(_) => {
                            value == Value::Float(0) || (0.1..1e7).contains(&value.float()?.abs())
                        }
                        Value::Text(_) => !self.text(value)?.contains(|c: char| c == '\\' || c.is_control()),
                        _ => true,
                    };
                    word
                }
            };
            self.fuel.spend(8 * OPERATION + 2 * word.len())?;
            text += &word;
        }
        Ok((self.store_text(&text)?, is_certain))
    }

    /// Leaves what follows the first word in `pending`, last first.
    fn start_of(&mut self, value: Value, pending: &mut Vec<Unprinted>) -> Evaluated<String> {
        let Some((constructor, arguments)) = self.parts(value) else { return self.word(value) };
        let collection = [("list[", Self::LIST), ("set[", Self::SET), ("map[", Self::MAP)]
            .into_iter()
            .find(|(_, spine)| constructor == spine.0 || constructor == spine.1);
        let (start, items, end) = match collection {
            Some((start, spine)) => (start.to_owned(), self.items(spine, value)?, "]"),
            None if arguments.is_empty() => return Ok(self.name_of(constructor).to_owned()),
            None => (format!("{}(", self.name_of(constructor)), arguments.to_vec(), ")"),
        };
        self.fuel.spend(4 * SLOT * items.len())?;
        pending.push(Unprinted::Mark(end));
        for (index, &item) in items.iter().enumerate().rev() {
            pending.push(Unprinted::Value(item));
            pending.extend((index > 0).then_some(Unprinted::Mark(",")));
        }
        Ok(start)
    }

    fn word(&mut self, value: Value) -> Evaluated<String> {
        Ok(match value {
            Value::Null => "null".to_owned(),
            Value::Int(number) => number.to_string(),
            Value::Ratio(_) => match self.fraction(value)?.into_raw() {
                (whole, one) if one == 1.into() => whole.to_string(),
                (numerator, denominator) => format!("{numerator}/{denominator}"),
            },
            Value::Float(_) => format!("{:?}", value.float()?),
            Value::Text(_) => format!("\"{}\"", self.text(value)?.replace('"', "\\\"")),
            Value::Object(object) => format!("Object:{}", object.index()),
            Value::Future(task) => format!("Fut:{}", task.index()),
            _ => return Err(WRONG_TYPE),
        })
    }
}
