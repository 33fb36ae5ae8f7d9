seldom: 1
stations:
  desk:
    arrivals: {distribution: trace, values: [1, 1, 1], repeat: false}
    service: {distribution: trace, values: [3, 1]}
questions:
  wait: {mean-waiting-time: desk, within: 100} # = 4/3
