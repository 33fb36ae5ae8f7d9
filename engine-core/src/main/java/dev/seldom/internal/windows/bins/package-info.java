/** Sorts states into bins, and holds the weight that runs should have in each. */
@NullMarked
package dev.seldom.internal.windows.bins;

import org.jspecify.annotations.NullMarked;
