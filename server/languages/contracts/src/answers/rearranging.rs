use lam_base::Span;
use lam_front::{ItemId, Rearranging, Together};

use crate::resolved::ResolvedContracts;
use crate::syntax::{Contract, ContractKind};

impl Rearranging for ResolvedContracts {
    /// Only whole records move. The wait of a call is for its receiver, so neither of those two does.
    fn swappable(&self, id: ItemId, atom: Span) -> Vec<(&str, Span)> {
        let item = &self.file[id];
        let parts = |contract: &Contract| match &contract.kind {
            ContractKind::Wait(wait) if wait.span == atom => {
                Some([wait.from, wait.to].map(|name| (item.word(name), name)).to_vec())
            }
            ContractKind::Call(call) if call.target.start == atom.start => {
                let receiver = call.wait.is_none().then_some(&call.interface.receiver);
                let records = receiver.into_iter().chain(&call.interface.arguments);
                Some(records.map(|record| (item.word(record.name), record.span)).collect())
            }
            _ => None,
        };
        item.tree.iter().flat_map(|method| method.contracts()).find_map(parts).unwrap_or_default()
    }

    fn together(&self, id: ItemId, atoms: [Span; 2]) -> Option<Together> {
        let method = self.file[id].tree.as_ref()?;
        let under = |body| Together::under(body, atoms, Contract::children, |contract| contract.span);
        let (operator, together) = std::iter::once(&method.present).chain(&method.future).find_map(under)?;
        match operator.kind {
            ContractKind::Parallel(_) => Some(together),
            // To move a step past others would change more than the fix says.
            ContractKind::Sequence(_) if together.are_adjacent() => {
                Some(Together { needs_brackets: true, ..together })
            }
            _ => None,
        }
    }
}
