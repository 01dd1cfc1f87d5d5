//! The memory that all solves of a process share. A front, a comparison or a program's own threads run
//! several at once.
//!
//! A solve whose graph does not fit waits for others to end. That must not deadlock, though rayon lets a
//! thread take up a second solve while its first waits for a subtask. So there are two lanes. In the
//! *open* lane a solve starts at once, if there is room. Any other joins the *queue*, and waits only for
//! solves of the queue. Those run on threads of their own, which take up nothing that waits.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::solver::{Interrupt, SolveError};

/// A cost is held up to four times: with its former value for momentum, and in the copies that a
/// dive and a reduction make.
const BYTES_PER_COST: usize = 32;
/// The open lane has one part in so many of the limit, and so have the open nodes of branch and cut.
const PARTS: usize = 4;
/// A solve that waits looks at its interrupt this often.
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

pub static OF_THE_PROCESS: Memory = Memory::new(8 << 30);

/// All sizes are those of [`Graph::size`](super::graph::Graph::size), in costs.
pub struct Memory {
    most: usize,
    open_lane: Account,
    queue: Mutex<Queue>,
    has_room: Condvar,
    /// The graphs that wait for their second branch.
    pub branches: Account,
    /// The open nodes of branch and cut.
    pub open_nodes: Account,
}

struct Queue {
    /// The graphs of the solves that run.
    held: usize,
    /// Their threads, which they share so that they use no more cores than one of them may.
    threads: Weak<ThreadPool>,
}

impl Memory {
    pub const fn new(bytes: usize) -> Self {
        let most = bytes / BYTES_PER_COST;
        Self {
            most,
            open_lane: Account::new(most / PARTS),
            queue: Mutex::new(Queue { held: 0, threads: Weak::new() }),
            has_room: Condvar::new(),
            branches: Account::new(most),
            open_nodes: Account::new(most / PARTS),
        }
    }

    /// Runs `solve` once there is room for a graph of `size`. `None` if it is interrupted while it waits.
    pub fn run<T: Send>(
        &self,
        size: usize,
        interrupt: &Interrupt,
        solve: impl FnOnce() -> T + Send,
    ) -> Result<Option<T>, SolveError> {
        if size > self.most {
            let gibibytes = |size: usize| (size * BYTES_PER_COST).div_ceil(1 << 30);
            let (needed, most) = (gibibytes(size), gibibytes(self.most));
            return Err(SolveError::Refused(format!(
                "the native solver would need about {needed} GiB for this network, and takes at most {most}; use a larger time step"
            )));
        }
        if let Some(_held) = self.open_lane.take(size).filter(|_| self.queue().held + size <= self.most) {
            return Ok(Some(solve()));
        }
        let Some(turn) = self.wait_for_turn(size, interrupt)? else { return Ok(None) };
        // A thread of a pool would take up other work while it waited for `install`.
        let solved = std::thread::scope(|scope| scope.spawn(|| turn.threads.install(solve)).join());
        Ok(Some(solved.unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    }

    fn wait_for_turn(&self, size: usize, interrupt: &Interrupt) -> Result<Option<Turn<'_>>, SolveError> {
        let mut queue = self.queue();
        while queue.held > 0 && queue.held + size > self.most - self.open_lane.most {
            if interrupt.is_raised() {
                return Ok(None);
            }
            queue =
                self.has_room.wait_timeout(queue, BETWEEN_LOOKS).unwrap_or_else(PoisonError::into_inner).0;
        }
        let start =
            || ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build().map(Arc::new);
        let threads = (queue.threads.upgrade().map_or_else(start, Ok)).map_err(|cause| {
            SolveError::Failed(format!("the system gave no thread for the solve: {cause}"))
        })?;
        *queue = Queue { held: queue.held + size, threads: Arc::downgrade(&threads) };
        Ok(Some(Turn { memory: self, size, threads }))
    }

    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A running solve of the queue.
struct Turn<'a> {
    memory: &'a Memory,
    size: usize,
    threads: Arc<ThreadPool>,
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.memory.queue().held -= self.size;
        self.memory.has_room.notify_all();
    }
}

/// Memory that nobody waits for.
pub struct Account {
    most: usize,
    held: AtomicUsize,
}

/// A part of an account, which is given back when this is dropped.
pub struct Held<'a> {
    account: &'a Account,
    size: usize,
}

impl Account {
    const fn new(most: usize) -> Self {
        Self { most, held: AtomicUsize::new(0) }
    }

    /// `None` if there is no room.
    pub fn take(&self, size: usize) -> Option<Held<'_>> {
        Some(self.overdraw(size)).filter(|_| !self.is_overdrawn())
    }

    /// Counts what is in use already, whether there is room or not.
    pub fn overdraw(&self, size: usize) -> Held<'_> {
        self.held.fetch_add(size, Ordering::Relaxed);
        Held { account: self, size }
    }

    pub fn is_overdrawn(&self) -> bool {
        self.held.load(Ordering::Relaxed) > self.most
    }
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        self.account.held.fetch_sub(self.size, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    const MOST: usize = 1000;

    /// Each solve has subtasks, and its thread takes up other solves while it waits for those.
    #[test]
    fn solves_side_by_side_keep_the_limit_together_and_all_end() {
        let (memory, held, peak) =
            (Memory::new(MOST * BYTES_PER_COST), AtomicUsize::new(0), AtomicUsize::new(0));
        let solve = |size: usize| {
            peak.fetch_max(held.fetch_add(size, Ordering::SeqCst) + size, Ordering::SeqCst);
            (0..4).into_par_iter().for_each(|_| std::thread::sleep(Duration::from_micros(300)));
            held.fetch_sub(size, Ordering::SeqCst);
            rayon::current_num_threads()
        };
        let run = |job: usize| {
            let size = [700, 100, 300, 40, 400][job % 5];
            memory.run(size, &Interrupt::default(), || solve(size)).unwrap()
        };
        let pool = ThreadPoolBuilder::new().num_threads(6).build().unwrap();
        let threads: Vec<_> = pool.install(|| (0..100).into_par_iter().with_max_len(1).map(run).collect());
        assert_eq!(threads, [Some(6); 100]);
        assert!((700..=MOST).contains(&peak.into_inner()));
    }

    #[test]
    fn an_interrupt_ends_the_wait_and_too_large_a_graph_is_refused() {
        let (memory, interrupt) = (Memory::new(MOST * BYTES_PER_COST), Interrupt::default());
        interrupt.raise();
        let second = memory.run(MOST, &interrupt, || memory.run(10, &interrupt, || "ran"));
        assert_eq!(second, Ok(Some(Ok(None))));
        assert_eq!(memory.run(10, &interrupt, || "ran"), Ok(Some("ran")));
        assert!(matches!(memory.run(MOST + 1, &interrupt, || ()), Err(SolveError::Refused(_))));
    }
}
