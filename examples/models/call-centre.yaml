seldom: 1
name: A call centre with two classes of callers
parameters: {agents: 4, promise: 20}
classes:
  premium: {priority: 1}
  standard: {}
stations:
  line:
    servers: agents
    discipline: priority
    service: {mean: 3}
    classes:
      premium: {arrivals: {rate: 0.3}}
      standard: {arrivals: {rate: 0.7}}
questions:
  broken-promise: {waiting-time: line, class: premium, exceeds: promise}
  standard-wait: {mean-waiting-time: line, class: standard}
  busy: {utilisation: line}
