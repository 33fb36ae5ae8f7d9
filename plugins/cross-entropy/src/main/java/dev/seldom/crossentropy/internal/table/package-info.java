/** A learned measure: factors on clocks and outcomes, for groups of states. */
@NullMarked
package dev.seldom.crossentropy.internal.table;

import org.jspecify.annotations.NullMarked;
