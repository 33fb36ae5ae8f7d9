seldom: 1
stations:
  a: {arrivals: {rate: 1}, service: {distribution: erlang, phases: 2, mean: 0.25}, route: {b: 0.5}, initial: 1}
  b: {service: {distribution: weibull, shape: 2, mean: 0.5}}
questions:
  overflow:
    reach: total >= 4
    before: total == 0
    measure:
      a.arrival: {rate: 1.5 + 0.1 * b}
      a.service: {tilt: 0.5, favour: {b: 1.2}}
      b.service: {hazard: 0.9}
