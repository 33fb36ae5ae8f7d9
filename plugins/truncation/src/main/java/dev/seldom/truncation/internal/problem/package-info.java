/** What every stage shares: the question as a chain, the work allowed, and the bounds so far. */
@NullMarked
package dev.seldom.truncation.internal.problem;

import org.jspecify.annotations.NullMarked;
