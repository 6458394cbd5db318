//! The objects, tasks or cogs of a state. A copy of the state shares those that neither changes.

use std::rc::Rc;

pub(crate) trait Record: Clone {
    /// The steps that a copy costs.
    fn weight(&self) -> usize;
}

#[derive(Clone)]
pub(crate) struct Slots<T> {
    records: Vec<Rc<T>>,
    /// Those that nothing refers to. They keep their old records until they are used again.
    free: Vec<u32>,
    /// The weight of what has been made or copied, and is not paid for yet.
    pub(super) owed: usize,
}

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self { records: Vec::new(), free: Vec::new(), owed: 0 }
    }
}

impl<T: Record> Slots<T> {
    pub(crate) fn len(&self) -> usize {
        self.records.len()
    }

    pub(super) fn get(&self, index: usize) -> &T {
        &self.records[index]
    }

    pub(super) fn get_mut(&mut self, index: usize) -> &mut T {
        let record = &mut self.records[index];
        if Rc::strong_count(record) > 1 {
            self.owed += record.weight();
        }
        Rc::make_mut(record)
    }

    pub(super) fn add(&mut self, record: T) -> usize {
        self.owed += record.weight();
        let Some(index) = self.free.pop() else {
            self.records.push(Rc::new(record));
            return self.records.len() - 1;
        };
        self.records[index as usize] = Rc::new(record);
        index as usize
    }

    pub(crate) fn keep_only(&mut self, is_used: impl Fn(usize) -> bool) {
        self.free = (0..self.records.len() as u32).rev().filter(|&index| !is_used(index as usize)).collect();
    }
}
