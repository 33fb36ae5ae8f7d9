/** Finds the ways to a target: its alternatives, rare steps and second regimes. */
@NullMarked
package dev.seldom.internal.ways;

import org.jspecify.annotations.NullMarked;
