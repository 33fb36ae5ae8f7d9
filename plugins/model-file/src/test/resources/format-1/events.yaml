seldom: 1
name: Two machines that fail and are repaired, and a coin
parameters: {n: 2, fail: 1/2, mend: 2 * fail}
variables:
  down: {max: n}
  heads: {initial: 1, max: 1}
  tails: {min: -1, max: infinite}
events:
  fail:
    when: down < n
    after: {rate: (n - down) * fail}
    change: {down: 1}
    tags: [failure]
  repair:
    when: down > 0
    after: {rate: down * mend}
    change: {down: -1}
    tags: [repair]
  flip:
    after: {mean: 1}
    set: {heads: tails, tails: heads}
questions:
  both-down: {steady-state: down == n} # = 1/9
  mean-down: {average: down} # = 2/3
  down-then: {holds: down >= 2, at: 1} # = ((1 - exp(-3/2)) / 3)^2
  lifetime: {mean-time-to: down == n} # = 5
  swapped: {steady-state: heads == 1 and tails == 0} # = 1/2
  first-flip: {reach: tails == 1, before: down != 0, within: infinite} # = 1/2
  helped: # = 1/2 * 1/3
    reach: down == 2
    before: down == 0
    importance: down
    thresholds: [1]
    measure:
      fail: {rate: 1}
      repair: {hazard: 1/2}
      flip: {tilt: 1/2}
