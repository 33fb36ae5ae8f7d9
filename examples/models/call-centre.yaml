# A call centre through the day. Time is in minutes from midnight.
seldom: 1
name: Call centre
parameters: {day-staff: 34, lines: 56}
schedules:
  calls: {values: {0: 1, 480: 6, 1080: 3}, period: 1440}
  staff: {values: {0: 9, 480: day-staff, 1080: 20}, period: 1440}
stations:
  agents:
    arrivals: {rate: calls}
    service: {distribution: lognormal, mean: 5, sd: 4}
    servers: staff
    capacity: lines
    patience: {mean: 3}
questions:
  hang-up: {abandonment: agents}
  slow: {waiting-time: agents, exceeds: 1/3}
  busy: {utilisation: agents}
  nearly-all: {waiting-time: agents, quantile: 0.99}
  engaged: {steady-state: agents >= lines, seen-by: agents}
