seldom: 1
name: One queue
parameters: {L: 8}
stations:
  queue: {arrivals: {rate: 1}, service: {rate: 3}}
questions:
  overflow: {reach: queue >= L, before: queue == 0}
