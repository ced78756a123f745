//! `eval`, `simulate` and `explore`.

use super::{Folder, LOGISTIC};

const FILE: &str = "claims/paper.yaml";
const SEIR: &str = "
paper: An epidemic with a latent stage
model:
  S': mu - beta*S*I - mu*S
  L': beta*S(t - tau)*I(t - tau) - (sigma + mu)*L
  I': sigma*L - (gamma + mu)*I
parameters: {mu: 0.1, sigma: 0.4, gamma: 0.3, beta: {range: [1, 3]}, tau: 2}
region: S >= 0 and L >= 0 and I >= 0
";

#[test]
fn eval_gives_a_value_by_both_routes() {
    let run = Folder::with_claims(LOGISTIC).run(&["eval", FILE, "hopf(E1, τ)", "--at", "r=1/4"]);
    assert_eq!((run.status, run.out.matches(" 6.283185").count()), (0, 2), "{}", run.out);
}

#[test]
fn eval_says_what_it_lacks() {
    let folder = Folder::with_claims(SEIR);
    let (unprinted, undefined) = (folder.run(&["eval", FILE, "beta/mu"]), folder.run(&["eval", FILE, "log(-mu)"]));
    assert!(unprinted.status == 2 && unprinted.errors.contains("--at beta="), "{}", unprinted.errors);
    assert!(undefined.status == 1 && undefined.out.contains("undefined"), "{}", undefined.out);
}

#[test]
fn simulate_writes_the_solution() {
    let run = Folder::with_claims(LOGISTIC).run(&["simulate", FILE, "--to", "1", "--steps", "2"]);
    // Until t = tau the delayed state is the history, so N = 10*exp(0.45*t).
    assert_eq!(run.out, "t,N\n0,10\n0.5,12.52322716\n1,15.68312185\n");
}

#[test]
fn simulate_keeps_the_rows_before_a_blow_up() {
    let run = Folder::with_claims("paper: A\nmodel: {x': x^2}\nhistory: {x: 1}")
        .run(&["simulate", FILE, "--to", "1.8", "--steps", "3"]);
    assert!(
        run.status == 1 && run.out == "t,x\n0,1\n0.6,2.5\n" && run.errors.contains("t = 1"),
        "{}{}",
        run.out,
        run.errors
    );
}

#[test]
fn what_explore_offers_passes_when_pasted() {
    let bare = LOGISTIC.split("equilibria:").next().unwrap();
    for (text, shown) in [(SEIR, "next_generation(E"), (bare, "tau) ~ 3.142")] {
        let run = Folder::with_claims(text).run(&["explore", FILE]);
        let claims = &run.out[run.out.find("# Claims").unwrap()..];
        assert!(claims.contains(shown) && claims.contains("unstable("), "{}", run.out);
        let check = Folder::with_claims(&format!("{text}{claims}")).run(&["check"]);
        assert_eq!(check.status, 0, "{claims}{}{}", check.out, check.errors);
    }
}

#[test]
fn explore_finds_the_usual_reproduction_number() {
    // beta*sigma/((sigma + mu)*(gamma + mu))
    let run = Folder::with_claims(SEIR).run(&["explore", FILE, "--at", "beta=1.5"]);
    assert!(run.out.contains("L = beta*S(t - tau)*I(t - tau), I = 0) ~ 3.000"), "{}", run.out);
}
