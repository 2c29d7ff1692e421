use loopwright_sim::Value;

use crate::load;

/// What typing `text` at `address` stores.
fn typed(address: &str, text: &str) -> Result<f64, String> {
    let (_, mut simulation) = load(
        r#""blocks": [{"id": "pid", "type": "melsec/PID_LOOP"}, {"id": "ton", "type": "dmc50/TON"},
                      {"id": "d", "type": "dmc50/ADD", "of": "DINT"}, {"id": "p", "type": "plant/FOPDT"}],
           "tables": [{"id": "T", "type": "q4ar/SPID"}]"#,
    );
    let probe = simulation.probe(address).unwrap();
    simulation.set(address, Value::typed(text, probe.field())?).unwrap();
    Ok(simulation.number(&probe))
}

#[test]
fn vendor_notations_and_keyboards() {
    let cases = [
        ("pid.KP", "K100", 100.0),
        ("D0", "k-5", -5.0),
        ("pid.KP", "H10", 16.0),
        ("D0", "HFFFF", -1.0),
        ("d.IN1", "16#0ABC", 2748.0),
        ("d.IN1", "16#FFFF_FFFF", -1.0),
        ("d.IN1", "2#101", 5.0),
        ("T.ALM", "4000H", 16384.0),
        ("T.ALM", "SPA | MHA", 16386.0),
        ("T.MODE", "aut", 16.0),
        ("ton.PT", "T#1s46ms", 1046.0),
        ("ton.PT", "t#1h2m0.5s", 3_720_500.0),
        ("ton.PT", "250", 250.0),
        ("ton.IN", "TRUE", 1.0),
        ("p.TAU", "T#2m", 120.0),
        ("pid.TI", "30.3 s", 303.0),
        ("p.K", "－１２．５", -12.5),
        ("p.K", "−2", -2.0),
        ("p.K", " 1,5 ", 1.5),
        ("p.K", "0,125", 0.125),
        ("p.K", "1e-3", 0.001),
    ];
    for (address, text, number) in cases {
        assert_eq!(typed(address, text), Ok(number), "{text}");
    }
}

#[test]
fn what_cannot_be_read_says_why() {
    let cases = [
        ("p.K", "1,500", "1,500 is ambiguous: write 1500 or 1.500"),
        ("p.K", "NaN", "is not a value"),
        ("p.K", "1e999", "is not a value"),
        ("p.K", "", "is not a value"),
        ("p.K", "T#1s", "is a time, and this is not"),
        ("ton.PT", "T#5", "a time is written like"),
        ("ton.PT", "T#1s2m", "a time is written like"),
        ("pid.KP", "1.5", "1.5 is not a whole number; it takes 1 to 10000"),
        ("D0", "H10000", "65536 is out of range"),
        ("T.MODE", "AUTO", "did you mean \"AUT\"?"),
    ];
    for (address, text, reason) in cases {
        let refusal = typed(address, text).unwrap_err();
        assert!(refusal.contains(reason), "{text}: {refusal}");
    }
}
