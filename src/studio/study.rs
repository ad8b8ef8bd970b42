//! Side questions that are solved in the background, such as "what if the text were larger?".

use std::sync::mpsc;

use eframe::egui::Context;

use super::worker::Mailer;
use crate::project::Project;
use crate::solve::StopSignal;

/// The findings about one project, as far as they have come.
pub struct Study<Finding> {
    subject: Option<Project>,
    pub findings: Vec<Finding>,
    inbox: Option<mpsc::Receiver<Finding>>,
    stop: StopSignal,
}

impl<Finding> Default for Study<Finding> {
    fn default() -> Self {
        Self { subject: None, findings: Vec::new(), inbox: None, stop: StopSignal::default() }
    }
}

impl<Finding: Send + 'static> Study<Finding> {
    pub fn is_about(&self, subject: &Project) -> bool {
        self.subject.as_ref() == Some(subject)
    }

    /// Starts again if the subject is another one.
    pub fn follow(
        &mut self,
        context: &Context,
        subject: Project,
        work: impl FnOnce(Project, StopSignal, &dyn Fn(Finding)) + Send + 'static,
    ) {
        if !self.is_about(&subject) && !context.input(|input| input.pointer.any_down()) {
            let (mailer, inbox) = Mailer::new(context);
            *self = Self {
                subject: Some(subject.clone()),
                inbox: Some(inbox),
                findings: Vec::new(),
                stop: StopSignal::default(),
            };
            let stop = self.stop.clone();
            std::thread::spawn(move || work(subject, stop, &|finding| mailer.send(finding)));
        }
        self.findings.extend(self.inbox.iter().flat_map(|inbox| inbox.try_iter()));
    }
}

impl<Finding> Drop for Study<Finding> {
    fn drop(&mut self) {
        self.stop.raise();
    }
}
