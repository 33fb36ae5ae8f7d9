seldom: 1
variables:
  x: {max: 2}
  y: {max: 2}
events:
  fail-x: {when: x < 2, after: {rate: (2 - x) * 0.01}, change: {x: 1}, tags: [failure]}
  mend-x: {when: x > 0, after: {rate: 1}, change: {x: -1}, tags: [repair]}
  fail-y: {when: y < 2, after: {rate: (2 - y) * 0.02}, change: {y: 1}, tags: [failure]}
  mend-y: {when: y > 0, after: {rate: 1}, change: {y: -1}, tags: [repair]}
questions:
  failure: {reach: x + y == 4, before: x + y == 0}
