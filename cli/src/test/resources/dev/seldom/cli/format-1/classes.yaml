seldom: 1
classes:
  gold: {priority: 1}
  plain: {}
sources:
  web:
    class: plain
    arrivals: {rate: 0.2, batch: {1: 0.5, 2: 0.5}}
    route: [{round-robin: [desk, cpu], probability: 0.9}]
stations:
  desk:
    discipline: preemptive-priority
    service: {distribution: erlang, phases: 2, mean: 0.5}
    breakdowns: {uptime: {mean: 20}, repair: {distribution: uniform, min: 0, max: 1}}
    classes:
      gold:
        arrivals: {rates: [0, 0.5], switching: [[0, 1], [2, 0]]}
        route: {to: cpu, class: plain, probability: 0.5}
  cpu:
    discipline: processor-sharing
    service: {distribution: lognormal, sigma: 0.5, mean: 0.4}
  idle: {}
questions:
  busy: {utilisation: cpu}
  late: {response-time: total, class: plain, exceeds: 2}
  waits: {waiting-time: desk, exceeds: 1}
