/// Reading and matching make many small allocations, on which the system's allocator is slow.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The bindings lack a name for it.
const PURGE_DELAY: libmimalloc_sys::mi_option_t = 15;

fn main() -> std::process::ExitCode {
    // An import reuses its large buffers every few seconds. Handing them back after one second,
    // as the allocator would, costs it a tenth of its time in page faults.
    // SAFETY: no other thread is running yet.
    #[expect(unsafe_code)]
    unsafe {
        libmimalloc_sys::mi_option_set_default(PURGE_DELAY, 20_000);
    }
    rinvio::run(std::env::args_os())
}
