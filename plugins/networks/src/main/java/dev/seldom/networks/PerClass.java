package dev.seldom.networks;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A setting for all classes, with exceptions for some. */
final class PerClass<T> {
  private final Map<CustomerClass, T> exceptions = new LinkedHashMap<>();
  private @Nullable T forAll;

  void setForAll(T value) {
    forAll = value;
  }

  void set(CustomerClass customerClass, T value) {
    exceptions.put(customerClass, value);
  }

  Optional<T> forAll() {
    return Optional.ofNullable(forAll);
  }

  Optional<T> own(CustomerClass customerClass) {
    return Optional.ofNullable(exceptions.get(customerClass));
  }

  Optional<T> get(CustomerClass customerClass) {
    return own(customerClass).or(this::forAll);
  }

  Stream<T> values() {
    return Stream.concat(forAll().stream(), exceptions.values().stream());
  }
}
