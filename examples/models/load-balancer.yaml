seldom: 1
name: Bursty requests sent to the shorter of two queues, at servers that break down
parameters: {K: 40}
sources:
  requests:
    arrivals: {rates: [0.3, 1.5], switching: [[0, 0.1], [0.5, 0]]}
    route: {shortest-queue: [left, right]}
stations:
  left: &server
    service: {rate: 1}
    capacity: K
    breakdowns: {uptime: {mean: 100}, repair: {mean: 2}}
  right: *server
questions:
  losses: {loss-rate: total}
  response: {mean-response-time: total}
