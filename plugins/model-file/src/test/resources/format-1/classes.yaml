seldom: 1
name: Priorities with and without preemption
classes:
  high: {priority: 1}
  low: {}
stations:
  polite:
    discipline: priority
    service: {rate: 4}
    classes:
      high: {arrivals: {rate: 1}}
      low: {arrivals: {rate: 1}, service: {rate: 2.5}, initial: 1}
  rude:
    discipline: preemptive-priority
    service: {rate: 4}
    classes:
      high: {arrivals: {rate: 1}}
      low: {arrivals: {rate: 1}}
questions:
  cobham: {mean-waiting-time: polite, class: high} # = (1/16 + 0.16) / (3/4)
  undisturbed: {average: rude.high} # = 1/3
  found: {average: rude, seen-by: rude, class: low} # = 1
  all-high: {average: total.high} # = 1/3 + 1/4 + (1/16 + 0.16) / (3/4)
