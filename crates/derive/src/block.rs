//! Generates a block's catalogue entry and the code that moves its pins to and from the engine.

use proc_macro2::TokenStream;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{DeriveInput, Error, Meta, Result, Token, Type};

use crate::member::{Member, Role, builder_call, first_paragraph, members, options};
use crate::record;

pub fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let members = members(input)?;
    let record = record::expand(input, &members);
    let entry = catalogue_entry(input)?;
    let glue = glue(input, &members);
    Ok(quote! {
        #record
        #[allow(clippy::all, unused_parens, unused_variables)]
        const _: () = {
            use ::loopwright_blocks::engine as lw;
            #entry
            #glue
        };
    })
}

fn catalogue_entry(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let doc = first_paragraph(&input.attrs)
        .ok_or_else(|| Error::new_spanned(name, "say what this block does in a doc comment"))?;
    let mut forms = vec![quote!(lw::Form::new::<#name>(None))];
    let mut calls = vec![];
    for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("block")) {
        for option in options(attribute)? {
            match &option {
                Meta::List(list) if list.path.is_ident("of") => {
                    let types =
                        list.parse_args_with(Punctuated::<Type, Token![,]>::parse_terminated)?;
                    forms = types
                        .iter()
                        .map(|of| quote!(lw::Form::new::<#name<#of>>(Some(<#of as lw::Signal>::KIND))))
                        .collect();
                }
                _ => calls.push(builder_call(&option)),
            }
        }
    }
    Ok(quote! {
        impl lw::Declared for #name {
            const TYPE: &'static lw::BlockType =
                &lw::BlockType::new(#doc, &[#(#forms),*]) #(#calls)* .checked();
        }
    })
}

/// A block's frame holds its inputs and outputs in the order of their declaration.
fn glue(input: &DeriveInput, members: &[Member]) -> TokenStream {
    let name = &input.ident;
    let (impl_generics, generics, bounds) = input.generics.split_for_impl();
    let (mut loads, mut stores) = (vec![], vec![]);
    let mut offset = quote!(0);
    let fields = members.iter().filter(|member| member.is_declared()).enumerate();
    for (index, member) in
        fields.filter(|(_, member)| matches!(member.role, Role::Input | Role::Output))
    {
        let Member { ident, ty, .. } = member;
        let store = quote!(lw::Member::store(&self.#ident, frame, #offset););
        if member.role == Role::Input {
            loads.push(quote!(lw::Member::load(&mut self.#ident, frame, #offset);));
            // The option may come from `like`, so only the finished description knows.
            let field = quote!(<Self as lw::Fields>::FIELDS[#index]);
            stores.push(quote!(if const { #field.written_back } { #store }));
        } else {
            stores.push(store);
        }
        offset = quote!(#offset + <#ty as lw::Member>::SLOTS);
    }
    let declared = members.iter().filter(|member| member.is_declared()).map(|member| &member.ident);
    let tags = members.iter().filter(|member| member.role == Role::Tag).map(|member| &member.ident);

    quote! {
        impl #impl_generics lw::Runnable for #name #generics #bounds {
            fn run(&mut self, frame: &mut [lw::Slot], cx: &mut lw::Context) {
                let frame = &mut frame[..#offset];
                #(#loads)*
                lw::Block::step(self, cx);
                #(#stores)*
            }

            fn run_present(&mut self, frame: &mut [lw::Slot], cx: &lw::Context) -> bool {
                let frame = &mut frame[..#offset];
                let is_sound = lw::Block::present(self, cx);
                #(#stores)*
                is_sound
            }

            fn resize(&mut self, inputs: usize) {
                #(lw::Member::resize(&mut self.#declared, inputs);)*
            }

            fn duplicate(&self) -> lw::Box<dyn lw::Runnable> {
                lw::Box::new(::core::clone::Clone::clone(self))
            }

            fn attach(&mut self, tag: lw::TableId) {
                #(self.#tags = tag;)*
            }
        }
    }
}
