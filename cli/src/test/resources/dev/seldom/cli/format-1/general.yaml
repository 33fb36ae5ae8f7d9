# A service is under way at time 0, so the start never recurs.
seldom: 1
stations:
  q: {arrivals: {rate: 1}, service: {distribution: erlang, phases: 2, mean: 0.25}, initial: 1}
questions:
  lifetime: {mean-time-to: q >= 11}
