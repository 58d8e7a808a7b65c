//! Finds the choices of a pattern that the next symbol decides.
//!
//! It goes through each sequence backwards with the FIRST set of what follows, as for the FOLLOW sets of a
//! grammar. A repetition whose own symbols cannot follow it becomes possessive, and so does one
//! after which the match is sure. A pattern in which that holds everywhere is *one-pass*.

use super::look_around::Direction;
use super::{
    ByteMask, Choice, ClassSet, Finality, Greed, Haystack, Look, LookAround, Part, Repeat, Run,
    Scope,
};
use crate::automata::{Polarity, SetId};

/// Beyond so many classes, a FIRST set is only as exact as its bytes.
const MAX_WIDE_CLASSES: usize = 8;

/// What the paths from some place can go on with.
#[derive(Clone, Debug, Default)]
pub struct FirstSet {
    /// The next byte, where one of them leads to a match.
    pub bytes: ByteMask,
    /// Whether one may lead to a match at the end of the input.
    pub admits_end: bool,
    /// Whether one leads to a match whatever follows.
    is_sure: bool,
    /// The bytes beyond ASCII that do not come from `wide`.
    plain: ByteMask,
    /// The classes that tell which characters the other such bytes start.
    wide: Vec<SetId>,
}

impl FirstSet {
    fn sure() -> Self {
        Self {
            admits_end: true,
            is_sure: true,
            ..Self::of_bytes(ByteMask::ALL)
        }
    }

    fn of_bytes(bytes: ByteMask) -> Self {
        Self {
            bytes,
            plain: bytes & !ByteMask::ASCII,
            ..Self::default()
        }
    }

    fn of_class(class: SetId, classes: &ClassSet) -> Self {
        let members = classes.get(class);
        Self {
            bytes: members.first_bytes(),
            wide: Vec::from_iter(members.wide.is_some().then_some(class)),
            ..Self::of_bytes(members.narrow)
        }
    }

    fn add(&mut self, other: &Self) {
        self.bytes |= other.bytes;
        self.plain |= other.plain;
        self.admits_end |= other.admits_end;
        self.is_sure |= other.is_sure;
        for class in &other.wide {
            if !self.wide.contains(class) {
                self.wide.push(*class);
            }
        }
        if self.wide.len() > MAX_WIDE_CLASSES {
            (self.plain, self.wide) = (self.bytes & !ByteMask::ASCII, Vec::new());
        }
    }

    /// Whether some input may go on as both FIRST sets allow.
    fn meets(&self, other: &Self, classes: &ClassSet) -> bool {
        let wide = |class: &SetId| classes.get(*class).wide.as_deref();
        let meets_theirs = |ours: &super::WideSet| {
            other
                .wide
                .iter()
                .filter_map(wide)
                .any(|theirs| ours.meets(theirs))
        };
        self.admits_end && other.admits_end
            || self.bytes.meets(other.bytes)
                && (self
                    .bytes
                    .meets(other.bytes & ByteMask::ASCII | other.plain)
                    || self.plain.meets(other.bytes)
                    || self.wide.iter().filter_map(wide).any(meets_theirs))
    }

    /// The FIRST set in front of an assertion that has this one after it.
    fn before(self, look: Look) -> Self {
        let allowed = match look {
            Look::End | Look::Limit => ByteMask::NONE,
            Look::LineEnd => ByteMask::single(b'\n'),
            Look::CrlfEnd => ByteMask::single(b'\n') | ByteMask::single(b'\r'),
            _ => {
                return Self {
                    is_sure: false,
                    ..self
                };
            }
        };
        Self {
            admits_end: self.admits_end,
            ..Self::of_bytes(self.bytes & allowed)
        }
    }

    /// The FIRST set in front of a look-ahead that has this one after it, and needs one of `bytes` next.
    /// It may hold at the end of the input if it `admits_end`.
    fn within(self, bytes: ByteMask, admits_end: bool) -> Self {
        Self {
            bytes: self.bytes & bytes,
            plain: self.plain & bytes,
            admits_end: self.admits_end && admits_end,
            is_sure: false,
            wide: self.wide,
        }
    }

