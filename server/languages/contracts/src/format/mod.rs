//! Where the lines of an entry may break.

#[cfg(test)]
mod properties;
#[cfg(test)]
mod tests;

use lam_front::layout::{Break, Layout, Part, Writer};
use lam_front::parsing::TokenKind;

use crate::syntax::{Call, Contract, ContractKind, Field, Interface, Method, Record, RecordKind, Wait};

pub(crate) static LAYOUT: Layout<Method> = Layout { write: method, sets_tall_items_apart: true };

fn method(writer: &mut Writer, method: &Method) {
    writer.token();
    writer.token();
    // Calls never share the header's line, so that they are found by reading down.
    let padding = if method.calls().next().is_some() { Break::Line } else { Break::Spaced };
    if method.interface().is_none() && method.future.is_none() {
        // The main block of 2013 has neither a header nor brackets.
        return writer.continued(padding, |writer| contract(writer, &method.present));
    }
    writer.group(|writer| {
        writer.indented(|writer| {
            writer.line(Break::Spaced);
            header(writer, method);
        });
        writer.line(Break::Spaced);
    });
    writer.bracketed(padding, |writer| {
        contract(writer, &method.present);
        if let Some(future) = &method.future {
            writer.operator(Break::Tight, Part::Hanging(","));
            contract(writer, future);
        }
    });
}

fn header(writer: &mut Writer, method: &Method) {
    if let Some(header) = method.interface() {
        return interface(writer, header);
    }
    // `MAIN method`
    writer.token();
    writer.space();
    writer.token();
}

fn contract(writer: &mut Writer, whole: &Contract) {
    match &whole.kind {
        ContractKind::Zero => writer.token(),
        ContractKind::Wait(pair) => wait(writer, pair),
        ContractKind::Call(invocation) => call(writer, invocation),
        ContractKind::Sequence(elements) => {
            contract(writer, &elements[0]);
            for element in &elements[1..] {
                writer.separator(Break::Line);
                contract(writer, element);
            }
        }
        ContractKind::Union(branches) => operands(writer, "+", branches),
        ContractKind::Parallel(branches) => operands(writer, "||", branches),
        ContractKind::Error => unreachable!("a file with errors is not formatted"),
    }
}

/// The operator hangs in the margin, which shows that it binds less tightly than `;`.
fn operands(writer: &mut Writer, operator: &'static str, branches: &[Contract]) {
    let Some((first, others)) = branches.split_first() else { return writer.empty_brackets() };
    writer.bracketed(Break::Tight, |writer| {
        contract(writer, first);
        for branch in others {
            writer.operator(Break::Spaced, Part::Hanging(operator));
            contract(writer, branch);
        }
    });
}

fn call(writer: &mut Writer, call: &Call) {
    while writer.peek().is_some_and(|kind| kind != TokenKind::Colon) {
        writer.token();
    }
    writer.token();
    writer.continued(Break::Spaced, |writer| {
        interface(writer, &call.interface);
        if let Some(pair) = &call.wait {
            writer.line(Break::Tight);
            writer.token();
            wait(writer, pair);
        }
    });
}

fn wait(writer: &mut Writer, wait: &Wait) {
    writer.bracketed(Break::Tight, |writer| {
        writer.token();
        writer.separator(Break::Fill);
        writer.token();
    });
    if wait.awaits {
        writer.token();
    }
}

/// The receiver, the arguments and the result share one line, or else each starts its own.
fn interface(writer: &mut Writer, interface: &Interface) {
    writer.group(|writer| {
        record(writer, &interface.receiver);
        if !interface.arguments.is_empty() {
            writer.line(Break::Tight);
        }
        list(writer, &interface.arguments, |argument| argument, record);
        writer.line(Break::Spaced);
        writer.token();
        writer.space();
        record(writer, &interface.result);
    });
}

fn record(writer: &mut Writer, whole: &Record) {
    writer.token();
    match &whole.kind {
        RecordKind::Variable => {}
        RecordKind::Object(fields) => list(writer, fields, |field| &field.value, field),
        RecordKind::Future(value) => {
            writer.space();
            writer.token();
            writer.space();
            record(writer, value);
        }
    }
}

fn field(writer: &mut Writer, field: &Field) {
    writer.token();
    writer.token();
    writer.space();
    record(writer, &field.value);
}

/// Arguments or fields. In a long list the plain ones fill lines, and one with fields stands alone.
fn list<T>(writer: &mut Writer, members: &[T], value: fn(&T) -> &Record, write: fn(&mut Writer, &T)) {
    let Some(first) = members.first() else { return writer.empty_brackets() };
    writer.bracketed(Break::Tight, |writer| {
        write(writer, first);
        for neighbours in members.windows(2) {
            let are_plain = !neighbours.iter().map(value).any(has_fields);
            writer.separator(if are_plain { Break::Fill } else { Break::Spaced });
            write(writer, &neighbours[1]);
        }
    });
}

fn has_fields(record: &Record) -> bool {
    match &record.kind {
        RecordKind::Variable => false,
        RecordKind::Object(fields) => !fields.is_empty(),
        RecordKind::Future(value) => has_fields(value),
    }
}
