use loopwright_editor::palette;

#[test]
fn every_entry_says_in_a_few_words_what_it_does() {
    for entry in palette::entries() {
        let words = entry.subtitle().split_whitespace().count();
        assert!((2..=20).contains(&words), "{}: {}", entry.name, entry.subtitle());
    }
}

#[test]
fn a_search_folds_full_width_letters() {
    assert_eq!(palette::search("Ｓ。ＰＩＤ")[0].name, "q4ar/S.PID");
    assert_eq!(palette::search("ｄｍｃ５０\u{3000}ｔｏｎ")[0].name, "dmc50/TON");
}
