//! The filters of a plugin in C: reads what they say about themselves.
#![allow(unsafe_code)]

mod instance;
mod layout;

use std::ffi::{CStr, c_char};
use std::sync::Arc;

use gitfan_core::Result;
use gitfan_core::backend::{Backend, Kind, OptionValue};

use crate::library::Library;
use instance::{Functions, Instance};

/// The most filters that are read from one library, in case its list never ends.
const MOST_FILTERS: usize = 1024;

/// The filters behind `gitfan_filter_v1`, if the library has that function.
pub(crate) fn backends(library: &Library) -> Result<Vec<Backend>> {
    type List = unsafe extern "C" fn(usize) -> *const layout::Filter;
    // SAFETY: The header declares the function so.
    let Some(list) = (unsafe { library.symbol::<List>("gitfan_filter_v1") }) else {
        return Ok(Vec::new());
    };
    // SAFETY: It takes any index, and returns null or a filter that lives as long as the library.
    let filters = (0..MOST_FILTERS).map_while(|index| unsafe { list(index).as_ref() });
    filters.map(|filter| import(filter, library).map_err(|cause| library.fault(cause))).collect()
}

fn import(filter: &layout::Filter, library: &Library) -> Result<Backend, String> {
    // SAFETY: The header asks for strings that end with NUL.
    let (name, summary) = unsafe { (text(filter.name), text(filter.summary)) };
    let name = name.ok_or("one of its filters has no name")?;
    let (Some(create), Some(decide)) = (filter.create, filter.decide) else {
        return Err(format!("its filter `{name}` lacks `create` or `decide`"));
    };
    let specs = match filter.n_options {
        0 => &[],
        _ if filter.options.is_null() => return Err(format!("`{name}` has no list of options")),
        // SAFETY: The header asks for an array of this length.
        count => unsafe { std::slice::from_raw_parts(filter.options, count) },
    };
    let options: Option<Vec<_>> = specs.iter().map(option).collect();
    let options = options
        .ok_or_else(|| format!("an option of `{name}` has no name, or no preset of its type"))?;

    let functions = Arc::new(Functions {
        create,
        decide,
        destroy: filter.destroy,
        is_thread_safe: filter.is_thread_safe != 0,
        options: options.iter().map(|(name, ..)| name.clone()).collect(),
        identity: library.identity(Kind::Filter, &name),
    });
    let backend = Backend::filter(&name, &summary.unwrap_or_default(), move |options, ideal| {
        Instance::new(&functions, options, ideal)
    });
    Ok(options
        .into_iter()
        .fold(backend.with_origin(library.origin()), |backend, (name, preset, summary)| {
            backend.with_option(&name, preset, &summary)
        }))
}

/// The name, the default and the summary.
fn option(spec: &layout::OptionSpec) -> Option<(String, OptionValue, String)> {
    // SAFETY: The header asks for strings that end with NUL.
    let (name, summary, preset) =
        unsafe { (text(spec.name)?, text(spec.summary), text(spec.preset)?) };
    let preset = match spec.kind {
        layout::FLAG => OptionValue::Flag(preset.parse().ok()?),
        layout::INTEGER => OptionValue::Integer(preset.parse().ok()?),
        layout::TEXT => OptionValue::Text(preset),
        _ => return None,
    };
    Some((name, preset, summary.unwrap_or_default()))
}

/// # Safety
/// `pointer` is null, or points to a string that ends with NUL.
unsafe fn text(pointer: *const c_char) -> Option<String> {
    // SAFETY: The caller's promise.
    (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_string_lossy().into_owned())
}
