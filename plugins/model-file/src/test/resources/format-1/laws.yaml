seldom: 1
name: Every law, by the chance that its time is at most 1
variables:
  a: &flag {initial: 0, min: 0, max: 1}
  b: *flag
  c: *flag
  d: *flag
  e: *flag
  f: *flag
  g: *flag
  h: *flag
  i: *flag
  j: *flag
  k: *flag
  l: *flag
  m: *flag
  p: *flag
  q: *flag
  r: *flag
  s: *flag
  t: *flag
events:
  a: {after: {rate: 2}, set: {a: 1}}
  b: {after: {distribution: exponential, mean: 2}, set: {b: 1}}
  c: {after: {distribution: erlang, phases: 2, mean: 1}, set: {c: 1}}
  d: {after: {distribution: hyperexponential, probabilities: [0.25, 0.75], rates: [4, 1/2]}, set: {d: 1}}
  e: {after: {distribution: phase-type, initial: [1, 0], generator: [[-2, 2], [0, -1]]}, set: {e: 1}}
  f: {after: {distribution: uniform, min: 0.5, max: 2.5}, set: {f: 1}}
  g: {after: {distribution: deterministic, value: 1}, set: {g: 1}}
  h: {after: {distribution: gamma, shape: 2, scale: 1/2}, set: {h: 1}}
  i: {after: {distribution: gamma, shape: 2, mean: 2}, set: {i: 1}}
  j: {after: {distribution: weibull, shape: 3, scale: 1.25}, set: {j: 1}}
  k: {after: {distribution: weibull, shape: 0.5, mean: 8}, set: {k: 1}}
  l: {after: {distribution: pareto, shape: 2, scale: 0.5}, set: {l: 1}}
  m: {after: {distribution: pareto, shape: 3, mean: 1.2}, set: {m: 1}}
  p: {after: {distribution: lognormal, sigma: 0.5, mu: -0.5}, set: {p: 1}}
  q: {after: {distribution: lognormal, sigma: 2, mean: exp(2)}, set: {q: 1}}
  r: {after: {distribution: empirical, values: [0.5, 1, 3]}, set: {r: 1}}
  s: {after: {distribution: empirical, file: times.csv, column: time, decimal: comma}, set: {s: 1}}
  t: {after: {distribution: empirical, file: thousands.csv, decimal: point}, set: {t: 1}}
questions:
  rate: {reach: a, within: 1} # = 1 - exp(-2)
  mean: {reach: b, within: 1} # = 1 - exp(-1/2)
  erlang: {reach: c, within: 1} # = 1 - 3 * exp(-2)
  hyperexponential: {reach: d, within: 1} # = 1 - exp(-4) / 4 - 3 * exp(-1/2) / 4
  phase-type: {reach: e, within: 1} # = 1 - 2 * exp(-1) + exp(-2)
  uniform: {reach: f, within: 1} # = 1/4
  deterministic: {reach: g and a, within: 1} # = 1 - exp(-2)
  gamma-scale: {reach: h, within: 1} # = 1 - 3 * exp(-2)
  gamma-mean: {reach: i, within: 1} # = 1 - 2 * exp(-1)
  weibull-scale: {reach: j, within: 1} # = 1 - exp(-0.8^3)
  weibull-mean: {reach: k, within: 1} # = 1 - exp(-1/2)
  pareto-scale: {reach: l, within: 1} # = 3/4
  pareto-mean: {reach: m, within: 1} # = 1 - 0.8^3
  lognormal-mu: {reach: p, within: 1} # = 0.841345
  lognormal-mean: {reach: q, within: 1} # = 1/2
  values: {reach: r, within: 1} # = 2/3
  file: {reach: s, within: 1} # = 2/5
  thousands: {reach: t, within: 2} # = 1/2
