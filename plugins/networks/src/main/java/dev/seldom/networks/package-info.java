/** Queueing networks: describe one with {@link dev.seldom.networks.Network} to get its model. */
@NullMarked
package dev.seldom.networks;

import org.jspecify.annotations.NullMarked;
