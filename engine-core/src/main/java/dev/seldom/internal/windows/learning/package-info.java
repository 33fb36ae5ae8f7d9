/** Learns weight windows from pilot runs. */
@NullMarked
package dev.seldom.internal.windows.learning;

import org.jspecify.annotations.NullMarked;
