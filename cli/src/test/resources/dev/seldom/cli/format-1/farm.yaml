seldom: 1
sources:
  jobs: {arrivals: {rate: 5}, route: {shortest-queue: [a, b, c, d, e, f, g, h, i]}}
stations:
  a: &server {service: {rate: 1}}
  b: *server
  c: *server
  d: *server
  e: *server
  f: *server
  g: *server
  h: *server
  i: *server
questions:
  present: {average: total}