    fn finality(&self) -> Finality {
        if self.is_sure {
            Finality::Final
        } else {
            Finality::Revocable
        }
    }
}

/// Gives all choices and repetitions in a whole pattern their FIRST sets.
pub(super) fn add(parts: &mut [Part], classes: &mut ClassSet, haystack: Haystack, scope: Scope) {
    // Where every match counts, none makes the others needless.
    let after_all = FirstSet {
        is_sure: scope != Scope::EveryPrefix,
        ..FirstSet::sure()
    };
    Analysis { classes, haystack }.sequence(parts, after_all);
}

struct Analysis<'a> {
    classes: &'a mut ClassSet,
    haystack: Haystack,
}

impl Analysis<'_> {
    /// The FIRST set in front of `parts`, where `follow` is the one after them.
    fn first(&self, parts: &[Part], follow: &FirstSet) -> FirstSet {
        let reads =
            |part: &Part| matches!(part, Part::Literal(_) | Part::Run(Run { min: 1.., .. }));
        let relevant = parts
            .iter()
            .position(reads)
            .map_or(parts, |last| &parts[..=last]);
        relevant
            .iter()
            .rfold(follow.clone(), |follow, part| self.first_of(part, follow))
    }

    fn first_of(&self, part: &Part, follow: FirstSet) -> FirstSet {
        let (mut first_set, is_optional) = match part {
            Part::Open(_) | Part::Close(..) => return follow,
            Part::Look(Look::MemberAfter, Some(class)) => {
                return follow.within(self.classes.get(*class).first_bytes(), false);
            }
            Part::Look(Look::NoMemberAfter, Some(class)) => {
                return follow.within(!self.classes.get(*class).narrow, true);
            }
            Part::Look(look, _) => return follow.before(*look),
            Part::Around(around) => {
                let own = match (around.direction, around.polarity, &around.body) {
                    (Direction::Ahead, Polarity::Positive, Some((body, _))) => {
                        self.first(body, &FirstSet::sure())
                    }
                    _ => FirstSet::sure(),
                };
                return follow.within(own.bytes, own.admits_end);
            }
            Part::Literal(bytes) => (FirstSet::of_bytes(ByteMask::single(bytes[0])), false),
            Part::Run(run) => (FirstSet::of_class(run.class, self.classes), run.min == 0),
            Part::Repeat(repeat) => (self.first(&repeat.body, &follow), repeat.min == 0),
            Part::Choice(choice) => {
                let mut first_set = FirstSet::default();
                choice
                    .branches
                    .iter()
                    .for_each(|branch| first_set.add(&self.first(&branch.parts, &follow)));
                (first_set, false)
            }
        };
        if is_optional {
            first_set.add(&follow);
        }
        first_set
    }

    /// As [`first`](Self::first), and it FIRST sets the parts too.
    fn sequence(&mut self, parts: &mut [Part], mut follow: FirstSet) -> FirstSet {
        // The class that the part after this one rules out.
        let mut excluded = None;
        for part in parts.iter_mut().rev() {
            let own_excluded = if let Part::Look(Look::NoMemberAfter, class) = part {
                *class
            } else {
                None
            };
            if let Part::Around(LookAround {
                body: Some((body, _)),
                ..
            }) = part
            {
                self.sequence(body, FirstSet::sure());
            }
            follow = match part {
                Part::Choice(choice) => self.choice(choice, &follow),
                Part::Repeat(repeat) => self.repeat(repeat, &follow),
                Part::Run(run) => {
                    let mut first = FirstSet::of_class(run.class, self.classes);
                    if excluded == Some(run.class) {
                        run.greed = Greed::Possessive;
                    }
                    self.run(run, &first, &follow);
                    if run.min == 0 {
                        first.add(&follow);
                    }
                    first
                }
                Part::Close(_, finality) => {
                    *finality = follow.finality();
                    follow
                }
                _ => self.first_of(part, follow),
            };
            excluded = own_excluded;
        }
        follow
    }

    fn run(&mut self, run: &mut Run, own: &FirstSet, follow: &FirstSet) {
        if follow.is_sure && run.greed == Greed::Lazy {
            run.max = Some(run.min);
        }
        run.finality = follow.finality();
        if follow.is_sure || run.max == Some(run.min) || !own.meets(follow, self.classes) {
            run.greed = Greed::Possessive;
        }
        let class = self.classes.get(run.class).clone();
        if run.greed != Greed::Possessive {
            let inside_characters = if class.wide.is_some() {
                ByteMask::CONTINUATIONS
            } else {
                ByteMask::NONE
            };
            run.stops = follow.bytes & !inside_characters;
        }
        // In valid UTF-8, a run of all characters beyond ASCII that counts none needs no decoding.
        let has_all = class.wide.is_some_and(|wide| wide.is_all());
        if has_all && self.haystack == Haystack::Text && run.min <= 1 && run.max.is_none() {
            run.class = self.classes.of_bytes(class.narrow | !ByteMask::ASCII);
        }
    }

    fn choice(&mut self, choice: &mut Choice, follow: &FirstSet) -> FirstSet {
        let (mut all, mut is_exclusive, mut empty_ones) = (FirstSet::default(), true, Vec::new());
        for (place, branch) in choice.branches.iter_mut().enumerate() {
            branch.first_set = self.sequence(&mut branch.parts, follow.clone());
            is_exclusive = is_exclusive && !all.meets(&branch.first_set, self.classes);
            all.add(&branch.first_set);
            if branch.parts.iter().all(Part::can_be_empty) {
                empty_ones.push(place);
            }
        }
        is_exclusive &= empty_ones.len() <= 1;
        // Any other branch that is passed has read a symbol that rules this one out.
        if let (true, [empty]) = (is_exclusive, &empty_ones[..]) {
            choice.branches[*empty..].rotate_left(1);
        }
        let mut parts = choice.branches.iter().flat_map(|branch| &branch.parts);
        choice.commits = follow.is_sure || is_exclusive && parts.all(Part::commits);
        all
    }

    fn repeat(&mut self, repeat: &mut Repeat, follow: &FirstSet) -> FirstSet {
        let mut first = self.first(&repeat.body, follow);
        // A round that has read nothing may be the end of its path.
        let is_sure = follow.is_sure && repeat.min <= 1 && !repeat.has_empty_cycle();
        repeat.finality = follow.finality();
        let mut after_body = first.clone();
        after_body.add(follow);
        after_body.is_sure = is_sure;
        self.sequence(&mut repeat.body, after_body.clone());
        repeat.first_sets = [
            if repeat.can_be_empty {
                after_body.bytes
            } else {
                first.bytes
            },
            follow.bytes,
        ];

        let is_exclusive = !repeat.can_be_empty && !first.meets(follow, self.classes);
        let is_decided = is_exclusive || repeat.max == Some(repeat.min);
        let body_commits = repeat.body.iter().all(Part::commits);
        if is_decided && body_commits || is_sure && repeat.greed == Greed::Greedy {
            repeat.greed = Greed::Possessive;
        } else if is_decided {
            repeat.greed = Greed::Greedy;
        }
        if is_exclusive && body_commits && !is_sure && repeat.min <= 1 && repeat.max.is_none() {
            self.merge_rounds(&mut repeat.body);
        }
        if repeat.min == 0 {
            first.add(follow);
        }
        first
    }

    /// In the possessive loop `([^"\\]|\\.)*`, lets the branch of one symbol read a whole run.
    fn merge_rounds(&mut self, body: &mut [Part]) {
        let [Part::Choice(choice)] = body else { return };
        for branch in &mut choice.branches {
            if let [
                Part::Run(
                    run @ Run {
                        min: 1,
                        max: Some(1),
                        ..
                    },
                ),
            ] = &mut branch.parts[..]
            {
                run.max = None;
                self.run(run, &FirstSet::default(), &FirstSet::default());
            }
        }
    }
}
