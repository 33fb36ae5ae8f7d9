/** Families of laws for one clock, and the sums from which cross-entropy picks a member. */
@NullMarked
package dev.seldom.crossentropy.internal.twist;

import org.jspecify.annotations.NullMarked;
