package dev.seldom.internal.run;

import dev.seldom.internal.stats.BatchTally;
import java.io.Serializable;

/** What came of computing a batch. Even a fault waits its turn, so that threads change nothing. */
sealed interface Summary extends Serializable {

  /**
   * The batch is complete.
   *
   * @param isLocal whether the run has counted its events already, as they fired
   */
  record Done(BatchTally tally, long events, long effort, boolean isLocal) implements Summary {}

  /** The batch alone needs more effort than was allowed. */
  record TooLong(long events) implements Summary {}

  /** The model or the method is at fault. */
  record Failed(RuntimeException fault) implements Summary {}
}
