//! Log import, model fitting, margins, tuning and conversion.
