/**
 * The event loop. {@code Machine} is the loop itself; its subclasses differ in how they find the
 * next event, and {@code CompiledSimulator} picks the fastest that a model allows.
 */
@NullMarked
package dev.seldom.internal.kernel;

import org.jspecify.annotations.NullMarked;
