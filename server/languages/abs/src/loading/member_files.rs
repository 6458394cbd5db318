//! The files of a program, with their items numbered through.

use std::borrow::Cow;
use std::sync::Arc;

use lam_base::{ColumnUnit, FileId, Place, Point, Span};
use lam_front::{Delimiter, ItemId, ItemView, Items};

use super::open_file::OpenFile;
use crate::problem::Spot;
use crate::syntax::AbsItem;
use crate::syntax::tree::Declaration;

#[derive(Clone, Default)]
pub(crate) struct MemberFiles {
    members: Vec<Member>,
}

#[derive(Clone)]
pub(crate) struct Member {
    pub file: Arc<OpenFile>,
    /// How many items the files before it have.
    first: usize,
}

impl Member {
    pub(crate) fn id(&self) -> FileId {
        self.file.parsed.id
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = (ItemId, &AbsItem)> {
        self.file.parsed.ids().map(|item| (self.in_program(item), &self.file.parsed[item]))
    }

    pub(crate) fn declarations(&self) -> impl Iterator<Item = (ItemId, &Declaration)> {
        self.file.declarations().map(|(item, declaration)| (self.in_program(item), declaration))
    }

    fn in_program(&self, item: ItemId) -> ItemId {
        ItemId::new(self.first + item.index())
    }
}

impl MemberFiles {
    pub(super) fn push(&mut self, file: Arc<OpenFile>) -> Member {
        let member = Member { file, first: self.count() };
        self.members.push(member.clone());
        member
    }

    /// The first is the one that the program starts at.
    pub(crate) fn members(&self) -> &[Member] {
        &self.members
    }

    pub(crate) fn member(&self, file: FileId) -> Option<&Member> {
        self.members.iter().find(|member| member.id() == file)
    }

    /// The file of an item, and the id that the item has there.
    pub(crate) fn locate(&self, item: ItemId) -> (&OpenFile, ItemId) {
        let member = &self.members[self.members.partition_point(|member| member.first <= item.index()) - 1];
        (&member.file, ItemId::new(item.index() - member.first))
    }

    pub(crate) fn item(&self, item: ItemId) -> &Arc<AbsItem> {
        let (file, item) = self.locate(item);
        file.parsed.shared(item)
    }

    /// The library has no text to point at, so its spots are at the start of the program.
    pub(crate) fn place(&self, spot: Spot) -> Place {
        let (file, item) = self.locate(spot.item.unwrap_or_default());
        file.parsed.place(item, spot.item.map_or(Span::default(), |_| spot.span))
    }

    /// The line on which a place starts, from 1.
    pub(crate) fn line(&self, place: Place) -> usize {
        let text = self.member(place.file).map(|member| &member.file.text);
        text.map_or(0, |text| text.position(place.span.start, ColumnUnit::Utf8).line as usize) + 1
    }

    pub(crate) fn slice(&self, place: Place) -> Cow<'_, str> {
        self.member(place.file).map(|member| member.file.text.slice(place.span)).unwrap_or_default()
    }
}

impl Items for MemberFiles {
    fn count(&self) -> usize {
        self.members.last().map_or(0, |last| last.first + last.file.parsed.count())
    }

    fn at(&self, point: Point) -> ItemId {
        let member = self.member(point.file);
        member.map(|member| member.in_program(member.file.parsed.at(point))).unwrap_or_default()
    }

    fn get(&self, item: ItemId) -> ItemView<'_> {
        let (file, item) = self.locate(item);
        file.parsed.get(item)
    }

    fn documentation(&self, item: ItemId) -> Option<String> {
        self.item(item).documentation()
    }

    fn delimiters(&self, item: ItemId) -> Vec<(Delimiter, Span)> {
        let (file, item) = self.locate(item);
        file.parsed.delimiters(item)
    }
}
