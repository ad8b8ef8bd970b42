//! Forks (Baïou, Barahona and Correa, 2008): a site with three clients that each have another site
//! of their own. With none, the CJPR inequalities make the relaxation whole, even with a fixed
//! number of sites.

use crate::locate::solver::task::Task;

/// Among the links that an optimum could use. The theorem needs a task with no further rules.
pub fn is_fork_free(task: &Task) -> bool {
    let is_simple = |client: usize| task.need(client) == 1 && task.beyond[client].is_infinite();
    let has_fork = |site: usize| {
        let mut matched = Vec::new();
        task.catchments().at(site).any(|(client, _)| {
            augment(task, client, &mut matched, &mut vec![site]) && matched.len() == 3
        })
    };
    // Three clients of one site with four sites each are a fork, and finding them needs no index.
    let mut firsts = vec![0; task.sites().len()];
    let mut rich = task.clients().map(|client| task.links.of(client)).filter(|it| it.len() > 3);
    task.is_plain()
        && task.clients().all(is_simple)
        && !rich.any(|links| {
            firsts[links[0].site()] += 1;
            firsts[links[0].site()] == 3
        })
        && !task.sites().any(has_fork)
}

/// Gives the client a site that is not barred, if the clients that have one can make way.
fn augment(
    task: &Task,
    client: usize,
    matched: &mut Vec<(usize, usize)>,
    barred: &mut Vec<usize>,
) -> bool {
    task.links.of(client).iter().map(|link| link.site()).any(|site| {
        if barred.contains(&site) {
            return false;
        }
        barred.push(site);
        match matched.iter().position(|pair| pair.1 == site) {
            None => matched.push((client, site)),
            Some(at) if augment(task, matched[at].0, matched, barred) => matched[at].0 = client,
            Some(_) => return false,
        }
        true
    })
}
