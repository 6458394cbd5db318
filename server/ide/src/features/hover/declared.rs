//! Hovers on declared names, and on the waits of code whose lams are inferred.

use std::borrow::Cow;
use std::rc::Rc;

use lam_base::{Line, Markup, Place, Point};
use lam_front::{Activity, ActivityKind, Declared, Mention, Scoping, WordKind};

use super::behaviour::describe_behaviour;
use crate::Snapshot;
use crate::features::activities::wait_in_words;
use crate::features::mentions::{bodies, mention_under, one_line};
use crate::features::programs::programs_of;

/// How many implementations of a method are described, and among how many those that run are sought.
const IMPLEMENTATIONS: usize = 3;
const CONSIDERED: usize = 30;

/// What the name under a cursor is, and then what the wait around it is for.
pub(super) fn describe_code(
    snapshot: &Snapshot,
    scoping: &dyn Scoping,
    cursor: Point,
) -> Option<(Place, Markup)> {
    let mention = mention_under(scoping, cursor);
    let (mut content, mut place) = (Markup::default(), None);
    let named = mention.as_ref().and_then(|mention| Some((mention, mention.meanings.first()?)));
    if let Some((mention, declared)) = named {
        place = Some(mention.place);
        describe_declaration(snapshot, scoping, declared, &mut content);
    }
    let wait = describe_waits(snapshot, cursor, &mut content);
    if let Some((mention, declared)) = named {
        describe_bodies(snapshot, mention, declared, &mut content);
    }
    Some((place.or(wait)?, content))
}

fn describe_declaration(
    snapshot: &Snapshot,
    scoping: &dyn Scoping,
    declared: &Declared,
    content: &mut Markup,
) {
    content.source(snapshot.language.id, one_line(declared.header));
    let noun = match declared.kind {
        WordKind::Field => "A field",
        WordKind::Method => "A method",
        WordKind::Constructor => "A constructor",
        _ => "A selector",
    };
    let origin = if declared.places.is_none() { ", in the library." } else { "." };
    match declared.owner {
        Some(owner) => content.paragraph(Line::new(noun).text(" of ").code(owner).text(origin)),
        None if declared.places.is_none() => content.paragraph(Line::new("In the library.")),
        None => {}
    }
    if let Some(documentation) = scoping.documentation_of(declared) {
        content.paragraph(Line::new(documentation));
    }
}

/// As the first program that reaches the wait has it.
fn describe_waits(snapshot: &Snapshot, cursor: Point, content: &mut Markup) -> Option<Place> {
    let waits_in =
        |program: &Snapshot| program.front.conduct().map(|it| it.waits_at(cursor)).unwrap_or_default();
    let own = Some(waits_in(snapshot)).filter(|waits| !waits.is_empty())?;
    let is_known = |wait: &Activity| {
        !wait.partners.is_empty() || matches!(wait.kind, ActivityKind::Passes | ActivityKind::Pauses)
    };
    let mut all = programs_of(snapshot).map(|program| (waits_in(&program), program));
    let (waits, program) =
        all.find(|(waits, _)| waits.iter().any(is_known)).unwrap_or((own, Cow::Borrowed(snapshot)));
    for wait in &waits {
        content.paragraph(wait_in_words(&program, wait, cursor.file));
    }
    let here = cursor.empty_place();
    Some(waits.iter().map(|wait| wait.place).find(|place| place.touches(here)).unwrap_or(here))
}

/// The behaviour of a method or of those that implement it, or that of the init block of a class.
fn describe_bodies(snapshot: &Snapshot, mention: &Mention, declared: &Rc<Declared>, content: &mut Markup) {
    if !matches!(declared.kind, WordKind::Method | WordKind::Class) {
        return;
    }
    let mut unreached = Markup::default();
    for program in programs_of(snapshot) {
        let Some((scoping, conduct)) = program.front.scoping().zip(program.front.conduct()) else { continue };
        let implementations = bodies(scoping, declared);
        let first = implementations.iter().take(CONSIDERED);
        let mut all: Vec<_> =
            first.filter_map(|body| Some((conduct.behaviour(body.name_place()?)?, body))).collect();
        all.retain(|(behaviour, body)| body.kind == WordKind::Method || !behaviour.activities.is_empty());
        all.sort_by_key(|(behaviour, _)| !behaviour.is_reached);

        let mut part = Markup::default();
        for (behaviour, body) in all.iter().take(IMPLEMENTATIONS) {
            match body.owner {
                Some(owner) if declared.is_abstract => {
                    part.paragraph(Line::new("In the class ").code(owner).text(":"))
                }
                None => part.paragraph(Line::new("In its init block:")),
                _ => {}
            }
            describe_behaviour(&program, behaviour, body.name_place(), mention.place.file, &mut part);
        }
        if implementations.len() > IMPLEMENTATIONS {
            part.paragraph(Line::new(format!("It has {} implementations in all.", implementations.len())));
        }
        if all.first().is_some_and(|(behaviour, _)| behaviour.is_reached) {
            if program.root != snapshot.root {
                part.paragraph(Line::new(format!(
                    "That is in the program of {}.",
                    program.workspace().name(program.root)
                )));
            }
            return content.append(part);
        }
        unreached = part;
    }
    content.append(unreached);
}
