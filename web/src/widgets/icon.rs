//! Line icons on a 16-unit grid.

use yew::prelude::*;

/// An SVG path.
#[derive(Clone, Copy)]
pub struct Icon(pub &'static str);

impl Icon {
    pub const PLAY: Icon = Icon("M4.5 2.5v11l9-5.5z");
    pub const PAUSE: Icon = Icon("M5 3v10M11 3v10");
    pub const STEP: Icon = Icon("M3.5 3v10l6.5-5zM13 3v10");
    pub const RESET: Icon = Icon("M2.5 2.5v3.5h3.5M2.8 6a5.5 5.5 0 1 1-.2 3");
    pub const CLOSE: Icon = Icon("M4 4l8 8M12 4l-8 8");
    pub const TREND: Icon = Icon("M2 12l3.5-6 3 4 5.5-7");
    pub const THEME: Icon = Icon("M13.5 9.5a5.75 5.75 0 1 1-7-7 4.75 4.75 0 0 0 7 7z");
}

pub fn icon(Icon(path): Icon) -> Html {
    html! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d={path} />
        </svg>
    }
}

/// A button that shows only an icon; `label` is its name and its tooltip.
pub fn icon_button(picture: Icon, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="quiet square" aria-label={label} title={label} {onclick}>
            { icon(picture) }
        </button>
    }
}
