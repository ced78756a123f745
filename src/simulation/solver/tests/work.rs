//! Counts of work, which show a slowdown without a clock.

use super::*;

#[test]
fn counts_of_steps_and_evaluations() {
    let cases: [(&str, &[&str], f64); 6] = [
        ("two strains", &TWO_STRAINS, 2000.0),
        ("cycle", &["x' = 2*x(t - 1)/(1 + x(t - 1)^10) - x"], 100.0),
        ("tiny delay", &["x' = -x(t - 1e-6)"], 10.0),
        ("stiff", &["x' = -1e5*x + 5e4*x(t - 1)"], 10.0),
        ("long delay", &["x' = -x - 1.2*x(t - 50)"], 1000.0),
        ("relay", &["x' = if(x(t - 1) > 0, -1, 1) - x"], 50.0),
    ];
    let mut table = String::from("case: steps, implicit steps, rejections, evaluations\n");
    for (name, equations, end) in cases {
        let system = system(&["tau"], equations);
        for tolerance in [1e-7, 1e-11] {
            let work = solve(&problem(&system, &[28.0], &vec![0.1; equations.len()]), tolerance, end).work();
            let Work { steps, implicit_steps, rejections, evaluations } = work;
            table += &format!("{name} at {tolerance:e}: {steps}, {implicit_steps}, {rejections}, {evaluations}\n");
        }
    }
    insta::assert_snapshot!(table, @r"
    case: steps, implicit steps, rejections, evaluations
    two strains at 1e-7: 496, 0, 4, 8571
    two strains at 1e-11: 1583, 1, 5, 27050
    cycle at 1e-7: 501, 0, 69, 9769
    cycle at 1e-11: 1528, 0, 129, 28169
    tiny delay at 1e-7: 24, 8, 0, 464
    tiny delay at 1e-11: 41, 25, 1, 1104
    stiff at 1e-7: 1152, 97, 150, 22374
    stiff at 1e-11: 1840, 78, 147, 33894
    long delay at 1e-7: 842, 0, 63, 15399
    long delay at 1e-11: 2167, 0, 66, 37998
    relay at 1e-7: 230, 2, 35, 4519
    relay at 1e-11: 519, 1, 35, 9433
    ");
}
