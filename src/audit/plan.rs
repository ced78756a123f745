//! What can be told about a statement before any case is tried.

use crate::formula::{Id, Node};
use crate::paper::question::{Along, Comparison, Local, Question};
use crate::paper::statement::Statement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Analysis,
    Simulation,
    /// For each call, the route that answers it best. Verdicts are made of these answers.
    Lead,
}

impl Route {
    pub const BOTH: [Self; 2] = [Self::Analysis, Self::Simulation];

    pub fn answers(self, question: &Question) -> bool {
        match (self, question) {
            (Self::Lead, _) => true,
            (Self::Analysis, Question::Along(_, along)) => {
                matches!(along, Along::Always(_) | Along::Converges(_) | Along::DecayRate(_))
            }
            (Self::Analysis, _) => !is_mathematics(question),
            (Self::Simulation, Question::Local(_, local)) => !matches!(
                local,
                Local::Jacobian | Local::Characteristic { .. } | Local::ZeroHopf { .. } | Local::CycleNear { .. }
            ),
            (Self::Simulation, _) => {
                matches!(question, Question::IsEquilibrium { .. } | Question::Onset(..) | Question::Along(..))
            }
        }
    }
}

/// Whether a question only supplies a value, which both routes then use as they use arithmetic.
pub fn is_mathematics(question: &Question) -> bool {
    matches!(
        question,
        Question::Key(_)
            | Question::Root { .. }
            | Question::Integral { .. }
            | Question::Slope { .. }
            | Question::Solved { .. }
            | Question::Listed { .. }
            | Question::Comparison(Comparison::Written { .. }, _)
    )
}

/// The dearest work that a case needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cost {
    Algebra,
    Numerics,
    Solution,
    Sweep,
}

pub struct Plan {
    pub statement: Statement,
    pub cost: Cost,
    /// The calls that have one value in each case.
    pub calls: Vec<Id>,
    /// By node and then by route: whether the route has a call to answer there, arguments of calls apart.
    asks: Vec<[bool; 2]>,
    /// By node: whether a call there asks about the long run of a solution, arguments of calls apart.
    runs_long: Vec<bool>,
}

impl Plan {
    pub fn new(statement: Statement) -> Self {
        let (graph, roots) = (&statement.graph, [statement.given, statement.assert]);
        let mut asks = vec![[false; 2]; graph.node_count()];
        for id in graph.ids().filter(|id| graph.has_call(*id)) {
            let below = match statement.question_at(id) {
                Some(Question::Root { of, .. } | Question::Integral { of, .. } | Question::Slope { of, .. }) => {
                    vec![*of]
                }
                Some(question) => {
                    asks[id.index()] = Route::BOTH.map(|route| route.answers(question));
                    continue;
                }
                None => graph.operands(id).collect(),
            };
            asks[id.index()] = [0, 1].map(|route| below.iter().any(|operand| asks[operand.index()][route]));
            asks[id.index()][Route::Simulation as usize] |= statement.tables.mode_tests.contains_key(&id);
        }
        let mut runs_long = vec![false; graph.node_count()];
        for id in graph.ids().filter(|id| graph.has_call(*id)) {
            runs_long[id.index()] = match statement.question_at(id) {
                Some(Question::Along(_, along)) => !matches!(along, Along::Value { .. } | Along::Extreme { .. }),
                Some(_) => false,
                None => graph.operands(id).any(|operand| runs_long[operand.index()]),
            };
        }
        let is_running = |id: &Id| statement.dependents.values().any(|moved| moved.binary_search(id).is_ok());
        let calls = statement.questions_in(&roots).map(|(id, _)| id).filter(|id| !is_running(id)).collect();
        let costs = statement.questions_in(&roots).map(|(id, question)| cost_of(&statement, id, question));
        Self { cost: costs.max().unwrap_or(Cost::Algebra), calls, asks, runs_long, statement }
    }

    pub fn asks(&self, route: Route, id: Id) -> bool {
        match route {
            Route::Lead => self.asks[id.index()] != [false; 2],
            _ => self.asks[id.index()][route as usize],
        }
    }

    pub fn runs_long(&self, id: Id) -> bool {
        self.runs_long[id.index()]
    }

    /// Whether `route` has anything of its own to say about `id`. Pure mathematics belongs to analysis.
    pub fn concerns(&self, route: Route, id: Id) -> bool {
        self.asks(route, id) || (route != Route::Simulation && !self.asks(Route::Lead, id))
    }

    /// The comparisons and condition calls that the logic of `roots` is made of.
    pub fn atoms(&self, roots: &[Id]) -> Vec<Id> {
        let graph = &self.statement.graph;
        let is_logic = |id| matches!(graph.node(id), Node::And(..) | Node::Or(..) | Node::Not(_) | Node::Bool(_));
        graph.reach_through(roots, is_logic).into_iter().filter(|id| !is_logic(*id)).collect()
    }
}

fn cost_of(statement: &Statement, id: Id, question: &Question) -> Cost {
    match question {
        Question::Key(_) => Cost::Algebra,
        _ if statement.graph.is_closed(id) => Cost::Algebra,
        Question::Onset(..) | Question::Local(_, Local::CycleNear { .. }) => Cost::Sweep,
        Question::Root { of, .. } | Question::Integral { of, .. } if !statement.graph.is_closed(*of) => Cost::Sweep,
        Question::Along(..) => Cost::Solution,
        _ => Cost::Numerics,
    }
}
