seldom: 1
name: Training
parameters: {L: 8}
stations:
  a: {arrivals: {rate: 1}, service: {rate: 4}, route: {b: 1}}
  b: {service: {distribution: erlang, phases: 2, mean: 1/3}, capacity: 2 * L}
questions:
  overflow: {reach: total >= L, before: total == 0}
  soon: {reach: b >= L, within: 5}
  late: {response-time: total, exceeds: 4}
  crowded: {steady-state: a + b >= L}
