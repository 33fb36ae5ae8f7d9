/** The parts that a rare-event method would otherwise write for itself. */
@NullMarked
package dev.seldom.toolkit;

import org.jspecify.annotations.NullMarked;
