seldom: 1
stations:
  a: {arrivals: {rate: 1}, service: {rate: 5}, route: b, initial: 1}
  b: {service: {rate: 3}}
questions:
  overflow: {reach: total >= 8, before: total == 0}
  soon: {reach: total >= 8, within: 3}
