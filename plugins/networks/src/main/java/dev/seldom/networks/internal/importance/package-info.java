/** The importance function for the overflow of a queue in a network. */
@NullMarked
package dev.seldom.networks.internal.importance;

import org.jspecify.annotations.NullMarked;
