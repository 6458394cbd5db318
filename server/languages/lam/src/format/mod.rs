//! Where the lines of a definition may break.

#[cfg(test)]
mod properties;
#[cfg(test)]
mod tests;

use lam_front::layout::{Break, Layout, Part, Writer};
use lam_front::parsing::TokenKind;

use crate::syntax::{Head, LamTree, Term, TermKind};

pub(crate) static LAYOUT: Layout<LamTree> = Layout { write: definition, sets_tall_items_apart: false };

fn definition(writer: &mut Writer, tree: &LamTree) {
    let LamTree::Definition(definition) = tree else { return };
    if let Head::Named { parameters, .. } = &definition.head {
        writer.token();
        if let Some(parameters) = parameters {
            names(writer, parameters.names.len());
        }
        writer.space();
        writer.token();
    } else {
        writer.insert("main =");
    }
    writer.continued(Break::Spaced, |writer| term(writer, &definition.body));
}

/// Writes a term whose operators break together with the brackets, or the `=`, around it.
fn term(writer: &mut Writer, whole: &Term) {
    match &whole.kind {
        TermKind::Zero => writer.token(),
        TermKind::Pair { awaits, .. } => {
            names(writer, 2);
            if *awaits {
                writer.token();
            }
        }
        TermKind::Call { arguments, .. } => {
            writer.token();
            names(writer, arguments.names.len());
        }
        TermKind::All(factors) => {
            term(writer, &factors[0]);
            operands(writer, "&", &factors[1..], term);
        }
        TermKind::Any(alternatives) => {
            alternative(writer, &alternatives[0]);
            operands(writer, "+", &alternatives[1..], alternative);
        }
        TermKind::Group(inner) => writer.bracketed(Break::Tight, |writer| term(writer, inner)),
        TermKind::Error(_) => unreachable!("a file with errors is not formatted"),
    }
}

/// A product within a sum breaks only if it must, and is then indented, since `&` binds tighter.
fn alternative(writer: &mut Writer, alternative: &Term) {
    let TermKind::All(factors) = &alternative.kind else { return term(writer, alternative) };
    writer.group(|writer| {
        term(writer, &factors[0]);
        writer.indented(|writer| operands(writer, "&", &factors[1..], term));
    });
}

fn operands(writer: &mut Writer, operator: &'static str, terms: &[Term], write: fn(&mut Writer, &Term)) {
    for operand in terms {
        writer.operator(Break::Spaced, Part::Text(operator.into()));
        write(writer, operand);
    }
}

fn names(writer: &mut Writer, count: usize) {
    if count == 0 {
        return writer.empty_brackets();
    }
    writer.bracketed(Break::Tight, |writer| {
        writer.token();
        for _ in 1..count {
            writer.separator(Break::Fill);
            writer.token();
        }
        if writer.peek() == Some(TokenKind::Comma) {
            writer.skip();
        }
    });
}
