/** What the structure tells without a run: loads, stability, deadlocks and the order of ties. */
@NullMarked
package dev.seldom.networks.internal.analysis;

import org.jspecify.annotations.NullMarked;
