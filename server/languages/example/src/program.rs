//! Reading the files of a program, and lowering them to one function.

use std::path::Path;

use lam_base::{Code, Diagnostic, FileId, Place, Span};
use lam_front::{Files, FrontEnd, TextChange};
use lam_model::{Builder, FunctionId, NameId, Pair, Program};

#[derive(Clone, Default)]
pub(crate) struct ExampleProgram {
    /// Each file is one item.
    pub texts: Vec<(FileId, String)>,
    /// By name.
    pub names: Vec<(String, Place)>,
    /// By atom.
    pub waits: Vec<Place>,
    pub errors: Vec<Diagnostic>,
    pub program: Program,
}

impl ExampleProgram {
    pub(crate) fn read(root: FileId, files: &mut dyn Files) -> Self {
        let (mut own, mut body, mut members) = (Self::default(), Builder::default(), vec![root]);
        while let Some(&file) = members.get(own.texts.len()) {
            let (text, mut start) = (files.text(file).contents().into_owned(), 0);
            for line in text.split_inclusive('\n') {
                let place = file.place(Span::new(start, start + line.trim_end().len()));
                start += line.len();
                match line.split_whitespace().collect::<Vec<_>>()[..] {
                    [] => {}
                    ["use", name] => match nearest(files, file, name) {
                        Some(used) if members.contains(&used) => {}
                        Some(used) => members.push(used),
                        None => own.fail(Code::Unreadable, place, format!("there is no file `{name}`")),
                    },
                    [from, "waits", to] => {
                        body.pair(Pair {
                            from: own.name(from, place),
                            to: own.name(to, place),
                            awaits: false,
                        });
                        own.waits.push(place);
                    }
                    _ => own.fail(Code::Syntax, place, "expected `use NAME` or `NAME waits NAME`".to_owned()),
                }
            }
            own.texts.push((file, text));
        }
        body.all(own.waits.len());
        let main = body.finish(0, own.names.len()).broken_if(!own.errors.is_empty());
        Self { program: Program::new([main], Some(FunctionId::default())), ..own }
    }

    fn name(&mut self, name: &str, place: Place) -> NameId {
        NameId::new(self.names.iter().position(|(known, _)| known == name).unwrap_or_else(|| {
            self.names.push((name.to_owned(), place));
            self.names.len() - 1
        }))
    }

    fn fail(&mut self, code: Code, place: Place, message: String) {
        self.errors.push(Diagnostic::new(code, place, message));
    }
}

fn nearest(files: &mut dyn Files, from: FileId, name: &str) -> Option<FileId> {
    for distance in 0.. {
        let around = files.around(from, distance)?;
        let is_named =
            |&file: &FileId| Path::new(&files.name(file)).file_stem().is_some_and(|stem| stem == name);
        if let Some(file) = around.into_iter().find(is_named) {
            return Some(file);
        }
    }
    None
}

impl FrontEnd for ExampleProgram {
    fn files(&self) -> Vec<FileId> {
        self.texts.iter().map(|&(file, _)| file).collect()
    }

    /// Reading everything again is the simplest way to answer as after a fresh open.
    fn edit(&mut self, _: TextChange, files: &mut dyn Files) -> usize {
        *self = Self::read(self.texts[0].0, files);
        self.texts.len()
    }

    fn boxed_clone(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }
}
