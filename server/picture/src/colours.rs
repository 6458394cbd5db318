//! The colours of a picture that stands alone.

pub(crate) const FOREGROUND: &str = "#1f2328";
pub(crate) const BACKGROUND: &str = "#ffffff";
pub(crate) const ACCENT: &str = "#c0262d";
pub(crate) const MUTED: &str = "#616a75";
