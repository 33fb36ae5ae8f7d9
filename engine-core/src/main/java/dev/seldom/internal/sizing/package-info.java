/** Finds the value of a parameter at which an answer crosses a target. */
@NullMarked
package dev.seldom.internal.sizing;

import org.jspecify.annotations.NullMarked;
