seldom: 1
stations:
  calls: {arrivals: {rate: 1}, service: {rate: 1}, patience: {rate: 1}}
  first: {arrivals: {rate: 1}, service: {rate: 1}, capacity: 1, route: second}
  second: {service: {rate: 1}, capacity: 1, when-full: hold}
  guarded: {arrivals: {rate: 1}, service: {rate: 2}, servers: 5}
regions:
  gate: {stations: [guarded], capacity: 1, when-full: wait}
questions:
  gone: {abandonment: calls} # = exp(-1)
  dropped: {loss-rate: first} # = 8/15
  held: {average: second} # = 3/5
  outside: {mean-waiting-time: gate} # = 1/2
