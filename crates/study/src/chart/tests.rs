use super::axis::Axis;
use super::*;

fn texts(chart: &Chart) -> Vec<String> {
    let svg = chart.svg();
    let document = roxmltree::Document::parse(&svg).expect("well-formed XML");
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or_default().trim().to_owned()).collect()
}

fn labels(values: &[f64], log: bool) -> String {
    Axis::around(values, log).ticks().into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" ")
}

#[test]
fn ticks_are_round_numbers() {
    assert_eq!(labels(&[0.0, 1.0], false), "0.0 0.2 0.4 0.6 0.8 1.0");
    assert_eq!(labels(&[0.0, 3.0], false), "0 1 2 3");
    assert_eq!(labels(&[-0.3, 0.1], false), "−0.3 −0.2 −0.1 0.0 0.1");
    assert_eq!(labels(&[1e6, 1.4e6], false), "1,000,000 1,100,000 1,200,000 1,300,000 1,400,000");
    assert_eq!(labels(&[0.0, 4e12], false), "0 1e12 2e12 3e12 4e12");
    assert_eq!(labels(&[1.0, 60.0], true), "1 2 5 10 20 50");
    assert_eq!(labels(&[0.01, 1e3], true), "0.01 0.1 1 10 100 1,000");
}

#[test]
fn users_text_stays_text() {
    let name = "<script>&\"a\"\u{0}\u{1b}\u{ffff}";
    let chart = Chart::new(name, name, name).with(Series::line(name, [(0.0, 0.0), (1.0, 1.0)]));
    let shown = r#"<script>&"a"\u{0}\u{1b}\u{ffff}"#;
    assert_eq!(texts(&chart).iter().filter(|text| *text == shown).count(), 4);
}

#[test]
fn long_names_are_cut_and_empty_series_are_not_listed() {
    let chart = Chart::new("", "x", "y")
        .with(Series::points(&"long ".repeat(99), [(1.0, 1.0)]))
        .with(Series::points("nothing", [(f64::NAN, 1.0)]));
    let texts = texts(&chart);
    assert!(texts.last().is_some_and(|name| name.ends_with('…') && name.len() < 100), "{texts:?}");
}

#[test]
fn steps_hold_each_value_until_the_next_point() {
    let points = [(0.0, 5.0), (2.0, 3.0)];
    assert_eq!(Series::steps("", points).corners(points), [(0.0, 5.0), (2.0, 5.0), (2.0, 3.0)]);
}

#[test]
fn any_two_values_give_a_chart_with_ticks() {
    let values = [
        0.0,
        1.0,
        1.0 + 1e-15,
        1.0 + 1e-8,
        -7.0,
        5e-324,
        1e-299,
        f64::MAX,
        f64::MIN,
        f64::INFINITY,
        f64::NAN,
    ];
    for (a, b) in values.iter().flat_map(|&a| values.map(|b| (a, b))) {
        let points = [(a, b), (b, a)];
        let chart = Chart::new("t", "x", "y")
            .include_y(a)
            .with(Series::line("", []))
            .with(Series::steps("", points).intervals([(a, a, b), (b, a, b)]))
            .with(Series::points("", points).hollow().look(0).intervals([(a, a, b)]));
        for chart in [chart.clone(), chart.log_x()] {
            let texts = texts(&chart);
            assert!((7..30).contains(&texts.len()), "{a} and {b}: {texts:?}");
            assert!(!texts.iter().any(|text| text.contains("NaN") || text.contains("inf")), "{texts:?}");
        }
    }
}
