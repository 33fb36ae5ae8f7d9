/** Splitting by learned weight windows, with slow steps forced. */
@NullMarked
package dev.seldom.internal.windows;

import org.jspecify.annotations.NullMarked;
