/** Checks that a behavior's {@code copy} gives a whole and independent copy. */
@NullMarked
package dev.seldom.internal.copying;

import org.jspecify.annotations.NullMarked;
