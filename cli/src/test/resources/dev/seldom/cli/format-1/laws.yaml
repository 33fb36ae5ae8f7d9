seldom: 1
stations:
  a: {arrivals: {distribution: uniform, min: 1, max: 3}, service: {distribution: erlang, phases: 3, mean: 0.3}, route: b}
  b: {service: {distribution: hyperexponential, probabilities: [0.25, 0.75], rates: [2, 6]}, route: c}
  c: {service: {distribution: phase-type, initial: [1, 0], generator: [[-5, 2], [1, -4]]}, route: d}
  d: {service: {distribution: deterministic, value: 0.1}, route: e}
  e: {service: {distribution: gamma, shape: 1.5, scale: 0.0001}, route: f}
  f: {service: {distribution: weibull, shape: 2, mean: 0.5}, route: g}
  g: {service: {distribution: pareto, shape: 5, scale: 0.2}, route: h}
  h: {service: {distribution: lognormal, mu: -1, sigma: 0.5}}
  i: {arrivals: {rate: 1}, service: {distribution: empirical, values: [0.25, 0.5, 0.75]}}
questions:
  busy: {steady-state: i >= 1} # = 1/2
