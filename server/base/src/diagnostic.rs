//! The one type that feeds the editor, the terminal, JSON and SARIF.

use std::borrow::Cow;

use crate::wording::shortened;
use crate::{Chain, ChainStep, Code, FileId, MAX_FILE_SIZE, Place, Related, Schedule, Severity};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub place: Place,
    /// One line that stands alone.
    pub message: String,
    /// Further lines.
    pub notes: Vec<String>,
    /// What to do, where that is more exact than the remedy of its rule. Show [`Self::help`].
    pub own_help: Option<Cow<'static, str>>,
    /// The other places involved, in the order in which to read them.
    pub related: Vec<Related>,
    pub chain: Option<Chain>,
    /// A run that shows it.
    pub schedule: Option<Box<Schedule>>,
    /// Each is enough by itself. There are several if only the author can tell which is meant.
    pub fixes: Vec<Fix>,
    /// The comment that silences it. Only the reports for programs still list it then.
    pub allowed_by: Option<Place>,
}

/// The edits that make a diagnostic go away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// An imperative, for a menu.
    pub title: String,
    /// In the order of their places, which don't overlap.
    pub edits: Vec<Edit>,
}

/// Puts a text in the place of another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub place: Place,
    pub text: String,
}

impl Diagnostic {
    /// Has the usual severity of its code.
    pub fn new(code: Code, place: Place, message: impl Into<String>) -> Self {
        let (severity, message) = (code.rule().severity, message.into());
        Self {
            code,
            severity,
            place,
            message,
            notes: Vec::new(),
            own_help: None,
            related: Vec::new(),
            chain: None,
            schedule: None,
            fixes: Vec::new(),
            allowed_by: None,
        }
    }

    pub fn too_large(file: FileId) -> Self {
        let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        Self::new(Code::Limit, file.point(0).empty_place(), message).with_help("make the file smaller")
    }

    pub fn with_related(mut self, place: Place, message: impl Into<String>) -> Self {
        self.related.push(Related { place, message: message.into() });
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_help(self, help: impl Into<Cow<'static, str>>) -> Self {
        Self { own_help: Some(help.into()), ..self }
    }

    pub fn with_fix(mut self, fix: Fix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// One line that says what to do.
    pub fn help(&self) -> Cow<'_, str> {
        self.own_help.as_deref().map_or_else(|| self.code.rule().help().into(), Cow::Borrowed)
    }

    /// Whether it is a deadlock that a run has reached.
    pub fn is_confirmed(&self) -> bool {
        self.code == Code::Circularity && self.schedule.is_some()
    }

    /// Whether it is a deadlock that only the lams have.
    pub fn is_unconfirmed(&self) -> bool {
        self.code == Code::Circularity && self.schedule.is_none()
    }

    /// The waits of its cycle, if it has one.
    pub fn waits(&self) -> impl Iterator<Item = Place> {
        self.chain.iter().flat_map(|chain| &chain.steps).map(|step| step.pair)
    }

    /// The steps of its cycle that have a sought pair or call, each with its number.
    pub fn steps_at(&self, is_sought: impl Fn(Place) -> bool) -> impl Iterator<Item = (usize, &ChainStep)> {
        let steps = (1..).zip(self.chain.iter().flat_map(|chain| &chain.steps));
        steps.filter(move |(_, step)| step.places().any(&is_sought))
    }

    /// Every place that it mentions.
    pub fn places_mut(&mut self) -> Vec<&mut Place> {
        let mut places = vec![&mut self.place];
        places.extend(self.related.iter_mut().map(|other| &mut other.place));
        if let Some(Chain { steps, entry, .. }) = &mut self.chain {
            places.extend(steps.iter_mut().flat_map(|step| step.via.iter_mut().chain([&mut step.pair])));
            places.extend(entry.iter_mut().map(|entry| &mut entry.place));
        }
        if let Some(Schedule { cogs, tasks, turns, waits }) = self.schedule.as_deref_mut() {
            places.extend(cogs.iter_mut().map(|cog| &mut cog.made_at));
            places.extend(tasks.iter_mut().map(|task| &mut task.started_at));
            for turn in turns {
                places.extend(turn.choices.iter_mut().map(|choice| &mut choice.place));
                places.push(&mut turn.place);
            }
            places.extend(waits.iter_mut().map(|wait| &mut wait.place));
        }
        places.extend(self.fixes.iter_mut().flat_map(|fix| &mut fix.edits).map(|edit| &mut edit.place));
        places.extend(&mut self.allowed_by);
        places
    }
}

impl Fix {
    /// Writes the name `new` at each place, where `old` stands now.
    pub fn respelling(old: &str, new: &str, places: impl IntoIterator<Item = Place>) -> Self {
        let edits = places.into_iter().map(|place| Edit { place, text: new.to_owned() }).collect();
        Self { title: format!("Change `{}` to `{}`", shortened(old), shortened(new)), edits }
    }
}
