//! A program cut in two, for when some inputs are known before the others.
//!
//! A Runge-Kutta step knows the time and the delayed states of all its stages in advance, so what depends on those
//! alone can run once, with a stage in each lane.

use super::{Code, Instruction, Machine, Phase};
use crate::numeric::Unary;

/// When a varying input is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// It keeps its position, among the registers of the early phase.
    Early,
    /// It is in this register of the late phase, which other inputs may share.
    Late(usize),
}

#[derive(Clone, Debug)]
pub struct Split {
    pub early: Phase,
    /// Its registers start with the late inputs, and then the outputs of the early phase.
    pub late: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Known {
    Always,
    Early,
    Late,
}

/// A phase, and where it keeps each register of the whole program.
struct Builder<'a> {
    instructions: Vec<Instruction>,
    registers: Vec<f64>,
    places: Vec<Option<u32>>,
    values: &'a [f64],
}

impl<'a> Builder<'a> {
    fn new(inputs: usize, values: &'a [f64]) -> Self {
        let mut registers = Vec::with_capacity(inputs + values.len());
        registers.resize(inputs, 0.0);
        Self { instructions: Vec::with_capacity(values.len()), registers, places: vec![None; values.len()], values }
    }

    fn place(&mut self, register: usize) -> u32 {
        let place = self.places[register].unwrap_or_else(|| self.add_register(self.values[register]));
        *self.places[register].insert(place)
    }

    fn add(&mut self, instruction: &Instruction) {
        let code = match instruction.code {
            Code::Choose { condition } => Code::Choose { condition: self.place(condition as usize) },
            code => code,
        };
        let (a, b) = (self.place(instruction.a as usize), self.place(instruction.b as usize));
        self.places[instruction.target as usize] = Some(self.add_operation(code, a, b));
    }

    fn add_register(&mut self, value: f64) -> u32 {
        self.registers.push(value);
        self.registers.len() as u32 - 1
    }

    /// Gives the register of the result. Signs and small powers become products, which run in vector lanes.
    fn add_operation(&mut self, code: Code, a: u32, b: u32) -> u32 {
        let (code, a, b) = match code {
            Code::Unary(Unary::Neg) => (Code::Mul, a, self.add_register(-1.0)),
            Code::Unary(Unary::Powi(2)) => (Code::Mul, a, a),
            Code::Unary(Unary::Powi(n @ 3..=32)) if n % 2 == 1 => {
                (Code::Mul, a, self.add_operation(Code::Unary(Unary::Powi(n - 1)), a, a))
            }
            Code::Unary(Unary::Powi(n @ 4..=32)) => {
                let root = self.add_operation(Code::Unary(Unary::Powi(n / 2)), a, a);
                (Code::Mul, root, root)
            }
            _ => (code, a, b),
        };
        let target = self.add_register(0.0);
        self.instructions.push(Instruction { code, target, a, b });
        target
    }

    fn finish(mut self, outputs: &[usize]) -> Phase {
        let outputs = outputs.iter().map(|register| self.place(*register) as usize).collect();
        Phase::new(&self.instructions, self.registers, outputs)
    }
}

impl Machine<'_, f64> {
    /// `late_inputs` is how many registers the late phase sets aside for its own inputs.
    pub fn split(&self, arrivals: &[Arrival], late_inputs: usize) -> Split {
        let (instructions, outputs) = (&self.program.each_time, &self.program.outputs);
        let mut early = Builder::new(arrivals.len(), &self.registers);
        let mut late = Builder::new(late_inputs, &self.registers);
        let mut known = vec![Known::Always; self.registers.len()];
        for (input, arrival) in arrivals.iter().enumerate() {
            match *arrival {
                Arrival::Early => (known[input], early.places[input]) = (Known::Early, Some(input as u32)),
                Arrival::Late(place) => (known[input], late.places[input]) = (Known::Late, Some(place as u32)),
            }
        }
        for instruction in instructions {
            let operands = instruction.operands().map(|register| known[register]);
            known[instruction.target as usize] = operands.fold(Known::Early, Known::max);
        }
        let is_late = |instruction: &&Instruction| known[instruction.target as usize] == Known::Late;
        let needed = instructions.iter().filter(is_late).flat_map(Instruction::operands).chain(outputs.iter().copied());
        let mut handed = Vec::new();
        for register in needed {
            if known[register] == Known::Early && late.places[register].is_none() {
                late.place(register);
                handed.push(register);
            }
        }
        for instruction in instructions {
            if is_late(&instruction) { &mut late } else { &mut early }.add(instruction);
        }
        Split { early: early.finish(&handed), late: late.finish(outputs) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::{Graph, Lanes, Program, testing::formula};

    #[test]
    fn the_phases_in_turn_give_the_values_of_the_whole() {
        let mut graph = Graph::default();
        let [p, u, x, y] = [(); 4].map(|()| graph.variable());
        let names = [("p", p), ("u", u), ("x", x), ("y", y)];
        let texts = ["p*exp(u)*x - y^7", "if(u < 1 and p > 0, -x, u^6)", "if(x < 1, u, 2)", "u", "-u^2", "p + 1", "y"];
        let operators = ["+", "-", "*", "/"];
        let pairs = operators.iter().flat_map(|first| operators.map(|then| (first, then)));
        let chains =
            (3..).zip(pairs).flat_map(|(k, (a, b))| [format!("(x {a} {k}) {b} u"), format!("u {b} (y {a} {k}.5)")]);
        let texts = texts.map(String::from).into_iter().chain(chains);
        let outputs: Vec<_> = texts.map(|text| formula(&mut graph, &text, &names)).collect();
        let program = Program::compile(&graph, &outputs, &[p], &[u, x, y]).unwrap();
        let split = program.machine(&[3.0]).split(&[Arrival::Early, Arrival::Late(0), Arrival::Late(0)], 1);
        let mut early: Vec<Lanes<2>> = split.early.registers.iter().copied().map(Lanes::splat).collect();
        early[0] = Lanes([0.5, 1.5]);
        split.early.run(&mut early);
        for lane in 0..2 {
            let mut late = split.late.registers.clone();
            late[0] = 1.25;
            late[1..].iter_mut().zip(&split.early.outputs).for_each(|(x, output)| *x = early[*output].0[lane]);
            split.late.run(&mut late);
            let values: Vec<f64> = split.late.outputs.iter().map(|output| late[*output]).collect();
            assert_eq!(values, program.evaluate(&[3.0], &[early[0].0[lane], 1.25, 1.25]));
        }
    }
}
