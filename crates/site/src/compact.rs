//! Rewrites a wasm module so that it compresses better: like functions side by side, and no names.
//!
//! wasm-bindgen orders functions by size, which puts the instances of a generic function further
//! apart than gzip can see.

use std::convert::Infallible;

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, KnownCustom, Name, Parser,
    Payload, TypeRef,
};

pub fn compact(wasm: &[u8]) -> Result<Vec<u8>, Error> {
    let mut module = Module::new();
    Order::of(wasm)?.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

/// A new order of a module's own functions. Their indices follow those of the imported ones.
struct Order {
    imported: usize,
    /// The old place of the function in each new place, and the reverse.
    old_places: Vec<usize>,
    new_places: Vec<usize>,
}

impl Order {
    fn of(wasm: &[u8]) -> Result<Order, Error> {
        let (mut imported, mut functions) = (0, vec![]);
        for payload in Parser::new(0).parse_all(wasm) {
            match payload? {
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::CodeSectionEntry(body) => functions.push(("", body.as_bytes())),
                Payload::CustomSection(section) => {
                    for (index, name) in function_names(&section)? {
                        let own = index.checked_sub(imported);
                        if let Some(function) = own.and_then(|place| functions.get_mut(place)) {
                            function.0 = kinship(name);
                        }
                    }
                }
                _ => {}
            }
        }
        let mut old_places: Vec<usize> = (0..functions.len()).collect();
        old_places.sort_by_key(|&place| functions[place]);
        let mut new_places = vec![0; functions.len()];
        for (new, &old) in old_places.iter().enumerate() {
            new_places[old] = new;
        }
        Ok(Order { imported, old_places, new_places })
    }
}

fn function_names<'a>(section: &CustomSectionReader<'a>) -> Result<Vec<(usize, &'a str)>, Error> {
    let mut found = vec![];
    if let KnownCustom::Name(groups) = section.as_known() {
        for group in groups {
            let Name::Function(names) = group? else { continue };
            for naming in names {
                let naming = naming?;
                found.push((naming.index as usize, naming.name));
            }
        }
    }
    Ok(found)
}

/// What a function's name shares with its like: the path without its hash, or the trait's method.
fn kinship(name: &str) -> &str {
    let path = name.rsplit_once("::h").map_or(name, |(path, _)| path);
    path.rsplit(" as ").next().unwrap_or(path)
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, index: u32) -> Result<u32, Error> {
        let own = (index as usize).checked_sub(self.imported);
        Ok(own.map_or(index, |place| (self.imported + self.new_places[place]) as u32))
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader,
    ) -> Result<(), Error> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &place in &self.old_places {
            functions.function(types[place]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader,
    ) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for place in self.old_places.clone() {
            self.parse_function_body(code, bodies[place].clone())?;
        }
        Ok(())
    }

    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader,
    ) -> Result<(), Error> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use wasm_encoder::{
        EntityType, ExportKind, ExportSection, Function, ImportSection, Instruction, NameMap,
        NameSection, TypeSection,
    };

    use super::*;

    /// Function 0 is imported. Each of the others calls one, and `export` is exported.
    fn module(functions: [(&str, u32); 3], export: u32) -> Vec<u8> {
        let (mut types, mut imports) = (TypeSection::new(), ImportSection::new());
        types.ty().function([], []);
        imports.import("page", "draw", EntityType::Function(0));
        let mut exports = ExportSection::new();
        exports.export("start", ExportKind::Func, export);
        let (mut declared, mut code) = (FunctionSection::new(), CodeSection::new());
        let mut names = NameMap::new();
        for (index, (name, callee)) in (1..).zip(functions) {
            let mut function = Function::new([]);
            function.instruction(&Instruction::Call(callee)).instruction(&Instruction::End);
            declared.function(0);
            code.function(&function);
            names.append(index, name);
        }
        let mut module = Module::new();
        module.section(&types).section(&imports).section(&declared);
        module.section(&exports).section(&code);
        if !functions[0].0.is_empty() {
            let mut section = NameSection::new();
            section.functions(&names);
            module.section(&section);
        }
        module.finish()
    }

    #[test]
    fn calls_and_exports_follow_the_functions_that_move() {
        // c calls a, a calls b, and b calls the import.
        let given = module([("c::h01", 2), ("a::h02", 3), ("<z as b>::h03", 0)], 1);
        assert_eq!(compact(&given).unwrap(), module([("", 2), ("", 0), ("", 1)], 3));
    }
}
