/** Tests that any estimator must pass. Extend {@link dev.seldom.testkit.EstimatorContract}. */
@NullMarked
package dev.seldom.testkit;

import org.jspecify.annotations.NullMarked;
