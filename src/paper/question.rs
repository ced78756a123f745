//! What a formula can ask that arithmetic alone does not answer.
//!
//! A `key` is a node that changes whenever its owner's inputs do. Work shared by several questions is filed under it.

use crate::formula::{Id, Var};

/// One of a statement's systems, with formulas for its parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Model {
    pub system: usize,
    pub parameters: Vec<Id>,
}

/// A point that is said to be an equilibrium.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    pub key: Id,
    pub model: Model,
    pub coordinates: Vec<Id>,
    /// The condition that the right-hand side vanishes there.
    pub at_rest: Id,
}

/// An equilibrium solved for from a guess at the anchor's parameters, and continued to the model's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Branch {
    pub key: Id,
    pub model: Model,
    pub anchor: Model,
    pub guess: Vec<Id>,
}

/// A condition on variables that stand for the states.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region {
    pub states: Vec<Var>,
    pub condition: Id,
}

/// All the equilibria in a region.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Census {
    pub key: Id,
    pub model: Model,
    pub region: Region,
}

/// A variable running from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Running {
    pub variable: Var,
    pub low: Id,
    pub high: Id,
}

/// An equilibrium that follows a parameter over its range.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Track {
    pub key: Id,
    pub point: Point,
    /// The parameter's.
    pub name: String,
    pub over: Running,
}

/// One of a statement's programs, with formulas for its fixed inputs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Compiled {
    pub program: usize,
    pub fixed: Vec<Id>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Past {
    /// Each case brings its own.
    Quantified,
    Written {
        values: Compiled,
        switches: usize,
        start: Option<Vec<Id>>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Solution {
    pub key: Id,
    pub model: Model,
    pub past: Past,
}

/// A state some time ago.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    pub state: usize,
    pub lag: Id,
}

/// A formula along a solution. Its varying inputs are time and the looks. A condition has two outputs: its margin,
/// and its truth.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Observable {
    pub formula: Compiled,
    pub looks: Vec<Look>,
}

impl Observable {
    /// A condition's further outputs are the sides of its comparisons, in pairs with the lesser first.
    pub const FIRST_SIDE: usize = 3;
}

pub type Matrix = Vec<Vec<Id>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    Least,
    Greatest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Real,
    Imaginary,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    /// Has no value; see the head of this file.
    Key(Vec<Id>),
    Root {
        of: Id,
        over: Running,
    },
    Integral {
        of: Id,
        over: Running,
    },
    /// A derivative that has no formula.
    Slope {
        of: Id,
        variable: Var,
        at: Id,
    },
    Solved {
        branch: Branch,
        state: usize,
    },
    Listed {
        census: Census,
        position: Id,
        state: usize,
    },
    Count {
        census: Census,
        condition: Id,
    },
    IsEquilibrium {
        point: Point,
        tolerance: Option<Id>,
        rates: Vec<Id>,
    },
    Local(Point, Local),
    Onset(Track, Onset),
    Along(Solution, Along),
    Comparison(Comparison, Dominance),
}

/// Questions about the neighbourhood of an equilibrium.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Local {
    /// Its value is the call's closed form.
    Jacobian,
    Characteristic {
        at: [Id; 2],
        part: Part,
    },
    Stable,
    Unstable,
    Abscissa,
    Frequency,
    UnstableRoots,
    ZeroHopf {
        tolerance: Option<Id>,
    },
    CycleNear {
        radius: Id,
    },
    NextGeneration(Invasion),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invasion {
    pub new_infections: Matrix,
    pub transitions: Matrix,
    /// The infected states alone. It has one more parameter, the last: the log of a factor on the new infections.
    pub model: Model,
    pub coordinates: Vec<Id>,
}

/// Questions about the crossings along a track.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Onset {
    Exists,
    Switches,
    Nth { count: Id, feature: Feature },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Feature {
    Place,
    Frequency,
    Speed,
    Direction,
    Lyapunov,
}

