//! A background thread that skips to the newest job.

use std::sync::mpsc;

pub struct Worker<Job> {
    jobs: mpsc::Sender<Job>,
}

impl<Job: Send + 'static> Worker<Job> {
    /// The thread ends when the worker is dropped.
    pub fn spawn(mut work: impl FnMut(Job) + Send + 'static) -> Self {
        let (jobs, queue) = mpsc::channel();
        std::thread::spawn(move || {
            while let Ok(job) = queue.recv() {
                work(queue.try_iter().last().unwrap_or(job));
            }
        });
        Self { jobs }
    }

    pub fn submit(&self, job: Job) {
        // The thread outlives this sender.
        let _ = self.jobs.send(job);
    }
}

/// Hands results to the window and wakes it.
pub struct Mailer<Message> {
    sender: mpsc::Sender<Message>,
    context: eframe::egui::Context,
}

impl<Message> Mailer<Message> {
    pub fn new(context: &eframe::egui::Context) -> (Self, mpsc::Receiver<Message>) {
        let (sender, receiver) = mpsc::channel();
        (Self { sender, context: context.clone() }, receiver)
    }

    pub fn send(&self, message: Message) {
        // After the window has closed, nobody needs the message.
        let _ = self.sender.send(message);
        self.context.request_repaint();
    }
}

impl<Message> Clone for Mailer<Message> {
    fn clone(&self) -> Self {
        Self { sender: self.sender.clone(), context: self.context.clone() }
    }
}
