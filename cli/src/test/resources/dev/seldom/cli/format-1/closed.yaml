seldom: 1
stations:
  users: {servers: infinite, initial: 3, service: {mean: 2}, route: cpu}
  cpu: {discipline: ps, service: {distribution: gamma, shape: 0.5, mean: 1}, route: users}
questions:
  idle: {steady-state: cpu == 0} # = 4/19
