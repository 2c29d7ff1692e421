//! A block's entry in the catalogue.

use alloc::boxed::Box;

use crate::engine::Runnable;
use crate::field::{Field, setters};
use crate::melsec::Cpu;
use crate::record::Fields;
use crate::signal::Kind;

/// How closely a block is known to follow its controller. None has been compared with hardware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fidelity {
    /// The manual gives the behaviour.
    Documented,
    /// The behaviour comes from manuals of related products.
    Reconstructed,
    /// The algorithm is unpublished; ours has every behaviour that the manual states.
    Modelled,
}

impl Fidelity {
    /// `documented`, `reconstructed` or `modelled`.
    pub const fn name(self) -> &'static str {
        match self {
            Fidelity::Documented => "documented",
            Fidelity::Reconstructed => "reconstructed",
            Fidelity::Modelled => "modelled",
        }
    }
}

/// A block for one data type. Only some DMC50 operators have more than one form.
#[derive(Debug)]
#[non_exhaustive]
pub struct Form {
    /// The `of` that selects this form.
    pub of: Option<Kind>,
    /// Its pins, parameters and monitors.
    pub fields: &'static [Field],
    #[doc(hidden)]
    pub create: fn() -> Box<dyn Runnable>,
}

impl Form {
    #[doc(hidden)]
    pub const fn new<B: Runnable + Fields + Default>(of: Option<Kind>) -> Self {
        Form { of, fields: B::FIELDS, create: || Box::new(B::default()) }
    }
}

/// A kind of block in the catalogue.
#[derive(Debug)]
#[non_exhaustive]
pub struct BlockType {
    /// The `type` in a project file: `dmc50/TON`.
    pub name: &'static str,
    /// Another spelling that a project file may use.
    #[doc(hidden)]
    pub alias: Option<&'static str>,
    /// What the manual calls it.
    pub label: &'static str,
    /// What it does, in a sentence.
    pub doc: &'static str,
    /// Its heading within its family in the palette.
    #[doc(hidden)]
    pub category: &'static str,
    /// How closely it is known to follow its controller.
    pub fidelity: Fidelity,
    /// The default form comes first.
    pub forms: &'static [Form],
    /// The fewest and the most inputs, if it takes several.
    pub inputs: Option<(u8, u8)>,
    /// How many inputs it has when the file does not say.
    pub default_inputs: u8,
    /// The loop tag items that it needs, if it works on a tag.
    #[doc(hidden)]
    pub tag: Option<&'static [&'static str]>,
    /// Whether it presents its outputs before the other blocks run, and steps after them.
    pub process: bool,
    /// The MELSEC CPUs that have it, if some lack it.
    pub cpus: Option<&'static [Cpu]>,
}

/// Each option of `#[block(..)]` calls the method of the same name.
#[doc(hidden)]
impl BlockType {
    pub const fn new(doc: &'static str, forms: &'static [Form]) -> Self {
        BlockType {
            name: "",
            alias: None,
            label: "",
            doc,
            category: "",
            fidelity: Fidelity::Documented,
            forms,
            inputs: None,
            default_inputs: 2,
            tag: None,
            process: false,
            cpus: None,
        }
    }

    setters! {
        name(name: &'static str) = name;
        alias(alias: &'static str) = Some(alias);
        label(label: &'static str) = label;
        category(category: &'static str) = category;
        fidelity(fidelity: Fidelity) = fidelity;
        default_inputs(count: u8) = count;
        tag(items: &'static [&'static str]) = Some(items);
        process() = true;
        cpus(cpus: &'static [Cpu]) = Some(cpus);
    }

    /// Sets [`inputs`](field@Self::inputs).
    pub const fn inputs(mut self, fewest: u8, most: u8) -> Self {
        self.inputs = Some((fewest, most));
        self
    }

    /// Takes a missing label from the name. A contradiction stops the build.
    pub const fn checked(mut self) -> Self {
        assert!(!self.name.is_empty(), "a block needs a name");
        assert!(!self.category.is_empty(), "a block needs a category");
        if let Some((fewest, most)) = self.inputs {
            assert!(fewest <= self.default_inputs && self.default_inputs <= most);
        }
        if self.label.is_empty() {
            let mut slash = 0;
            while self.name.as_bytes()[slash] != b'/' {
                slash += 1;
            }
            self.label = self.name.split_at(slash + 1).1;
        }
        self
    }
}

impl BlockType {
    /// Whether a project for this MELSEC CPU can use it.
    pub fn runs_on(&self, cpu: Cpu) -> bool {
        self.cpus.is_none_or(|cpus| cpus.contains(&cpu))
    }

    /// The part of the name before the slash.
    pub fn family(&self) -> &'static str {
        self.name.split_once('/').map_or(self.name, |(family, _)| family)
    }
}

impl PartialEq for BlockType {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// A block that is in the catalogue. Not for implementing outside Loopwright.
pub trait Declared {
    /// Its catalogue entry.
    const TYPE: &'static BlockType;
}
