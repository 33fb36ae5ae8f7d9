seldom: 1
name: Batches of jobs whose service times come from a file
parameters: {L: 60}
stations:
  printer:
    arrivals: {rate: 0.15, batch: {1: 0.6, 2: 0.3, 4: 0.1}}
    service: {distribution: empirical, file: measured-service.csv, column: minutes}
questions:
  backlog: {reach: printer >= L, before: printer == 0}
  wait: {mean-waiting-time: printer}
