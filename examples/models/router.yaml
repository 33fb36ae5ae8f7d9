seldom: 1
name: Router and link
parameters: {K: 30}
stations:
  router:
    arrivals: {rate: 1}
    service: {rate: 4}
    route: {link: 1}
  link:
    service: {distribution: erlang, phases: 2, mean: 0.5}
    capacity: K
questions:
  loss:
    steady-state: link == K
    seen-by: link
