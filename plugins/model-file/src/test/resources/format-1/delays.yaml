seldom: 1
name: One M/M/1 queue under each order of service
stations:
  a: &queue {arrivals: {rate: 1}, service: {rate: 2}, discipline: first-come}
  b: {<<: *queue, discipline: last-come}
  c: {<<: *queue, discipline: random-order}
  d: {<<: *queue, discipline: processor-sharing}
  e: {<<: *queue, discipline: fcfs}
  f: {<<: *queue, discipline: fifo}
  g: {<<: *queue, discipline: lcfs}
  h: {<<: *queue, discipline: lifo}
  i: {<<: *queue, discipline: random}
  j: {<<: *queue, discipline: siro}
  k: {<<: *queue, discipline: ps}
questions:
  wait: {mean-waiting-time: b} # = 1/2
  response: {mean-response-time: total} # = 1
  long-wait: {waiting-time: a, exceeds: 1} # = exp(-1) / 2
  long-response: {response-time: a, exceeds: 1} # = exp(-1)
  busy: {utilization: d} # = 1/2
