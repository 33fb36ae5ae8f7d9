/** What the checkpoints of release 0.1.0 knew a network by. */
@NullMarked
package dev.seldom.networks.internal.format1;

import org.jspecify.annotations.NullMarked;
