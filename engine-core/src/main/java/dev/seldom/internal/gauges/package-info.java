/** Turns the numbers in a behavior's state into gauges, so that methods can split by them. */
@NullMarked
package dev.seldom.internal.gauges;

import org.jspecify.annotations.NullMarked;
