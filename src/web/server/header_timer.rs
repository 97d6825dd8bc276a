//! The clock behind one connection's limit on sending its headers.
//!
//! hyper asks for a new timer at each request, and every one of Tokio's takes a lock that all threads share. This keeps
//! a single alarm, and moves it on only when it rings too early.

use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use tokio::time::Sleep;

/// Serves one wait at a time, each ending no sooner than the one before.
#[derive(Clone)]
pub(super) struct HeaderTimer(Arc<Mutex<Pin<Box<Sleep>>>>);

impl HeaderTimer {
    pub(super) fn new(limit: Duration) -> Self {
        Self(Arc::new(Mutex::new(Box::pin(tokio::time::sleep(limit)))))
    }
}

impl hyper::rt::Timer for HeaderTimer {
    fn sleep(&self, duration: Duration) -> Pin<Box<dyn hyper::rt::Sleep>> {
        self.sleep_until(self.now() + duration)
    }

    fn sleep_until(&self, deadline: Instant) -> Pin<Box<dyn hyper::rt::Sleep>> {
        Box::pin(Wait { timer: self.clone(), deadline: deadline.into() })
    }
}

struct Wait {
    timer: HeaderTimer,
    deadline: tokio::time::Instant,
}

impl hyper::rt::Sleep for Wait {}

impl Future for Wait {
    type Output = ();

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<()> {
        let mut alarm = self.timer.0.lock();
        loop {
            ready!(alarm.as_mut().poll(context));
            if alarm.deadline() >= self.deadline {
                return Poll::Ready(());
            }
            alarm.as_mut().reset(self.deadline);
        }
    }
}

#[cfg(test)]
mod tests {
    use hyper::rt::Timer;

    use super::*;

    #[tokio::test]
    async fn a_later_request_gets_its_whole_time() {
        let timer = HeaderTimer::new(Duration::from_millis(1));
        let deadline = Instant::now() + Duration::from_millis(30);

        timer.sleep_until(deadline).await;

        assert!(Instant::now() >= deadline);
    }
}
