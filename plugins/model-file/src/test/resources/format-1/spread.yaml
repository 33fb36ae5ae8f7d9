seldom: 1
name: Laws by their spread, times from a log, and outcomes
variables: {a: &flag {max: 1}, b: *flag, c: *flag, d: *flag, e: *flag, f: *flag, g: *flag, h: *flag, i: *flag, j: *flag, k: *flag, fired: *flag, n: {}}
events:
  a: {after: {distribution: normal, mean: 0, sd: 1}, set: {a: 1}}
  b: {after: {distribution: triangular, min: 0, mode: 0.5, max: 2}, set: {b: 1}}
  c: {after: {distribution: gamma, mean: 1, sd: sqrt(1/2)}, set: {c: 1}}
  d: {after: {distribution: weibull, mean: 2, sd: sqrt(20)}, set: {d: 1}}
  e: {after: {distribution: lognormal, mean: 2, sd: sqrt(12)}, set: {e: 1}}
  f: {after: {distribution: empirical, file: log.csv, column: start, unit: hours}, set: {f: 1}}
  g: {after: {distribution: empirical, file: log.csv, column: talk, unit: minutes, timestamps: false}, set: {g: 1}}
  h: {after: {distribution: empirical, file: log.csv, column: start, unit: days}, set: {h: 1}}
  i: {after: {distribution: empirical, file: log.csv, column: talk, unit: seconds}, set: {i: 1}}
  j: {after: {distribution: empirical, file: log.csv, column: talk, unit: milliseconds}, set: {j: 1}}
  draw:
    when: not fired
    after: {distribution: deterministic, value: 1/2}
    set: {fired: 1}
    change: {n: 1}
    outcomes:
      - {probability: (1 + n) / 4, change: {n: 2}}
      - {probability: 1/2, set: {k: 1 - fired}}
questions:
  normal: {reach: a, within: 1} # = 0.682689
  triangular: {reach: b, within: 1} # = 2/3
  gamma: {reach: c, within: 1} # = 1 - 3 * exp(-2)
  weibull: {reach: d, within: 1} # = 1 - exp(-1)
  lognormal: {reach: e, within: 1} # = 1/2
  hours: {reach: f, within: 1} # = 1/3
  minutes: {reach: g, within: 1} # = 3/4
  days: {reach: h, within: 1} # = 2/3
  seconds: {reach: i, within: 1} # = 1/2
  milliseconds: {reach: j, within: 1} # = 1/4
  both-changes: {reach: n == 3, within: 1} # = 1/4
  state-before: {reach: k, within: 1} # = 1/2
  left-over: {reach: n == 1 and not k, within: 1} # = 1/4
