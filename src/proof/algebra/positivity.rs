//! The search for the sign of a polynomial: a tree of certificates, pruned at the probes.

use super::certificates::Certificate;
use super::{Algebra, Polynomial, Signs, Step};

const STEPS_PER_SEARCH: usize = 60_000;
const MAX_DEPTH: usize = 12;
/// How many of the most promising certificates are followed, at the top of the tree and below it.
const BREADTH: [usize; 2] = [6, 2];

impl Algebra<'_> {
    /// The signs that remain possible after a search.
    pub(super) fn searched_signs(&self, polynomial: &Polynomial) -> Signs {
        let evident = self.evident_signs(polynomial);
        if evident.is_settled() {
            return evident;
        }
        if !self.equations.is_empty() {
            match self.remainder(polynomial).map(|remainder| self.evident_signs(&remainder)) {
                Ok(Signs::ZERO) => return evident & Signs::ZERO,
                Ok(signs) if !signs.allows(Signs::ZERO) => return self.signs_at(polynomial, 0) & Signs::NOT_ZERO,
                _ => {}
            }
        }
        self.signs_at(polynomial, 0)
    }

    fn signs_at(&self, polynomial: &Polynomial, depth: usize) -> Signs {
        let evident = self.evident_signs(polynomial);
        // With no probe to prune it, a search seldom succeeds late.
        let limit = if self.admissible() == 0 { STEPS_PER_SEARCH / 6 } else { STEPS_PER_SEARCH };
        let search = |polynomial: &Polynomial| {
            self.budget.within(limit, || self.rule_out_negative(polynomial, depth).unwrap_or(Signs::ANY))
        };
        let signs = if evident.allows(Signs::POSITIVE) { evident & search(polynomial) } else { evident };
        if signs.is_settled() { signs } else { signs & -search(&polynomial.negated()) }
    }

    /// Whether no admissible probe shows a negative value.
    pub(super) fn is_plausible(&self, polynomial: &Polynomial) -> Step<bool> {
        self.budget.spend(4 + 2 * polynomial.len())?;
        Ok(self.seen(polynomial).with(Signs::NEGATIVE) & self.admissible() == 0)
    }

    /// The signs that remain; they include the negative one if the search fails.
    fn rule_out_negative(&self, polynomial: &Polynomial, depth: usize) -> Step<Signs> {
        self.budget.spend(4 + polynomial.len().min(100))?;
        let mut signs = self.evident_signs(polynomial);
        // Only at the top is it worth going on from "not negative" to "positive".
        let is_done = |signs: Signs| signs.is_settled() || (depth > 0 && !signs.allows(Signs::NEGATIVE));
        if is_done(signs) || depth > MAX_DEPTH || !self.is_plausible(polynomial)? {
            return Ok(signs);
        }
        let product = self.factored(polynomial)?;
        if product.powers.values().sum::<i32>() > 1 {
            let of_factors = product.powers.iter().map(|(factor, exponent)| match exponent % 2 {
                0 => self.evident_signs(factor).power(*exponent),
                _ => self.signs_at(factor, depth + 1),
            });
            return Ok(signs & of_factors.fold(Signs::of(&product.scale), |all, signs| all * signs));
        }
        if let Some(factor) = product.powers.keys().next() {
            signs = signs & (self.evident_signs(factor) * Signs::of(&product.scale));
        }
        if is_done(signs) {
            return Ok(signs);
        }
        for certificate in self.promising_certificates(polynomial)?.iter().take(BREADTH[depth.min(1)]) {
            match self.check(certificate, depth + 1) {
                Ok(shown) => signs = signs & shown,
                Err(_) => break,
            }
            if is_done(signs) {
                break;
            }
        }
        Ok(signs)
    }

    /// The certificates that no probe refutes, those with the fewest doubtful terms first.
    fn promising_certificates(&self, polynomial: &Polynomial) -> Step<Vec<Certificate>> {
        let mut ranked = Vec::new();
        for plan in self.plans(polynomial) {
            let attempt = || self.carry_out(&plan, polynomial);
            let Ok(Some(certificate)) = self.budget.within(STEPS_PER_SEARCH / 4, attempt) else { continue };
            let mut doubts = Some(0);
            for piece in &certificate.pieces {
                let count = self.doubtful_terms(&piece.polynomial);
                if count > 0 && !self.is_plausible(&piece.polynomial)? {
                    doubts = None;
                    break;
                }
                doubts = doubts.map(|doubts| doubts + count);
            }
            match doubts {
                Some(0) if self.check(&certificate, MAX_DEPTH)? == Signs::POSITIVE => return Ok(vec![certificate]),
                Some(doubts) => ranked.push((doubts, certificate)),
                None => {}
            }
        }
        ranked.sort_by_key(|(doubts, _)| *doubts);
        Ok(ranked.into_iter().map(|(_, certificate)| certificate).collect())
    }

    fn doubtful_terms(&self, polynomial: &Polynomial) -> usize {
        let signs = polynomial.terms().iter().map(|(monomial, c)| Signs::of(c) * self.signs_of_monomial(monomial));
        signs.filter(|signs| signs.allows(Signs::NEGATIVE)).count()
    }

    fn check(&self, certificate: &Certificate, depth: usize) -> Step<Signs> {
        let mut positive = Vec::new();
        for piece in &certificate.pieces {
            match self.rule_out_negative(&piece.polynomial, depth)? {
                signs if signs.allows(Signs::NEGATIVE) => return Ok(Signs::ANY),
                signs => positive.push(signs == Signs::POSITIVE),
            }
        }
        let by_one = certificate.pieces.iter().zip(&positive).any(|(piece, positive)| piece.is_decisive && *positive);
        let by_ends = certificate.ends_decide && positive.first() == Some(&true) && positive.last() == Some(&true);
        Ok(if by_one || by_ends { Signs::POSITIVE } else { Signs::NOT_NEGATIVE })
    }
}
