//! The grammar of one definition. Every part recovers, so there is always a tree.

use chumsky::prelude::*;
use lam_base::Span;
use lam_front::parsing::TokenKind::{self, *};
use lam_front::parsing::{Curable, Grammar, SyntaxError, TokenRun, covered, required, token};
use smallvec::SmallVec;

use super::mistakes::{WORDING, main_lacks_equals};
use super::tree::{Definition, Head, LamTree, MAIN, Names, Term, TermKind};

/// `alone` says that the item is the whole file.
pub(crate) fn item_parser<'a>(
    alone: bool,
) -> impl Fn(TokenRun<'a>, &mut Vec<SyntaxError>) -> Option<LamTree> {
    let body = term(atom(), &[Comma, Equals, At, CloseParen]);
    let named = head().then_ignore(required(Equals)).then(body.clone());
    let only_head = head().lazy();

    move |run, errors| {
        if run.kinds == [OpenParen] && !alone {
            return Some(LamTree::OpenTuple(run.whole()));
        }
        let introduced = matches!(run.kinds, [Comma | Semicolon, _, ..]);
        let may_be_main = if introduced { run.kinds[0] == Comma && !alone } else { alone };
        let (run, closes_tuple) = without_ending(run.slice(usize::from(introduced)..run.kinds.len()));
        let has_head = !introduced && has_head(run.kinds);

        let parts = if let Some(error) = run.too_deep() {
            errors.push(error);
            let head = if has_head { WORDING.parse(run, &only_head, &mut Vec::new()) } else { None };
            Some((head.unwrap_or(Head::Missing), missing(run.whole())))
        } else if has_head {
            WORDING.parse(run, &named, errors)
        } else {
            WORDING.parse(run, &body, errors).map(|body| {
                // A file of one call defines nothing to call, so that is a header which is still being typed.
                let is_header = alone && matches!(body.kind, TermKind::Call { .. });
                (bare_head(&run, &body, may_be_main && !is_header, errors), body)
            })
        };
        let (head, body) = parts?;
        check_parameters(&run, &head, errors);
        Some(LamTree::Definition(Definition { head, body, span: run.whole(), closes_tuple }))
    }
}

/// Takes off a last `;` or `,`, and the `)` that would close a tuple.
fn without_ending(run: TokenRun) -> (TokenRun, Option<Span>) {
    let trim =
        |end: usize| if matches!(run.kinds[..end], [_, .., Comma | Semicolon]) { end - 1 } else { end };
    let end = trim(run.kinds.len());
    let depth: isize = run.kinds.iter().map(|kind| kind.nesting()).sum();
    if depth < 0 && matches!(run.kinds[..end], [_, .., CloseParen]) {
        let mut open = 0;
        let matched_so_far = run.kinds[..end - 1].iter().all(|kind| {
            open += kind.nesting();
            open >= 0
        });
        if matched_so_far {
            return (run.slice(0..trim(end - 1)), Some(run.span(end - 1)));
        }
    }
    (run.slice(0..end), None)
}

/// Whether the tokens start with a header, even one that lacks its `=`.
fn has_head(kinds: &[TokenKind]) -> bool {
    let after_list = || kinds.iter().skip_while(|kind| **kind != CloseParen).nth(1);
    kinds[0] == Name && (kinds.contains(&Equals) || matches!(after_list(), Some(Name | OpenParen | Zero)))
}

fn bare_head(run: &TokenRun, body: &Term, is_main: bool, errors: &mut Vec<SyntaxError>) -> Head {
    // An error in its first term may be that of a header.
    let first_term = body.descendants().find(|term| term.children().is_empty()).unwrap_or(body);
    let starts_well =
        |error: &SyntaxError| error.span.start >= first_term.span.end && first_term.span != body.span;
    if is_main && errors.iter().all(starts_well) {
        return Head::ImpliedMain;
    }
    if !errors.is_empty() {
        return Head::Missing;
    }
    let stray = SyntaxError::new(body.span, "this term belongs to no definition");
    errors.push(match body.kind {
        TermKind::Call { function, .. } if &run.text[function] == MAIN => main_lacks_equals(function),
        TermKind::Call { function, .. } => stray
            .help(format!(
                "write `=` and a body after it to define {}, or `main =` before it",
                run.quote(function)
            ))
            .fix_after(" = 0")
            .fix_before("main = "),
        _ => stray.help("write `main =` before it").fix_before("main = "),
    });
    Head::Missing
}

fn check_parameters(run: &TokenRun, head: &Head, errors: &mut Vec<SyntaxError>) {
    let &Head::Named { name, parameters: None } = head else { return };
    if &run.text[name] == MAIN || run.kinds.get(1) != Some(&Equals) {
        return;
    }
    let quoted = run.quote(name);
    let error = if run.text[name].eq_ignore_ascii_case(MAIN) {
        SyntaxError::new(name, format!("{quoted} is not the main lam, whose name is in lower case"))
            .write(MAIN)
    } else {
        SyntaxError::new(name, format!("{quoted} needs a list of parameters, since only `main` goes without"))
            .help("add one, even an empty `()`")
            .fix_after("()")
    };
    errors.insert(0, error);
}

