//! The macros that declare a Loopwright block or table. They serve Loopwright's own crates and may
//! change in any release. The `engine` module of `loopwright-blocks` describes the attributes.

mod block;
mod member;
mod record;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Declares a block: its catalogue entry, its standard values and its link to the engine.
#[proc_macro_derive(Block, attributes(block, input, output, param, monitor, tag))]
pub fn derive_block(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    block::expand(&input).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Declares the items of a table and their standard values.
#[proc_macro_derive(Record, attributes(param, monitor))]
pub fn derive_record(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    member::members(&input)
        .map(|members| record::expand(&input, &members))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
