/**
 * A model in motion: trajectories to simulate, chains to explore, and changes of measure to steer
 * both. The engine implements these interfaces, except {@code ChangeOfMeasure} and {@code
 * StepObserver}, and may add methods to them; to {@code Tilts}, which a measure may wrap, only
 * default ones.
 */
@NullMarked
package dev.seldom.sim;

import org.jspecify.annotations.NullMarked;
