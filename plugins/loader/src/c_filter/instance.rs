//! A filter in C, built for one ideal.

use std::ffi::{CString, c_int, c_void};
use std::sync::{Arc, Mutex, MutexGuard};

use abi_stable::std_types::{RErr, ROk};
use gitfan_core::algebra::{Face, Ideal, Variable};
use gitfan_core::backend::{AFaceOracle, Interrupt, OptionValue, Options, Uninterrupted, Verdict};
use gitfan_core::{Result, lock};
use gitfan_plugin::abi::{Fault, Interrupt as _};

use super::layout::{self, Call, OwnedIdeal};
use crate::callbacks::TrackedInterrupt;
use crate::identity::Identity;

/// Held during each call of a filter that is not thread-safe. It is one for all of them, as two
/// plugins may wrap the same library.
static SERIAL: Mutex<()> = Mutex::new(());

pub(super) struct Functions {
    pub create: layout::Create,
    pub decide: layout::Decide,
    pub destroy: Option<layout::Destroy>,
    pub is_thread_safe: bool,
    /// The names of the options, in the order in which `create` gets their values.
    pub options: Vec<String>,
    pub identity: Identity,
}

impl Functions {
    fn serialise(&self) -> Option<MutexGuard<'static, ()>> {
        (!self.is_thread_safe).then(|| lock(&SERIAL))
    }

    /// The code that a function returns, unless it says that it failed or stopped.
    fn call(
        &self,
        interrupt: &dyn Interrupt,
        function: impl FnOnce(*mut Call) -> c_int,
    ) -> Result<c_int> {
        let tracked = TrackedInterrupt::new(interrupt);
        let mut call =
            Call { should_stop, host: (&raw const tracked).cast(), message: [0; layout::MESSAGE] };
        let guard = self.serialise();
        let code = function(&raw mut call);
        drop(guard);
        let reply = match code {
            layout::STOPPED => RErr(Fault::Stopped),
            layout::FAILED => {
                let message = call.message.split(|&byte| byte == 0).next().unwrap_or_default();
                RErr(Fault::Failed(String::from_utf8_lossy(message).as_ref().into()))
            }
            code => ROk(code),
        };
        tracked.result_of(&self.identity, reply)
    }
}

/// # Safety
/// `call` is the argument of a function of the filter that has not yet returned.
unsafe extern "C" fn should_stop(call: *const Call) -> c_int {
    // SAFETY: `Functions::call` has put a `TrackedInterrupt` there that outlives the function.
    unsafe { &*(*call).host.cast::<TrackedInterrupt<'_>>() }.is_raised().into()
}

pub(super) struct Instance {
    functions: Arc<Functions>,
    state: *mut c_void,
    n_variables: usize,
    /// The state may point into these.
    _buffers: (OwnedIdeal, Vec<CString>),
}

// SAFETY: The header says that any thread may make the next call, and nobody writes to `_buffers`.
unsafe impl Send for Instance {}
// SAFETY: Calls overlap only if the filter says that they may.
unsafe impl Sync for Instance {}

impl Instance {
    pub(super) fn new(
        functions: &Arc<Functions>,
        options: &Options,
        ideal: &Ideal,
    ) -> Result<Self> {
        let value = |name: &String| {
            let text = match &options.values()[name] {
                OptionValue::Text(text) => text.clone(),
                other => other.to_string(),
            };
            CString::new(text).map_err(|_| options.refuse(name, "a string without NUL"))
        };
        let values = functions.options.iter().map(value).collect::<Result<Vec<_>>>()?;
        let pointers: Vec<_> = values.iter().map(|value| value.as_ptr()).collect();
        let (ideal_in_c, mut state) = (OwnedIdeal::new(ideal), std::ptr::null_mut());
        // SAFETY: The arguments are as the header describes them, and live as long as it says.
        let code = functions.call(&Uninterrupted, |call| unsafe {
            (functions.create)(ideal_in_c.as_ptr(), pointers.as_ptr(), &raw mut state, call)
        })?;
        if code != layout::READY {
            return Err(functions
                .identity
                .error(format!("returned the code {code} from `create`")));
        }
        let n_variables = ideal.n_variables();
        Ok(Self {
            functions: Arc::clone(functions),
            state,
            n_variables,
            _buffers: (ideal_in_c, values),
        })
    }
}

impl AFaceOracle for Instance {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Verdict> {
        let member = |index| u8::from(face.contains(Variable::new(index)));
        let members: Vec<u8> = (0..self.n_variables).map(member).collect();
        // SAFETY: The state is the one that `create` made, and there is a byte for each variable.
        let code = self.functions.call(interrupt, |call| unsafe {
            (self.functions.decide)(self.state, members.as_ptr(), call)
        })?;
        match code {
            layout::YES => Ok(Verdict::Yes),
            layout::NO => Ok(Verdict::No),
            layout::UNKNOWN => Ok(Verdict::Unknown),
            _ => Err(self
                .functions
                .identity
                .error(format!("returned the code {code} for {face}, which is no verdict"))),
        }
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        if let Some(destroy) = self.functions.destroy {
            let _guard = self.functions.serialise();
            // SAFETY: The state is the one that `create` made, and is not used again.
            unsafe { destroy(self.state) }
        }
    }
}
