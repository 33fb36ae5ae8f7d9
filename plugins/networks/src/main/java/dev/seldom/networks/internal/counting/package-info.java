/** A network as clocks that move counts. */
@NullMarked
package dev.seldom.networks.internal.counting;

import org.jspecify.annotations.NullMarked;
