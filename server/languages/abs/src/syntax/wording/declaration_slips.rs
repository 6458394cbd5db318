//! Slips in declarations and their members.

use lam_front::parsing::{Curable, SyntaxError};

use super::braces::UNOPENED;
use super::scene::Scene;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::shapes::{after_annotations, starts_method, starts_statement};

pub(super) fn explain(scene: &Scene) -> Option<SyntaxError> {
    between_declarations(scene).or_else(|| in_header(scene)).or_else(|| in_members(scene))
}

fn between_declarations(scene: &Scene) -> Option<SyntaxError> {
    if !scene.is_between_declarations() {
        return None;
    }
    match scene.after {
        [CloseBrace, ..] => scene.on_next("this `}` closes nothing").help(UNOPENED).fix(""),
        [Adds | Modifies | Removes, ..] => scene
            .on_next(format!("{} stands only in a delta", scene.quote(scene.at)))
            .help("start one above it, with `delta Name;`"),
        rest if starts_method(rest) => scene
            .on_next("this method is outside any class")
            .help("move it into one, or make it a function, which starts with `def`"),
        [Upper, Lower, OpenParen, ..] => {
            scene.on_next("this function lacks its keyword").help("start it with `def`").fix_before("def ")
        }
        rest if starts_statement(rest) => scene
            .on_next("this statement is outside any block")
            .help("move it into a method, or into the main block `{ … }`"),
        _ => None,
    }
}

fn in_header(scene: &Scene) -> Option<SyntaxError> {
    let at = scene.at;
    match (after_annotations(scene.before), scene.after) {
        ([Class, ..], [Extends, ..]) => scene
            .on_next("a class extends nothing")
            .help("write `implements` for an interface, or `uses` in its body for a trait")
            .fix("implements"),
        ([Interface, Upper], [Implements, ..]) => {
            scene.on_next("an interface implements nothing").write("extends")
        }
        ([Class | Interface, Upper], [Less, ..]) => {
            scene.on_next("only data types and functions have type parameters").help("write the types out")
        }
        ([Def], [Lower, OpenParen, ..]) => scene
            .on_next("this function has no type")
            .help("write it before the name, as in `def Int f() = 1;`"),
        ([Def, .., CloseParen], [OpenBrace, ..]) if scene.expects(Equals) => {
            let returned = scene.next_outside_brackets(at + 1, Semicolon).filter(|&end| {
                scene.after.get(1) == Some(&Return) && scene.run.kinds.get(end + 1) == Some(&CloseBrace)
            });
            scene
                .on_next("a function's body is no block")
                .help("write one expression after `=`, as in `def Int f() = 1;`")
                .fix_at(
                    returned.map(|end| scene.run.cover(at, end + 2)),
                    returned.map(|end| format!("= {}", scene.source(at + 2..end + 1))).unwrap_or_default(),
                )
        }
        ([Import, module @ .., Upper], [Dot, Star, ..]) => {
            let first = at - 1 - module.len();
            scene
                .on_next("`.*` imports nothing")
                .help("write `import * from Module;`")
                .fix_at(scene.run.cover(first, at + 2), format!("* from {}", scene.source(first..at)))
        }
        ([Data, ..], [Comma, ..]) if scene.expects(Bar) => {
            scene.on_next("`,` does not part constructors").help("write `|`").fix(" |")
        }
        _ => None,
    }
}

fn in_members(scene: &Scene) -> Option<SyntaxError> {
    let keyword = after_annotations(scene.run.kinds).first();
    let starts_member = scene.part.is_empty() && scene.expects(Recover);
    match (scene.part, scene.after) {
        ([.., CloseParen], [OpenBrace, ..]) if keyword == Some(&Interface) => {
            let is_empty = scene.after.get(1) == Some(&CloseBrace);
            let body = is_empty.then(|| scene.run.after(scene.at - 1).to(scene.run.span(scene.at + 1)));
            scene.on_next("a method of an interface has no body").help("end it with `;`").fix_at(body, ";")
        }
        ([.., Lower], [Semicolon | Equals, ..])
            if keyword == Some(&Interface) && !scene.part.contains(&OpenParen) =>
        {
            let brackets = (scene.after[0] == Semicolon).then(|| scene.run.after(scene.at - 1));
            scene
                .on_previous("an interface has no fields")
                .help("make it a method, with brackets")
                .fix_at(brackets, "()")
        }
        ([.., CloseParen], [Semicolon, ..]) if scene.expects(OpenBrace) && keyword == Some(&Class) => scene
            .on_next("expected a body in braces, found `;`")
            .help("give the method one, even an empty `{ }`")
            .fix(" { }"),
        ([Upper], [OpenParen, ..]) if keyword == Some(&Class) && scene.text(scene.start) == scene.text(1) => {
            scene
                .on_previous("a class has no constructor")
                .help("write the parameters after the class's name, and the body as an init block `{ … }`")
        }
        (_, [Def, ..]) if starts_member => scene
            .on_next("a class has no `def` in it")
            .help("leave it out for a method, or move a function out of the class"),
        (_, [Lower, OpenParen, ..])
            if scene.part.is_empty() && !scene.expects(Lower) && scene.expects(Upper) =>
        {
            scene
                .on_next("this method lacks the type of its result")
                .help(format!("start with that, as in `Unit {}()`", scene.text(scene.at)))
                .fix_before("Unit ")
        }
        (_, rest) if starts_member && starts_statement(rest) => scene
            .on_next("this statement is outside any block")
            .help("move it into a method, or into the init block `{ … }`"),
        _ => None,
    }
}
