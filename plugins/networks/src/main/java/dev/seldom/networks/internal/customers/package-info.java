/** A network as a behavior that follows each customer. */
@NullMarked
package dev.seldom.networks.internal.customers;

import org.jspecify.annotations.NullMarked;
