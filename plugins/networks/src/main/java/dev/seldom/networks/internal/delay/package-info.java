/** Importance functions for the chance that a customer is delayed beyond a limit. */
@NullMarked
package dev.seldom.networks.internal.delay;

import org.jspecify.annotations.NullMarked;
