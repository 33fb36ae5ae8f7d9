/** Dynamic truncation: a distribution moves through time, and unlikely states are dropped. */
@NullMarked
package dev.seldom.truncation.internal.dynamic;

import org.jspecify.annotations.NullMarked;
