//! Links and the browser's storage. Their first versions must stay readable for good.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use loopwright_editor::library::{self, Record, Refused, Saved, Slot, Store};
use loopwright_editor::{backup, link};
use loopwright_sim::Project;

use crate::samples::{OVEN, document};

const FORMAT_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/format-1");

fn kept(path: &str) -> String {
    fs::read_to_string(format!("{FORMAT_1}/{path}")).unwrap()
}

fn kept_project(name: &str) -> Project {
    Project::from_json(&kept(&format!("projects/{name}.loop.json"))).unwrap()
}

#[test]
fn a_link_of_the_first_release_opens_whole() {
    let file = link::unpack(kept("link.txt").trim().strip_prefix("#/share/").unwrap()).unwrap();
    assert_eq!(Project::from_bytes(&file), Ok(kept_project("every-key")));
}

#[test]
fn a_version_1_link_made_by_another_zlib_opens() {
    let file = link::unpack("1/eJyrVkrLL8pNLFGyUjDUUVAqTk7MAzIN9EyBnKSc_OTsYiA3OrYWAO8lC5M");
    assert_eq!(file.unwrap(), br#"{"format": 1, "scan": 0.5, "blocks": []}"#);
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let packed = link::pack(document(OVEN).project());
    for length in 0..packed.len() {
        let reason = link::unpack(&packed[..length]).unwrap_err();
        assert!(reason.contains("cut off"), "at {length}: {reason}");
    }
    assert!(link::unpack(&format!("{packed}).")).is_ok());
    assert!(link::unpack(&packed.replacen('1', "2", 1)).unwrap_err().contains("newer version"));
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let compressed = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 10_000_001], 1);
    for data in [URL_SAFE_NO_PAD.encode(compressed), "A".repeat(20_000_001)] {
        let reason = link::unpack(&format!("1/{data}")).unwrap_err();
        assert!(reason.contains("limit of 10 MB"), "{reason}");
    }
}

#[derive(Default)]
struct Memory {
    entries: RefCell<BTreeMap<String, String>>,
    is_full: bool,
}

impl Store for Memory {
    fn get(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Refused> {
        if self.is_full {
            return Err(Refused::Full);
        }
        self.entries.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.entries.borrow().keys().cloned().collect()
    }
}

fn named(name: &str) -> Project {
    let mut project = Project::default();
    project.name = name.into();
    project
}

fn titles(store: &Memory) -> Vec<String> {
    library::list(store).into_iter().map(|record| record.title).collect()
}

#[test]
fn the_storage_of_the_first_release_opens_whole_and_foreign_entries_are_passed_over() {
    let store = Memory::default();
    for entry in fs::read_dir(format!("{FORMAT_1}/storage")).unwrap() {
        let key = entry.unwrap().file_name().into_string().unwrap();
        store.set(&key, &kept(&format!("storage/{key}"))).unwrap();
    }
    store.set("loopwright.v1.project.torn", "17").unwrap();

    let [latest, earlier] = &library::list(&store)[..] else { panic!("two entries are projects") };
    assert_eq!(titles(&store), ["Ofen \"Süd\" <1>", "Untitled"]);
    assert_eq!((&*latest.id, latest.saved), ("1a2979e3e60", 1_797_840_060_000));
    assert_eq!(Project::from_json(&latest.json), Ok(kept_project("every-key")));
    assert_eq!(Project::from_json(&earlier.json), Ok(kept_project("fewest-keys")));
    assert_eq!(Slot::of(latest).file_name(&named("Other")), "every-key.loop.json");
}

#[test]
fn two_tabs_on_one_project_keep_both_versions_even_in_the_same_millisecond() {
    let (store, mut first) = (Memory::default(), Slot::default());
    first.save(&store, &named("start"), 100).unwrap();
    let mut second = Slot::of(&Record::read(&store, first.id().unwrap()).unwrap());

    assert_eq!(first.save(&store, &named("first"), 100), Ok(Saved::InPlace));
    assert_eq!(second.save(&store, &named("second"), 100), Ok(Saved::AsCopy));
    assert_eq!(second.save(&store, &named("second\nagain"), 300), Ok(Saved::InPlace));
    assert_eq!(titles(&store), ["second again", "first"]);
}

#[test]
fn a_full_store_keeps_the_last_save_and_takes_the_next_when_there_is_room() {
    let (mut store, mut slot) = (Memory::default(), Slot::default());
    slot.save(&store, &named("one"), 1).unwrap();
    store.is_full = true;
    assert_eq!(slot.save(&store, &named("two"), 2), Err(Refused::Full));
    assert_eq!(titles(&store), ["one"]);
    store.is_full = false;
    assert_eq!(slot.save(&store, &named("three"), 3), Ok(Saved::InPlace));
    assert_eq!(titles(&store), ["three"]);
}

#[test]
fn a_file_opened_twice_is_stored_once() {
    let (store, project) = (Memory::default(), named("Kiln / 2"));
    for now in [1, 2] {
        Slot::for_file(&store, "a.json", &project).save(&store, &project, now).unwrap();
    }
    assert_eq!(titles(&store).len(), 1);
    assert_eq!(Slot::default().file_name(&project), "kiln-2.loop.json");
}

#[test]
fn all_projects_go_into_one_file_and_come_back_once() {
    let (old, new) = (Memory::default(), Memory::default());
    for (time, name) in [(10, "Kiln \"2\""), (20, "炉")] {
        Slot::default().save(&old, &named(name), time).unwrap();
    }
    Slot::default().save(&new, &named("Mine"), 10).unwrap();
    let file = backup::write(&library::list(&old));
    let records = || backup::read(file.as_bytes()).unwrap().unwrap();
    assert_eq!(backup::restore(&new, records(), 10).added, 2);
    assert_eq!(backup::restore(&new, records(), 30).known, 2);
    let mut titles = titles(&new);
    titles.sort();
    assert_eq!(titles, ["Kiln \"2\"", "Mine", "炉"]);
    let full = Memory { is_full: true, ..Memory::default() };
    assert_eq!(backup::restore(&full, records(), 30).refused, 2);
}

#[test]
fn a_file_of_all_projects_in_its_first_format_opens_and_a_cut_one_says_so() {
    let file = kept("all-projects.json");
    let records = backup::read(file.as_bytes()).unwrap().unwrap();
    assert_eq!(Project::from_json(&records[0].json).unwrap().name, "Kiln");
    assert_eq!((records[0].saved, &*records[0].file_name), (1_798_000_000_000, "kiln.loop.json"));
    for length in 22..file.trim_end().len() {
        assert!(backup::read(&file.as_bytes()[..length]).unwrap().unwrap_err().contains("cut off"));
    }
    assert_eq!(backup::read(named("loopwright_projects").to_json().as_bytes()), None);
}
