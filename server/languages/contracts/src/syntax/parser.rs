//! The grammar of one entry, in both printed dialects.

use chumsky::input::{InputRef, MapExtra};
use chumsky::prelude::*;
use lam_base::Span;
use lam_front::parsing::TokenKind::{self, *};
use lam_front::parsing::{Extra, Grammar, Input, SyntaxError, TokenRun, composed, covered, required, token};

use super::mistakes::{WORDING, nameless_entry};
use super::tree::{Call, Contract, ContractKind, Field, Header, Interface, Method, Record, RecordKind, Wait};

type Body = (Contract, Option<Contract>);

pub(crate) fn item_parser<'a>() -> impl Fn(TokenRun<'a>, &mut Vec<SyntaxError>) -> Option<Method> {
    let interface = interface().boxed();
    let sequence = sequence(interface.clone()).boxed();
    let start = just(String).then(required(Colon));
    let end = end().recover_with(via_parser(any().repeated()));

    let unreadable = none_of([OpenBrace, OpenAngle]).repeated().map(|()| Header::Missing);
    let header = interface.map(Header::Interface).recover_with(via_parser(unreadable));
    let no_body = empty().map_with(|(), extra| (error(covered(extra)), None));
    let body =
        single_body(sequence.clone()).or(double_body(sequence.clone())).recover_with(via_parser(no_body));
    let method = start.ignore_then(header).then(body).then_ignore(end);

    let main_2013 =
        start.ignore_then(sequence.clone()).then_ignore(end).map(|body| (Header::Main, (body, None)));
    let main_2017 =
        start.then(just([Name, Name])).map(|_| Header::Main).then(double_body(sequence)).then_ignore(end);

    move |run, errors| {
        if run.kinds[0] != String {
            errors.push(nameless_entry(run.span(0)));
            return None;
        }
        let quoted = run.span(0);
        let closing = u32::from(run.text[quoted][1..].ends_with('"'));
        let name = Span { start: quoted.start + 1, end: quoted.end - closing };
        if name.start == name.end {
            errors.push(nameless_entry(quoted));
        }
        let is_word =
            |index: usize, word| run.kinds.get(index) == Some(&Name) && &run.text[run.span(index)] == word;

        let parts = if let Some(too_deep) = run.too_deep() {
            errors.push(too_deep);
            None
        } else if &run.text[name] == "MAIN.main" && is_word(2, "MAIN") && is_word(3, "method") {
            WORDING.parse(run, &main_2017, errors)
        } else if &run.text[name] == "Main.main" && run.kinds.get(2) != Some(&Variable) {
            WORDING.parse(run, &main_2013, errors)
        } else {
            WORDING.parse(run, &method, errors)
        };
        let (header, (present, future)) = parts.unwrap_or((Header::Missing, (error(run.whole()), None)));
        Some(Method { name, header, present, future, span: run.whole() })
    }
}

/// `{ c }`
fn single_body<'a>(sequence: impl Grammar<'a, Contract>) -> impl Grammar<'a, Body> {
    sequence.delimited_by(just(OpenBrace), closing(CloseBrace)).map(|body| (body, None))
}

/// `< present , future >`
fn double_body<'a>(sequence: impl Grammar<'a, Contract>) -> impl Grammar<'a, Body> {
    let both = sequence.clone().then_ignore(closing(Comma)).then(sequence.map(Some));
    both.delimited_by(just(OpenAngle), closing(CloseAngle))
}

fn record<'a>() -> impl Grammar<'a, Record> {
    recursive(|record| {
        let field = token(Name)
            .then_ignore(just(Colon))
            .then(record.clone())
            .map(|(name, value)| Field { name, value });
        let object =
            field.separated_by(just(Semicolon)).collect().delimited_by(just(OpenBracket), just(CloseBracket));
        let future = just(FutureArrow).ignore_then(record).map(|value| RecordKind::Future(Box::new(value)));
        let kind = object.map(RecordKind::Object).or(future).or_not();
        token(Variable).then(kind).map_with(|(name, kind), extra| Record {
            span: covered(extra),
            name,
            kind: kind.unwrap_or(RecordKind::Variable),
        })
    })
}

fn interface<'a>() -> impl Grammar<'a, Interface> {
    let record = record();
    let arguments =
        record.clone().separated_by(just(Comma)).collect().delimited_by(just(OpenParen), just(CloseParen));
    group((record.clone(), arguments, just(Arrow), record)).map_with(
        |(receiver, arguments, _, result), extra| Interface {
            span: covered(extra),
            receiver,
            arguments,
            result,
        },
    )
}

