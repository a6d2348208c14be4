//! What the catalog still has to ask of the services, for the plan.

use std::collections::BTreeMap;

use crate::linking::Result;
use crate::linking::run::plan::{Survey, Workload};
use crate::linking::run::{Run, case};
use crate::model::{Kind, RecordId};
use crate::sources::Service;
use crate::targets;

/// Enough records to tell a catalog's period, and how many have an identifier to look up.
const SAMPLE: usize = 2000;

impl Run<'_> {
    pub(in crate::linking::run) fn survey(
        &mut self,
        is_wanted: impl Fn(&Service) -> bool,
    ) -> Result<Survey> {
        let (workspace, settings) = (self.workspace, &self.workspace.settings);
        let mut survey = Survey::default();
        for target in targets::targets(workspace)? {
            let records = self.due_at_target(&target)?.len() as u64;
            survey.targets.push((target.name, records));
            survey.local_schemes.extend(target.schemes.into_keys());
        }
        for service in settings.sources.services() {
            if is_wanted(&service) {
                let due = self.due_at(&service)?;
                survey.workloads.push(self.workload(&service, &due)?);
            }
        }
        Ok(survey)
    }

    fn workload(&self, service: &Service, due: &[RecordId]) -> Result<Workload> {
        let catalog = &self.workspace.catalog;
        let mut kinds = BTreeMap::new();
        catalog.read(|| {
            for &id in due {
                *kinds.entry(catalog.summary(id)?.kind).or_default() += 1;
            }
            Ok::<_, crate::linking::Error>(())
        })?;
        let step = due.len().div_ceil(SAMPLE).max(1);
        let sample: Vec<RecordId> = due.iter().copied().step_by(step).collect();
        let cases = case::cases(self.workspace, &sample, &super::target_name(service))?;
        let (mut identified, mut lives) = (0, Vec::new());
        for entity in cases.iter().map(case::Case::supported) {
            identified += usize::from(!service.lookups(&entity).is_empty());
            if entity.kind == Kind::Person {
                let dates = entity.dates;
                let known = dates.start.or(dates.active_from).or(dates.end).or(dates.active_to);
                lives.push(known.filter(|date| !date.is_open()).map(|date| date.earliest));
            }
        }
        Ok(Workload {
            name: service.name.clone(),
            scheme: service.scheme(),
            kinds,
            identified_share: identified as f64 / cases.len().max(1) as f64,
            lookup_cost: service.info.lookup_cost(1000) as f64 / 1000.0,
            years: lives,
            limits: service.limits.clone(),
        })
    }
}
