//! The counters behind `/metrics`.

use prometheus::{
    HistogramOpts, HistogramVec, IntCounterVec, IntGauge, Opts, Registry, TextEncoder,
};

pub struct Metrics {
    registry: Registry,
    requests: IntCounterVec,
    seconds: HistogramVec,
}

impl Metrics {
    pub fn new() -> prometheus::Result<Self> {
        let requests = Opts::new("rinvio_requests_total", "Requests answered");
        let seconds = HistogramOpts::new("rinvio_request_seconds", "Time until the answer began")
            .buckets(vec![0.001, 0.005, 0.025, 0.1, 0.5, 2.0, 10.0, 30.0]);
        let metrics = Self {
            registry: Registry::new(),
            requests: IntCounterVec::new(requests, &["route", "status"])?,
            seconds: HistogramVec::new(seconds, &["route"])?,
        };
        metrics.registry.register(Box::new(metrics.requests.clone()))?;
        metrics.registry.register(Box::new(metrics.seconds.clone()))?;
        Ok(metrics)
    }

    pub fn count(&self, route: &str, status: &str, seconds: f64) {
        self.requests.with_label_values(&[route, status]).inc();
        self.seconds.with_label_values(&[route]).observe(seconds);
    }

    pub fn text(&self, gauges: &[(&str, &str, u64)]) -> prometheus::Result<String> {
        let now = Registry::new();
        for &(name, help, value) in gauges {
            let gauge = IntGauge::new(name, help)?;
            gauge.set(value.cast_signed());
            now.register(Box::new(gauge))?;
        }
        TextEncoder::new().encode_to_string(&[now.gather(), self.registry.gather()].concat())
    }
}
