use crate::run::Run;

#[test]
fn the_two_loops_keep_their_offset_until_pidinit_loads_the_new_ti() {
    let run = Run::of("pidcont-two-loops");
    // With a gain of 1 and almost no integral: PV = 1400 - 0.8 (PV - 600), and 200 + (1000 - PV).
    for (pv, proportional_only, sv) in [("D611", 1044.4, 600.0), ("D629", 600.0, 1000.0)] {
        assert!(run.during(pv, 80.0..160.0).worst_error(proportional_only) < 15.0, "{pv}");
        assert!(run.during(pv, 400.0..420.0).worst_error(sv) < 10.0, "{pv}");
    }
}

#[test]
fn the_changeover_restores_sv_in_ten_steps_with_the_remainder_first() {
    let run = Run::of("pidcont-changeover");
    let start = run.at("D610", 239.9);
    assert_eq!(start, run.at("D611", 239.9), "in manual SV follows PV");
    let (tenth, remainder) = (((1000.0 - start) / 10.0).floor(), (1000.0 - start) % 10.0);
    assert!(remainder > 0.0);
    let sv = run.during("D610", 239.9..360.0).values;
    let steps: Vec<f64> =
        sv.windows(2).map(|pair| pair[1] - pair[0]).filter(|step| *step != 0.0).collect();
    assert_eq!((steps[0], &steps[1..]), (tenth + remainder, &[tenth; 9][..]));
    assert_eq!(run.at("D610", 250.0), 1000.0);

    for switch in [120.0, 240.0] {
        assert!(run.during("output.Q", switch - 0.5..switch + 0.5).largest_jump() <= 2.0);
    }
    assert!(run.during("D611", 340.0..360.0).worst_error(1000.0) < 10.0);
}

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
