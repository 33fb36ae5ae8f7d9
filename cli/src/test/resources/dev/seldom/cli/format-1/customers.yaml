seldom: 1
stations:
  q: {arrivals: {rate: 1}, service: {rate: 2}}
questions:
  late: {waiting-time: q, exceeds: 1} # = exp(-1) / 2
  very-late: {waiting-time: q, exceeds: 10} # = exp(-10) / 2
