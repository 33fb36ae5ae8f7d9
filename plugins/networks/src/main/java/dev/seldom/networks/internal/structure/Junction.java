package dev.seldom.networks.internal.structure;

import java.io.Serializable;
import java.util.List;

/** What a hop does in no time, in place of leading to one station. */
public sealed interface Junction extends Serializable {
  /** The class that the customer has there. */
  JobClass customers();

  /** Sends a task to each of these buffers. */
  record Fork(JobClass customers, List<Integer> buffers) implements Junction {}

  /** Leads to the {@link JoinPoint} with this index. */
  record Join(JobClass customers, int index) implements Junction {}
}
