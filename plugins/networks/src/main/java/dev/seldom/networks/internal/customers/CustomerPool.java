package dev.seldom.networks.internal.customers;

import static dev.seldom.networks.internal.customers.Customer.NOBODY;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the customers in a network, each in one of its station's lines. Copying it is cheap. */
public final class CustomerPool {
  /** A doubly linked list of customers. */
  public final class CustomerList {
    private int first = NOBODY;
    private int last = NOBODY;
    private int size;

    public int size() {
      return size;
    }

    public @Nullable Customer first() {
      return find(first);
    }

    @Nullable Customer last() {
      return find(last);
    }

    void append(Customer customer) {
      insert(customer, last());
    }

    /** Puts a customer behind another, or at the front if there is none. */
    void insert(Customer customer, @Nullable Customer ahead) {
      int behind = ahead == null ? first : ahead.next;
      link(ahead == null ? NOBODY : ahead.id, customer.id);
      link(customer.id, behind);
      size++;
    }

    void remove(Customer customer) {
      link(customer.previous, customer.next);
      size--;
    }

    private void link(int ahead, int behind) {
      if (ahead == NOBODY) {
        first = behind;
      } else {
        records[ahead].next = behind;
      }
      if (behind == NOBODY) {
        last = ahead;
      } else {
        records[behind].previous = ahead;
      }
    }

    private void copyFrom(CustomerList other) {
      first = other.first;
      last = other.last;
      size = other.size;
    }
  }

  /** The next arrival of each inflow. */
  final long[] arrivalTickets;

  private final CustomerList[] waiting;
  private final CustomerList[] serving;
  private final CustomerList[] blockedFor;
  private final CustomerList[] outside;

  /** For each station's work clock: a reading, when it was taken, and how fast the clock runs. */
  private final double[] work;

  private Customer[] records = new Customer[0];
  private int used;
  private int firstSpare = NOBODY;
  private int present;

  CustomerPool(int centres, int regions, int inflows) {
    outside = lines(regions);
    waiting = lines(centres);
    serving = lines(centres);
    blockedFor = lines(centres);
    arrivalTickets = new long[inflows];
    work = new double[3 * centres];
    Arrays.setAll(work, i -> i % 3 == 2 ? 1 : 0);
  }

  /** A clock that runs as fast as a station serves each customer: slower, if they share servers. */
  public double workClock(int centre, double now) {
    return work[3 * centre] + (now - work[3 * centre + 1]) * work[3 * centre + 2];
  }

  void setShare(int centre, double share, double now) {
    work[3 * centre] = workClock(centre, now);
    work[3 * centre + 1] = now;
    work[3 * centre + 2] = share;
  }

  /** Those who wait at a station, the next to be served first. */
  public CustomerList waiting(int centre) {
    return waiting[centre];
  }

  /** Those in service at a station, in the order in which they began. */
  public CustomerList serving(int centre) {
    return serving[centre];
  }

  /** Those who wait upstream for room at a station, in the order in which they were blocked. */
  CustomerList blockedFor(int centre) {
    return blockedFor[centre];
  }

  /** Those who wait outside a region, the next to be admitted first. */
  CustomerList outside(int region) {
    return outside[region];
  }

  /** Whether some record in use passes a test. Those of customers who have left are GONE. */
  boolean holdsAny(Predicate<Customer> test) {
    for (int id = 0; id < used; id++) {
      if (test.test(records[id])) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is a task whose customer has gone on without it. */
  public boolean isSuperfluous(Customer task) {
    for (Customer c = find(task.family); c != null; c = find(c.family)) {
      if (c.hasGoneOn) {
        return true;
      }
    }
    return false;
  }

  Customer get(int id) {
    return records[id];
  }

  public @Nullable Customer behind(Customer customer) {
    return find(customer.next);
  }

  @Nullable Customer aheadOf(Customer customer) {
    return find(customer.previous);
  }

  /** A customer who enters the network now, and is in no line yet. */
  Customer admit(double now) {
    Customer customer = find(firstSpare);
    if (customer == null) {
      reserve(used + 1);
      customer = records[used++];
    } else {
      firstSpare = customer.next;
    }
    present++;
    customer.entered = now;
    customer.waitedBefore = 0;
    customer.joined = Customer.GONE;
    customer.family = NOBODY;
    customer.patienceTicket = 0;
    return customer;
  }

  /** Forgets a customer who is in no line. */
  void dismiss(Customer customer) {
    customer.entered = Customer.GONE;
    customer.next = firstSpare;
    firstSpare = customer.id;
    if (--present == 0) {
      used = 0;
      firstSpare = NOBODY;
    }
  }

  void copyFrom(CustomerPool other) {
    reserve(other.used);
    for (int id = 0; id < other.used; id++) {
      records[id].copyFrom(other.records[id]);
    }
    for (int centre = 0; centre < waiting.length; centre++) {
      waiting[centre].copyFrom(other.waiting[centre]);
      serving[centre].copyFrom(other.serving[centre]);
      blockedFor[centre].copyFrom(other.blockedFor[centre]);
    }
    for (int region = 0; region < outside.length; region++) {
      outside[region].copyFrom(other.outside[region]);
    }
    System.arraycopy(other.arrivalTickets, 0, arrivalTickets, 0, arrivalTickets.length);
    System.arraycopy(other.work, 0, work, 0, work.length);
    used = other.used;
    firstSpare = other.firstSpare;
    present = other.present;
  }

  private @Nullable Customer find(int id) {
    return id == NOBODY ? null : records[id];
  }

  private void reserve(int count) {
    Customer[] old = records;
    if (count > old.length) {
      records = new Customer[2 * count];
      Arrays.setAll(records, id -> id < old.length ? old[id] : new Customer(id));
    }
  }

  private CustomerList[] lines(int count) {
    return Stream.generate(CustomerList::new).limit(count).toArray(CustomerList[]::new);
  }
}
