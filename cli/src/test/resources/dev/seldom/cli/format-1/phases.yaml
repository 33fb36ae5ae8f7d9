seldom: 1
stations:
  q: {arrivals: {rate: 1}, service: {distribution: erlang, phases: 2, mean: 0.5}, initial: 1}
questions:
  overflow: {reach: q >= 10, before: q == 0}
