seldom: 1
name: Sources, choices of station and a switch of class
classes: [new, old]
sources:
  door:
    class: new
    arrivals: {rate: 4}
    route:
      - {round-robin: [a, b], probability: 1/4}
      - {shortest-queue: [c, d], probability: 1/4}
      - {to: e, probability: 1/2}
stations:
  a: &slot {service: {rate: 1}, capacity: 1}
  b: *slot
  c: *slot
  d: *slot
  e:
    service: {rate: 2}
    servers: infinite
    classes:
      new: {route: {to: e, class: old, probability: 1/2}}
questions:
  in-turn: {steady-state: a == 1, seen-by: a} # = 1/4
  shortest: {steady-state: c + d == 2} # = 1/5
  switched: {average: e.old} # = 1/2
