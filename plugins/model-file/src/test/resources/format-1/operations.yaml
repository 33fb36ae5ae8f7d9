seldom: 1
classes: [job, part]
schedules:
  demand: {values: {0: 1, 1: 3}, period: 2}
sources:
  jobs: {class: job, arrivals: {rate: demand}, route: {fork: [{to: bench, tasks: 2, class: part}]}}
stations:
  bench: {service: {mean: 1}, servers: infinite, route: assembled}
joins:
  assembled: {needs: 2, classes: {job: {route: []}}}
questions:
  parts: {average: bench.part} # = 4
  made: {throughput: total, class: job} # = 2
  time: {mean-response-time: total} # = 1.5
  median: {response-time: bench, quantile: 0.5} # = log(2)
  power: {ratio: [{throughput: total}, {mean-response-time: total}]} # = 4/3