fn wait<'a>() -> impl Grammar<'a, Wait> {
    let pair = token(Variable).then_ignore(just(Comma)).then(token(Variable));
    pair.delimited_by(just(OpenParen), just(CloseParen))
        .then(just(At).or_not())
        .map_with(|((from, to), at), extra| Wait { span: covered(extra), from, to, awaits: at.is_some() })
}

fn call<'a>(interface: impl Grammar<'a, Interface>) -> impl Grammar<'a, Call> {
    let method = just(Name).ignored().or(just([Bang, Name, Bang]).ignored());
    let qualifier = just([Dot, Name]).and_is(just([Dot, Name, Colon]).not());
    let target = just(Name).then(qualifier.repeated()).ignore_then(one_of([Bang, Dot])).then_ignore(method);
    let wait = just(Dot).ignore_then(wait()).or_not();
    let target = target.map_with(|separator, extra| (covered(extra), entry_name(extra), separator == Bang));
    group((target, just(Colon), interface, wait)).map(
        |((target, method, asynchronous), _, interface, wait)| Call {
            target,
            method,
            asynchronous,
            interface,
            wait,
        },
    )
}

/// The tokens of a call's target without white space, and with `.` for the `!` that makes it asynchronous.
fn entry_name<'a>(extra: &mut MapExtra<'a, '_, Input<'a>, Extra<'a>>) -> Box<str> {
    let tokens: SimpleSpan = extra.span();
    let run = extra.state();
    let word = |index: usize| {
        let is_separator = run.kinds[index] == Bang && run.kinds[index - 1] == Name && index + 1 < tokens.end;
        if is_separator { "." } else { &run.text[run.span(index)] }
    };
    let name: std::string::String = tokens.into_range().map(word).collect();
    if name.is_ascii() { name.into() } else { composed(&name).into() }
}

fn sequence<'a>(interface: impl Grammar<'a, Interface> + 'a) -> impl Grammar<'a, Contract> {
    recursive(|sequence| {
        let more = |operator| {
            just(operator).ignore_then(sequence.clone()).repeated().at_least(1).collect::<Vec<_>>()
        };
        let rest = more(Plus).map(|rest| (true, rest)).or(more(Bars).map(|rest| (false, rest))).or_not();
        let parts = sequence.clone().then(rest).map(|(first, rest)| {
            let (is_union, mut parts) = rest.unwrap_or_default();
            parts.insert(0, first);
            if is_union { ContractKind::Union(parts) } else { ContractKind::Parallel(parts) }
        });
        let open = just(OpenParen).then(just(Variable).not());

        let element = choice((
            just(Zero).map(|_| ContractKind::Zero),
            call(interface).map(|call| ContractKind::Call(Box::new(call))),
            wait().map(ContractKind::Wait),
            just([OpenParen, CloseParen]).map(|_| ContractKind::Parallel(Vec::new())),
            parts.delimited_by(open, closing(CloseParen)),
        ))
        .recover_with(via_parser(skip_to(&[Semicolon, Plus, Bars, Comma]).map(|()| ContractKind::Error)))
        .map_with(|kind, extra| Contract { span: covered(extra), kind });

        element.separated_by(just(Semicolon)).at_least(1).collect::<Vec<_>>().map_with(|parts, extra| {
            match <[Contract; 1]>::try_from(parts) {
                Ok([only]) => only,
                Err(parts) => Contract { span: covered(extra), kind: ContractKind::Sequence(parts) },
            }
        })
    })
}

/// A token that ends a part. When it is not next, whatever comes before it is skipped.
fn closing<'a>(kind: TokenKind) -> impl Grammar<'a, ()> {
    let stops: &[_] = if kind == Comma { &[Comma] } else { &[] };
    just(kind).ignored().recover_with(via_parser(skip_to(stops).then_ignore(just(kind).or_not())))
}

/// Skips to one of `stops` outside brackets, or to the end of the enclosing ones, in linear time.
fn skip_to<'a>(stops: &'static [TokenKind]) -> impl Grammar<'a, ()> {
    custom(move |input: &mut InputRef<'a, '_, Input<'a>, Extra<'a>>| {
        let mut depth = 0;
        while let Some(kind) = input.peek() {
            depth += kind.nesting();
            if depth < 0 || depth == 0 && stops.contains(&kind) {
                break;
            }
            input.skip();
        }
        Ok(())
    })
}

fn error(span: Span) -> Contract {
    Contract { span, kind: ContractKind::Error }
}
