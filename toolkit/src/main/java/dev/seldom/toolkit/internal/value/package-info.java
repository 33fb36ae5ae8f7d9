/** The chance h of a hit from each state of a chain: solving for it, and steering by it. */
@NullMarked
package dev.seldom.toolkit.internal.value;

import org.jspecify.annotations.NullMarked;
