seldom: 1
name: Small networks side by side
stations:
  first: {arrivals: {rate: 1}, service: {rate: 2}, route: {second: 0.5}, initial: 1}
  second: {service: {rate: 1}, servers: infinite}
  loss: {arrivals: {rate: 2}, service: {rate: 1}, servers: 2, capacity: 2, when-full: drop}
  held: {service: {rate: 1}, initial: 2, route: holder}
  holder: {service: {rate: 1}, capacity: 1, when-full: block, route: held}
  retrying: {service: {rate: 2}, initial: 2, route: refuser}
  refuser: {service: {rate: 1}, capacity: 1, when-full: retry, route: retrying}
  batches: {arrivals: {rate: 1, batch: 2}, service: {rate: 1}, servers: infinite}
  mixed:
    arrivals:
      - {rate: 1, batch: {1: 0.5, 3: 0.5}}
      - {rates: [0, 3], switching: [[0, 1], [2, 0]]}
    service: {rate: 1}
    servers: infinite
  frail:
    arrivals: {rate: 1/4}
    service: {rate: 1}
    breakdowns: {uptime: {mean: 3}, repair: {rate: 1}}
questions:
  population: {average: first + second} # = 3/2
  climb: # = 1/3
    reach: first == 2
    before: first == 0
    measure:
      first.arrival: {rate: 2}
      first.service: {rate: 1, favour: {second: 2}}
  erlang-b: {steady-state: loss == 2, seen-by: loss} # = 2/5
  lost: {loss-rate: loss} # = 4/5
  offered: {arrival-rate: loss} # = 2
  carried: {throughput: loss} # = 6/5
  busy: {utilisation: loss} # = 3/5
  blocked: {throughput: holder} # = 2/3
  cycle: {average: held + holder, per-departure-from: holder} # = 3
  retried: {steady-state: refuser == 1} # = 2/3
  batch: {average: batches} # = 2
  streams: {average: mixed} # = 3
  broken: {average: frail.down} # = 1/4
