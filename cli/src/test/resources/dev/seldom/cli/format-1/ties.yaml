seldom: 1
stations:
  a: {arrivals: {rate: 5}, service: {distribution: deterministic, value: 0.1}, route: b}
  b: {service: {distribution: deterministic, value: 0.1}, capacity: 1}
questions:
  lost: {loss-rate: b}
