use loopwright_editor::keys::shortcut_key;

#[test]
fn a_key_of_another_script_stands_for_the_letter_in_its_place() {
    for (key, code, letter) in [("ы", "KeyS", "s"), ("Ζ", "KeyZ", "z"), ("ם", "KeyO", "o")] {
        assert_eq!(shortcut_key(key, code, false), letter);
    }
    assert_eq!(shortcut_key(".", "Slash", false), "/");
    assert_eq!(shortcut_key("Б", "Comma", true), "<");
}

#[test]
fn a_latin_layout_keeps_its_own_letters_and_signs() {
    // German, French, Turkish F and Dvorak.
    let keys = [("z", "KeyY"), ("-", "Slash"), ("a", "KeyQ"), ("ğ", "KeyE"), ("z", "Slash")];
    for (key, code) in keys.into_iter().chain([("Enter", "Enter")]) {
        assert_eq!(shortcut_key(key, code, false), key);
    }
}
