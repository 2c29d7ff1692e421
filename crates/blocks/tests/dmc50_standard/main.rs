//! The samples and abnormal conditions of the DMC50 manual, block by block.

/// A block with these inputs set.
macro_rules! block {
    ($type:ty $(, $input:ident: $value:expr)* $(,)?) => {{
        let mut block = <$type>::default();
        $(block.$input = $value;)*
        block
    }};
}

/// The block after one cycle that reported nothing.
macro_rules! quiet {
    ($($spec:tt)*) => {{
        let (block, fault) = crate::bench::once(block!($($spec)*));
        assert_eq!(fault, None);
        block
    }};
}

/// The block after one cycle that reported these words.
macro_rules! warned {
    ($words:expr; $($spec:tt)*) => {{
        let (block, fault) = crate::bench::once(block!($($spec)*));
        assert!(fault.as_ref().is_some_and(|fault| fault.contains($words)), "{fault:?}");
        block
    }};
}

mod alarms;
mod arithmetic;
mod bench;
mod conversion;
mod filters;
mod generators;
mod logic;
mod strings;
mod system;
mod timing;
