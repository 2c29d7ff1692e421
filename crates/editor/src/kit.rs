//! Adds a palette item to a project, with all that it needs to run at once.

use loopwright_sim::{Project, catalogue};

use crate::families::{family_of, kits_of};
pub use crate::family::Question;
use crate::family::{Kit, id_stem};
use crate::layout;

/// What to ask before dropping the palette item `name`.
pub fn question(project: &Project, name: &str) -> Option<Question> {
    (kits_of(family_of(name)?)?.question)(project, name)
}

/// Adds the palette item `name` at a point, and returns the ids of what it added, blocks first.
/// `answer` is the key of an answer to its [`question`].
pub fn place(
    project: &mut Project,
    name: &str,
    answer: Option<&str>,
    at: [f64; 2],
) -> Result<Vec<String>, String> {
    let unknown = || format!("there is no block type \"{name}\"");
    let family = family_of(name).ok_or_else(unknown)?;
    let mut kit = Kit::new(project, answer);
    let kits = kits_of(family);
    if let Some((kits, place)) = kits.zip(family.extras.iter().position(|extra| extra.name == name))
    {
        (kits.add_extra)(&mut kit, place);
    } else {
        let block_type = catalogue::block_type(name).ok_or_else(unknown)?;
        let id = kit.block(&id_stem(block_type), name);
        kit.add_groups(&id);
        if let Some(kits) = kits {
            (kits.furnish)(&mut kit, block_type, &id);
        }
    }
    let ids = kit.finish();
    layout::place_missing_at(project, Some(at.into()));
    Ok(ids)
}
