package dev.seldom.networks.internal.customers;

/** One customer's record, which is reused once it has left. Others are referred to by their ids. */
public final class Customer {
  static final int NOBODY = -1;

  /** The event that ends a customer's service. */
  record ServiceEnd(int customer) implements CustomerBehavior.NetworkEvent {}

  final int id;
  final ServiceEnd serviceEnd;

  int previous;
  int next;

  public int buffer;

  /** The buffer that it waits to join while it is blocked. */
  int destination;

  /** Its pending end of service, running or interrupted; 0 if it has none. */
  public long ticket;

  public double entered;
  public double joined;

  /** When it last began to wait. */
  public double since;

  /** How long it had waited at this station, and at the ones before, by then. */
  public double waitedHere;

  public double waitedBefore;

  /** How much of its service was done at a reading of its station's work clock. */
  double served;

  double servedAt;

  /** How fast the rest goes, on that clock. */
  double speed;

  Customer(int id) {
    this.id = id;
    this.serviceEnd = new ServiceEnd(id);
  }

  void copyFrom(Customer other) {
    previous = other.previous;
    next = other.next;
    buffer = other.buffer;
    destination = other.destination;
    ticket = other.ticket;
    entered = other.entered;
    joined = other.joined;
    since = other.since;
    waitedHere = other.waitedHere;
    waitedBefore = other.waitedBefore;
    served = other.served;
    servedAt = other.servedAt;
    speed = other.speed;
  }

  /** How much of its service is done when {@link CustomerPool#workClock} reads this. */
  public double servedBy(double work) {
    return served + speed * (work - servedAt);
  }
}
