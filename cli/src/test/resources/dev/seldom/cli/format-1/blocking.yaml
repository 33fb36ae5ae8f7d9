seldom: 1
classes: [red, blue]
stations:
  a:
    servers: 2
    discipline: last-come
    service: {rate: 2 + min(b, 1)}
    route: {b: 0.5, c: 0.25 * (c < 2)}
    classes:
      red: {arrivals: {rate: 0.5}, initial: 1}
      blue: {arrivals: {distribution: deterministic, value: 2}}
  b: {service: {distribution: deterministic, value: 0.5}, capacity: 2, when-full: block, route: c}
  c: {service: {rate: 4}, capacity: 3, when-full: retry, discipline: random-order}
variables:
  night: {max: 1}
events:
  turn: {after: {rate: 0.1}, set: {night: 1 - night}}
questions:
  reds: {average: total.red}
  lost: {loss-rate: total}
