//! Splits the symbols into the classes that a list of sets can tell apart.
//!
//! The sets' boundaries cut the domain into intervals, and each set refines the partition of those
//! intervals. All later stages have one column per class, so `\p{L}` costs what `[a-z]` costs.

use super::{ClassId, Domain, Symbol, SymbolSet};
use crate::collections::CollectVec;

/// A partition of all symbols, surrogates included. Classes are ordered by their least symbol.
#[derive(Clone, Debug)]
pub struct Classes {
    domain: Domain,
    /// The first symbol of each interval, ascending from 0.
    starts: Vec<Symbol>,
    of_interval: Vec<ClassId>,
    members: Vec<SymbolSet>,
}

impl Classes {
    /// The coarsest partition in which each of `sets`, given as ranges, is a union of classes.
    pub fn new(domain: Domain, sets: &[&[(Symbol, Symbol)]]) -> Self {
        let mut starts = vec![0];
        for &(low, high) in sets.iter().copied().flatten() {
            starts.extend([low, high + 1]);
        }
        starts.retain(|&start| start <= domain.max());
        starts.sort_unstable();
        starts.dedup();

        let mut labels = vec![0; starts.len()];
        // For each label: the last set that split it, and the label of the part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        for (set, ranges) in sets.iter().enumerate() {
            for &(low, high) in *ranges {
                let mut interval = starts.partition_point(|&start| start < low);
                while interval < starts.len() && starts[interval] <= high {
                    let label = labels[interval];
                    if splits[label].0 != set {
                        splits[label] = (set, splits.len());
                        splits.push((usize::MAX, 0));
                    }
                    labels[interval] = splits[label].1;
                    interval += 1;
                }
            }
        }
        Self::from_labels(domain, &starts, &labels)
    }

    /// The partition in which intervals with equal labels form a class.
    fn from_labels(domain: Domain, starts: &[Symbol], labels: &[usize]) -> Self {
        let mut ids = vec![None; labels.iter().max().map_or(0, |max| max + 1)];
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = Vec::new();
        let mut classes = Self {
            domain,
            starts: Vec::new(),
            of_interval: Vec::new(),
            members: Vec::new(),
        };
        for (interval, (&start, &label)) in starts.iter().zip(labels).enumerate() {
            let class = *ids[label].get_or_insert_with(|| {
                ranges.push(Vec::new());
                ClassId::new(ranges.len() - 1)
            });
            let end = starts
                .get(interval + 1)
                .map_or(domain.max(), |next| next - 1);
            ranges[class.index()].push((start, end));
            if classes.of_interval.last() != Some(&class) {
                classes.starts.push(start);
                classes.of_interval.push(class);
            }
        }
        classes.members = ranges.into_iter().map(SymbolSet::new).collect_vec();
        classes
    }

    /// The partition that joins the classes with equal `labels`.
    pub(super) fn joined(&self, labels: &[usize]) -> Self {
        let labels = self
            .of_interval
            .iter()
            .map(|class| labels[class.index()])
            .collect_vec();
        Self::from_labels(self.domain, &self.starts, &labels)
    }

    /// What the symbols are.
    pub fn domain(&self) -> Domain {
        self.domain
    }

    /// The number of classes.
    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// Every class.
    pub fn ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.count()).map(ClassId::new)
    }

    /// The symbols of `class`. The set is empty for a class of nothing but surrogates.
    pub fn members(&self, class: ClassId) -> &SymbolSet {
        &self.members[class.index()]
    }

    /// One symbol of `class`.
    pub fn representative(&self, class: ClassId) -> Symbol {
        self.members(class)
            .ranges()
            .first()
            .map_or(super::NO_CHARACTER, |range| range.0)
    }

    /// The class of `symbol`.
    pub fn of(&self, symbol: Symbol) -> ClassId {
        self.of_interval[self.starts.partition_point(|&start| start <= symbol) - 1]
    }

    /// The classes that have a symbol in `set`, in order.
    pub fn within(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut found = Vec::new();
        for &(low, high) in set.ranges() {
            let first = self.starts.partition_point(|&start| start <= low) - 1;
            let end = self.starts.partition_point(|&start| start <= high);
            found.extend_from_slice(&self.of_interval[first..end]);
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The first symbol and the class of each maximal interval within one class, in order.
    pub fn intervals(&self) -> impl Iterator<Item = (Symbol, ClassId)> + '_ {
        self.starts
            .iter()
            .copied()
            .zip(self.of_interval.iter().copied())
    }
}
