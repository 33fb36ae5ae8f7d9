seldom: 1
name: Three exponential queues in tandem, with each customer timed
stations:
  q1: {arrivals: {rate: 1}, service: {rate: 1.5}, route: {q2: 1}}
  q2: {service: {rate: 2}, route: {q3: 1}}
  q3: {service: {rate: 3}}
questions:
  late: {response-time: total, exceeds: 10}
