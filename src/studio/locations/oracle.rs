//! Answers to "what if": scenarios that the panels ask about, solved one at a time in the background.

use std::sync::Arc;

use eframe::egui::Context;

use super::memory::{Effort, Entry, Memory, Question, search};
use crate::error::Result;
use crate::project::{Choices, Locations};
use crate::scenario::{Builder, Finding};
use crate::solve::{Budget, Settings, StopSignal};
use crate::studio::engine::guarded;
use crate::studio::worker::Worker;

const LIMIT_S: f64 = 2.0;

struct Inquiry {
    question: Question,
    start: Option<Arc<Finding>>,
    settings: Settings,
    stop: StopSignal,
}

pub struct Oracle {
    memory: Memory,
    worker: Worker<Inquiry>,
    /// Asked in this frame and not yet known.
    wanted: Vec<Question>,
    running: Option<(Question, StopSignal)>,
}

impl Oracle {
    pub fn new(context: &Context, memory: Memory) -> Self {
        let (context, shared, mut builder) = (context.clone(), memory.clone(), Builder::default());
        let worker = Worker::spawn(move |Inquiry { question, start, settings, stop }| {
            let _ = shared.settle(&question, &mut builder, start.as_deref(), settings, stop);
            context.request_repaint();
        });
        Self { memory, worker, wanted: Vec::new(), running: None }
    }

    /// The current scenario with a change. `None` until it is known, so ask in every frame.
    pub fn ask(
        &mut self,
        locations: &Locations,
        change: impl FnOnce(&mut Choices),
    ) -> Option<Result<Arc<Finding>>> {
        let question = Question {
            tables: locations.tables.clone(),
            choices: locations.choices().with(change),
        };
        let known = self.memory.get(&question).filter(|it| it.effort >= Effort::Brief);
        self.wanted.extend(known.is_none().then_some(question));
        known.map(|it| it.finding)
    }

    /// Ends a frame. Without a start, the user is in the middle of something and nothing is begun.
    pub fn work(&mut self, start: Option<Arc<Finding>>, settings: Settings) {
        let wanted = std::mem::take(&mut self.wanted);
        self.running.take_if(|it| !wanted.contains(&it.0)).inspect(|it| it.1.raise());
        if let Some(question) =
            wanted.into_iter().next().filter(|_| self.running.is_none() && start.is_some())
        {
            let stop = StopSignal::default();
            self.running = Some((question.clone(), stop.clone()));
            self.worker.submit(Inquiry { question, start, settings, stop });
        }
    }
}

impl Memory {
    /// What is known of the question, or else what a brief search finds.
    pub fn settle(
        &self,
        question: &Question,
        builder: &mut Builder,
        start: Option<&Finding>,
        settings: Settings,
        stop: StopSignal,
    ) -> Result<Arc<Finding>> {
        if let Some(entry) = self.recall(question, builder).filter(|it| it.effort >= Effort::Brief)
        {
            return entry.finding;
        }
        let budget = Budget::new(LIMIT_S.min(settings.time_limit_s), stop.clone());
        let finding =
            guarded(|| Ok(search(&question.scenario(builder)?, start, settings, &budget, |_| {})));
        let effort = match &finding {
            Ok(finding) if finding.answer().is_some() && finding.is_proven() => Effort::Full,
            _ if stop.is_raised() => Effort::Interrupted,
            _ => Effort::Brief,
        };
        self.put(question, Entry { finding: finding.clone(), effort });
        finding
    }
}
