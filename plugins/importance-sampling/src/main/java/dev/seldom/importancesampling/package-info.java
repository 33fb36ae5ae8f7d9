/**
 * Parts for methods that sample under a change of measure. {@link
 * dev.seldom.importancesampling.Episodes} turns any question into short runs towards a target, a
 * {@link dev.seldom.importancesampling.Walk} samples and weights them, and a {@link
 * dev.seldom.importancesampling.StateIndex} numbers the states that a method learns about.
 */
@NullMarked
package dev.seldom.importancesampling;

import org.jspecify.annotations.NullMarked;
