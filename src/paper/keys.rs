//! The keys of a claim file. The reader accepts these and the schema describes these, so the two cannot drift apart.

/// One sort of map.
pub struct Section {
    /// How a message speaks of it.
    pub noun: &'static str,
    pub keys: &'static [Key],
}

pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub is_required: bool,
    pub about: &'static str,
}

/// What a key's value may be.
#[derive(Clone, Copy)]
pub enum Shape {
    Format,
    Text,
    Texts,
    Omissions,
    Word(&'static [&'static str]),
    Formula,
    Conditions,
    Range,
    Quantified,
    Correction,
    Map(&'static Section),
    ListOf(&'static Section),
    /// A map from the file's own names.
    Named(&'static Shape),
    Either(&'static [Shape]),
}

const fn optional(name: &'static str, shape: Shape, about: &'static str) -> Key {
    Key { name, shape, is_required: false, about }
}

const fn required(name: &'static str, shape: Shape, about: &'static str) -> Key {
    Key { name, shape, is_required: true, about }
}

pub const ORIGINS: &[&str] = &["printed", "assumed", "fitted"];
pub const ROLES: &[&str] = &["result", "step"];
pub const VERDICTS: &[&str] = &["holds", "refuted", "conditional", "vacuous", "inconclusive"];

const FORMULAS: Shape = Shape::Named(&Shape::Formula);

const MODEL: Key = optional("model", FORMULAS, "The equations, as `x': formula`. A delayed state is `x(t - tau)`.");
const PARAMETERS: Key = optional(
    "parameters",
    Shape::Named(&Shape::Either(&[Shape::Formula, Shape::Range, Shape::Map(&PARAMETER)])),
    "Each parameter's value, its range, or both.",
);
const DEFINITIONS: Key = optional("definitions", FORMULAS, "Named formulas, in any order. `f(z)` takes an argument.");
const REGION: Key = optional("region", Shape::Conditions, "A condition on the states: where histories are drawn from.");
const HISTORY: Key = optional("history", FORMULAS, "Each state for t <= 0, as a formula of t.");
const START: Key = optional("start", FORMULAS, "A state's value at t = 0, where it differs from the history.");
const EQUILIBRIA: Key = optional(
    "equilibria",
    Shape::Named(&Shape::Either(&[FORMULAS, Shape::Map(&GUESS)])),
    "Named points: a formula for each state, or `near` and a guess to solve from.",
);
const ORIGIN: Key = optional("origin", Shape::Word(ORIGINS), "Where the value comes from; `printed` if left out.");
const NOTE: Key = optional("note", Shape::Text, "A remark for the report.");

pub const FILE: Section = Section {
    noun: "a claim file",
    keys: &[
        optional("format", Shape::Format, "The version of the claim format."),
        required("paper", Shape::Either(&[Shape::Text, Shape::Map(&PAPER)]), "The paper that makes the claims."),
        MODEL,
        PARAMETERS,
        DEFINITIONS,
        REGION,
        HISTORY,
        START,
        EQUILIBRIA,
        optional("variants", Shape::Named(&Shape::Map(&VARIANT)), "The paper's other systems, by name."),
        optional("claims", Shape::ListOf(&CLAIM), "The statements to check. Each becomes one test."),
    ],
};

pub const PAPER: Section = Section {
    noun: "`paper`",
    keys: &[
        required("title", Shape::Text, "The paper's title."),
        optional("authors", Shape::Texts, "One author, or a list."),
        optional("year", Shape::Text, "The year of publication."),
        optional("doi", Shape::Text, "The DOI, such as 10.1000/182."),
        optional("url", Shape::Text, "Where the paper can be read."),
        NOTE,
        optional("omitted", Shape::Omissions, "What was not audited, and why."),
    ],
};

pub const VARIANT: Section = Section {
    noun: "a variant",
    keys: &[Key { is_required: true, ..MODEL }, PARAMETERS, DEFINITIONS, REGION, HISTORY, START, EQUILIBRIA],
};

pub const PARAMETER: Section = Section {
    noun: "a parameter",
    keys: &[
        optional("value", Shape::Formula, "Leave it out if the paper prints none."),
        optional("range", Shape::Range, "[low, high]: the bounds of sampling and of sweeps."),
        ORIGIN,
        NOTE,
    ],
};

pub const GUESS: Section = Section {
    noun: "an equilibrium with `near`",
    keys: &[required("near", FORMULAS, "A guess for each state. The equilibrium is solved for from there.")],
};

pub const FIXED: Section = Section {
    noun: "an entry of `at`",
    keys: &[required("value", Shape::Formula, "A number, or a formula that stays tied."), ORIGIN, NOTE],
};

pub const INTEGERS: Section = Section {
    noun: "a quantified variable",
    keys: &[required("integers", Shape::Range, "[low, high]: every whole number between them, ends included.")],
};

pub const CLAIM: Section = Section {
    noun: "a claim",
    keys: &[
        required("id", Shape::Text, "Unique in the file. The test is named `<file stem>::<id>`."),
        required("assert", Shape::Conditions, "The condition claimed."),
        optional("given", Shape::Conditions, "The hypotheses. An equality is solved for."),
        optional(
            "at",
            Shape::Named(&Shape::Either(&[Shape::Formula, Shape::Map(&FIXED)])),
            "Parameter values for this claim.",
        ),
        optional("for_all", Shape::Quantified, "What the claim holds for all of. Before `exists`, it is the outer."),
        optional("exists", Shape::Quantified, "What the claim holds for some of. Before `for_all`, it is the outer."),
        optional("variant", Shape::Text, "The system that the claim is about, if not the main one."),
        DEFINITIONS,
        HISTORY,
        START,
        EQUILIBRIA,
        optional("expect", Shape::Word(VERDICTS), "The verdict on record; `holds` if left out."),
        optional("correction", Shape::Correction, "Keys laid over the claim's own and checked too. Null removes."),
        optional("role", Shape::Word(ROLES), "A result of the paper (the default), or a step towards one."),
        optional("supports", Shape::Texts, "The ids of the results that this step leads to."),
        optional("source", Shape::Text, "Where the paper says it."),
        optional("text", Shape::Text, "The claim in words."),
        NOTE,
    ],
};

/// The keys of a claim that its correction cannot have.
pub const NOT_CORRECTED: [&str; 2] = ["id", "correction"];

impl Section {
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.keys.iter().map(|key| key.name)
    }
}
