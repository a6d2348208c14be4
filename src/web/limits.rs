//! How many requests one client may make.

use std::net::{IpAddr, Ipv6Addr, SocketAddr};
use std::num::NonZeroU32;

use axum::extract::{ConnectInfo, Request};
use axum::http::HeaderMap;
use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};

use crate::workspace::ClientSettings;

pub struct Limits {
    proxies: Vec<IpAddr>,
    all: Option<DefaultKeyedRateLimiter<IpAddr>>,
    sparql: Option<DefaultKeyedRateLimiter<IpAddr>>,
}

impl Limits {
    pub fn new(settings: &ClientSettings) -> Self {
        let limiter = |rate| Some(RateLimiter::keyed(Quota::per_minute(NonZeroU32::new(rate)?)));
        Self {
            proxies: settings.trusted_proxies.clone(),
            all: limiter(settings.per_minute),
            sparql: limiter(settings.sparql_per_minute),
        }
    }

    /// Each proxy appends the address that it saw, and all before that is the client's own word.
    pub fn client(&self, request: &Request) -> Option<IpAddr> {
        let ConnectInfo(peer) = request.extensions().get::<ConnectInfo<SocketAddr>>()?;
        Some(self.behind(peer.ip(), request.headers()))
    }

    fn behind(&self, peer: IpAddr, headers: &HeaderMap) -> IpAddr {
        let lines = headers.get_all("x-forwarded-for").iter().rev();
        let hops = lines.flat_map(|line| line.as_bytes().rsplit(|&byte| byte == b','));
        let mut hops =
            hops.map_while(|hop| str::from_utf8(hop).ok()?.trim().parse::<IpAddr>().ok());
        let mut client = peer.to_canonical();
        while self.proxies.contains(&client)
            && let Some(earlier) = hops.next()
        {
            client = earlier.to_canonical();
        }
        client
    }

    /// The seconds that the client must wait, if it has asked too often.
    pub fn wait(&self, client: IpAddr, is_sparql: bool) -> Option<u64> {
        let key = match client {
            // This machine: its operator, or a proxy that stands for everybody.
            _ if client.is_loopback() => return None,
            // One subscriber has a whole /64.
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
            address => address,
        };
        self.all.iter().chain(self.sparql.iter().filter(|_| is_sparql)).find_map(|limiter| {
            Some(limiter.check_key(&key).err()?.wait_time_from(limiter.clock().now()).as_secs() + 1)
        })
    }

    pub fn forget_idle_clients(&self) {
        for limiter in self.all.iter().chain(&self.sparql) {
            limiter.retain_recent();
            limiter.shrink_to_fit();
        }
    }
}
