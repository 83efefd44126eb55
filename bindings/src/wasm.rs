//! What JavaScript needs besides the C interface.

use std::alloc::{Layout, alloc, dealloc};

use crate::boundary::Failure;

/// A panic cannot be caught here, and ends in a trap. This leaves its cause in `lb_last_error`.
#[unsafe(no_mangle)]
extern "C" fn lb_record_panics() {
    std::panic::set_hook(Box::new(|panic| {
        Failure::bug(panic.payload_as_str().unwrap_or("no cause was given")).record();
    }));
}

fn layout(length: usize) -> Option<Layout> {
    Layout::from_size_align(length.max(1), align_of::<usize>()).ok()
}

/// Room for an argument, or null if there is none.
#[unsafe(no_mangle)]
extern "C" fn lb_buffer_new(length: usize) -> *mut u8 {
    layout(length).map_or(std::ptr::null_mut(), |layout| unsafe { alloc(layout) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn lb_buffer_free(buffer: *mut u8, length: usize) {
    if let Some(layout) = layout(length).filter(|_| !buffer.is_null()) {
        unsafe { dealloc(buffer, layout) }
    }
}
