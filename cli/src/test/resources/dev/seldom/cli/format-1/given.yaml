seldom: 1
stations:
  q: {arrivals: {rate: 1}, service: {rate: 2}, initial: 1}
questions:
  overflow: # = 1 / (2^16 - 1)
    reach: q >= 16
    before: q == 0
    measure:
      q.arrival: {rate: 2}
      q.service: {rate: 1}
