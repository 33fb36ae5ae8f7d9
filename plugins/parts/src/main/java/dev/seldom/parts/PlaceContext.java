package dev.seldom.parts;

import dev.seldom.model.Behavior;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The scheduler as one part sees it, with the ways to its neighbours. */
record PlaceContext(Wiring.States states, int place, Scheduler<Wiring.Due> scheduler)
    implements Context {
  @Override
  public Item newItem(double size) {
    Item item = new Item(place, size, time());
    for (int i = 0; i < states.underWay.length; i++) {
      ItemsUnderWay underWay = states.underWay[i];
      if (underWay != null && states.wiring.probes[i].counts(item)) {
        underWay.add(item);
      }
    }
    return item;
  }

  @Override
  public void send(Item item) {
    if (outputs() > 0) {
      send(0, item);
    } else {
      tell(item, false, true);
    }
  }

  @Override
  public void send(int output, Item item) {
    PlaceContext next = at(own().outputs[output]);
    tell(item, false, false);
    next.part().receive(next.state(), item, next);
  }

  @Override
  public void drop(Item item) {
    tell(item, true, true);
  }

  @Override
  public int inputs() {
    return own().inputs.length;
  }

  @Override
  public int outputs() {
    return own().outputs.length;
  }

  @Override
  public @Nullable Item peek(int input) {
    PlaceContext before = at(own().inputs[input]);
    return before.store().peek(before.state(), before);
  }

  @Override
  public Item take(int input) {
    PlaceContext before = at(own().inputs[input]);
    Item item = before.store().take(before.state(), before);
    before.tell(item, false, false);
    return item;
  }

  @Override
  public void offer() {
    PlaceContext next = at(own().outputs[0]);
    next.part().offered(next.state(), next);
  }

  private void tell(Item item, boolean lost, boolean gone) {
    for (int i = 0; i < states.underWay.length; i++) {
      Probe probe = states.wiring.probes[i];
      if (!probe.counts(item)) {
        continue;
      }
      if (probe.place() == place || (gone && probe.place() == Probe.ANY)) {
        probe.see(item, lost, scheduler);
      }
      ItemsUnderWay underWay = states.underWay[i];
      if (underWay != null && (gone || probe.place() == place)) {
        underWay.remove(item);
      } else if (underWay != null && own().store != null) {
        double transit = DelayOutlook.transit(probe, states.wiring.places, place, item.size());
        underWay.update(item, time() - item.born() + transit);
      }
    }
  }

  private PlaceContext at(int other) {
    return new PlaceContext(states, other, scheduler);
  }

  private Wiring.Place own() {
    return states.wiring.places[place];
  }

  private Part<Object> part() {
    return states.wiring.part(place);
  }

  private Store<Object> store() {
    return Objects.requireNonNull(own().store);
  }

  private Object state() {
    return states.ofParts[place];
  }

  private Wiring.Due due(Object event) {
    return new Wiring.Due(place, own().name, event);
  }

  @Override
  public long after(double delay, Object event) {
    return scheduler.after(delay, due(event));
  }

  @Override
  public long after(Distribution delay, Object event) {
    return scheduler.after(delay, due(event));
  }

  @Override
  public long after(Distribution delay, Object event, int group) {
    return scheduler.after(delay, due(event), shared(group));
  }

  @Override
  public void setGroupSpeed(int group, double speed) {
    scheduler.setGroupSpeed(shared(group), speed);
  }

  /** Each part numbers its groups from 0. */
  private int shared(int group) {
    return group * states.ofParts.length + place;
  }

  @Override
  public boolean cancel(long ticket) {
    return scheduler.cancel(ticket);
  }

  @Override
  public boolean setSpeed(long ticket, double speed) {
    return scheduler.setSpeed(ticket, speed);
  }

  @Override
  public void set(Variable variable, int value) {
    scheduler.set(variable, value);
  }

  @Override
  public void emit(Signal signal, double value) {
    scheduler.emit(signal, value);
  }

  @Override
  public double evaluate(Expr expression) {
    return scheduler.evaluate(expression);
  }

  @Override
  public int choose(double[] probabilities) {
    return scheduler.choose(probabilities);
  }

  @Override
  public RandomGenerator random() {
    return scheduler.random();
  }

  @Override
  public int get(int variable) {
    return scheduler.get(variable);
  }

  @Override
  public double time() {
    return scheduler.time();
  }

  @Override
  public double age(int clock) {
    return scheduler.age(clock);
  }

  @Override
  public <S> S of(Behavior<S, ?> behavior) {
    return scheduler.of(behavior);
  }
}
