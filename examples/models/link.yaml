seldom: 1
name: Router and link
stations:
  router:
    arrivals: {rate: 1}
    service: {rate: 4}
    route: link
  link:
    service: {distribution: lognormal, mean: 0.5, sigma: 0.5}
    capacity: K
parameters: {K: 30}
questions:
  loss: {steady-state: link == K, seen-by: link}
