//! `check`, `report` and `new`: their output, their files and their exit statuses.

use super::{Folder, LOGISTIC, changed};

#[test]
fn the_exit_status_tells_a_wrong_verdict_from_bad_input() {
    assert_eq!(Folder::with_claims(LOGISTIC).run(&["check"]).status, 0);
    let wrong = Folder::with_claims(&changed(LOGISTIC, "pi/(2*r)", "pi/(2.001*r)")).run(&["check"]);
    assert_eq!(wrong.status, 1);
    for shown in ["hopf(E1, tau) == tau0", "by analysis", "by simulation", "witness     r = 0.5"] {
        assert!(wrong.out.contains(shown), "{}", wrong.out);
    }
    for arguments in [
        &["check", "missing"][..],
        &["check", "--filter", "nothing"],
        &["check", "--shard", "3/2"],
        &["check", "--samples", "0"],
    ] {
        let run = Folder::with_claims(LOGISTIC).run(arguments);
        assert_eq!((run.status, run.errors.starts_with("error: ")), (2, true), "{arguments:?}");
    }
    assert_eq!(Folder::with_claims("paper: No claims").run(&["check"]).status, 2);
}

#[test]
fn a_correction_that_fails_fails_its_claim() {
    let run = Folder::with_claims(&changed(LOGISTIC, "z + r*exp", "z + 2*r*exp")).run(&["check", "--format", "junit"]);
    assert_eq!((run.status, run.out.matches("<testcase").count(), run.out.matches("<failure").count()), (1, 3, 1));
}

#[test]
fn a_bad_file_does_not_hide_the_others() {
    let folder = Folder::with_claims(LOGISTIC);
    folder.write("claims/bad.yaml", &changed(LOGISTIC, "== tau0", "== tau00"));
    let run = folder.run(&["check", "--format", "json"]);
    assert_eq!((run.status, run.json()["claims"].as_array().unwrap().len()), (2, 3));
    assert!(run.errors.contains("bad.yaml:23:30: unknown name `tau00`"), "{}", run.errors);
}

#[test]
fn results_depend_on_the_seed_and_not_on_the_threads() {
    let folder = Folder::with_claims(LOGISTIC);
    let json = |seed, jobs| folder.run(&["check", "--format", "json", "--seed", seed, "--jobs", jobs]);
    let (one, many) = (json("1", "1"), json("1", "5"));
    assert!(one.out == many.out && one.errors.is_empty());
    assert_ne!(one.json()["claims"], json("2", "1").json()["claims"]);
}

/// With as many threads as cases, each case has its vector to itself.
#[test]
fn solutions_that_share_vector_lanes_give_the_results_that_they_give_alone() {
    let claims = "
  - {id: rest, for_all: [r, history], given: r < 1.4, assert: converges(E1)}
  - {id: bound, for_all: [r, history], assert: always(N > 0) and limsup(N) < 5*K}
  - {id: cycle, for_all: [r, history], assert: liminf(N) > 0.5*K, expect: refuted}
  - {id: hypothesis, for_all: [r, history], given: always(N < 2*K), assert: limsup(N) <= 2*K}
";
    let folder = Folder::with_claims(&format!("{}claims:{claims}", LOGISTIC.split_once("claims:").unwrap().0));
    let [shared, alone] = ["1", "64"].map(|jobs| folder.run(&["check", "--format", "json", "--jobs", jobs]));
    assert_eq!((shared.status, shared.json()["claims"].as_array().unwrap().len()), (0, 4), "{}", shared.errors);
    assert!(shared.out == alone.out);
}

#[test]
fn shards_merge_into_the_report_of_one_run() {
    let folder = Folder::with_claims(LOGISTIC);
    assert_eq!(folder.run(&["report"]).status, 0);
    for shard in ["1", "2"] {
        folder.write(shard, &folder.run(&["check", "--format", "json", "--shard", &format!("{shard}/2")]).out);
    }
    assert_eq!(folder.run(&["report", "--from", "2", "1", "--out", "merged"]).status, 0);
    let page = folder.read("reports/index.html");
    assert!(page == folder.read("merged/index.html") && page.contains("<svg"));
    assert_eq!(std::fs::read_dir(folder.path().join("reports")).unwrap().count(), 1);
}

#[test]
fn saved_results_that_cannot_be_read_leave_the_report_as_it_was() {
    let folder = Folder::new();
    folder.write("reports/index.html", "earlier");
    for (text, cause) in [("{\"format\": 2}", "upgrade"), ("{\"format\": 1}", "saved.json:1:"), ("", "saved.json:1:")] {
        folder.write("saved.json", text);
        let run = folder.run(&["report", "--from", "saved.json"]);
        assert!(run.status == 2 && run.errors.contains(cause), "{}", run.errors);
    }
    assert_eq!((folder.run(&["report"]).status, folder.read("reports/index.html")), (2, "earlier".to_owned()));
}

#[test]
fn a_new_file_passes_and_overwrites_nothing() {
    let folder = Folder::new();
    assert_eq!((folder.run(&["new", "smith"]).status, folder.run(&["check"]).status), (0, 0));
    folder.write("claims/smith.yaml", "mine");
    assert_eq!((folder.run(&["new", "smith"]).status, folder.read("claims/smith.yaml")), (2, "mine".to_owned()));
    assert_eq!(folder.run(&["schema"]).json()["type"], "object");
}
