/** Weighted paths towards a target, in regenerative cycles where the question needs them. */
@NullMarked
package dev.seldom.toolkit.internal.sampling;

import org.jspecify.annotations.NullMarked;
