seldom: 1
name: Users who think, then wait for a shared processor and a disk
parameters: {users: 30}
stations:
  thinking: {servers: infinite, initial: users, service: {mean: 10}, route: processor}
  processor:
    discipline: processor-sharing
    service: {mean: 0.04}
    route: {disk: 0.75, thinking: 0.25}
  disk: {service: {mean: 0.03}, route: processor}
questions:
  response: {average: processor + disk, per-departure-from: thinking}
  everyone-waits: {steady-state: thinking == 0}