/// Questions about a solution.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Along {
    Value { state: usize, time: Id },
    Always(Observable),
    Limit(Observable, End),
    Extreme { of: Observable, end: End, from: Id, to: Id },
    Period { state: usize },
    Converges(Point),
    DecayRate(Point),
}

/// A linear differential inequality, `x' <= present*x + delayed*(the most of x over the last delay)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Written { present: Matrix, delayed: Matrix, delay: Id },
    At(Point),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dominance {
    /// Whether `-(present + delayed)` is a non-singular M-matrix.
    IsMMatrix,
    Rate,
    Vector {
        entry: usize,
    },
}

impl Question {
    /// The nodes that the answer depends on.
    pub fn inputs(&self) -> Vec<Id> {
        match self {
            Self::Key(inputs) => inputs.clone(),
            Self::Root { of, over } | Self::Integral { of, over } => vec![*of, over.low, over.high],
            Self::Slope { of, at, .. } => vec![*of, *at],
            Self::Solved { branch, .. } => vec![branch.key],
            Self::Listed { census, position, .. } => vec![census.key, *position],
            Self::Count { census, condition } => vec![census.key, *condition],
            Self::IsEquilibrium { point, tolerance, .. } => tolerance.iter().copied().chain([point.key]).collect(),
            Self::Local(point, local) => [vec![point.key], local.inputs()].concat(),
            Self::Onset(track, Onset::Nth { count, .. }) => vec![track.key, *count],
            Self::Onset(track, _) => vec![track.key],
            Self::Along(solution, along) => [vec![solution.key], along.inputs()].concat(),
            Self::Comparison(Comparison::At(point), _) => vec![point.key],
            Self::Comparison(Comparison::Written { present, delayed, delay }, _) => {
                [present.concat(), delayed.concat(), vec![*delay]].concat()
            }
        }
    }

    /// The variables that the question itself runs over.
    pub fn bound(&self) -> Vec<Var> {
        match self {
            Self::Root { over, .. } | Self::Integral { over, .. } => vec![over.variable],
            Self::Slope { variable, .. } => vec![*variable],
            Self::Count { census, .. } => census.region.states.clone(),
            _ => Vec::new(),
        }
    }

    pub fn is_condition(&self) -> bool {
        matches!(
            self,
            Self::IsEquilibrium { .. }
                | Self::Local(_, Local::Stable | Local::Unstable | Local::ZeroHopf { .. } | Local::CycleNear { .. })
                | Self::Onset(_, Onset::Exists)
                | Self::Along(_, Along::Always(_) | Along::Converges(_))
                | Self::Comparison(_, Dominance::IsMMatrix)
        )
    }

    pub fn is_count(&self) -> bool {
        matches!(
            self,
            Self::Count { .. }
                | Self::Local(_, Local::UnstableRoots)
                | Self::Onset(_, Onset::Switches | Onset::Nth { feature: Feature::Direction, .. })
        )
    }
}

impl Local {
    fn inputs(&self) -> Vec<Id> {
        match self {
            Self::Characteristic { at, .. } => at.to_vec(),
            Self::ZeroHopf { tolerance: Some(size) } | Self::CycleNear { radius: size } => vec![*size],
            Self::NextGeneration(invasion) => invasion.model.parameters.clone(),
            _ => Vec::new(),
        }
    }
}

impl Along {
    pub fn observable(&self) -> Option<&Observable> {
        match self {
            Self::Always(of) | Self::Limit(of, _) | Self::Extreme { of, .. } => Some(of),
            _ => None,
        }
    }

    fn inputs(&self) -> Vec<Id> {
        let own = match self {
            Self::Value { time, .. } => vec![*time],
            Self::Extreme { from, to, .. } => vec![*from, *to],
            Self::Converges(point) | Self::DecayRate(point) => vec![point.key],
            _ => Vec::new(),
        };
        let observed = self.observable().into_iter();
        let observed = observed.flat_map(|of| of.formula.fixed.iter().copied().chain(of.looks.iter().map(|l| l.lag)));
        own.into_iter().chain(observed).collect()
    }
}
