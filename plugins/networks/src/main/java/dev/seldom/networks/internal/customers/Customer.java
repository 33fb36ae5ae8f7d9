package dev.seldom.networks.internal.customers;

/** One customer's record, which is reused once it has left. Others are referred to by their ids. */
public final class Customer {
  static final int NOBODY = -1;

  /** As a time of arrival: the customer is no longer there. */
  static final double GONE = Double.POSITIVE_INFINITY;

  /** The event that ends a customer's service. */
  record ServiceEnd(int customer) implements NetworkEvent {
    @Override
    public String toString() {
      return "service";
    }
  }

  /** The event at which a customer gives up. */
  record PatienceEnd(int customer) implements NetworkEvent {
    @Override
    public String toString() {
      return "abandonment";
    }
  }

  final int id;
  final ServiceEnd serviceEnd;
  final PatienceEnd patienceEnd;

  int previous;
  int next;

  public int buffer;

  /** The buffer that it waits to join while it is blocked, or outside a region. */
  int destination;

  /** The buffer whose server it holds while it counts at the next station. */
  int origin;

  /** Its pending end of patience; 0 if it has none. */
  long patienceTicket;

  /** If it is a task, the record of the customer who forked. */
  int family = NOBODY;

  // Of a customer who has forked: the index of its class, and how its tasks stand.
  int kind;
  int tasks;
  int tasksUnderWay;
  int tasksJoined;

  /** Whether all the tasks that are gone have left the network served, without a join. */
  boolean intact;

  /** Whether a join has sent the customer on, in another record. */
  boolean hasGoneOn;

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
    this.patienceEnd = new PatienceEnd(id);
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
    origin = other.origin;
    patienceTicket = other.patienceTicket;
    family = other.family;
    kind = other.kind;
    tasks = other.tasks;
    tasksUnderWay = other.tasksUnderWay;
    tasksJoined = other.tasksJoined;
    intact = other.intact;
    hasGoneOn = other.hasGoneOn;
  }

  /** How much of its service is done when {@link CustomerPool#workClock} reads this. */
  public double servedBy(double work) {
    return served + speed * (work - servedAt);
  }
}
