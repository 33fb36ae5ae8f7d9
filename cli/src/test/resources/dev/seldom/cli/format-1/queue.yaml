seldom: 1
parameters: {L: 16}
stations:
  q: {arrivals: {rate: 1}, service: {rate: 2}, initial: 1}
questions:
  overflow: {reach: q >= L, before: q == 0} # = 1 / (2^L - 1)
  full: {steady-state: q >= L} # = 2^-L
  lifetime: {mean-time-to: q >= L} # = 2^(L + 1) - L - 3
  busy: {steady-state: q >= 1} # = 1/2
  short: {reach: q >= 5, before: q == 0} # = 1/31
