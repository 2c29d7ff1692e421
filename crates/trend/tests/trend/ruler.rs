use loopwright_trend::Axis;

use crate::assert_near;

#[test]
fn a_linear_axis_places_values_and_ticks_in_proportion() {
    let ruler = Axis::between(-20.0, 80.0).ruler(&[]);
    assert_eq!(ruler.share(5.0), Some(0.25));
    assert_eq!(ruler.value(0.25), 5.0);
    assert_eq!(ruler.ticks(6.0), [-20.0, 0.0, 20.0, 40.0, 60.0, 80.0]);
    let phase = Axis::between(-270.0, 0.0).with_step(90.0).ruler(&[]);
    assert_eq!(phase.ticks(6.0), [-270.0, -180.0, -90.0, 0.0]);
}

#[test]
fn a_logarithmic_axis_gives_each_decade_the_same_room() {
    let ruler = Axis::default().logarithmic().ruler(&[0.02, 0.0, -1.0, 70.0]);
    assert_near(ruler.share(1.0).unwrap(), 0.5, 1e-12);
    assert_near(ruler.value(0.75), 10.0, 1e-12);
    assert_eq!(ruler.ticks(7.0), [0.01, 0.1, 1.0, 10.0, 100.0]);
    assert_eq!([ruler.share(0.0), ruler.share(-1.0)], [None, None]);
}

#[test]
fn a_short_logarithmic_axis_has_ticks_between_the_decades() {
    let ticks = |low, high| Axis::between(low, high).logarithmic().ruler(&[]).ticks(7.0);
    assert_eq!(ticks(3.0, 150.0), [5.0, 10.0, 20.0, 50.0, 100.0]);
    assert_eq!(ticks(3.0, 8.0), [3.0, 4.0, 5.0, 6.0, 7.0, 8.0]);
}

#[test]
fn an_axis_without_usable_ends_fits_the_values() {
    for axis in [Axis::default(), Axis::between(0.0, 0.0), Axis::between(0.0, f64::NAN)] {
        let ruler = axis.ruler(&[3.0, f64::NAN, 47.0, f64::INFINITY]);
        let [first, last] = [3.0, 47.0].map(|value| ruler.share(value).unwrap());
        assert!((0.0..0.2).contains(&first) && (0.8..=1.0).contains(&last), "{first}, {last}");
        assert!(axis.ruler(&[]).share(0.0).unwrap().is_finite());
    }
}
