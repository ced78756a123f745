//! The fastest form of a list of operations. Where one sum or product only feeds the next operation, the two are one
//! step, with the same roundings and no trip through memory.

use super::{Code, Instruction, Scalar, execute_rare};
use crate::numeric::Binary;

const FIRSTS: [Binary; 4] = [Binary::Add, Binary::Sub, Binary::Mul, Binary::Div];

/// What is done with the first result and a third operand.
#[derive(Clone, Copy)]
enum Then {
    Nothing,
    Add,
    Sub,
    SubFrom,
    Mul,
    Div,
}

const THENS: [Then; 6] = [Then::Nothing, Then::Add, Then::Sub, Then::SubFrom, Then::Mul, Then::Div];
/// The code of a step whose first operand is an index into [`Phase::rare`].
const RARE: u8 = (FIRSTS.len() * THENS.len()) as u8;

/// One flat code for both operations makes one jump.
#[derive(Clone, Copy, Debug)]
struct Step {
    code: u8,
    target: u32,
    operands: [u32; 3],
}

#[derive(Clone, Debug)]
pub struct Phase {
    steps: Vec<Step>,
    rare: Vec<Instruction>,
    /// What the registers hold before the first run. Their number is a power of two.
    pub registers: Vec<f64>,
    pub outputs: Vec<usize>,
}

fn first_code(code: Code) -> Option<u8> {
    match code {
        Code::Add => Some(0),
        Code::Sub => Some(1),
        Code::Mul => Some(2),
        Code::Div => Some(3),
        _ => None,
    }
}

impl Phase {
    /// No register is the target of two instructions.
    pub(super) fn new(instructions: &[Instruction], mut registers: Vec<f64>, outputs: Vec<usize>) -> Self {
        let mut uses = vec![0_u32; registers.len()];
        let read = instructions.iter().flat_map(Instruction::operands);
        read.chain(outputs.iter().copied()).for_each(|register| uses[register] += 1);
        let (mut steps, mut rare) = (Vec::<Option<Step>>::with_capacity(instructions.len()), Vec::new());
        // Where the step is that makes each register, if another may absorb it.
        let mut lone_step: Vec<Option<usize>> = vec![None; registers.len()];
        for instruction in instructions {
            let Instruction { code, target, a, b } = *instruction;
            let Some(first) = first_code(code) else {
                steps.push(Some(Step { code: RARE, target, operands: [rare.len() as u32, 0, 0] }));
                rare.push(*instruction);
                continue;
            };
            let [after_a, after_b] = match code {
                Code::Add => [Some(Then::Add); 2],
                Code::Sub => [Some(Then::Sub), Some(Then::SubFrom)],
                Code::Mul => [Some(Then::Mul); 2],
                _ => [Some(Then::Div), None],
            };
            let fused = [(b, after_b, a), (a, after_a, b)].into_iter().find_map(|(inner, then, other)| {
                let then = then?;
                let Step { code, operands: [x, y, _], .. } = steps[lone_step[inner as usize]?].take()?;
                Some(Step { code: code + then as u8 * FIRSTS.len() as u8, target, operands: [x, y, other] })
            });
            lone_step[target as usize] = (fused.is_none() && uses[target as usize] == 1).then_some(steps.len());
            steps.push(fused.or(Some(Step { code: first, target, operands: [a, b, 0] })));
        }
        registers.resize(registers.len().next_power_of_two(), 0.0);
        Self { steps: steps.into_iter().flatten().collect(), rare, registers, outputs }
    }

    /// `registers` are as many as [`Self::registers`].
    #[inline(always)]
    pub fn run<T: Scalar>(&self, registers: &mut [T]) {
        assert!(!registers.is_empty());
        for step in &self.steps {
            macro_rules! dispatch {
                ($($code:literal)*) => {
                    match step.code {
                        $($code => step.apply::<T, $code>(registers),)*
                        _ => execute_rare(&self.rare[step.operands[0] as usize], registers),
                    }
                };
            }
            dispatch!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);
        }
    }
}

impl Step {
    #[inline(always)]
    fn apply<T: Scalar, const CODE: usize>(&self, registers: &mut [T]) {
        // The mask changes no index, and spares the checks of bounds.
        let mask = registers.len() - 1;
        let [a, b, c] = self.operands;
        let (a, b, c) = (registers[a as usize & mask], registers[b as usize & mask], registers[c as usize & mask]);
        let first = a.binary(const { FIRSTS[CODE % FIRSTS.len()] }, b);
        registers[self.target as usize & mask] = match const { THENS[CODE / FIRSTS.len()] } {
            Then::Nothing => first,
            Then::Add => first.binary(Binary::Add, c),
            Then::Sub => first.binary(Binary::Sub, c),
            Then::SubFrom => c.binary(Binary::Sub, first),
            Then::Mul => first.binary(Binary::Mul, c),
            Then::Div => first.binary(Binary::Div, c),
        };
    }
}
