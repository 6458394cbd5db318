//! Slips in declarations and their members.

use lam_front::parsing::SyntaxError;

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
        [CloseBrace, ..] => scene.on_next("this `}` closes nothing"),
        [Adds | Modifies | Removes, ..] => {
            scene.on_next(format!("{} stands only in a delta, after `delta Name;`", scene.quote(scene.at)))
        }
        rest if starts_method(rest) => {
            scene.on_next("a method stands in a class, and a function starts with `def`")
        }
        [Upper, Lower, OpenParen, ..] => scene.on_next("a function starts with `def`"),
        rest if starts_statement(rest) => {
            scene.on_next("a statement stands in a method, or in the main block `{ … }`")
        }
        _ => None,
    }
}

fn in_header(scene: &Scene) -> Option<SyntaxError> {
    match (after_annotations(scene.before), scene.after) {
        ([Class, ..], [Extends, ..]) => {
            scene.on_next("a class extends nothing: it `implements` interfaces, and `uses` traits")
        }
        ([Interface, Upper], [Implements, ..]) => scene.on_next("an interface `extends` others"),
        ([Class | Interface, Upper], [Less, ..]) => {
            scene.on_next("only data types and functions have type parameters")
        }
        ([Def], [Lower, OpenParen, ..]) => {
            scene.on_next("a function's type stands before its name, as in `def Int f() = 1;`")
        }
        ([Def, .., CloseParen], [OpenBrace, ..]) if scene.expects(Equals) => {
            scene.on_next("a function's body is one expression after `=`, as in `def Int f() = 1;`")
        }
        ([Import, .., Upper], [Dot, Star, ..]) => {
            scene.on_next("all names of a module are imported with `import * from Module;`")
        }
        ([Data, ..], [Comma, ..]) if scene.expects(Bar) => scene.on_next("a `|` stands between constructors"),
        _ => None,
    }
}

fn in_members(scene: &Scene) -> Option<SyntaxError> {
    let keyword = after_annotations(scene.run.kinds).first();
    let starts_member = scene.part.is_empty() && scene.expects(Recover);
    match (scene.part, scene.after) {
        ([.., CloseParen], [OpenBrace, ..]) if keyword == Some(&Interface) => {
            scene.on_next("a method of an interface has no body: end it with `;`")
        }
        ([.., Lower], [Semicolon | Equals, ..])
            if keyword == Some(&Interface) && !scene.part.contains(&OpenParen) =>
        {
            scene.on_previous("an interface has only methods, and they need brackets")
        }
        ([.., CloseParen], [Semicolon, ..]) if scene.expects(OpenBrace) && keyword == Some(&Class) => {
            scene.on_next("expected a body in braces, found `;`")
        }
        ([Upper], [OpenParen, ..]) if keyword == Some(&Class) && scene.text(scene.start) == scene.text(1) => {
            scene.on_previous(
                "a class has no constructor: it has parameters after its name, and an init block `{ … }`",
            )
        }
        (_, [Def, ..]) if starts_member => {
            scene.on_next("a method has no `def`, and a function stands outside the class")
        }
        (_, [Lower, OpenParen, ..])
            if scene.part.is_empty() && !scene.expects(Lower) && scene.expects(Upper) =>
        {
            scene.on_next(format!(
                "a method starts with the type of its result, as in `Unit {}()`",
                scene.text(scene.at)
            ))
        }
        (_, rest) if starts_member && starts_statement(rest) => {
            scene.on_next("a statement stands in a method, or in the init block `{ … }`")
        }
        _ => None,
    }
}
