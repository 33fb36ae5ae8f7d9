/** From observations to an estimate, its interval, and a verdict on both. */
@NullMarked
package dev.seldom.internal.stats;

import org.jspecify.annotations.NullMarked;
