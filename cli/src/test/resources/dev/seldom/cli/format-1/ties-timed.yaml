seldom: 1
stations:
  a: {arrivals: {rate: 2}, service: {distribution: deterministic, value: 0.25}, route: b}
  b: {service: {distribution: deterministic, value: 0.25}, capacity: 1}
questions:
  lost: {loss-rate: b}
  slow: {response-time: total, exceeds: 0.75}
