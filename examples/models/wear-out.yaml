# A pumping station stops if all three of its pumps wear out, or if their one drive shaft breaks.
# Nothing is repaired during a mission.
seldom: 1
name: Pumping station
parameters: {mission: 200}
variables:
  a: {max: 1}
  b: {max: 1}
  c: {max: 1}
  shaft: {max: 1}
events:
  a wears out: {when: a == 0, after: {distribution: weibull, shape: 2, scale: 7000}, set: {a: 1}}
  b wears out: {when: b == 0, after: {distribution: weibull, shape: 2, scale: 7000}, set: {b: 1}}
  c wears out: {when: c == 0, after: {distribution: weibull, shape: 2, scale: 7000}, set: {c: 1}}
  shaft breaks: {when: shaft == 0, after: {distribution: weibull, shape: 5, scale: 17000}, set: {shaft: 1}}
questions:
  stopped: {reach: a + b + c == 3 or shaft == 1, within: mission}
