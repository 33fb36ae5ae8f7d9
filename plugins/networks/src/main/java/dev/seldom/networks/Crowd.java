package dev.seldom.networks;

import static dev.seldom.networks.Customer.NOBODY;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the customers in a network, each in one of its station's lines. Copying it is cheap. */
final class Crowd {
  /** A doubly linked list of customers. */
  final class Line {
    private int first = NOBODY;
    private int last = NOBODY;
    private int size;

    int size() {
      return size;
    }

    @Nullable Customer first() {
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

    private void copyFrom(Line other) {
      first = other.first;
      last = other.last;
      size = other.size;
    }
  }

  /** The next arrival of each inflow. */
  final long[] arrivalTickets;

  private final Line[] waiting;
  private final Line[] serving;
  private final Line[] blockedFor;
  private Customer[] records = new Customer[0];
  private int used;
  private int firstSpare = NOBODY;
  private int present;

  Crowd(int sites, int inflows) {
    waiting = lines(sites);
    serving = lines(sites);
    blockedFor = lines(sites);
    arrivalTickets = new long[inflows];
  }

  /** Those who wait at a station, the next to be served first. */
  Line waiting(int site) {
    return waiting[site];
  }

  /** Those in service at a station, in the order in which they began. */
  Line serving(int site) {
    return serving[site];
  }

  /** Those who wait upstream for room at a station, in the order in which they were blocked. */
  Line blockedFor(int site) {
    return blockedFor[site];
  }

  boolean isEmpty() {
    return present == 0;
  }

  Customer get(int id) {
    return records[id];
  }

  @Nullable Customer behind(Customer customer) {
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
    return customer;
  }

  /** Forgets a customer who is in no line. */
  void dismiss(Customer customer) {
    customer.next = firstSpare;
    firstSpare = customer.id;
    if (--present == 0) {
      used = 0;
      firstSpare = NOBODY;
    }
  }

  void copyFrom(Crowd other) {
    reserve(other.used);
    for (int id = 0; id < other.used; id++) {
      records[id].copyFrom(other.records[id]);
    }
    for (int site = 0; site < waiting.length; site++) {
      waiting[site].copyFrom(other.waiting[site]);
      serving[site].copyFrom(other.serving[site]);
      blockedFor[site].copyFrom(other.blockedFor[site]);
    }
    System.arraycopy(other.arrivalTickets, 0, arrivalTickets, 0, arrivalTickets.length);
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

  private Line[] lines(int count) {
    return Stream.generate(Line::new).limit(count).toArray(Line[]::new);
  }
}
