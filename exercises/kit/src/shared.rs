//! The counted pointer behind every tree and list in the kit.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;
use std::rc::Rc;

/// An `Option<Rc<T>>` that can be dropped at any depth of nesting.
///
/// `ManuallyDrop` and `inline(never)` keep its clone and drop code in the
/// prebuilt, optimised kit. Otherwise each student's crate would compile its
/// own unoptimised copy on every save.
pub struct Shared<T: 'static>(ManuallyDrop<Option<Rc<T>>>);

impl<T> Shared<T> {
    pub const EMPTY: Self = Shared(ManuallyDrop::new(None));

    #[inline]
    pub fn new(node: T) -> Self {
        Shared(ManuallyDrop::new(Some(Rc::new(node))))
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.as_deref()
    }

    /// The node of a pointer that is never empty.
    #[inline]
    pub fn node(&self) -> &T {
        self.get().expect("this pointer is made with `new`")
    }

    /// The node's address, which tells equal nodes apart.
    pub fn address(&self) -> Option<usize> {
        self.0.as_ref().map(|rc| Rc::as_ptr(rc) as usize)
    }

    /// The node's address if something else points to it too.
    pub fn address_if_shared(&self) -> Option<usize> {
        let shared = self.0.as_ref().is_some_and(|rc| Rc::strong_count(rc) > 1);
        self.address().filter(|_| shared)
    }
}

impl<T: Clone> Shared<T> {
    /// Moves the node out if this is its only owner, and copies it otherwise.
    #[inline]
    pub fn into_node(self) -> Option<T> {
        ManuallyDrop::new(self).0.take().map(Rc::unwrap_or_clone)
    }

    /// The node to change in place, after copying it if it is shared.
    #[inline]
    pub fn make_mut(&mut self) -> Option<&mut T> {
        self.0.as_mut().map(Rc::make_mut)
    }
}

impl<T> Clone for Shared<T> {
    #[cfg_attr(feature = "worker", inline(never))]
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<T> Drop for Shared<T> {
    #[cfg_attr(feature = "worker", inline(never))]
    fn drop(&mut self) {
        match self.0.take() {
            Some(last) if Rc::strong_count(&last) == 1 => release(last),
            _ => {}
        }
    }
}

/// Drops nested deeper than this wait for the outermost one to finish them.
const MAX_NESTED_DROPS: u32 = 48;

thread_local! {
    static NESTED_DROPS: Cell<u32> = const { Cell::new(0) };
    static ANY_POSTPONED: Cell<bool> = const { Cell::new(false) };
    static POSTPONED: RefCell<Vec<Rc<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

#[inline(never)]
fn release<T: 'static>(last: Rc<T>) {
    let depth = NESTED_DROPS.get();
    if depth == MAX_NESTED_DROPS {
        return postpone(last);
    }
    NESTED_DROPS.set(depth + 1);
    drop(last);
    if depth == 0 && ANY_POSTPONED.get() {
        drop_postponed();
    }
    NESTED_DROPS.set(depth);
}

#[cold]
fn postpone(last: Rc<dyn Any>) {
    ANY_POSTPONED.set(true);
    let mut last = ManuallyDrop::new(Some(last));
    // While the thread is ending the queue may be gone. The node then leaks.
    let _ = POSTPONED.try_with(|queue| queue.borrow_mut().extend(last.take()));
}

#[cold]
fn drop_postponed() {
    while let Ok(Some(node)) = POSTPONED.try_with(|queue| queue.borrow_mut().pop()) {
        drop(node);
    }
    ANY_POSTPONED.set(false);
}
