use lam_base::wording::{LISTED_NAMES, listed, shortened};
use lam_front::parsing::composed;
use lam_front::{Definitions, ItemId, Items, Occurrence};

use crate::occurrences::occurrences;
use crate::recovery::entry_name;
use crate::resolved::ResolvedContracts;
use crate::syntax::Record;

impl Definitions for ResolvedContracts {
    fn items(&self) -> &dyn Items {
        &self.file
    }

    fn lookup(&self, name: &str) -> Option<ItemId> {
        self.methods.lookup(&composed(name))
    }

    /// It has only the outer names of the header.
    fn signature(&self, id: ItemId) -> String {
        let name = shortened(self.file.get(id).name);
        let Some(header) = self.header(id) else { return format!("\"{name}\"") };
        let spelt = |record: &Record| shortened(&self.file[id].text[record.name]);
        let arguments = listed(header.arguments.iter().map(spelt), ", ", LISTED_NAMES);
        format!("\"{name}\": {}({arguments}) -> {}", spelt(&header.receiver), spelt(&header.result))
    }

    fn occurrences(&self, item: ItemId) -> Vec<Occurrence<'_>> {
        occurrences(&self.file[item], self)
    }

    /// An asynchronous call is written with `!`, and must stay so.
    fn respelt_call(&self, spelt: &str, other: &str) -> String {
        let is_asynchronous = spelt.matches('!').count() > entry_name(spelt).matches('!').count();
        match other.rsplit_once('.') {
            Some((class, method)) if is_asynchronous => format!("{class}!{method}"),
            _ => other.to_owned(),
        }
    }

    fn search_word<'a>(&self, function: &'a str) -> &'a str {
        function.rsplit(['.', '!']).find(|word| !word.is_empty()).unwrap_or("")
    }
}
