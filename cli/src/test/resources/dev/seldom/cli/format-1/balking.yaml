seldom: 1
sources: {in: {arrivals: {rate: 1}, route: {q: 0.75}}}
stations: {q: {service: {rate: 1}, capacity: 1}}
questions:
  lost: {loss-rate: total}
  busy: {average: q}
