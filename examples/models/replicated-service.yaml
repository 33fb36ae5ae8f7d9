# A read goes to three replicas, and is answered by the second that replies. Time is in milliseconds.
seldom: 1
name: Replicated service
parameters: {quorum: 2, deadline: 30}
sources:
  reads: {arrivals: {rate: 0.5}, route: {fork: [east, west, north]}}
stations:
  east: &replica {service: {mean: 1}, route: reply}
  west: *replica
  north: *replica
joins:
  reply: {needs: quorum}
questions:
  mean: {mean-response-time: total}
  p999: {response-time: total, quantile: 0.999}
  late: {response-time: total, exceeds: deadline}