fn head<'a>() -> impl Grammar<'a, Head> {
    token(Name).then(names().or_not()).map(|(name, parameters)| Head::Named { name, parameters })
}

/// `(x, y, z)`
fn names<'a>() -> impl Grammar<'a, Names> {
    let collect = |mut names: SmallVec<_>, name| {
        names.push(name);
        names
    };
    empty()
        .map(|()| SmallVec::new())
        .foldl(token(Name).separated_by(just(Comma)).allow_trailing(), collect)
        .delimited_by(just(OpenParen), just(CloseParen))
        .recover_with(via_parser(loose_names().map(SmallVec::from_vec)))
        .map_with(|names, extra| Names { span: covered(extra), names })
}

/// The names of a list whose commas or closing bracket are wrong.
fn loose_names<'a>() -> impl Grammar<'a, Vec<Span>> {
    let separators = one_of([Comma, Zero, Semicolon]).repeated();
    let names = token(Name).then_ignore(separators).repeated().collect();
    just(OpenParen).then(separators).ignore_then(names).then_ignore(just(CloseParen).or_not())
}

fn atom<'a>() -> impl Grammar<'a, Term> {
    recursive(|atom| {
        let no_list = empty().map_with(|(), extra| Names { span: covered(extra), names: SmallVec::new() });
        let call = token(Name)
            .then(names().recover_with(via_parser(no_list)))
            .map(|(function, arguments)| TermKind::Call { function, arguments: Box::new(arguments) });

        // A pair and a group both start with `(`. Two tokens more tell them apart, so no term is read twice.
        let like_a_pair = just(OpenParen).then(just(Name).then_ignore(just(OpenParen).not()).or(just(Comma)));
        let broken_pair = like_a_pair.rewind().ignore_then(loose_names()).then_ignore(just(At).or_not());
        let pair = token(Name)
            .then_ignore(just(Comma))
            .then(token(Name))
            .delimited_by(just(OpenParen), just(CloseParen))
            .then(just(At).or_not())
            .map(|((from, to), at)| TermKind::Pair { from, to, awaits: at.is_some() })
            .recover_with(via_parser(broken_pair.map(TermKind::Error)));

        let group = term(atom, &[Comma, Equals, At])
            .delimited_by(just(OpenParen), required(CloseParen))
            .map(|term| TermKind::Group(Box::new(term)));

        choice((call, pair, group, just(Zero).map(|_| TermKind::Zero)))
            .map_with(|kind, extra| Term { span: covered(extra), kind })
            .recover_with(via_parser(empty().map_with(|(), extra| missing(covered(extra)))))
    })
}

/// Atoms joined by `&` and `+`. Tokens in `stray`, or none at all, stand in for a missing `&`.
fn term<'a>(atom: impl Grammar<'a, Term>, stray: &'static [TokenKind]) -> impl Grammar<'a, Term> {
    let skipped = one_of(stray).repeated().at_least(1).then(one_of([Ampersand, Plus]).or_not()).ignored();
    let no_operator = one_of([Name, OpenParen, Zero]).rewind().ignored();
    let operator =
        one_of([Ampersand, Plus, Semicolon]).recover_with(via_parser(skipped.or(no_operator).to(Ampersand)));
    atom.clone().map(Sum::of).foldl(operator.then(atom).repeated(), Sum::then).map(Sum::finish)
}

fn missing(span: Span) -> Term {
    Term { span, kind: TermKind::Error(Vec::new()) }
}

/// A sum of products under construction. Its lists are flat, so long chains make no deep tree.
struct Sum {
    alternatives: Vec<Term>,
    factors: Vec<Term>,
    last: Term,
}

impl Sum {
    fn of(first: Term) -> Self {
        Self { alternatives: Vec::new(), factors: Vec::new(), last: first }
    }

    fn then(mut self, (operator, next): (TokenKind, Term)) -> Self {
        let last = std::mem::replace(&mut self.last, next);
        if operator == Ampersand {
            self.factors.push(last);
        } else {
            self.alternatives.push(joined(std::mem::take(&mut self.factors), last, TermKind::All));
        }
        self
    }

    fn finish(self) -> Term {
        joined(self.alternatives, joined(self.factors, self.last, TermKind::All), TermKind::Any)
    }
}

fn joined(mut terms: Vec<Term>, last: Term, kind: fn(Vec<Term>) -> TermKind) -> Term {
    let Some(first) = terms.first() else { return last };
    let span = first.span.to(last.span);
    terms.push(last);
    Term { span, kind: kind(terms) }
}
