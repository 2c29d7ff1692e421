use crate::run::Run;

#[test]
fn a_loop_whose_mvhl_is_above_the_heaters_limit_winds_up_and_answers_late() {
    let run = Run::of("windup");
    assert_eq!((run.at("wound.MV", 350.0), run.at("limited.MV", 350.0)), (2000.0, 1000.0));
    assert!(run.during("wound.PV", 360.0..430.0).min() > 995.0);
    assert!(run.at("limited.PV", 385.0) < 860.0);

    let mended = Run::with("windup", &[("wound.MVHL", 1000.0)]);
    assert!(mended.at("wound.PV", 385.0) < 860.0);
}

#[test]
fn the_incomplete_derivative_moves_mv_far_less_for_the_same_control() {
    let travel_ratio = |run: &Run| {
        let [complete, incomplete] =
            ["complete.MV", "incomplete.MV"].map(|mv| run.during(mv, 100.0..150.0).travel());
        complete / incomplete
    };
    let run = Run::of("derivative-noise");
    assert!(travel_ratio(&run) > 4.0);
    let [complete, incomplete] =
        ["complete.PV", "incomplete.PV"].map(|pv| run.during(pv, 150.0..300.0).iae(1000.0));
    assert!((incomplete / complete - 1.0).abs() < 0.05);

    assert!(travel_ratio(&Run::with("derivative-noise", &[("incomplete.KD", 30_000.0)])) < 1.2);
}
